// `tsees port --check`: runs a script and its port, and compares what they find.
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Host } from '../../base/host.js';
import { asTclError, Exit, formatError } from '../../tcl/index.js';
import { closeChannels, sourceFile } from '../../tcl/library/index.js';
import { AnalysisLog } from '../../session/results/analysis-log.js';
import { Session } from '../../session/session.js';
import type { ScriptText } from '../call.js';
import type { Ported } from './port.js';
import { inScratch } from './scratch.js';
import { builtInCommands } from '../../commands/catalogue.js';

/**
 * A tolerance, relative to the largest magnitude in a number or a list. The two runs differ only in the order of their
 * arithmetic.
 */
const TOLERANCE = 1e-6;

/** The tolerance between two different searches, relative to β, or absolute if β is below 1. */
const SEARCH_TOLERANCE = 2e-3;

/** What an entry says about how its result was found, and not about the result. */
const INCIDENTAL = /^(?:evaluations|steps|history|warnings|message|tag|method)$/;

type Quantity = string | readonly number[];

export interface TestRun {
  /** By labels such as `runFORMAnalysis 1, entry 2: beta`. */
  readonly results: ReadonlyMap<string, Quantity>;
  readonly analyses: number;
  readonly output: string;
  readonly error?: string;
}

function* quantities(label: string, value: unknown): Generator<[string, Quantity]> {
  if (typeof value === 'number') yield [label, [value]];
  else if (typeof value === 'string') yield [label, value];
  else if (typeof value === 'object' && value !== null) {
    const entries = Object.entries(value);
    const items = entries.map(([, item]): unknown => item);
    if (Symbol.iterator in value && items.every((item) => typeof item === 'number')) yield [label, items];
    else for (const [key, item] of entries) if (!INCIDENTAL.test(key)) yield* quantities(`${label} ${key}`, item);
  }
}

function run(session: Session, name: string): string | undefined {
  const { interp } = session;
  for (const [variable, value] of Object.entries({ argv0: name, argv: '', argc: 0 }))
    interp.setVariable(variable, value);
  try {
    sourceFile(interp, name);
    return undefined;
  } catch (thrown) {
    if (thrown instanceof Exit) return thrown.status === 0 ? undefined : `exit ${thrown.status}`;
    const error = asTclError(thrown);
    if (!error) throw thrown;
    return formatError(error);
  } finally {
    session.close();
    closeChannels(interp);
  }
}

/** Runs a text in the place of a script's file, in a scratch copy. */
export function trial(host: Host, script: ScriptText, text: string): TestRun {
  const root = join(tmpdir(), `tsees-port-${crypto.randomUUID()}`);
  host.files.makeDirectory(root);
  try {
    host.files.setMode(root, 0o700);
    let output = '';
    const scratch = inScratch(host, root);
    const file = scratch.files.open(script.path, 'w');
    file.write(Buffer.from(text));
    file.close();
    const writeOutput = (more: string): void => void (output = (output + more).slice(-1e6));
    const session = new Session(
      { ...host, ...scratch, writeOutput, writeError() {}, readLine: () => undefined },
      builtInCommands,
    );
    const error = run(session, script.name);
    const { records } = session.part(AnalysisLog);
    const counts = new Map<string, number>();
    const results = records.flatMap(({ command, result }) => {
      counts.set(command, (counts.get(command) ?? 0) + 1);
      const label = `${command} ${counts.get(command)}`;
      return result.results.flatMap((entry) => [...quantities(`${label}, entry ${entry.tag}:`, entry)]);
    });
    return { results: new Map(results), analyses: records.length, output, error };
  } finally {
    host.files.remove(root, true);
  }
}

function agree(a: Quantity | undefined, b: Quantity | undefined, floor: number): boolean {
  if (typeof a !== 'object' || typeof b !== 'object') return a === b;
  const scale = a.reduce((most, x) => (Number.isFinite(x) ? Math.max(most, Math.abs(x)) : most), floor);
  return a.length === b.length && a.every((x, i) => Object.is(x, b[i]) || Math.abs(x - b[i]) <= TOLERANCE * scale);
}

