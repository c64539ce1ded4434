import type { Domain } from '../../../fem/domain/domain.js';
import type { Link } from './inputs.js';

/** Which elements each random variable changes, by their places in the domain's list. */
export class Reach {
  /** Undefined for a variable that only the evaluator's script passes on. */
  private readonly places: (readonly number[] | undefined)[];

  constructor(domain: Domain, links: readonly Link[]) {
    const placeOf = new Map(domain.elements.all().map((element, place) => [element, place]));
    this.places = links.map(({ bindings }) => {
      if (bindings.length === 0) return undefined;
      const reached = domain.reachOf(() => bindings.forEach((binding) => binding.changed()));
      return reached.flatMap((element) => placeOf.get(element) ?? []);
    });
  }

  /** Those whose constants differ between two points, or undefined if any may. */
  between(a: Float64Array, b: Float64Array): readonly number[] | undefined {
    let found: readonly number[] = [];
    for (let i = 0; i < a.length; i++) {
      if (a[i] === b[i]) continue;
      const places = this.places[i];
      if (!places) return undefined;
      found = found.length === 0 ? places : [...new Set([...found, ...places])];
    }
    return found;
  }
}
