import { demand, InputError } from '../../base/errors.js';
import { type ComponentChoice, recordColumn, type RecordFile, singleSeries } from '../../base/records/record-file.js';
import { PathSeries, PathTimeSeries } from '../../fem/loads/path-series.js';
import type { TimeSeries } from '../../fem/loads/time-series.js';
import { readUserFile } from '../../tcl/library/index.js';
import {
  type Context,
  count,
  flag,
  int,
  type Parsed,
  positive,
  real,
  reals,
  text,
  toggle,
} from '../../session/declare/index.js';
import { RecordCache } from '../../session/record-cache.js';
import type { Session } from '../../session/session.js';

export const componentFlags = [flag('-component', text('component')), flag('-column', count('column'))] as const;

const args = [
  flag(['-dt', '-dT'], positive('dt')),
  flag('-values', reals('values')),
  flag('-filePath', text('valueFile')),
  flag('-time', reals('times')),
  flag('-fileTime', text('timeFile')),
  flag('-file', text('pairFile')),
  flag('-factor', real('factor', 1)),
  flag(['-startTime', '-tStart'], real('startTime', 0)),
  toggle('-useLast'),
  toggle('-prependZero'),
  flag('-tag', int('tag')),
  ...componentFlags,
] as const;

type PathArgs = Parsed<typeof args>;

/** Headers round their time steps, so they may differ from -dt by this part without remark. */
const STEP_TOLERANCE = 1e-3;

export function readRecord(session: Session, name: string, choice?: ComponentChoice): RecordFile {
  const { interp, monitor } = session;
  const found = readUserFile(interp, name);
  const record = session.part(RecordCache).parse(found.text, found.name, choice);
  if (record.units !== undefined) monitor.notice(`the values in ${record.name} are in ${record.units}`);
  return record;
}

/** The values of a file that holds one series. */
export function seriesIn(session: Session, record: RecordFile, dt?: number): Float64Array {
  const { warn } = session.monitor;
  if (dt !== undefined && record.dt !== undefined && Math.abs(dt - record.dt) > STEP_TOLERANCE * dt) {
    warn(`the header of ${record.name} gives a time step of ${record.dt}, but -dt is ${dt}, which is used`);
  }
  return singleSeries(record, warn, '; read pairs of a time and a value with -file');
}

function timed(
  { factor, useLast, prependZero, startTime }: PathArgs,
  times: Float64Array,
  values: Float64Array,
): TimeSeries {
  demand(!prependZero && startTime === 0, '-prependZero and -startTime go with -dt; change the times themselves');
  return new PathTimeSeries(factor, times, values, useLast);
}

function fromPairs(given: PathArgs, session: Session, record: RecordFile): TimeSeries {
  const { name, values, columns = 2, warnings } = record;
  const paired = values.length % 2 === 0 && (columns <= 2 || columns === values.length || !record.titles);
  demand(paired && (columns === 1 || columns % 2 === 0), `${name} does not hold pairs of a time and a value`);
  warnings.forEach((warning) => session.monitor.warn(warning));
  const pairs = { ...record, columns: 2 };
  return timed(given, recordColumn(pairs, 0), recordColumn(pairs, 1));
}

function build(given: PathArgs, { session }: Context): TimeSeries {
  const { valueFile, timeFile, pairFile, times, factor, startTime, useLast, prependZero } = given;
  const sources = [given.values, valueFile, pairFile].filter((source) => source !== undefined);
  demand(sources.length === 1, 'it needs one of -values, -filePath and -file');
  demand(!given.values || (given.component ?? given.column) === undefined, '-component and -column choose from a file');
  demand(
    pairFile === undefined || (given.dt ?? times ?? timeFile) === undefined,
    '-file holds pairs of a time and a value; for values alone use -filePath',
  );
  if (pairFile !== undefined) return fromPairs(given, session, readRecord(session, pairFile, given));
  const record = valueFile === undefined ? undefined : readRecord(session, valueFile, given);
  const hasTimes = times !== undefined || timeFile !== undefined;
  const dt = given.dt ?? (hasTimes ? undefined : record?.dt);
  if (record?.columns === 2 && dt === undefined && !hasTimes) return fromPairs(given, session, record);
  const values = record ? seriesIn(session, record, dt) : new Float64Array(given.values ?? []);
  if (dt !== undefined) {
    demand(!hasTimes, 'it takes -dt or times, not both');
    const padded = new Float64Array(values.length + Number(prependZero));
    padded.set(values, Number(prependZero));
    return new PathSeries({ factor, dt, startTime }, padded, useLast);
  }
  if (times) return timed(given, new Float64Array(times), values);
  if (timeFile === undefined) throw new InputError('it needs -dt, -time or -fileTime');
  return timed(given, readRecord(session, timeFile).values, values);
}

export const pathSeriesSpec = {
  summary: 'Straight lines between values, at equal intervals or at given times.',
  details:
    'It is zero before the first value, and after the last unless -useLast is given; with -dt it is zero at the time ' +
    'of the last value too. -file reads pairs of a time and a value. A file whose header gives the time step needs no -dt. ' +
    '-component or -column chooses among several components in one file.',
  aliases: ['Series'],
  args,
  build,
};
