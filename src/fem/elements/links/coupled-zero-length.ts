import { demand } from '../../../base/errors.js';
import { type Component, keyword, type Path, type Response, type Target } from '../../component.js';
import type { Uniaxial, UniaxialMaterial } from '../../materials/uniaxial/uniaxial.js';
import { Element, type ElementPlace } from '../element.js';
import { LinkAxes, warnIfApart } from './orientation.js';

/**
 * One law on the resultant of two relative motions, whose force acts along that resultant. The strain is negative
 * where the two motions sum to less than zero. The state is the unit vector of positive strain.
 */
export class CoupledZeroLength extends Element {
  private readonly material: Uniaxial;
  private readonly ndf = new LinkAxes(this.nodes).ndf;

  /** `pair` names two degrees of freedom, from 0. */
  constructor(
    place: ElementPlace,
    private readonly pair: readonly [number, number],
    material: UniaxialMaterial,
    private readonly damped: boolean,
  ) {
    super(place, {}, 2);
    const valid = pair[0] !== pair[1] && Math.min(...pair) >= 0 && Math.max(...pair) < this.ndf;
    demand(valid, `the directions must be two different ones from 1 to ${this.ndf}`);
    this.material = material.create(place.site);
    warnIfApart(place);
  }

  override children(): readonly Component[] {
    return [this.material];
  }

  override initialise(): void {
    this.trial.fill(Math.SQRT1_2);
  }

  update(u: Float64Array, v: Float64Array): boolean {
    const { pair, ndf, trial, committed } = this;
    const x = u[ndf + pair[0]] - u[pair[0]];
    const y = u[ndf + pair[1]] - u[pair[1]];
    const strain = Math.sqrt(x * x + y * y) * (x + y < 0 ? -1 : 1);
    trial[0] = strain === 0 ? committed[0] : x / strain;
    trial[1] = strain === 0 ? committed[1] : y / strain;
    const rate = trial[0] * (v[ndf + pair[0]] - v[pair[0]]) + trial[1] * (v[ndf + pair[1]] - v[pair[1]]);
    this.material.strainTo(strain, rate);
    return true;
  }

  force(out: Float64Array): void {
    out.fill(0);
    for (let i = 0; i < 2; i++)
      out[this.pair[i]] = -(out[this.ndf + this.pair[i]] = this.material.stress * this.trial[i]);
  }

  /** As in OpenSees, the law's tangent in both directions; the true one across the resultant is the secant. */
  tangent(out: Float64Array): void {
    this.matrix(this.material.tangent, out);
  }

  initialTangent(out: Float64Array): void {
    this.matrix(this.material.initialTangent(), out);
  }

  override damping(out: Float64Array): void {
    this.matrix(this.material.dampingTangent(), out);
  }

  override get viscous(): boolean {
    return this.material.viscous;
  }

  override get linear(): boolean {
    return this.material.linear;
  }

  override get takesRayleigh(): boolean {
    return this.damped;
  }

  override targets(path: Path): Target[] {
    return super.targets(keyword(path[0]) === 'material' ? path.slice(path[1] === '1' ? 2 : 1) : path);
  }

  override response(path: Path): Response | undefined {
    return path[0] === 'material' ? this.material.response(path.slice(path[1] === '1' ? 2 : 1)) : super.response(path);
  }

  private matrix(slope: number, out: Float64Array): void {
    const { ndf } = this;
    const n = 2 * ndf;
    out.fill(0);
    for (const d of this.pair) {
      out[d * n + d] = out[(ndf + d) * n + ndf + d] = slope;
      out[d * n + ndf + d] = out[(ndf + d) * n + d] = -slope;
    }
  }
}
