// Adds the reliability tools that a ported script needs. OpenSees 3.8 has no default tools, and each tool keeps
// pointers to those that existed when it was made, so it crashes if one of them has been replaced since.
import { type Call, literalOf, meaningful } from '../call.js';
import type { Walk } from '../walk.js';
import type { Draft } from './draft.js';
import { runnableText, SEARCH } from './peer-tools.js';

interface Tool {
  /** What is written if the script has none. */
  readonly fallback?: string;
  /** In the order of their making. */
  readonly needs: readonly string[];
}

/** Not a command: the variables and their correlations, for which some tools are sized. */
const VARIABLES = 'variables';
const PROBLEM = ['probabilityTransformation', 'functionEvaluator'];

const TOOLS: Readonly<Record<string, Tool>> = {
  [VARIABLES]: { needs: [] },
  probabilityTransformation: { fallback: 'probabilityTransformation Nataf', needs: [VARIABLES] },
  functionEvaluator: { fallback: 'functionEvaluator Tcl', needs: [] },
  gradientEvaluator: { fallback: 'gradientEvaluator FiniteDifference', needs: [VARIABLES, 'functionEvaluator'] },
  hessianEvaluator: { fallback: 'hessianEvaluator FiniteDifference', needs: [VARIABLES, 'functionEvaluator'] },
  randomNumberGenerator: { fallback: 'randomNumberGenerator CStdLib', needs: [] },
  reliabilityConvergenceCheck: { fallback: 'reliabilityConvergenceCheck Standard -e1 1e-4', needs: [] },
  searchDirection: { fallback: SEARCH.direction, needs: [] },
  stepSizeRule: { fallback: SEARCH.step, needs: [] },
  findDesignPoint: {
    fallback: `findDesignPoint StepSearch -maxNumIter ${SEARCH.steps}`,
    needs: [...PROBLEM, 'gradientEvaluator', 'reliabilityConvergenceCheck', 'searchDirection', 'stepSizeRule'],
  },
  runFORMAnalysis: { fallback: 'runFORMAnalysis portedFORM.out', needs: ['findDesignPoint'] },
  findCurvatures: { fallback: 'findCurvatures curvatureFitting', needs: ['runFORMAnalysis', 'hessianEvaluator'] },
  runSORMAnalysis: { needs: ['findCurvatures'] },
  runSystemAnalysis: { needs: ['runFORMAnalysis'] },
  runFOSMAnalysis: { needs: ['gradientEvaluator'] },
  runImportanceSamplingAnalysis: { needs: [...PROBLEM, 'randomNumberGenerator'] },
};

const TODAYS_NAMES: Readonly<Record<string, string>> = {
  gFunEvaluator: 'functionEvaluator',
  gradGEvaluator: 'gradientEvaluator',
  runMVFOSMAnalysis: 'runFOSMAnalysis',
  runSamplingAnalysis: 'runImportanceSamplingAnalysis',
  randomVariable: VARIABLES,
  randomVariablePositioner: VARIABLES,
  correlate: VARIABLES,
  correlateGroup: VARIABLES,
  correlationStructure: VARIABLES,
};

/** The other commands that exist only after `reliability`. */
const AFTER_RELIABILITY =
  /^(?:performanceFunction|cutset|startPoint|sensitivityAlgorithm|filter|spectrum|modulatingFunction|invNormalCDF|getStdNormal\w+)$/;

/** How often one proc is followed. */
const MOST_VISITS = 10;

/** The calls in the order of running, if every body runs once. A proc's calls stand where it is called. */
function inRunningOrder({ calls, defined }: Walk): Call[] {
  const bodies = new Map<string | undefined, Call[]>();
  for (const call of calls) {
    const name = call.procedure?.name;
    if (!bodies.has(name)) bodies.set(name, []);
    if (!call.dead) bodies.get(name)?.push(call);
  }
  const visits = new Map<string, number>();
  const expand = (call: Call): Call[] => {
    if (!defined.has(call.name)) return [call];
    const count = visits.get(call.name) ?? 0;
    visits.set(call.name, count + 1);
    return count < MOST_VISITS ? (bodies.get(call.name) ?? []).flatMap(expand) : [];
  };
  return (bodies.get(undefined) ?? []).flatMap(expand);
}

/** Follows the script, and writes what a command needs before it wherever that is missing or out of date. */
class Prerequisites {
  private readonly ready = new Set<string>();
  /** The last command of each tool. */
  private readonly latest = new Map<string, Call>();
  private hasReliability = false;
  private hasModel = false;

  constructor(private readonly draft: Draft) {}

  visit(call: Call): void {
    const name = Object.hasOwn(TODAYS_NAMES, call.name) ? TODAYS_NAMES[call.name] : call.name;
    const isTool = Object.hasOwn(TOOLS, name);
    if (name === 'model' || name === 'wipe') this.hasModel = name === 'model';
    if (name === 'wipeReliability') {
      this.hasReliability = false;
      this.ready.clear();
      this.latest.clear();
    }
    if (name === 'reliability' && this.hasReliability && !call.block.parent && !call.procedure)
      this.draft.of(call).remove(call.command);
    if (name !== 'reliability' && !isTool && !AFTER_RELIABILITY.test(name)) return;
    if (!this.hasReliability && name !== 'reliability') this.write('reliability', call, true);
    this.hasReliability = true;
    // The command `parameter` comes with the model.
    if (name === VARIABLES && !this.hasModel && this.draft.plan.addsParameters) {
      this.write('model basic -ndm 1', call, true);
      this.hasModel = true;
    }
    if (!isTool) return;
    // Before FORM, findCurvatures is moved or written again.
    const isEarly = name === 'findCurvatures' && !this.ready.has('runFORMAnalysis');
    if (isEarly) this.draft.of(call).remove(call.command);
    else this.make(name, call, literalOf(meaningful(call.args)[0]) === 'firstPrincipal');
    this.latest.set(name, call);
  }

  /** Notes that a tool is made at a call, after those that it needs. */
  private make(name: string, at: Call, needsNoHessian = false): void {
    for (const needed of TOOLS[name].needs) {
      if (this.ready.has(needed) || needed === VARIABLES || (needsNoHessian && needed === 'hessianEvaluator')) continue;
      const earlier = this.latest.get(needed);
      const text = (earlier && runnableText(earlier, at, this.draft)) ?? TOOLS[needed].fallback ?? '';
      this.make(needed, at, text.includes('firstPrincipal'));
      this.write(text, at);
    }
    this.outdate(name);
    this.ready.add(name);
  }

  private outdate(name: string): void {
    for (const [other, { needs }] of Object.entries(TOOLS)) {
      // The results of FORM stay good until the variables or the evaluator change.
      const outlives = other === 'runFORMAnalysis' && name === 'findDesignPoint';
      if (needs.includes(name) && !outlives && this.ready.delete(other)) this.outdate(other);
    }
    if (name === VARIABLES || name === 'functionEvaluator') this.ready.delete('runFORMAnalysis');
  }

  private write(statement: string, call: Call, once = false): void {
    const outermost = this.draft.outermost(call, once);
    this.draft.of(outermost).first(outermost.command, statement);
  }
}

/** Nothing is added to a script with a file that could not be read, since that may hold the model or the tools. */
export function supplyPrerequisites(draft: Draft): void {
  const { walk } = draft.plan;
  if ([...walk.sourced.values()].some((files) => files.includes(undefined))) return;
  const prerequisites = new Prerequisites(draft);
  for (const call of inRunningOrder(walk)) prerequisites.visit(call);
}
