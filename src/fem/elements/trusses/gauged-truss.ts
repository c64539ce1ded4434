import { demand } from '../../../base/errors.js';
import type { Component, Path, Response, Target } from '../../component.js';
import { ConcretewBeta } from '../../materials/uniaxial/concrete-w-beta.js';
import type { UniaxialMaterial } from '../../materials/uniaxial/uniaxial.js';
import { chordOf } from '../chord.js';
import { Element, type ElementPlace } from '../element.js';
import { MaterialTruss } from './material-truss.js';

/**
 * Lu and Panagiotou's diagonal of a truss model of a wall: a bar between its first two nodes, and a gauge without
 * stiffness between the other two, from which its concrete learns the strain across the bar.
 */
export class GaugedTruss extends Element {
  private readonly bar: MaterialTruss;
  /** The strain across the bar from the displacements. */
  private readonly across = new Float64Array(this.dofs.length);
  private readonly barVector: Float64Array;
  private readonly barMatrix: Float64Array;

  constructor(place: ElementPlace, constants: { A: number; rho: number }, material: UniaxialMaterial, damped: boolean) {
    super(place, {}, 0);
    const [first, , ...gauge] = place.nodes;
    for (const { tag, ndf, coordinates } of gauge) {
      const fits = coordinates.length === first.coordinates.length && ndf >= coordinates.length;
      demand(fits, `node ${tag} must have the dimensions of node ${first.tag}, and move along them all`);
    }
    const kind = { corotational: false, consistentMass: false, bornUnstrained: false, damped };
    this.bar = new MaterialTruss({ ...place, ...kind, nodes: place.nodes.slice(0, 2) }, constants, material);
    this.barVector = new Float64Array(this.bar.dofs.length);
    this.barMatrix = new Float64Array(this.bar.dofs.length ** 2);
  }

  override get ends(): Element['nodes'] {
    return this.bar.nodes;
  }

  override children(): readonly Component[] {
    return [this.bar];
  }

  /** The model's rule: (gauge's strain − bar's strain · |cos θ|) / |sin θ|, for the angle θ between them. */
  override derive(): void {
    const { nodes, across, bar } = this;
    across.fill(0);
    if (!(bar.material instanceof ConcretewBeta)) return;
    const [along, gauge] = [chordOf(bar), chordOf({ nodes: nodes.slice(2), birth: undefined })];
    const length = Math.hypot(...gauge);
    const cosine = Math.abs(along.reduce((sum, x, d) => sum + x * gauge[d], 0)) / (bar.length * length);
    const sine = Math.sqrt(1 - cosine * cosine);
    if (!(sine > 1e-6)) {
      this.site.monitor.warn(`${this.type} ${this.tag}: its gauge does not cross it, so the concrete keeps beta = 1`);
      return;
    }
    for (let a = 0, at = 0; a < 4; at += nodes[a++].ndf) {
      const sign = a % 2 === 0 ? -1 : 1;
      for (let d = 0; d < nodes[0].coordinates.length; d++) {
        across[at + d] = (sign * (a < 2 ? (-cosine * along[d]) / bar.length ** 2 : gauge[d] / length ** 2)) / sine;
      }
    }
  }

  update(u: Float64Array, v: Float64Array): boolean {
    const { bar, across } = this;
    if (bar.material instanceof ConcretewBeta) {
      let strain = 0;
      for (let d = 0; d < across.length; d++) strain += across[d] * u[d];
      bar.material.lateralStrain = strain;
    }
    return bar.update(u, v);
  }

  force(out: Float64Array): void {
    this.bar.force(this.barVector);
    out.fill(0).set(this.barVector);
  }

  /** As in OpenSees, without the change of the strain across the bar. */
  tangent(out: Float64Array): void {
    this.bar.tangent(this.barMatrix);
    this.spread(out);
  }

  initialTangent(out: Float64Array): void {
    this.bar.initialTangent(this.barMatrix);
    this.spread(out);
  }

  override damping(out: Float64Array): void {
    this.bar.damping(this.barMatrix);
    this.spread(out);
  }

  override mass(out: Float64Array): boolean {
    if (!this.bar.mass(this.barMatrix)) return false;
    this.spread(out);
    return true;
  }

  override get viscous(): boolean {
    return this.bar.viscous;
  }

  override get linear(): boolean {
    return this.bar.linear;
  }

  override get takesRayleigh(): boolean {
    return this.bar.takesRayleigh;
  }

  override get bornUnstrained(): boolean {
    return false;
  }

  override targets(path: Path): Target[] {
    return this.bar.targets(path);
  }

  override response(path: Path): Response | undefined {
    return this.bar.response(path[0] === 'localForce' ? ['axialForce'] : path);
  }

  private spread(out: Float64Array): void {
    const n = this.barVector.length;
    out.fill(0);
    for (let k = 0; k < n * n; k++) out[Math.floor(k / n) * this.dofs.length + (k % n)] = this.barMatrix[k];
  }
}
