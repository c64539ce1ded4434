import { demand } from '../../../base/errors.js';
import { dot } from '../../../numerics/vector.js';
import type { Path, Response } from '../../component.js';
import { Element, type ElementPlace } from '../element.js';
import { computed } from '../responses.js';

export interface ColumnFailureConstants {
  kShear: number;
  kAxial: number;
  kRotation: number;
  /** After each failure, the force falls over this much more drift ratio to this part of what it was. */
  shearRange: number;
  shearResidual: number;
  axialRange: number;
  axialResidual: number;
}

/** The drift ratios at which a column fails, under a compression P. */
export type DriftCapacity<C> = (constants: C, P: number) => { readonly shear: number; readonly axial: number };

/** The state of the shear spring, and then that of the axial one, whose force is compression. */
const enum Spring {
  Deformation,
  Force,
  /** d force / d deformation and d force / d drift */
  Stiffness,
  Softening,
  /** How far the drift was beyond the capacity at the last step. */
  Excess,
  Failed,
  FailureDrift,
  FailureForce,
  Count,
}

const enum Slot {
  Shear = 0,
  Axial = Spring.Count,
  Rotation = 2 * Spring.Count,
  Drift,
  /** The largest magnitude of the drift so far. */
  Reach,
  Count,
}

/** The part of its stiffness that a sliding spring keeps in the tangent, so that a failed storey's is not singular. */
const REMNANT = 1e-8;

/**
 * Shear and axial springs between a plane column's end and its joint, which watch the drift from the column's far end
 * (Elwood, 2004). Each is elastic until the drift reaches its capacity; then its strength falls along half a cosine
 * (Koduru). Failure is found at a converged step and placed within that step by interpolation, so that the later
 * response moves continuously with the constants. The nodes are the column's end, the joint and the far end.
 */
export class ColumnFailure<C extends ColumnFailureConstants> extends Element<C> {
  /** Each turns the nodes' displacements into one deformation. */
  private readonly slip = new Float64Array(9);
  private readonly shortening = new Float64Array(9);
  private readonly turn = Float64Array.of(0, 0, -1, 0, 0, 1, 0, 0, 0);
  private readonly drift = new Float64Array(9);
  private length = NaN;

  constructor(
    place: ElementPlace,
    constants: C,
    private readonly capacity: DriftCapacity<C>,
  ) {
    super(place, constants, Slot.Count);
    for (const { tag, coordinates, ndf } of place.nodes)
      demand(coordinates.length === 2 && ndf === 3, `node ${tag} must be in 2D, with 3 degrees of freedom`);
  }

  override derive(): void {
    const { kShear, kAxial, kRotation, shearRange, shearResidual, axialRange, axialResidual } = this.constants;
    demand(
      Math.min(kShear, kAxial, kRotation, shearRange, axialRange) > 0,
      'the stiffnesses and the ranges must be positive',
    );
    demand(
      [shearResidual, axialResidual].every((part) => part >= 0 && part <= 1),
      'a residual must lie between 0 and 1',
    );
    this.capacity(this.constants, 0);
    const [, joint, far] = this.nodes.map(({ coordinates }) => coordinates);
    const L = (this.length = Math.hypot(joint[0] - far[0], joint[1] - far[1]));
    demand(L > 0, "the third node is the column's far end, and cannot lie at the joint");
    const [c, s] = [(joint[0] - far[0]) / L, (joint[1] - far[1]) / L];
    this.slip.set([-s, c, 0, s, -c]);
    this.shortening.set([c, s, 0, -c, -s]);
    this.drift.set([s / L, -c / L, 0, -s / L, c / L], 3);
  }

  override initialise(): void {
    const { shear, axial } = this.capacity(this.constants, 0);
    this.trial[Slot.Shear + Spring.Excess] = -shear;
    this.trial[Slot.Axial + Spring.Excess] = -axial;
  }

  update(u: Float64Array): boolean {
    const { trial, committed, constants } = this;
    trial.set(committed);
    trial[Slot.Rotation] = dot(this.turn, u);
    trial[Slot.Drift] = dot(this.drift, u);
    trial[Slot.Reach] = Math.max(committed[Slot.Reach], Math.abs(trial[Slot.Drift]));
    this.strain(Slot.Shear, dot(this.slip, u), constants.kShear, constants.shearRange, constants.shearResidual);
    this.strain(Slot.Axial, dot(this.shortening, u), constants.kAxial, constants.axialRange, constants.axialResidual);
    return true;
  }

  override settle(): void {
    const { trial } = this;
    const { shear, axial } = this.capacity(this.constants, trial[Slot.Axial + Spring.Force]);
    this.watch(Slot.Shear, shear);
    const sheared = trial[Slot.Shear + Spring.Failed] ? trial[Slot.Shear + Spring.FailureDrift] : shear;
    this.watch(Slot.Axial, sheared + axial - shear);
  }

  force(out: Float64Array): void {
    const [V, P, M] = this.springForces();
    for (let i = 0; i < 9; i++) out[i] = V * this.slip[i] + P * this.shortening[i] + M * this.turn[i];
  }

