import type { Domain } from '../../fem/domain/domain.js';
import type { Element } from '../../fem/elements/element.js';
import type { Link } from './inputs.js';

/** Which elements each random variable changes. */
export class Reach {
  /** Undefined for a variable that only the evaluator's script passes on. */
  private reached: (readonly Element[] | undefined)[] = [];
  private among: readonly Element[] | undefined;

  constructor(private readonly links: readonly Link[]) {}

  /** Takes note of the elements as they are between runs. */
  survey(domain: Domain): void {
    if (this.among === domain.elements.all()) return;
    this.among = domain.elements.all();
    this.reached = this.links.map(({ bindings }) =>
      bindings.length === 0 ? undefined : domain.reachOf(() => bindings.forEach((binding) => binding.changed())),
    );
  }

  /** Those whose constants differ between two points, or undefined if any may. */
  between(a: Float64Array, b: Float64Array): readonly Element[] | undefined {
    let found: readonly Element[] = [];
    for (let i = 0; i < a.length; i++) {
      if (a[i] === b[i]) continue;
      const reached = this.reached[i];
      if (!reached) return undefined;
      found = found.length === 0 ? reached : [...new Set([...found, ...reached])];
    }
    return found;
  }
}
