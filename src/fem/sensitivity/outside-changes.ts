// What a script sets between steps does not depend on any parameter. What it adds starts from a response that does.
import { initialiseAll } from '../component.js';
import type { Domain } from '../domain/domain.js';
import type { Element } from '../elements/element.js';
import type { Gauge } from '../gauges/gauge.js';
import type { Pattern } from '../loads/pattern.js';
import { snapshotOf, load } from '../state/snapshot.js';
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

/** What the store would gain if a gauge started from the present response. The store is left as it is. */
export function startOf(gauge: Gauge, { store }: Domain): Float64Array {
  const blocks = store.blocks();
  const [trial, committed] = [snapshotOf(blocks, 'trial'), snapshotOf(blocks, 'committed')];
  initialiseAll(gauge);
  const gain = snapshotOf(blocks, 'committed').map((value, i) => (value === committed[i] ? 0 : value - committed[i]));
  load(trial, blocks, 'trial');
  load(committed, blocks, 'committed');
  return gain;
}

/** A pattern that joined a loaded model may have given the nodes a velocity that is a parameter's target. */
export function adoptLaunch(variants: readonly Variant[], pattern: Pattern, domain: Domain): void {
  const { trial, committed } = domain.motion;
  const before = [trial.slice(), committed.slice()];
  const launched = (): Float64Array => {
    pattern.launch?.();
    const after = committed.slice();
    trial.set(before[0]);
    committed.set(before[1]);
    return after;
  };
  const own = launched();
  for (const variant of variants) {
    variant.shiftConstants();
    const moved = launched();
    variant.restoreConstants();
    for (let i = 0; i < own.length; i++) variant.motion[i] += moved[i] - own[i];
  }
  domain.rederive();
}

/** An element that joined a deformed model is unstrained at each variant's own displacements. */
export function adoptBirth(variants: readonly Variant[], element: Element): void {
  const { birth, dofs } = element;
  if (!birth) return;
  for (const { births, motion } of variants) {
    births.push({ element, birth, shift: Float64Array.from(dofs, (dof) => motion[dof]) });
  }
}