  tangent(out: Float64Array): void {
    const { trial } = this;
    this.assemble(out, trial[Slot.Shear + Spring.Stiffness], trial[Slot.Axial + Spring.Stiffness]);
    const [dV, dP] = [trial[Slot.Shear + Spring.Softening], trial[Slot.Axial + Spring.Softening]];
    for (let i = 0; i < 9; i++)
      for (let j = 0; j < 9; j++) out[9 * i + j] += (dV * this.slip[i] + dP * this.shortening[i]) * this.drift[j];
  }

  initialTangent(out: Float64Array): void {
    this.assemble(out, this.constants.kShear, this.constants.kAxial);
  }

  override get takesRayleigh(): boolean {
    return false;
  }

  override response(path: Path): Response | undefined {
    const { trial } = this;
    const ofBoth = (slot: Spring): number[] => [trial[Slot.Shear + slot], trial[Slot.Axial + slot]];
    switch (path[0]) {
      case 'basicForce':
        return computed('V P M', () => this.springForces());
      case 'basicDeformation':
        return computed('slip shortening rotation', () => [...ofBoth(Spring.Deformation), trial[Slot.Rotation]]);
      case 'drift':
        return computed('drift', () => [trial[Slot.Drift]]);
      case 'excessDrift':
        return computed('shear axial', () => ofBoth(Spring.Excess));
      case 'failed':
        return computed('shear axial', () => ofBoth(Spring.Failed));
      default:
        return super.response(path);
    }
  }

  private springForces(): [shear: number, compression: number, moment: number] {
    const { trial } = this;
    return [
      trial[Slot.Shear + Spring.Force],
      trial[Slot.Axial + Spring.Force],
      this.constants.kRotation * trial[Slot.Rotation],
    ];
  }

  private assemble(out: Float64Array, kShear: number, kAxial: number): void {
    const { slip, shortening, turn } = this;
    for (let i = 0; i < 9; i++) {
      for (let j = 0; j < 9; j++)
        out[9 * i + j] =
          kShear * slip[i] * slip[j] +
          kAxial * shortening[i] * shortening[j] +
          this.constants.kRotation * turn[i] * turn[j];
    }
  }

  /** Elastic, and once failed perfectly plastic at the strength that is left. The axial spring never fails in tension. */
  private strain(at: Slot, deformation: number, k: number, range: number, residual: number): void {
    const { trial, committed } = this;
    const elastic = committed[at + Spring.Failed]
      ? committed[at + Spring.Force] + k * (deformation - committed[at + Spring.Deformation])
      : k * deformation;
    const angle = Math.PI * Math.min(1, Math.max(0, (trial[Slot.Reach] - committed[at + Spring.FailureDrift]) / range));
    const halfLoss = (committed[at + Spring.FailureForce] * (1 - residual)) / 2;
    const strength = committed[at + Spring.FailureForce] - halfLoss * (1 - Math.cos(angle));
    const slides = committed[at + Spring.Failed] !== 0 && (at === Slot.Axial ? elastic : Math.abs(elastic)) > strength;
    const advance = Math.abs(trial[Slot.Drift]) >= committed[Slot.Reach] ? Math.sign(trial[Slot.Drift]) : 0;
    trial[at + Spring.Deformation] = deformation;
    trial[at + Spring.Force] = slides ? Math.sign(elastic) * strength : elastic;
    trial[at + Spring.Stiffness] = slides ? this.slidingStiffness(at, k) : k;
    trial[at + Spring.Softening] = slides
      ? (-Math.sign(elastic) * advance * halfLoss * Math.sin(angle) * Math.PI) / range
      : 0;
  }

  /**
   * For the tangent alone. When the shear falls the column must unload, but while a trial still bends it further its
   * tangent may be negative, and the iteration would push it on. The spring then lends it its secant at failure.
   */
  private slidingStiffness(at: Slot, k: number): number {
    const { trial, committed } = this;
    const change = (slot: number): number => trial[slot] - committed[slot];
    const bending = change(Slot.Drift) * this.length - change(Slot.Shear + Spring.Deformation);
    const force = trial[at + Spring.Force];
    const lends = at === Slot.Shear && bending * force > 0 && change(at + Spring.Force) * force < 0;
    return lends
      ? Math.min(k, committed[at + Spring.FailureForce] / (committed[at + Spring.FailureDrift] * this.length))
      : REMNANT * k;
  }

  private watch(at: Slot, capacity: number): void {
    const { trial, committed } = this;
    const before = committed[at + Spring.Excess];
    const after = (trial[at + Spring.Excess] = Math.abs(trial[Slot.Drift]) - capacity);
    if (committed[at + Spring.Failed] || after < 0) return;
    const part = before < 0 ? before / (before - after) : 0;
    const atFailure = (slot: number): number => committed[slot] + part * (trial[slot] - committed[slot]);
    trial[at + Spring.Failed] = 1;
    trial[at + Spring.FailureDrift] = Math.abs(atFailure(Slot.Drift));
    trial[at + Spring.FailureForce] =
      at === Slot.Axial ? Math.max(0, atFailure(at + Spring.Force)) : Math.abs(atFailure(at + Spring.Force));
  }
}
