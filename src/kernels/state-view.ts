// A law's named state, for when the law runs as TypeScript.
import { copiers } from '#kernels';
import type { StateCopier } from './kernel.js';

/** Shows the numbers of an array as the fields of a law's state. An array of no fixed size has all the rest. */
export class StateView<State> {
  /** The count of numbers in the state. */
  readonly size: number;
  readonly copier: StateCopier<State>;

  constructor(law: string) {
    this.copier = copiers[law] as StateCopier<State>;
    this.size = this.copier.size;
  }

  /** Lends a copy of the state that starts at a place of an array, and then writes it back. */
  lend<T>(array: Float64Array, at: number, use: (s: State) => T): T {
    const s = this.copier.read(array, at);
    const result = use(s);
    this.copier.write(s, array, at);
    return result;
  }
}
