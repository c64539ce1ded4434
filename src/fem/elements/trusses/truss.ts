import { demand } from '../../../base/errors.js';
import type { Path, Response } from '../../component.js';
import { lengthOf } from '../axes.js';
import { lumpedMass } from '../beams/beam-mass.js';
import { chordOf } from '../chord.js';
import { Element, type ElementPlace } from '../element.js';
import { computed, numbered } from '../responses.js';

export interface TrussPlace extends ElementPlace {
  /** Whether the bar follows large displacements. */
  readonly corotational: boolean;
  readonly consistentMass: boolean;
  readonly damped: boolean;
  readonly bornUnstrained: boolean;
}

/** A bar with engineering strain. A corotational one keeps its present chord as state. */
export abstract class Truss<C extends { rho: number } = { rho: number }> extends Element<C> {
  /** The undeformed length. */
  length = 0;
  private readonly corotational: boolean;
  private readonly consistentMass: boolean;
  private readonly damped: boolean;
  private readonly startsUnstrained: boolean;
  private readonly ndm: number;
  private readonly ndf: number;
  private readonly undeformed: Float64Array;
  /** The chord along which the force acts. */
  private readonly chord: Float64Array;

  constructor(place: TrussPlace, constants: C) {
    const [first, second] = place.nodes;
    const ndm = first.coordinates.length;
    super(place, constants, place.corotational ? ndm : 0);
    this.corotational = place.corotational;
    this.consistentMass = place.consistentMass;
    this.damped = place.damped;
    this.startsUnstrained = place.bornUnstrained;
    this.ndm = ndm;
    this.ndf = first.ndf;
    const alike = second.ndf === first.ndf && second.coordinates.length === ndm;
    if (!alike) demand(false, `nodes ${first.tag} and ${second.tag} differ in their dimensions or degrees of freedom`);
    if (first.ndf < ndm)
      demand(false, `node ${first.tag} has ${first.ndf} degrees of freedom; a bar in ${ndm}D needs ${ndm}`);
    this.undeformed = this.site.pool.reals(ndm);
    this.chord = place.corotational ? this.trial : this.undeformed;
  }

  protected abstract strainTo(strain: number, rate: number): void;

  abstract get strain(): number;

  abstract get axialForce(): number;

  /** d axial force / d strain, now or at first. */
  protected abstract rigidity(initial: boolean): number;

  override derive(): void {
    const chord = chordOf(this);
    this.length = lengthOf(chord);
    if (this.length === 0)
      demand(false, `its length is zero: nodes ${this.nodes[0].tag} and ${this.nodes[1].tag} coincide`);
    for (let d = 0; d < this.ndm; d++) this.undeformed[d] = chord[d];
  }

  update(u: Float64Array, v: Float64Array): boolean {
    const { undeformed, chord, ndm, ndf, length: L } = this;
    const { corotational } = this;
    let stretch = 0;
    let rate = 0;
    for (let d = 0; d < ndm; d++) {
      const moved = u[ndf + d] - u[d];
      if (corotational) chord[d] = undeformed[d] + moved;
      stretch += (undeformed[d] + chord[d]) * moved;
      rate += chord[d] * (v[ndf + d] - v[d]);
    }
    const present = this.presentLength();
    if (!(present > 0)) return false;
    // The difference of the squared lengths over their sum keeps the digits of a small stretch.
    this.strainTo(stretch / ((present + L) * L), rate / (present * L));
    return true;
  }

  force(out: Float64Array): void {
    const { chord, ndm, ndf } = this;
    const perLength = this.axialForce / this.presentLength();
    for (let d = 0; d < ndf; d++) {
      out[ndf + d] = d < ndm ? perLength * chord[d] : 0;
      out[d] = -out[ndf + d];
    }
  }

  tangent(out: Float64Array): void {
    const across = this.corotational ? this.axialForce / this.presentLength() : 0;
    this.matrix(this.rigidity(false) / this.length, across, false, out);
  }

  initialTangent(out: Float64Array): void {
    this.matrix(this.rigidity(true) / this.length, 0, true, out);
  }

  override mass(out: Float64Array): boolean {
    const { ndm, ndf } = this;
    const total = this.constants.rho * this.length;
    if (total === 0) return false;
    lumpedMass(this.consistentMass ? (2 * total) / 3 : total, ndm, ndf, out);
    if (!this.consistentMass) return true;
    for (let d = 0; d < ndm; d++) out[2 * ndf * d + ndf + d] = out[2 * ndf * (ndf + d) + d] = total / 6;
    return true;
  }

  override get linear(): boolean {
    return !this.corotational;
  }

  override get takesRayleigh(): boolean {
    return this.damped;
  }

  override get reportsGroundInertia(): boolean {
    return !this.corotational;
  }

  override get bornUnstrained(): boolean {
    return this.startsUnstrained;
  }

  override response(path: Path): Response | undefined {
    // OpenSees has this one name for the axial force of a corotational bar.
    switch (this.corotational && path[0] === 'localForces' ? 'axialForce' : path[0]) {
      case 'localForce':
      case 'localForces':
        return computed(numbered('P', 2 * this.ndf), () =>
          Array.from(this.dofs, (_, d) => (d === 0 ? -this.axialForce : d === this.ndf ? this.axialForce : 0)),
        );
      case 'axialForce':
      case 'basicForce':
      case 'basicForces':
        return computed('N', () => [this.axialForce]);
      case 'defo':
      case 'deformation':
      case 'deformations':
      case 'basicDefo':
      case 'basicDeformation':
      case 'basicDeformations':
        return computed('U', () => [this.strain * this.length]);
      case 'basicStiffness':
        return computed('K', () => [this.rigidity(false) / this.length]);
      default:
        return super.response(path);
    }
  }

  /** The matrix of a stiffness along the present or the undeformed chord, and another across it. */
  protected matrix(along: number, across: number, undeformed: boolean, out: Float64Array): void {
    const { ndm, ndf } = this;
    const chord = undeformed ? this.undeformed : this.chord;
    const length = undeformed ? this.length : this.presentLength();
    const factor = (along - across) / (length * length);
    const n = 2 * ndf;
    if (ndf > ndm) out.fill(0);
    for (let i = 0; i < ndm; i++) {
      for (let j = 0; j < ndm; j++) {
        const entry = factor * (chord[i] * chord[j]) + (i === j ? across : 0);
        out[i * n + j] = out[(ndf + i) * n + ndf + j] = entry;
        out[i * n + ndf + j] = out[(ndf + i) * n + j] = -entry;
      }
    }
  }

  private presentLength(): number {
    if (!this.corotational) return this.length;
    let squared = 0;
    for (let d = 0; d < this.ndm; d++) squared += this.chord[d] * this.chord[d];
    return Math.sqrt(squared);
  }
}
