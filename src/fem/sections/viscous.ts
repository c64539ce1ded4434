// Viscous laws within sections. A force-based beam has no velocities at its points, so the rates follow from the strains.
import { type Component, walk } from '../component.js';
import { Point, type Uniaxial, UniaxialMaterial } from '../materials/uniaxial/uniaxial.js';
import { drive, Wrapper } from '../materials/uniaxial/wrapper.js';
import { Section } from './section.js';

const RATE = 3;

/** One point of a viscous law, with the rate of the trapezoidal rule, which is that of Newmark's average acceleration. */
class SteppedRate extends Wrapper<object> {
  /** Whether the tangent has the share of the rate, which Newton's method needs and which is no stiffness. */
  sharesTangent = true;

  update(): void {
    const { trial, committed, inner } = this;
    const { transient, dt } = this.site.clock;
    const gain = transient && dt > 0 ? 2 / dt : 0;
    if (gain === 0) this.rate = transient ? committed[RATE] : 0;
    else this.rate = gain * (trial[Point.Strain] - committed[Point.Strain]) - committed[RATE];
    trial[RATE] = this.rate;
    drive(inner, this);
    this.adopt();
    if (this.sharesTangent) trial[Point.Tangent] += gain * inner.dampingTangent();
  }
}

/** A law of one point as a section uses it. */
export function withRate(law: Uniaxial): Uniaxial {
  if (!law.viscous) return law;
  const { site, count, material } = law;
  site.monitor.notice(`the viscous stress of material ${material.tag} acts in sections too, where OpenSees drops it`);
  const made = new UniaxialMaterial(material.tag, material.type, () => law);
  return new SteppedRate({ site, count, material }, {}, made, RATE + 1);
}

/** Forms an element's tangents anew, with or without the share of its sections' rates. Later updates have it again. */
export function recomposeViscous(element: Component, withRates: boolean): void {
  const laws: SteppedRate[] = [];
  walk(element, (part) => part instanceof SteppedRate && laws.push(part));
  for (const law of laws) law.sharesTangent = withRates;
  walk(element, (part) => (part instanceof Section ? part.update() : part.recompose?.()));
  for (const law of laws) law.sharesTangent = true;
}
