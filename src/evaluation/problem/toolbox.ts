import type { RandomGenerator } from '../../numerics/random.js';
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
} from '../../reliability/search/index.js';
import type { TransformationMethod } from '../../reliability/transformation/transformation.js';
import type { Session } from '../../session/session.js';
import { definitionsOf } from './definition.js';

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
