import { demand } from '../../../base/errors.js';
import type { Findings, Finding } from '../../../reliability/analyses/result.js';
import type { AnalysisRecord } from '../../../report/record.js';
import { dict, double, toText, type Value } from '../../../tcl/index.js';
import {
  type Arg,
  command,
  type CommandDeclaration,
  flag,
  int,
  type Parsed,
  text,
} from '../../../session/declare/index.js';
import type { AnalysisCall } from '../../../evaluation/checkpoints/resumption.js';
import { AnalysisLog } from '../../../session/results/analysis-log.js';
import { writeTextFile } from '../../../session/text-files.js';
import { definitionsOf } from '../../../evaluation/problem/definition.js';
import { Study, withStudy } from '../../../evaluation/study.js';

/** Sampling that met no failure has little to say, but has not gone wrong. */
const SOUND_STATUSES = new Set(['converged', 'noFailures']);

type MayConverge<E> = E extends Finding ? ('converged' extends E['status'] ? E : never) : never;
type Converged<R extends Findings<Finding>> = MayConverge<R['results'][number]>;

export interface AnalysisSpec<A extends readonly Arg[], R extends Findings<Finding>> {
  readonly summary: string;
  readonly details?: string;
  readonly aliases?: readonly string[];
  /** The flag that names the report's file, where that is not the first argument. */
  readonly fileFlag?: readonly string[];
  /** Those after the file. `-seed` is added. */
  readonly args: A;
  run(args: Parsed<A> & { file: string }, study: Study): R;
  /** The report's text, unless `run` has written the file itself. */
  report(record: AnalysisRecord<R>): string | undefined;
  /** The keys of a converged entry, besides `status` and `evaluations`. */
  keys(entry: Converged<R>, study: Study): Record<string, Value>;
  /** The keys of any other entry, which are none by default. */
  lesserKeys?(entry: R['results'][number]): Record<string, Value> | undefined;
  /** What the result's entries are keyed by, if not by their tags. */
  readonly entryKey?: string;
}

/** Some numbers of an entry as keys of its dict. Those that it lacks are left out. */
export function doubles<E extends object>(entry: E, ...names: (keyof E & string)[]): Record<string, Value> {
  return Object.fromEntries(
    names.flatMap((name) => (typeof entry[name] === 'number' ? [[name, double(entry[name])]] : [])),
  );
}

function recordOf<R extends Findings<Finding>>(
  name: string,
  settings: object,
  study: Study,
  result: R,
): AnalysisRecord<R> {
  const { session, seed, toolbox } = study;
  const { functions } = definitionsOf(session);
  return {
    command: name,
    source: session.interp.location(),
    settings: { ...settings },
    tools: Object.fromEntries(toolbox.spelt),
    seed,
    variables: study.describeVariables(),
    limitStates: functions.all().map(({ tag, formula }) => ({ tag, expression: toText(formula.source) })),
    result,
  };
}

/** Says what went wrong and what is doubtful, and makes the dict. */
function publish<A extends readonly Arg[], R extends Findings<Finding>>(
  name: string,
  spec: AnalysisSpec<A, R>,
  record: AnalysisRecord<R>,
  study: Study,
): Value {
  const { session } = study;
  const { result } = record;
  const warnings = [...result.warnings];
  const entries = result.results.map((entry): [string, Value] => {
    const { status, evaluations } = entry;
    const subject = spec.entryKey ?? `limit-state function ${entry.tag}`;
    const keys = status === 'converged' ? spec.keys(entry as Converged<R>, study) : spec.lesserKeys?.(entry);
    const message: Record<string, Value> =
      'message' in entry && entry.message ? { message: String(entry.message) } : {};
    if (!SOUND_STATUSES.has(status)) session.analysisFailed = true;
    if (status !== 'converged')
      warnings.push(`${subject}${keys ? '' : ' has no result'}: ${message.message ?? status}`);
    warnings.push(...entry.warnings.map((warning) => `${subject}: ${warning}`));
    return [spec.entryKey ?? String(entry.tag), dict(Object.entries({ status, evaluations, ...keys, ...message }))];
  });
  session.part(AnalysisLog).noteReturned(
    record,
    entries.map(([, keys]) => keys),
  );
  for (const warning of warnings) session.monitor.warn(`${name}: ${warning}`);
  return dict(entries);
}

/** The settings are the words as the script gave them, which no later release changes, less the file and the seed. */
function callOf(
  command: string,
  words: readonly Value[],
  { file, seed }: { file: string; seed: number },
): AnalysisCall {
  const texts = words.map(toText);
  const settings = texts.filter((word, i) => word !== file && word !== '-seed' && texts[i - 1] !== '-seed');
  return { command, seed, settings: settings.join(' ') };
}

/** Declares a `run…Analysis` command: its report, its dict, its warnings, its status and its place in the log. */
export function analysisCommand<const A extends readonly Arg[], R extends Findings<Finding>>(
  name: string,
  spec: AnalysisSpec<A, R>,
): CommandDeclaration {
  const { summary, details, aliases, fileFlag } = spec;
  const args: readonly Arg[] = [
    fileFlag ? flag(fileFlag, text('file')) : text('file'),
    ...spec.args,
    flag('-seed', int('seed', 1)),
  ];
  return command(name, {
    ...{ summary, details, aliases, args },
    replay: { kept: 'never' },
    run(fields, { session, words = [] }) {
      const given = fields as Parsed<A> & { file: string; seed: number };
      demand(given.file !== undefined, `missing ${fileFlag?.[0]}`);
      return withStudy(session, callOf(name, words, given), (study) => {
        // A report that cannot be written should stop the run now, and an old one must not outlive a failed run.
        writeTextFile(session.interp, given.file, '');
        const record = recordOf(name, given, study, spec.run(given, study));
        session.part(AnalysisLog).add(record);
        const report = spec.report(record);
        if (report !== undefined) writeTextFile(session.interp, given.file, report);
        return publish(name, spec, record, study);
      });
    },
  });
}
