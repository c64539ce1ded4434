// What a script sets or adds between steps does not depend on any parameter.
import type { Element } from '../elements/element.js';
import type { Variant } from './variant.js';

/** Gives the variants the model's motion wherever it was set. There may be more degrees of freedom now, or fewer. */
export function adoptMotion(variants: readonly Variant[], before: Float64Array, now: Float64Array): void {
  const [size, sizeBefore] = [now.length / 3, before.length / 3];
  const placeBefore = (i: number): number =>
    i % size < sizeBefore ? Math.floor(i / size) * sizeBefore + (i % size) : -1;
  for (const variant of variants) {
    const gap = variant.motion;
    variant.motion = now.map((value, i) => (value === before[placeBefore(i)] ? gap[placeBefore(i)] : 0));
  }
}

/** An element that joined a deformed model is unstrained at each variant's own displacements. */
export function adoptBirth(variants: readonly Variant[], element: Element): void {
  const { birth, dofs } = element;
  if (!birth) return;
  for (const { births, motion } of variants) {
    births.push({ element, birth, shift: Float64Array.from(dofs, (dof) => motion[dof]) });
  }
}
