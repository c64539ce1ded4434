import type { Orthant } from './components.js';

/** What one integral may spend, and need achieve. A method that does not sample ignores it. */
export interface Budget {
  readonly samples: number;
  readonly stdError: number;
  /** Tells the integrals of one system apart, so that their errors are independent. */
  readonly term: number;
}

/** A way to compute a multinormal probability of three or more dimensions. */
export interface MultinormalMethod {
  readonly name: string;
  /** For a whole system: the most samples, and the standard error to aim at given the rough size of the answer. */
  readonly maxSamples: number;
  tolerance(size: number): number;
  probability(orthant: Orthant, budget: Budget): { readonly value: number; readonly stdError: number };
}
