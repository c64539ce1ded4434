// What makes two runs of an analysis the same run. It is made of what the user gave, never of what we computed from it,
// so that a later release can continue an earlier one's checkpoint.
import type { Identity } from '../../parallel/checkpoint-format.js';
import { contentsIn } from '../../parallel/files.js';
import { sha256 } from '../../parallel/hash.js';
import { toText, type Value } from '../../tcl/index.js';
import type { Evaluation } from '../model/evaluation.js';
import { INPUT_NAME, mentionedVariables } from '../model/scope.js';
import { definitionsOf } from '../problem/definition.js';
import { KEPT_POINT, type RecordedCommand } from '../../session/recorded-command.js';
import { inputsOf, type TracedProbe } from '../model/speculation.js';
import type { Catalogue } from '../../session/catalogue.js';

type Part = Value | Uint8Array;
type Binding = readonly [name: string, value: Value];

function partsOf(steps: readonly RecordedCommand[], catalogue: Catalogue): Part[] {
  return steps.flatMap(({ name, words, body = [], files }) =>
    name === KEPT_POINT || catalogue.find(name)?.replay.incidental
      ? []
      : [name, ...words, ...partsOf(body, catalogue), ...contentsIn(files)],
  );
}

function sorted(bindings: Binding[]): Part[] {
  return bindings.sort(([a], [b]) => (a < b ? -1 : 1)).flat();
}

function usedByFormulas({ session, scope }: Evaluation): Part[] {
  const { interp } = session;
  const isInput = inputsOf(session);
  const texts = definitionsOf(session)
    .functions.all()
    .map(({ formula }) => toText(formula.source));
  const names = [...new Set(texts.flatMap(mentionedVariables))].filter(
    (name) => name === 'par' || !INPUT_NAME.test(name),
  );
  const bindings = names.flatMap((name): Binding[] => [
    [name, scope.get(name) ?? ''],
    ...interp.arrayEntries(scope.local ? name : `::${name}`).map(([key, value]): Binding => [`${name}(${key})`, value]),
  ]);
  return sorted(bindings.filter(([name]) => !isInput(name)));
}

function usedByRun({ session, rerun }: Evaluation, { probe, variables, files }: TracedProbe): Part[] {
  const reads = new Set(probe.outcome.reads);
  const procs = [...session.interp.root.walk()]
    .flatMap(({ commands }) => [...commands.values()])
    .flatMap(({ fullName, behaviour: { procedure } }): Binding[] =>
      procedure ? [[fullName, `${toText(procedure.signature)}\n${toText(procedure.body)}`]] : [],
    );
  // Of a run that was cut short, the variables that it would have read are known only from its text.
  const texts = probe.outcome.values
    ? []
    : [
        rerun.loaded?.script ?? '',
        ...definitionsOf(session)
          .functions.all()
          .map(({ formula }) => formula.source),
      ];
  for (const name of texts.map(toText).flatMap(mentionedVariables)) reads.add(name).add(`::${name}`);
  const read = [...variables].filter(([name]) => reads.has(name) || reads.has(name.split('(', 1)[0]));
  // What a run has recorded and then read back is a result.
  return [
    rerun.loaded?.script ?? '',
    ...sorted(read),
    ...sorted(procs),
    ...contentsIn(files, session.sandbox.recorded),
  ];
}

/** Notes the model as it is now. The digest is worked out only if it is asked for. */
export function describeModel(
  evaluation: Evaluation,
  traced: TracedProbe | undefined,
): () => Pick<Identity, 'model' | 'witness'> {
  const used = traced ? usedByRun(evaluation, traced) : usedByFormulas(evaluation);
  const stages = evaluation.rerun.stages?.describe() ?? [];
  return () => {
    const { history, catalogue } = evaluation.session;
    const parts = [...partsOf(history.all() ?? [], catalogue), ...stages, ...used];
    return {
      model: sha256(parts.map((part) => (part instanceof Uint8Array ? part : toText(part)))),
      witness: traced && { x: [...traced.probe.x], values: traced.probe.outcome.values ?? [] },
    };
  };
}

/** Another release or machine may round differently. */
export function areClose(ours: readonly number[], theirs: readonly number[]): boolean {
  const isClose = (a: number, b: number): boolean => Object.is(a, b) || Math.abs(a - b) <= 1e-9 * Math.abs(a);
  return ours.length === theirs.length && ours.every((value, i) => isClose(value, theirs[i]));
}

/** Why a saved analysis is not the present one, if it is not. */
export function differenceOf(saved: Identity, present: Identity): string | undefined {
  if (saved.command !== present.command) return `is of ${saved.command}`;
  if (saved.seed !== present.seed) return `was made with seed ${saved.seed}, not ${present.seed}`;
  if (saved.settings !== present.settings) return `was made with other settings (${saved.settings})`;
  const isSame = saved.model === present.model && areClose(saved.witness?.values ?? [], present.witness?.values ?? []);
  return isSame ? undefined : 'was made from another model';
}
