// What the seismic commands share: dicts in and out, and the log of what can be drawn.
import { demand, InputError } from '../../base/errors.js';
import type { SeismicResults } from '../../report/seismic-results.js';
import type { Accelerogram } from '../../seismic/records/measures.js';
import { asTclError, dict, double, list, toDict, toDouble, toList, type Value } from '../../tcl/index.js';
import {
  type Arg,
  command,
  type CommandDeclaration,
  type Context,
  converted,
  flag,
  type Parsed,
  text,
  value,
} from '../../session/declare/index.js';
import { AnalysisLog } from '../../session/results/analysis-log.js';

/** Plain data as Tcl's doubles, lists and dicts. A bigint is an integer, and what is undefined is left out. */
export function tclValue(data: unknown, name = 'the result'): Value {
  if (typeof data === 'string') return data;
  if (typeof data === 'bigint' || typeof data === 'boolean') return Number(data);
  if (typeof data === 'number') {
    demand(Number.isFinite(data), `${name} is not finite; an argument is too large or too small`);
    return double(data);
  }
  if (Array.isArray(data)) return list(data.map((item) => tclValue(item, name)));
  const entries = Object.entries(data as object).filter(([, item]) => item !== undefined);
  return dict(entries.map(([key, item]) => [key, tclValue(item, key)]));
}

interface CalculationSpec<A extends readonly Arg[]> {
  readonly summary: string;
  readonly details?: string;
  readonly args: A;
  readonly run: (args: Parsed<A>, context: Context) => unknown;
}

/** Declares a command whose result, plain data, follows from its arguments alone. */
export function calculation<const A extends readonly Arg[]>(
  name: string,
  { run, ...spec }: CalculationSpec<A>,
): CommandDeclaration {
  return pure(command(name, { ...spec, run: (args, context) => tclValue(run(args, context)) }));
}

export function pure(declaration: CommandDeclaration): CommandDeclaration {
  return { ...logged(declaration), query: true, pure: true };
}

/** Lets the log know the dict that a command returns, if the command has called `logResult`. */
export function logged(declaration: CommandDeclaration): CommandDeclaration {
  return {
    ...declaration,
    run(values, session) {
      const log = session.part(AnalysisLog);
      const before = log.records.length;
      const result = declaration.run(values, session);
      if (result && log.records.length > before) log.noteReturned(log.records[log.records.length - 1], [result]);
      return result;
    },
  };
}

export const titleFlag = flag('-title', text('title'));

/** Keeps a result for reports, as an analysis with one entry. */
export function logResult<Kind extends keyof SeismicResults>(
  { session, type }: Context,
  kind: Kind,
  title: string | undefined,
  data: SeismicResults[Kind],
): void {
  if (session.rerunning) return;
  const entry = { tag: 0, status: 'converged', evaluations: 0, warnings: [], kind, title, ...data };
  session.part(AnalysisLog).add({
    command: type,
    source: session.interp.location(),
    ...{ settings: {}, tools: {}, seed: 0, variables: [], limitStates: [] },
    result: { results: [entry], warnings: [] },
  });
}

/** Tcl's complaints about a list or a number become those of the command that was reading it. */
export function reading<T>(what: string, read: () => T): T {
  try {
    return read();
  } catch (thrown) {
    const error = asTclError(thrown);
    throw error ? new InputError(`${what}: ${error.message}`) : thrown;
  }
}

export function finiteNumber(word: Value): number {
  const number = toDouble(word);
  demand(Number.isFinite(number), `expected a finite number, got ${number}`);
  return number;
}

export function numberList(word: Value): number[] {
  return toList(word).map(finiteNumber);
}

/** The lists of numbers under some keys of a dict. `what` says which dict is expected. */
export function listsIn(word: Value, what: string, ...keys: string[]): number[][] {
  return reading(`expected ${what}, a dict with the keys ${keys.join(' and ')}`, () => {
    const entries = toDict(word);
    return keys.map((key) => {
      const found = entries.get(key);
      demand(found !== undefined, `it has no key ${key}`);
      return numberList(found);
    });
  });
}

export function recordOf(word: Value): Accelerogram {
  const [[dt, surplus], values] = listsIn(word, 'a record', 'dt', 'values');
  demand(dt > 0 && surplus === undefined, "a record's dt must be one positive number");
  demand(values.length >= 2, 'a record needs at least two values');
  return { dt, values };
}

export const recordArg = converted('record', value, recordOf);

/** One word that is a list of numbers, so that several may follow one another. */
export function listArg<const N extends string>(name: N): Arg<Record<N, number[]>> {
  return converted<N, Value, number[]>(name, value, (word) => reading(name, () => numberList(word)));
}
