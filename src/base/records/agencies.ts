// Record formats in which blocks of numbers that are no motion stand beside the motion. docs/files.md lists them.
import { InputError } from '../errors.js';
import { unitsIn } from './header.js';

/** One component of a record. */
export interface RecordChannel {
  /** Such as `N-S` or `90 Deg`. */
  readonly title: string;
  readonly values: Float64Array;
  readonly dt: number;
  readonly units?: string;
  /** The line of its first value, counted from 1. */
  readonly firstLine: number;
}

/** A file's lines. Its methods count them from 0. */
class Lines {
  constructor(
    readonly name: string,
    readonly text: readonly string[],
  ) {}

  fail(at: number, cause: string): never {
    throw new InputError(`${this.name}, line ${Math.min(at + 1, this.text.length)}: ${cause}`);
  }

  /** The first line in a range that matches. */
  find(pattern: RegExp, from = 0, to = this.text.length): { at: number; groups: string[] } | undefined {
    for (let at = from; at < to; at++) {
      const match = pattern.exec(this.text[at]);
      if (match) return { at, groups: match.slice(1) };
    }
    return undefined;
  }

  demand(pattern: RegExp, what: string, from = 0, to?: number): { at: number; groups: string[] } {
    return this.find(pattern, from, to) ?? this.fail(from, `the header does not give ${what}`);
  }

  /**
   * Reads `count` numbers. They fill fields of a fixed width and may touch, but a file that passed through an editor
   * may have lost its alignment, so a line whose words are all numbers is read by its words.
   */
  numbers(from: number, count: number, width: number): { values: Float64Array; end: number } {
    const values: number[] = [];
    let at = from;
    for (; values.length < count; at++) {
      if (at >= this.text.length || END_OF_DATA.test(this.text[at])) {
        this.fail(at, `the header announces ${count} values, but the file holds ${values.length}; it is cut short`);
      }
      const line = this.text[at].trimEnd();
      const words = line.split(/\s+/).filter(Boolean);
      const apart = words.every((word) => word.length <= width && NUMBER.test(word));
      for (const word of apart ? words : line.match(new RegExp(`.{1,${width}}`, 'g'))!) {
        if (!NUMBER.test(word.trim())) this.fail(at, `expected a number, got "${word.trim()}"`);
        values.push(Number(word.replace(/d/i, 'e')));
      }
    }
    if (values.slice(count).some((value) => value !== 0)) {
      this.fail(at - 1, `the header announces ${count} values, but more follow`);
    }
    return { values: Float64Array.from(values.slice(0, count)), end: at };
  }

  /** Fails unless the numbers were the last thing in the file, and their last line is whole. */
  demandEnd(end: number, width: number): void {
    const more = this.find(/\S/, end);
    if (more) this.fail(more.at, 'more follows than the header announces');
    const [third, second, last] = [3, 2, 1].map((back) => this.text[end - back].trimEnd().length % width);
    if (end === this.text.length && third === second && last !== second) {
      this.fail(end - 1, 'the file is cut short within its last number');
    }
  }
}

const NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:[ed][-+]?\d+)?$/i;
const END_OF_DATA = /^\/&|end.of.data/i;

