// `tsees port`: a script of the 2003 or 2008 dialect, written in today's.
import type { CommandNode } from '../../../grammar/index.js';
import { InputError } from '../../base/errors.js';
import { formatLocation } from '../../tcl/index.js';
import type { Session } from '../../session/session.js';
import type { ScriptText } from '../call.js';
import { isSupported } from '../check/catalogue.js';
import { inOrder, type Remark, Walk } from '../walk.js';
import { Draft, type Rule } from './draft.js';
import { gFunEvaluator } from './evaluators.js';
import { freeParArray, performanceFunction, translateFragment } from './limit-states.js';
import { noteDefects, peerRules, replaceTool } from './peer-tools.js';
import { PortPlan } from './plan.js';
import { parameter, parameterPositioner, randomVariablePositioner, sensitivityQuery } from './positioners.js';
import { supplyPrerequisites } from './prerequisites.js';
import {
  findCurvatures,
  gradGEvaluator,
  integrator,
  invNormalCDF,
  modulatingFunction,
  parametricAnalysis,
  portRecorder,
  portSystemAnalysis,
  removed,
  renamed,
  sensitivityAlgorithm,
  startPoint,
} from './tools.js';
import { randomVariable, wipe } from './variables.js';

export interface Ported {
  readonly original: ScriptText;
  /** With \n for line ends. It is the original's text if that is in today's dialect. */
  readonly text: string;
  /** The port with the original's own tools, which in tsees gives the original's digits. */
  readonly literalText: string;
  readonly untranslated: readonly Remark[];
  readonly notes: readonly Remark[];
}

function rules(session: Session): ReadonlyMap<string, Rule> {
  const refuse: Rule = (call, draft) => draft.leave(call, `${call.name} is not supported`);
  return new Map<string, Rule>([
    ...session.catalogue.commands.filter((one) => !isSupported(one)).map(({ name }) => [name, refuse] as const),
    ...Object.entries({
      ...{ sensitivityAlgorithm, findCurvatures, gradGEvaluator, startPoint },
      ...{ invNormalCDF, modulatingFunction, integrator },
      runSystemAnalysis: portSystemAnalysis,
      recorder: portRecorder,
      ...{ randomVariable, randomVariablePositioner, parameterPositioner, parameter, wipe },
      ...{ gFunEvaluator, performanceFunction },
      addToParameter: parameter,
      gradPerformanceFunction: performanceFunction,
      runMVFOSMAnalysis: renamed('runFOSMAnalysis'),
      runSamplingAnalysis: renamed('runImportanceSamplingAnalysis'),
      runFragilityAnalysis: parametricAnalysis,
      runParametricReliabilityAnalysis: parametricAnalysis,
      HessianApproximation: removed,
      hessianApproximation: removed,
      inputCheck: removed,
      sensitivityIntegrator: removed,
      sensNodeDisp: sensitivityQuery,
      sensNodeVel: sensitivityQuery,
      sensNodeAccel: sensitivityQuery,
      sensSectionForce: sensitivityQuery,
      sensLambda: sensitivityQuery,
    }),
  ]);
}

/** Throws an InputError if a file has a syntax error, since what follows that cannot be read. */
export function portScript(session: Session, file: string): Ported {
  const walk = new Walk(session.interp, file);
  const original = walk.files.main;
  const [fault] = walk.syntaxErrors;
  if (fault) throw new InputError(`${formatLocation(fault.location)}: ${fault.message}`);
  const plan = new PortPlan(walk);
  const { text } = original;
  if (!plan.isOld) return { original, text, literalText: text, untranslated: [], notes: inOrder(walk.gaps) };
  const byName = rules(session);
  const draft = new Draft(plan, true);
  return {
    original,
    text: translate(draft, byName),
    literalText: translate(new Draft(plan, false), byName),
    untranslated: inOrder(draft.untranslated),
    notes: inOrder(draft.notes),
  };
}

function translate(draft: Draft, byName: ReadonlyMap<string, Rule>): string {
  const { plan, isForOpenSees } = draft;
  const { walk } = plan;
  const original = walk.files.main;
  const done = new Set<CommandNode>();
  for (const call of plan.calls) {
    if (done.has(call.command)) continue;
    done.add(call.command);
    draft.attempt(call, () => {
      if (isForOpenSees && replaceTool(call, draft)) return;
      byName.get(call.name)?.(call, draft);
      if (isForOpenSees && Object.hasOwn(peerRules, call.name)) peerRules[call.name](call, draft);
    });
    noteDefects(call, draft);
  }
  if (isForOpenSees) supplyPrerequisites(draft);
  for (const fragment of plan.fragments) draft.attempt(fragment.call, () => translateFragment(fragment, draft));
  freeParArray(draft);
  for (const [call, files] of walk.sourced)
    if (files.includes(undefined)) draft.leave(call, 'this file could not be read, and may be in an older dialect');
  if (plan.keepsPositioners)
    draft.leave(
      plan.keepsPositioners,
      `positioners and $xrv are kept, since ${plan.keepsPositioners.name} works on them`,
    );

  const start = /^(?:\s*#(?:[^\\\n]|\\[^])*\n)*/.exec(original.text)?.[0].length ?? 0;
  const text = draft.write();
  const head = text.startsWith(original.text.slice(0, start)) ? start : 0;
  return text.slice(0, head) + [...draft.preamble].join('') + text.slice(head);
}
