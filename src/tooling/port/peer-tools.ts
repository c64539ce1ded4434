// Tools that stall, crash or go wrong in OpenSees 3.8 give way to ones that work there. Where none does, a note says so.
import type { Word } from '../../../grammar/index.js';
import { type Call, literalOf, meaningful, valueAfter } from '../call.js';
import { type Draft, isPure, type Rule } from './draft.js';
import type { PortPlan } from './plan.js';

/** On a yielding model longer steps go round in a cycle, or so far out that OpenSees's transformation overflows. */
export const SEARCH = { direction: 'searchDirection iHLRF', step: 'stepSizeRule Fixed -stepSize 0.25', steps: 300 };

const typeOf = ({ args }: Call): string | undefined => literalOf(args[0]);

/** For each command: what takes its place, and why. An empty text removes it. */
const REPLACEMENTS: Readonly<Record<string, (call: Call, plan: PortPlan) => readonly [string, string?] | false>> = {
  stepSizeRule: (call) =>
    typeOf(call) !== 'Fixed' && [
      SEARCH.step,
      'the Armijo rule stalls in OpenSees 3.8; short fixed steps take its place; confirm them with tsees port --check',
    ],
  searchDirection: (call) =>
    typeOf(call) !== 'iHLRF' && [
      SEARCH.direction,
      'iHLRF takes the place of a search direction that fails in OpenSees 3.8',
    ],
  meritFunctionCheck: () => [''],
  rootFinding: (_, plan) => !plan.has('runGFunVizAnalysis', 'runOrthogonalPlaneSamplingAnalysis') && [''],
  gradGEvaluator: (call) =>
    typeOf(call) !== 'FiniteDifference' && [
      'gradientEvaluator FiniteDifference',
      'OpenSees 3.8 has no direct differentiation of a limit state; finite differences take its place',
    ],
  startPoint: (call) =>
    typeOf(call) === 'Origin' && [
      'startPoint Mean',
      'OpenSees 3.8 takes startPoint Origin for x = 0; the means take its place',
    ],
  findCurvatures: (call) =>
    typeOf(call) === 'bySearchAlgorithm' && [
      'findCurvatures curvatureFitting',
      'bySearchAlgorithm fails in OpenSees 3.8; curvatureFitting takes its place',
    ],
  sensitivityAlgorithm: (_, plan) => plan.has('gFunEvaluator') && !usesSensitivities(plan) && [''],
};

function usesSensitivities({ calls }: PortPlan): boolean {
  const mentions = ({ script, command }: Call): boolean =>
    /sensitivity/i.test(script.text.slice(command.start, command.end));
  return calls.some(
    (call) => /^sens[A-Z]|^computeGradients$/.test(call.name) || (call.name === 'recorder' && mentions(call)),
  );
}

function replacementOf(call: Call, plan: PortPlan): readonly [string, string?] | false {
  const name = call.name === 'gradientEvaluator' && !plan.has('gradPerformanceFunction') ? 'gradGEvaluator' : call.name;
  return Object.hasOwn(REPLACEMENTS, name) && REPLACEMENTS[name](call, plan);
}

/** Whether it has replaced the call, to which no other rule then applies. */
export function replaceTool(call: Call, draft: Draft): boolean {
  const replacement = replacementOf(call, draft.plan);
  if (!replacement) return false;
  const [text, why] = replacement;
  if (why) draft.note(call, why);
  if (text === '') draft.of(call).remove(call.command);
  else draft.of(call).replace(call.command, text);
  return true;
}

/** A tool's command as it can be written again at another call, unless its words may not be valid there. */
export function runnableText(tool: Call, at: Call, draft: Draft): string | undefined {
  const replacement = replacementOf(tool, draft.plan);
  if (replacement) return replacement[0];
  const args = meaningful(tool.args).filter((word) => literalOf(word) !== '-exe');
  const isValid = (word: Word): boolean =>
    literalOf(word) !== undefined || (tool.procedure === at.procedure && isPure(draft.spelt(word, tool)));
  const name = tool.name === 'gradGEvaluator' ? 'gradientEvaluator' : tool.name;
  return args.every(isValid) ? [name, ...args.map((word) => draft.spelt(word, tool))].join(' ') : undefined;
}

/** Short steps come no closer than the tolerance asks, and need more steps. */
const bounded =
  (flag: string, bound: number, isLoose: (given: number) => boolean): Rule =>
  (call, draft) => {
    const args = meaningful(call.args);
    const isShort = draft.plan.named('stepSizeRule').every((rule) => typeOf(rule) !== 'Fixed');
    const word = valueAfter(args, flag);
    if (!isShort || args.length === 0 || args.some(({ expand }) => expand)) return;
    if (!word) draft.of(call).insert(args[args.length - 1].end, ` ${flag} ${bound}`);
    else if (isLoose(Number(literalOf(word)))) draft.of(call).replace(word, `${bound}`);
  };