/** The width of a field in a Fortran format such as `(8F10.5)`. */
const fieldWidth = (line: string, usual = 10): number => Number(/\(\s*\d+[FEIGD](\d+)/i.exec(line)?.[1] ?? usual);

/** K-NET and KiK-net number their sensors: three in the borehole, then three at the surface. */
const KIK_NET_SENSORS = ['NS1', 'EW1', 'UD1', 'NS2', 'EW2', 'UD2'];

/** NIED's K-NET and KiK-net files hold the recorder's counts, which have an offset. */
function kNet(lines: Lines): RecordChannel[] {
  const field = (pattern: RegExp, what: string): string[] => lines.demand(pattern, what, 0, 20).groups;
  const [rate] = field(/^Sampling Freq\S*\s+([\d.]+)/, 'the sampling frequency').map(Number);
  const [duration] = field(/^Duration Time\S*\s+([\d.]+)/, 'the duration').map(Number);
  const [gal, counts] = field(/^Scale Factor\s+([\d.]+)\s*\(gal\)\s*\/\s*([\d.]+)/, 'the scale in gal').map(Number);
  const [direction] = field(/^Dir\.\s+(\S+)/, 'the direction');
  const first = lines.demand(/^Memo/, 'its last line, "Memo."', 0, 20).at + 1;
  const { values, end } = lines.numbers(first, Math.round(rate * duration), 9);
  lines.demandEnd(end, 9);
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const title = KIK_NET_SENSORS[Number(direction) - 1] ?? direction;
  const scaled = values.map((value) => ((value - mean) * gal) / counts);
  return [{ title, values: scaled, dt: 1 / rate, units: 'cm/s2', firstLine: first + 1 }];
}

/** The USGS's SMC: 11 lines of text, 48 integers, 50 reals, comments, and one series. */
function smc(lines: Lines): RecordChannel[] {
  const integers = lines.numbers(11, 48, 10);
  const reals = lines.numbers(integers.end, 50, 15);
  const [comments, count, rate] = [integers.values[15], integers.values[16], reals.values[1]];
  if (!(rate > 0 && rate < 1e30)) lines.fail(integers.end, 'the record is unevenly sampled; use the corrected file');
  const first = reals.end + Math.max(0, comments);
  const { values, end } = lines.numbers(first, count, 10);
  lines.demandEnd(end, 10);
  const title = lines.find(/component=\s*(\S+)/i, 0, 11)?.groups[0] ?? '1';
  const units = { 3: 'cm/s', 4: 'cm' }[lines.text[0].trim()[0]] ?? 'cm/s2';
  return [{ title, values, dt: 1 / rate, units, firstLine: first + 1 }];
}

/** The ranges of lines that end with an "End of data" line. Whatever follows the last was cut short. */
function sectionsOf(lines: Lines): [from: number, to: number][] {
  const ends = lines.text.flatMap((line, at) => (END_OF_DATA.test(line) ? at : []));
  const rest = (ends.at(-1) ?? -1) + 1;
  if (lines.find(/\d/, rest)) lines.fail(lines.text.length, 'the file is cut short: its "End of data" line is missing');
  return ends.map((end, i) => [i === 0 ? 0 : ends[i - 1] + 1, end]);
}

const channelTitle = (lines: Lines, from: number, to: number): string =>
  lines.find(/^(?:Sta )?Chan\s*\S+?:\s*(\w+(?: deg)?)/i, from, to)?.groups[0] ?? '';

/** CSMIP's volumes 1 and 2. Each channel has headers, accelerations, and in volume 2 velocities and displacements. */
function csmip(lines: Lines): RecordChannel[] {
  const descriptor =
    /^\s*(\d+) (?:points of accel data equally spaced at\s*([\d.]+)|accelerogram points at\s*([\d.]+))/i;
  return sectionsOf(lines).map(([from, to]) => {
    const { at, groups } = lines.demand(descriptor, 'evenly spaced accelerations; use the V2 file', from, to);
    const [count, step, rate] = groups.map(Number);
    const line = lines.text[at];
    const { values } = lines.numbers(at + 1, count, fieldWidth(line));
    const units = unitsIn([line.replace(/sec, in/i, 'units')]);
    return { title: channelTitle(lines, from, to), values, dt: step || 1 / rate, units, firstLine: at + 2 };
  });
}

/** COSMOS 1.20. Each section is one series of one channel, and its blocks describe themselves. */
function cosmos(lines: Lines): RecordChannel[] {
  const all = sectionsOf(lines).map(([from, to]) => {
    const header = lines.demand(/^\s*(\d+) Real-header values/i, 'its real values', from, to);
    const reals = lines.numbers(header.at + 1, Number(header.groups[0]), fieldWidth(lines.text[header.at], 13));
    const { at, groups } = lines.demand(/^\s*(\d+)\s+(.*?)pts,/i, 'the count of its points', reals.end, to);
    const line = lines.text[at];
    if (/counts/i.test(line)) lines.fail(at, "the values are the recorder's raw counts; use the V1 or V2 file");
    // Real 62 is the step of this series in milliseconds. Real 34, in seconds, is that of the original recording.
    const dt = reals.values[61] > 0 ? reals.values[61] / 1000 : reals.values[33];
    if (!(dt > 0)) lines.fail(header.at, 'the header does not give the time step');
    const { values } = lines.numbers(at + 1, Number(groups[0]), fieldWidth(line));
    const channel = { title: channelTitle(lines, from, to), values, dt, units: unitsIn([line]), firstLine: at + 2 };
    return { channel, isAcceleration: /acc/i.test(groups[1]) };
  });
  const accelerations = all.filter(({ isAcceleration }) => isAcceleration);
  return (accelerations.length > 0 ? accelerations : all).map(({ channel }) => channel);
}

/** GeoNet's volumes 1 and 2. Each component has 26 lines of headers, which count the three series that follow. */
function geoNet(lines: Lines): RecordChannel[] {
  const channels: RecordChannel[] = [];
  for (let from = 0; lines.find(/\d/, from);) {
    const integers = lines.numbers(from + 16, 40, 8);
    const reals = lines.numbers(integers.end, 60, 8);
    const [accelerations, velocities, displacements] = integers.values.subarray(33, 36);
    const { values, end } = lines.numbers(reals.end, accelerations, 8);
    const [title] = lines.demand(/^Component (\S+)/, 'the component', from, from + 16).groups;
    const step = lines.demand(/([\d.]+) sec intervals|intervals of ([\d.]+)/, 'the time step', from, from + 16).groups;
    channels.push({ title, values, dt: Number(step[0] ?? step[1]), units: 'mm/s2', firstLine: reals.end + 1 });
    from = lines.numbers(lines.numbers(end, velocities, 8).end, displacements, 8).end;
  }
  return channels;
}

/** Each format with the first line by which it is known. */
const FORMATS: readonly (readonly [RegExp, (lines: Lines) => RecordChannel[]])[] = [
  [/^Origin Time\s+\d{4}\//, kNet],
  [/^\s*[0-4] (?:(?:UN)?CORRECTED ACCELEROGRAM|VELOCITY|DISPLACEMENT|UNKNOWN)\s*$/i, smc],
  [/\(Format v0?1\.\d+ with\s+\d+ text lines\)/i, cosmos],
  [/^(?:un)?corrected accelerogram.*GNS Science/i, geoNet],
  [/^(?:un)?corrected accelerogram(?!.*CORRESPONDING)|^response and fourier amplitude spectra/i, csmip],
];

/** The components of a file in one of these formats, or undefined if it is in none. */
export function agencyChannels(text: readonly string[], name: string): RecordChannel[] | undefined {
  const read = FORMATS.find(([firstLine]) => firstLine.test(text[0]))?.[1];
  // A plain series may keep an agency's title; only the true formats have text below their third line.
  if (!read || !text.slice(3, 12).some((line) => /[a-z]{3}/i.test(line))) return undefined;
  return read(new Lines(name, text));
}
