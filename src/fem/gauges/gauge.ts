import { Component, type Site } from '../component.js';
import type { Signal } from './signals.js';

/** What a gauge has found so far, by name. One that it cannot give yet is missing. */
export type Readings = Readonly<Record<string, number | boolean | readonly number[] | undefined>>;

/**
 * Follows some signals from one converged step to the next. Its history is ordinary state, so reset, reruns and
 * sensitivities carry it with no code of its own. `initialise` starts it from the model as it then stands.
 */
export abstract class Gauge<C extends object = object> extends Component<C> {
  constructor(
    site: Site,
    constants: C,
    stateSize: number,
    readonly signals: readonly Signal[],
  ) {
    super(site, constants, stateSize);
  }

  /** Takes in a converged step: reads the signals and `committed`, and writes all of `trial`. */
  abstract override settle(): void;

  abstract readings(): Readings;

  /** Why a reading that it could have is missing. */
  whyMissing(_name: string): string | undefined {
    return undefined;
  }
}