/** The numbers on each line that a script printed. */
function printed({ output }: TestRun): Map<string, Quantity> {
  return new Map(
    output.split('\n').flatMap((line, i) => {
      const numbers = line.match(/-?\d+\.?\d*(?:e[-+]?\d+)?/gi)?.map(Number);
      return numbers ? [[`output line ${i + 1}:`, numbers] as const] : [];
    }),
  );
}

function shown(value: Quantity | undefined): string {
  if (typeof value !== 'object') return value ?? 'nothing';
  const first = value.slice(0, 6).map((x) => Number(x.toPrecision(8)));
  return first.join(' ') + (value.length > 6 ? ' ...' : '');
}

export interface Comparison {
  readonly agrees: boolean;
  readonly lines: readonly string[];
}

/** Scripts without a reliability analysis are compared by the numbers that they print. */
export function compareRuns(old: TestRun, ported: TestRun): Comparison {
  const errors = Object.entries({ original: old, ported }).flatMap(([which, { error }]) =>
    error === undefined ? [] : [`the ${which} script failed: ${error}`],
  );
  if (errors.length > 0) return { agrees: false, lines: errors };
  const [before, after] = [old, ported].map((one) => (old.analyses + ported.analyses > 0 ? one.results : printed(one)));
  const labels = [...new Set([...before.keys(), ...after.keys()])];
  if (labels.length === 0)
    return {
      agrees: false,
      lines: ['nothing to compare: the script runs no reliability analysis and prints no number'],
    };
  const both = (label: string): string => `${label} ${shown(before.get(label))}, ported ${shown(after.get(label))}`;
  // At a design point g is round-off, and has no scale of its own.
  const differing = labels.filter(
    (label) => !agree(before.get(label), after.get(label), / g$/.test(label) ? Infinity : 0),
  );
  if (differing.length > 0)
    return {
      agrees: false,
      lines: [
        ...differing.slice(0, 20).map(both),
        `the results differ, in ${differing.length} of ${labels.length} quantities`,
      ],
    };
  const headlines = labels.filter(
    (label) => /: (?:beta|mean|stdv)$|: status$/.test(label) && before.get(label) !== 'converged',
  );
  return { agrees: true, lines: [...headlines.map(both), `the results agree, in all ${labels.length} quantities`] };
}

/** Another search or start point gives the same β only within the tolerance of a search, or the scatter of sampling. */
function compareAcrossTools(old: TestRun, ported: TestRun): Comparison {
  if (ported.error !== undefined) return { agrees: false, lines: [`the ported script failed: ${ported.error}`] };
  const numberAt = ({ results }: TestRun, label: string): number => Number(results.get(label)?.[0]);
  const betas = [...old.results.keys()].filter((label) => label.endsWith(': beta'));
  const agrees = betas.every((label) => {
    const [before, after] = [old, ported].map((one) => numberAt(one, label));
    const [a, b] = [old, ported].map((one) => numberAt(one, label.replace(/beta$/, 'cov')) || 0);
    const size = Math.max(Math.abs(before), 1);
    return (
      Object.is(before, after) || Math.abs(after - before) <= SEARCH_TOLERANCE * size + (4 * Math.hypot(a, b)) / size
    );
  });
  const lines = betas.map((label) => `${label} ${shown(ported.results.get(label))} with the tools for OpenSees`);
  const verdict = agrees
    ? 'with the tools for OpenSees, beta agrees too'
    : 'with the tools for OpenSees, beta differs; try a shorter stepSize, or more samples';
  return { agrees, lines: betas.length === 0 ? [] : [...lines, verdict] };
}

/** First the translation alone, to the digit; then the port as it is written, whose tools may be others. */
export function checkPort(host: Host, { original, text, literalText }: Ported): Comparison {
  const old = trial(host, original, original.text);
  const exact = compareRuns(old, trial(host, original, literalText));
  if (!exact.agrees || text === literalText) return exact;
  const { agrees, lines } = compareAcrossTools(old, trial(host, original, text));
  return { agrees, lines: [...exact.lines, ...lines] };
}
