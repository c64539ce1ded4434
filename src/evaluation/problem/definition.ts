import type { LimitStateToken } from '../../../grammar/limit-state-tokens.js';
import type { Journal } from '../../fem/state/journal.js';
import { Registry } from '../../fem/state/registry.js';
import type { Marginal } from '../../reliability/distributions/index.js';
import type { SourceLocation, Value } from '../../tcl/index.js';
import type { Session } from '../../session/session.js';

/** A random variable as a script declared it. */
export interface ProblemVariable {
  /** `rvReduction` changes it. */
  tag: number;
  readonly distribution: Marginal;
  readonly start?: number;
  readonly name?: string;
  /** Its latest value: the start, what `updateParameter` gave it, or the last design point. */
  value: number;
  /** Its correlations with other variables. Each pair is kept by one of the two. */
  readonly correlations: Map<ProblemVariable, number>;
}

/** An expression of any dialect. */
export interface ParsedFormula {
  readonly source: Value;
  readonly tokens: readonly LimitStateToken[];
  readonly location: SourceLocation | undefined;
}

export interface PerformanceFunction {
  readonly tag: number;
  readonly formula: ParsedFormula;
  /** What `gradPerformanceFunction` supplied, by the tag that it named. */
  readonly derivatives: Map<number, ParsedFormula>;
}

/** Everything that `wipeReliability` clears. */
export class ProblemDefinition {
  readonly variables: Registry<ProblemVariable>;
  readonly functions: Registry<PerformanceFunction>;
  /** The limit states' tags; a negative one stands for the complement. */
  readonly cutsets: Registry<readonly number[]>;
  private readonly parts = new Map<unknown, unknown>();

  constructor(readonly journal: Journal) {
    this.variables = new Registry('random variable', journal);
    this.functions = new Registry('limit-state function', journal);
    this.cutsets = new Registry('cut set', journal);
  }

  /** The one instance of a class, made when first asked for. */
  part<T>(kind: new (journal: Journal) => T): T {
    if (!this.parts.has(kind)) this.parts.set(kind, new kind(this.journal));
    return this.parts.get(kind) as T;
  }
}

export class ReliabilityState {
  definitions: ProblemDefinition;

  constructor(session: Session) {
    this.definitions = new ProblemDefinition(session.journal);
  }
}

export function definitionsOf(session: Session): ProblemDefinition {
  return session.part(ReliabilityState).definitions;
}
