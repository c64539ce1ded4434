// Tools, analyses and queries whose names, words or places have changed.
import type { Extent, Word } from '../../../grammar/index.js';
import { type Call, isFlag, literalOf, meaningful, valueAfter } from '../call.js';
import { isKnown } from '../values.js';
import type { Draft, Rule } from './draft.js';
import { namesVariables } from './positioners.js';

export const renamed =
  (name: string): Rule =>
  (call, draft) =>
    draft.rename(call, name);

export const removed: Rule = (call, draft) => draft.of(call).remove(call.command);

/** The command without some flags. */
function without(flags: readonly string[], call: Call, draft: Draft): string {
  const kept = meaningful(call.args).filter((word) => !flags.includes(literalOf(word) ?? ''));
  return [call.name, ...kept.map((word) => draft.spelt(word, call))].join(' ');
}

/** Drops some flags, and moves the command after another if it is sure to run before that one. */
function moveAfter(target: Call | undefined, flags: readonly string[], call: Call, draft: Draft): void {
  const edits = draft.of(call);
  const isMovable = !call.block.parent && meaningful(call.args).every((word) => literalOf(word) !== undefined);
  if (target && isMovable && draft.canWrite(call.script)) {
    const anchor = draft.anchor(target);
    edits.remove(call.command);
    draft.of(anchor).after(anchor.command, without(flags, call, draft));
    return;
  }
  if (target) draft.note(call, `OpenSees 3.8 needs ${call.name} after ${target.name}`);
  for (const word of call.args) if (flags.includes(literalOf(word) ?? '')) edits.drop(word);
}

export const sensitivityAlgorithm: Rule = (call, draft) => {
  const { plan } = draft;
  const hasAnalysis = plan.before(call, 'analysis', 'wipeAnalysis', 'wipe')?.name === 'analysis';
  const next = plan.after(call, 'analysis', 'analyze');
  const target = !hasAnalysis && next?.name === 'analysis' ? next : undefined;
  moveAfter(target, plan.keepsPositioners ? [] : ['-randomVariables', '-parameters'], call, draft);
};

export const findCurvatures: Rule = (call, draft) => moveAfter(undefined, ['-exe'], call, draft);

export const gradGEvaluator: Rule = (call, draft) => {
  draft.rename(call, 'gradientEvaluator');
  if (literalOf(call.args[0]) === 'OpenSees') draft.of(call).replace(call.args[0], 'Implicit');
};

/** OpenSees 3.8 refuses `Given`, and does that when nothing is said. */
export const startPoint: Rule = (call, draft) => {
  if (literalOf(call.args[0]) !== 'Given') return;
  if (draft.plan.named('startPoint').every(({ args }) => literalOf(args[0]) === 'Given')) removed(call, draft);
  else draft.note(call, 'OpenSees 3.8 refuses startPoint Given');
};

export const parametricAnalysis: Rule = (call, draft) => {
  const { plan } = draft;
  draft.rename(call, 'runParametricReliabilityAnalysis');
  draft.note(call, 'OpenSees 3.8 does not run parametric analyses');
  const tag = valueAfter(call.args, '-par');
  if (!tag) return;
  const spelt = draft.spelt(tag, call);
  if (!plan.has('parameterPositioner')) {
    // Today -par prefers a parameter of the model to the variable par_k, which therefore needs a second name.
    const taken = plan.named('parameter').flatMap((one) => plan.valuesAt(one, 0));
    const clashes = plan.values(tag, call).some((k) => taken.some((one) => one === k || !isKnown(one + k)));
    if (!clashes || !plan.has('gFunEvaluator')) return;
    draft.of(call).before(call.command, `upvar #0 par_${spelt} ::par_${plan.designTag(spelt)}`);
  }
  draft.of(call).replace(tag, plan.designTag(spelt));
};

/** In OpenSees 3.8 IPCM is the steadiest: MVN is seeded by the clock, and may stop after five samples. */
export const portSystemAnalysis: Rule = (call, draft) => {
  const [, kind] = call.args;
  if (/^allIn|^cutsets$/.test(literalOf(kind) ?? ''))
    draft.of(call).insert(kind.start, draft.isForOpenSees ? 'IPCM ' : 'MVN ');
};

export const invNormalCDF: Rule = (call, draft) => {
  const args = meaningful(call.args);
  if (args.some(({ expand }) => expand)) return draft.leave(call, 'the words of invNormalCDF are a list');
  if (args.length !== 3) return draft.rename(call, 'getStdNormalInverseCDF');
  const [p, mean, stdv] = args.map((word) => draft.spelt(word, call));
  draft.of(call).replace(call.command, `expr {${mean} + ${stdv}*[getStdNormalInverseCDF ${p}]}`);
};

/** Release 1.5 has no amplitudes. */
export const modulatingFunction: Rule = (call, draft) => {
  const args = meaningful(call.args);
  const type = literalOf(args[1]) ?? '';
  if (args.some(({ expand }) => expand)) return;
  if (type === 'gamma' && args.length === 5) draft.of(call).insert(args[3].start, '1.0 ');
  else if ((type === 'constant' && args.length === 3) || (type === 'trapezoidal' && args.length === 7))
    draft.of(call).insert(args[args.length - 1].end, ' 1.0');
};

export const integrator: Rule = (call, draft) => {
  const args = meaningful(call.args);
  if (!/^Newmark(?:WithSensitivity)?$/.test(literalOf(args[0]) ?? '')) return;
  const edits = draft.of(call);
  const span = (words: readonly Word[]): Extent => ({ start: words[0].start, end: words[words.length - 1].end });
  edits.replace(args[0], 'Newmark');
  const assemble = args.findIndex((word) => literalOf(word) === '-assemble');
  if (assemble > 0) edits.drop(span(args.slice(assemble, assemble + 2)));
  const factors = args.slice(3, 7);
  if (factors.length < 4 || args.slice(0, 7).some((word) => word.expand || isFlag(literalOf(word)))) return;
  edits.drop(span(factors));
  // Four zeros left the damping as it was.
  if (factors.some((word) => Number(literalOf(word)) !== 0))
    edits.after(call.command, `rayleigh ${factors.map((word) => draft.spelt(word, call)).join(' ')}`);
};

/** Release 1.5 gives a node recorder's file and response first. */
export const portRecorder: Rule = (call, draft) => {
  const args = meaningful(call.args);
  const [type, file, response] = args;
  if (literalOf(type) !== 'Node' || !response) return;
  if (
    draft.plan.offset > 0 &&
    namesVariables(draft) &&
    args.some((word) => /sensitivity/i.test(draft.spelt(word, call)))
  )
    draft.leave(call, `the recorder names a random variable, whose parameter's tag is ${draft.plan.offset} more`);
  const isOld = [file, response].every(
    (word) => !word.expand && draft.plan.values(word, call).every((value) => !value.startsWith('-')),
  );
  if (!isOld || !isFlag(literalOf(args[3]))) return;
  const edits = draft.of(call);
  edits.insert(file.start, '-file ');
  edits.drop(response);
  edits.insert(args[args.length - 1].end, ` ${draft.spelt(response, call)}`);
};
