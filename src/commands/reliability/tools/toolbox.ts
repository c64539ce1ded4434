import type { RandomGenerator } from '../../../numerics/random.js';
import type {
  ConvergenceCheck,
  CurvatureFinder,
  DesignPointSearch,
  GradientEvaluator,
  HessianEvaluator,
  MeritCheck,
  RootFinder,
  SearchDirection,
  StartPoint,
  StepSizeRule,
} from '../../../reliability/search/index.js';
import type { TransformationMethod } from '../../../reliability/transformation/transformation.js';
import { list, toText } from '../../../tcl/index.js';
import { type CommandDeclaration, family, type Family } from '../../../session/declare/index.js';
import type { Session } from '../../../session/session.js';
import { definitionsOf } from '../state.js';

export interface GradientChoice {
  /** For all derivatives, or with `direct` for those that the model cannot give. */
  readonly differences: GradientEvaluator;
  readonly direct?: boolean;
  /** Whether to write the first gradient to a file. */
  readonly check?: boolean;
}

export interface SearchChoice {
  readonly search: DesignPointSearch;
  readonly maxIterations?: number;
  readonly verify?: boolean;
  /** The files that get points of the search. */
  readonly prints?: readonly PointFile[];
}

export interface PointFile {
  readonly file: string;
  readonly points: 'All' | 'Design' | 'Current';
  readonly space: 'x' | 'u';
}

/** The tools that a script has chosen. Each has a default. */
export class Toolbox {
  transformation?: TransformationMethod;
  gradient?: GradientChoice;
  hessian?: HessianEvaluator;
  curvatures?: CurvatureFinder;
  direction?: SearchDirection;
  merit?: MeritCheck;
  stepSize?: StepSizeRule;
  rootFinder?: RootFinder;
  convergence?: ConvergenceCheck & { readonly print?: boolean };
  start?: StartPoint;
  search?: SearchChoice;
  generator?: RandomGenerator;
  /** The words of each tool's latest command, for the record of a run. */
  readonly spelt = new Map<string, string>();
}

export function toolboxOf(session: Session): Toolbox {
  return definitionsOf(session).part(Toolbox);
}

/** Makes a tool's command note its words. */
export function noted(declaration: CommandDeclaration): CommandDeclaration {
  return {
    ...declaration,
    run(values, session) {
      const result = declaration.run(values, session);
      toolboxOf(session).spelt.set(declaration.name, toText(list(values)));
      return result;
    },
  };
}

/** A command whose types are the implementations of one tool. A later one replaces an earlier. */
export function toolFamily<K extends Exclude<keyof Toolbox, 'spelt'>>(
  name: string,
  slot: K,
  described: { summary: string; details?: string; aliases?: readonly string[] },
): Family<NonNullable<Toolbox[K]>> {
  return family<NonNullable<Toolbox[K]>>(name, {
    ...described,
    tag: 'none',
    install: (tool, { session }) => session.journal.set(toolboxOf(session), slot, tool),
  });
}
