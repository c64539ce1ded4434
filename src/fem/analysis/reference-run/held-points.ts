import { walk } from '../../component.js';
import type { Element } from '../../elements/element.js';
import { Point, Uniaxial } from '../../materials/uniaxial/uniaxial.js';

/** A point stands still if a step changes its strain by less than this part. */
const STILL = 1e-9;

/**
 * Tells whether a step holds a strained point of a nonlinear law where it was. Many laws take any step backwards for a
 * reversal, however short, so the least error of a solution would there change what follows by a finite amount.
 */
export class HeldPoints {
  private readonly laws: Uniaxial[] = [];

  constructor(elements: readonly Element[]) {
    for (const element of elements)
      walk(element, (part) => part instanceof Uniaxial && !part.linear && this.laws.push(part));
  }

  /** For a converged step that is not yet committed. */
  occurs(): boolean {
    for (const { trial, committed, stride } of this.laws) {
      for (let at: number = Point.Strain; at < trial.length; at += stride)
        if (Math.abs(trial[at] - committed[at]) < STILL * Math.abs(committed[at])) return true;
    }
    return false;
  }
}
