import { commitAll, type Path, type Response } from '../../component.js';
import { Composite } from './composite.js';
import { type Equation, risingRoot } from './rising-root.js';
import { type Placement, Point, type Uniaxial, type UniaxialMaterial } from './uniaxial.js';

/** The tangent of a chain with a part that flows freely, in any units, as in OpenSees. */
const FLOWING = 1e-12;

function inSeries(first: number, second: number): number {
  return first + second === 0 ? 0 : (first * second) / (first + second);
}

/** One part in series with the chain of those after it. The unknown is that part's share of the strain. */
class Chain implements Equation {
  stress = 0;
  tangent = 0;
  slope = NaN;
  private strain = 0;
  private readonly part: Uniaxial;
  private readonly rest: Chain | undefined;

  constructor([first, ...others]: readonly Uniaxial[]) {
    this.part = first;
    this.rest = others.length > 0 ? new Chain(others) : undefined;
  }

  initialTangent(): number {
    const own = this.part.initialTangent();
    return this.rest ? inSeries(own, this.rest.initialTangent()) : own;
  }

  strainTo(strain: number): void {
    const { part, rest } = this;
    if (!rest) {
      this.stress = part.strainTo(strain);
      this.tangent = part.tangent;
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
      : Math.abs(part.tangent) < Math.abs(rest.tangent)
        ? part.stress
        : rest.stress;
    this.tangent = inSeries(part.tangent, rest.tangent) || FLOWING;
  }

  residual(own: number): number {
    const { part, rest } = this;
    if (!rest) return 0;
    part.strainTo(own);
    rest.strainTo(this.strain - own);
    this.slope = part.tangent + rest.tangent;
    const excess = part.stress - rest.stress;
    // Laws keep their stress over a step of round-off size, so they cannot be balanced more finely.
    return Math.abs(excess) <= Number.EPSILON * Math.abs(this.slope) ? 0 : excess;
  }

  private committedStrain(): number {
    return this.part.committed[Point.Strain] + (this.rest?.committedStrain() ?? 0);
  }
}

/** Laws that share their stress, balanced to round-off. Their strains add. As in OpenSees, they are given no rate. */
export class Series extends Composite<object> {
  private readonly chains: Chain[];

  constructor(place: Placement, materials: readonly UniaxialMaterial[]) {
    const sets = Array.from({ length: place.count }, () => materials.map((material) => material.create(place.site)));
    super(place, {}, sets.flat(), materials.length);
    this.chains = sets.map((parts) => new Chain(parts));
  }

  override initialise(): void {
    this.update();
    for (const part of this.parts) commitAll(part);
  }

  update(): void {
    const { trial, stride, chains } = this;
    for (let point = 0, at = 0; point < chains.length; point++, at += stride) {
      chains[point].strainTo(trial[at + Point.Strain]);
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
