import { commitAll, type Path, type Response } from '../../component.js';
import type { Clock } from '../../state/clock.js';
import { Composite } from './composite.js';
import { type Equation, risingRoot } from './rising-root.js';
import { type Placement, Point, type Uniaxial, type UniaxialMaterial } from './uniaxial.js';

/** The tangent of a chain with a part that flows freely, in any units, as in OpenSees. */
const FLOWING = 1e-12;

function inSeries(first: number, second: number): number {
  return first + second === 0 ? 0 : (first * second) / (first + second);
}

/** After its strain, stress and tangent, a point keeps the strain rate of each part. */
const RATES = 3;

/** One part in series with the chain of those after it. The unknown is that part's share of the strain. */
class Chain implements Equation {
  stress = 0;
  tangent = 0;
  slope = NaN;
  /** The part's strain rate in the last converged step, and in the trial. */
  lastRate = 0;
  rate = 0;
  readonly rest: Chain | undefined;
  private strain = 0;
  /** The derivative of the part's stress with its strain, the dashpot's share included. */
  private stiffness = NaN;
  private readonly part: Uniaxial;

  constructor(
    [first, ...others]: readonly Uniaxial[],
    private readonly clock: Clock,
  ) {
    this.part = first;
    this.rest = others.length > 0 ? new Chain(others, clock) : undefined;
  }

  initialTangent(): number {
    const own = this.part.initialTangent();
    return this.rest ? inSeries(own, this.rest.initialTangent()) : own;
  }

  strainTo(strain: number): void {
    const { part, rest } = this;
    if (!rest) {
      this.stress = this.strainPart(strain);
      this.tangent = this.stiffness;
      return;
    }
    this.strain = strain;
    // Starting from the elastic split finds unloading, where softening would offer a second answer.
    const step = strain - this.committedStrain();
    const share = this.initialTangent() / part.initialTangent();
    const start = part.committed[Point.Strain] + step * (share >= 0 && share <= 1 ? share : 1);
    const found = risingRoot(this, start, Math.max(Math.abs(step), 1e-6 * Math.abs(strain), Number.EPSILON));
    // The softer side's stress is the less sensitive to round-off in the split.
    this.stress = Number.isNaN(found)
      ? NaN
      : Math.abs(this.stiffness) < Math.abs(rest.tangent)
        ? part.stress
        : rest.stress;
    this.tangent = inSeries(this.stiffness, rest.tangent) || FLOWING;
  }

  residual(own: number): number {
    const { part, rest } = this;
    if (!rest) return 0;
    this.strainPart(own);
    rest.strainTo(this.strain - own);
    this.slope = this.stiffness + rest.tangent;
    const excess = part.stress - rest.stress;
    // Laws keep their stress over a step of round-off size, so they cannot be balanced more finely.
    return Math.abs(excess) <= Number.EPSILON * Math.abs(this.slope) ? 0 : excess;
  }

  /** In a transient analysis, a viscous part's rate follows from its strain by the trapezoidal rule. */
  private strainPart(strain: number): number {
    const { part, clock } = this;
    const moving = clock.transient && part.viscous;
    const gain = moving && clock.dt > 0 ? 2 / clock.dt : 0;
    if (gain === 0) this.rate = moving ? this.lastRate : 0;
    else this.rate = gain * (strain - part.committed[Point.Strain]) - this.lastRate;
    const stress = part.strainTo(strain, this.rate);
    this.stiffness = gain === 0 ? part.tangent : part.tangent + gain * part.dampingTangent();
    return stress;
  }

  private committedStrain(): number {
    return this.part.committed[Point.Strain] + (this.rest?.committedStrain() ?? 0);
  }
}

/** Laws that share their stress, balanced to round-off. Their strains add. */
export class Series extends Composite<object> {
  private readonly chains: Chain[];

  constructor(place: Placement, materials: readonly UniaxialMaterial[]) {
    const sets = Array.from({ length: place.count }, () => materials.map((material) => material.create(place.site)));
    super(place, {}, sets.flat(), materials.length, RATES + materials.length);
    this.chains = sets.map((parts) => new Chain(parts, place.site.clock));
  }

  override initialise(): void {
    this.update();
    for (const part of this.parts) commitAll(part);
  }

  update(): void {
    const { trial, committed, stride, chains } = this;
    for (let point = 0, at = 0; point < chains.length; point++, at += stride) {
      for (let link: Chain | undefined = chains[point], i = at + RATES; link; link = link.rest)
        link.lastRate = committed[i++];
      chains[point].strainTo(trial[at + Point.Strain]);
      for (let link: Chain | undefined = chains[point], i = at + RATES; link; link = link.rest) trial[i++] = link.rate;
      trial[at + Point.Stress] = chains[point].stress;
      trial[at + Point.Tangent] = chains[point].tangent;
    }
  }

  initialTangent(): number {
    return this.chains[0].initialTangent();
  }

  override response(path: Path, point = 0): Response | undefined {
    return path[0] === 'strains' ? this.ofParts('strain', point) : super.response(path, point);
  }
}
