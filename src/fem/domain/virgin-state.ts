import { Arena } from '../../kernels/arena.js';
import { initialiseAll } from '../component.js';
import type { Element } from '../elements/element.js';
import { Copy } from '../state/packed-state.js';
import type { Domain } from './domain.js';

/** No copy is kept of a state with more numbers than this. */
const LARGEST = 1 << 20;

/** Gives all elements their virgin state. Finite differences change few of them, so the rest come from a copy. */
export class VirginState {
  /** The elements whose constants have changed since the last time. */
  readonly altered = new Set<Element>();
  private copy: Float64Array = new Float64Array(0);
  private arena: Arena | undefined = undefined;
  /** The topology that the copy is of, or -1. */
  private version = -1;

  constructor(private readonly domain: Domain) {}

  /** All else in the store is left zero. */
  restore(): void {
    const { altered, domain } = this;
    const { store, elements, versions } = domain;
    const repays = 2 * altered.size <= elements.size && store.size <= LARGEST;
    const copies = repays && this.version === versions.topology && this.copy.length === store.size;
    if (copies) store.copy(Copy.ToBoth, this.copy);
    else {
      store.clear();
      store.commit();
    }
    for (const element of copies ? altered : elements.all()) {
      initialiseAll(element, !copies);
      domain.scratchFor(element).updateAtRest(element);
    }
    store.commit();
    altered.clear();
    this.version = repays ? versions.topology : -1;
    if (!repays) return;
    if (this.copy.length !== store.size) {
      (this.arena ??= new Arena(domain.heap)).release();
      this.copy = this.arena.reals(store.size);
    }
    store.copy(Copy.FromTrial, this.copy);
  }
}
