import type { Iterate } from '../surface.js';

export interface Convergence {
  /** How far the point is from the surface, and from being the nearest on it. */
  readonly criteria: readonly [number, number];
  readonly converged: boolean;
}

export interface ConvergenceCheck {
  readonly name: string;
  /** `scale` is the size of G, as in SearchState. */
  check(point: Iterate, scale: number): Convergence;
}