/** These commands read the results by position in OpenSees 3.8, and the arrays by tag. */
const fromArray: Rule = (call, draft) => {
  const words = meaningful(call.args).map((word) => draft.spelt(word, call));
  if (words.length === 2 && words.every((word) => /^\$?\w+$/.test(word)))
    draft.of(call).replace(call.command, `set ::${call.name}(${words.join(',')})`);
};

const has = ({ args }: Call, ...words: string[]): boolean => args.some((word) => words.includes(literalOf(word) ?? ''));

/** When a coordinate changes, a truss of OpenSees 3.8 takes the last point's displacements for its unstrained shape. */
const element: Rule = (call, draft) => {
  if (typeOf(call)?.toLowerCase() !== 'truss' || has(call, '-useInitialDisp')) return;
  const links = draft.plan.named('randomVariablePositioner', 'parameter', 'addToParameter');
  const last = meaningful(call.args).at(-1);
  if (last && links.some((link) => has(link, '-coord', 'coord'))) draft.of(call).insert(last.end, ' -useInitialDisp 0');
};

export const peerRules: Readonly<Record<string, Rule>> = {
  reliabilityConvergenceCheck: bounded('-e1', 1e-4, (given) => given > 1e-4),
  findDesignPoint: bounded('-maxNumIter', SEARCH.steps, (given) => given < SEARCH.steps),
  element,
  alphaFORM: fromArray,
  gammaFORM: fromArray,
};

const SAMPLING = /^run(?:Importance)?SamplingAnalysis$/;
const ANALYSIS = /^run\w+Analysis$/;

/** A command's name, what else must hold, and the note. */
const DEFECTS: readonly (readonly [RegExp, (call: Call, plan: PortPlan) => boolean, string])[] = [
  [
    /^startPoint$/,
    (call) => has(call, '-file'),
    'OpenSees 3.8 cannot read a start point from a file; give each variable its -startPoint there',
  ],
  [
    /^findDesignPoint$/,
    ({ args }) => args.some((word) => /^-print\w*Point/.test(literalOf(word) ?? '')),
    'OpenSees 3.8 writes no file of points',
  ],
  [/^randomVariable$/, (call) => has(call, 'userdefined'), 'OpenSees 3.8 has no userdefined variables'],
  [
    /^randomVariable/,
    (call) => has(call, 'gamma', 'chiSquare', 'beta'),
    'OpenSees 3.8 is wrong in the tails of gamma, chiSquare and beta variables, and gives no number for a narrow gamma',
  ],
  [
    /^randomVariable/,
    (call, plan) =>
      has(call, 'laplace', 'pareto', 'type1SmallestValue') &&
      plan.has('correlate', 'correlateGroup', 'correlationStructure'),
    'OpenSees 3.8 cannot correlate laplace, pareto and type1SmallestValue variables',
  ],
  [
    SAMPLING,
    ({ args }) => Number(literalOf(valueAfter(args, '-variance')) ?? 1) !== 1,
    'in OpenSees 3.8 pf is wrong unless -variance is 1',
  ],
  [
    SAMPLING,
    (call) => has(call, 'responseStatistics'),
    'in OpenSees 3.8 responseStatistics is wrong for a negative mean, and in its correlations',
  ],
  [/^runSORMAnalysis$/, () => true, 'SORM in OpenSees 3.8 has wrong curvatures, and its beta can be 0.2 off'],
  [
    /^runSystemAnalysis$/,
    () => true,
    'in OpenSees 3.8 the bounds of a system are wrong, and only the estimate of IPCM is steady',
  ],
  [
    /^run(?:MV)?FOSMAnalysis$/,
    (_, plan) => plan.offset > 0,
    "in OpenSees 3.8 FOSM is wrong unless the variables' parameters are defined before all others",
  ],
  [
    /^run(?:OutCrossing|GFunViz|MonteCarloResponse|OrthogonalPlaneSampling)Analysis$/,
    () => true,
    'OpenSees 3.8 does not run this analysis rightly',
  ],
  [
    ANALYSIS,
    (call) => call.script.text.slice(0, call.command.start).trimEnd().endsWith('['),
    'in OpenSees 3.8 an analysis returns nothing; read betaFORM or its report there',
  ],
  [
    /^wipe$/,
    ({ via }) => via?.name === 'gFunEvaluator',
    'in OpenSees 3.8 wipe removes the parameters, so an evaluator cannot use it',
  ],
  [
    /^loadConst$/,
    (call, plan) =>
      !call.via && !call.procedure && plan.after(call, 'runFORMAnalysis', 'runSamplingAnalysis') !== undefined,
    'OpenSees 3.8 does not repeat this stage for each point; move it into the evaluator there',
  ],
];

export function noteDefects(call: Call, draft: Draft): void {
  for (const [name, holds, note] of DEFECTS)
    if (name.test(call.name) && holds(call, draft.plan)) draft.note(call, note);
}
