import { demand } from '../../../base/errors.js';
import { addCongruent, addTransposedVector, multiplyVector } from '../../../numerics/linear/dense.js';
import { type Component, keyword, type Path, type Response, type Site, type Target } from '../../component.js';
import type { Damper, DamperMaker } from '../../damping/damper.js';
import type { NdLaw } from '../../materials/nd/nd-law.js';
import { Element, type ElementLoad, type ElementPlace, type Rayleigh } from '../element.js';
import {
  type Discretisation,
  type Formulation,
  initialModuli,
  sharedDiscretisation,
  type StrainPoint,
} from './formulation.js';
import { nodalResponse } from './nodal-values.js';

/** Each type has some of these. */
export interface ContinuumConstants {
  thickness?: number;
  /** Pulls outwards on every side, per length of side whatever the thickness. */
  pressure?: number;
  /** Replaces the material's density unless it is zero. */
  rho?: number;
  /** Body force per volume. */
  b1?: number;
  b2?: number;
  b3?: number;
}

export type ContinuumPlace = ElementPlace & { readonly damper?: DamperMaker };

/** A plane, solid or shell element of any Formulation. Its state starts with its unknowns. */
export class ContinuumElement extends Element<ContinuumConstants> {
  protected readonly laws: NdLaw[];
  protected discretisation: Discretisation = { points: [] };
  /** The nodal forces of the pressure, if there is one. */
  private pressureForces: Float64Array | undefined;
  /** The sum of the self-weight loads along each axis, if there are any. */
  private readonly selfWeight = [0, 0, 0];
  private weighed = false;

  constructor(
    place: ContinuumPlace,
    protected readonly formulation: Formulation,
    makeLaw: (site: Site) => NdLaw,
    constants: ContinuumConstants,
    ownSlots = 0,
  ) {
    super(place, constants, place.nodes.length * formulation.ndf + ownSlots);
    const { ndm, ndf, pointCount } = formulation;
    for (const node of place.nodes) {
      const fits = node.coordinates.length === ndm && node.ndf === ndf;
      demand(fits, `node ${node.tag} must have ${ndm} coordinates and ${ndf} degrees of freedom`);
    }
    this.laws = new Array<Site>(pointCount).fill(place.site).map((site) => makeLaw(site));
    this.damper = place.damper && this.newDamper(place.damper);
  }

  override children(): readonly Component[] {
    return this.damper ? [...this.laws, this.damper] : this.laws;
  }

  override derive(): void {
    demand(this.thickness > 0, 'the thickness must be positive');
    this.discretisation = sharedDiscretisation(this.formulation, this.nodes, this.laws[0]);
    this.pressureForces = this.constants.pressure ? this.forcesOfPressure(this.constants.pressure) : undefined;
  }

  update(u: Float64Array): boolean {
    this.trial.set(u);
    return this.strainLaws();
  }

  force(out: Float64Array): void {
    this.stressForces(out);
    this.subtractLoads(out);
  }

  tangent(out: Float64Array): void {
    this.stiffness(this.discretisation.points, out, currentModuli, this.damper?.stiffening());
  }

  initialTangent(out: Float64Array): void {
    this.stiffness(this.discretisation.points, out, initialModuli);
  }

  override mass(out: Float64Array): boolean {
    const { ndf, lumpedMass } = this.formulation;
    const { axes } = this;
    if (this.laws.every((_, p) => this.densityAt(p) === 0)) return false;
    const n = this.dofs.length;
    out.fill(0);
    this.massPoints.forEach(({ N, measure }, p) => {
      const mass = this.densityAt(p) * measure * this.thickness;
      for (let a = 0; a < N.length; a++) {
        for (let b = 0; b < N.length; b++) {
          const at = a * ndf * n + (lumpedMass ? a : b) * ndf;
          for (const axis of axes) out[at + axis * (n + 1)] += mass * N[a] * N[b];
        }
      }
    });
    return true;
  }

  override get linear(): boolean {
    return !this.damper && this.laws.every((law) => law.linear);
  }

  override get jumps(): boolean {
    return this.laws[0].jumps;
  }

  override get bornUnstrained(): boolean {
    return this.formulation.bornUnstrained ?? false;
  }

  /** The Rayleigh factors that act on it when it is given these. */
  dampingFrom(given: Rayleigh): Rayleigh {
    if (!this.formulation.singlePoint) return given;
    // A parameter may change the given factors later.
    const betaK = { get: () => given.betaK + given.betaKinit };
    return Object.create(given, { betaK, betaKinit: { value: 0 } }) as Rayleigh;
  }

  /** It acts on the stresses of all points, and leaves the hourglass and drilling modes undamped. */
  override newDamper(make: DamperMaker): Damper {
    const { order } = this.laws[0];
    const stresses = new Float64Array(order * this.laws.length);
    const restoring = (): Float64Array => {
      this.laws.forEach((law, p) => stresses.set(law.stresses, p * order));
      return stresses;
    };
    return make({ site: this.site, size: stresses.length, restoring });
  }

  /** As in OpenSees its damper's forces are part of `force`, so there are none to add. */
  override get hasDamper(): boolean {
    return false;
  }

  override checkLoad(load: ElementLoad): void {
    if (load.type !== 'selfWeight') super.checkLoad(load);
  }

  override addLoad({ constants }: ElementLoad, factor: number): void {
    this.weighed = true;
    this.selfWeight[0] += factor * constants.xf;
    this.selfWeight[1] += factor * constants.yf;
    this.selfWeight[2] += factor * constants.zf;
  }

  override clearLoads(): void {
    this.weighed = false;
    this.selfWeight.fill(0);
  }

  /** Each integration point's place in the model, with its law. */
  lawPoints(): { position: number[]; law: NdLaw }[] {
    return this.discretisation.points.map(({ N }, p) => ({
      position: this.nodes[0].coordinates.map((_, axis) =>
        this.nodes.reduce((sum, node, a) => sum + N[a] * node.coordinates[axis], 0),
      ),
      law: this.laws[p],
    }));
  }

  override targets(path: Path): Target[] {
    if (!POINT_WORDS.includes(keyword(path[0]))) return super.targets(path);
    if (!/^\d+$/.test(path[1])) return this.laws.flatMap((law) => law.targets(path.slice(1)));
    return this.laws[Number(path[1]) - 1]?.targets(path.slice(2)) ?? [];
  }

  override response(path: Path): Response | undefined {
    if (POINT_WORDS.includes(path[0])) return this.laws[Number(path[1]) - 1]?.response(path.slice(2));
    const { damper } = this;
    if (damper && /^dampingStress(?:es)?$/.test(path[0])) {
      return { labels: this.laws.flatMap(({ labels }) => labels), read: () => damper.forces() };
    }
    const ofMaterial = this.formulation.singlePoint && this.laws[0].response(path);
    if (ofMaterial) return ofMaterial;
    const [, quantity, atNodes] = /^(stress|strain)(?:es|s|2D3|3D6)?(AtNodes)?$/.exec(path[0]) ?? [];
    if (!quantity) return super.response(path);
    // The count asks a law for the components of its space alone.
    const parts = this.laws.flatMap((law) => law.response([quantity, `${law.order}`]) ?? []);
    if (atNodes) return nodalResponse(parts, this.discretisation.points);
    return {
      labels: parts.flatMap(({ labels }) => labels),
      read: () => parts.flatMap((part) => Array.from(part.read())),
    };
  }

  protected get thickness(): number {
    return this.constants.thickness ?? 1;
  }

  /** Gives each law its strains from the unknowns in the state. */
  protected strainLaws(): boolean {
    const { laws, trial } = this;
    const { points } = this.discretisation;
    for (let p = 0; p < laws.length; p++) {
      const { order } = laws[p];
      multiplyVector(points[p].B, trial, laws[p].trial, order, points[p].B.length / order);
      if (!laws[p].update()) return false;
    }
    return true;
  }

  /** The forces on its unknowns, without the loads. */
  protected stressForces(out: Float64Array): void {
    const { stabilisation, points } = this.discretisation;
    if (stabilisation) {
      multiplyVector(stabilisation, this.trial, out, out.length, out.length);
      for (let i = 0; i < out.length; i++) out[i] *= this.thickness;
    } else out.fill(0);
    this.addStressForces(points, out);
    this.addDamperForces(points, out);
  }

  protected addDamperForces(points: readonly StrainPoint[], out: Float64Array): void {
    if (!this.damper) return;
    const stresses = this.damper.forces();
    const { order } = this.laws[0];
    points.forEach(({ B, measure }, p) =>
      addTransposedVector(out, measure * this.thickness, B, stresses.subarray(p * order), order, out.length),
    );
  }

  protected addStressForces(points: readonly StrainPoint[], out: Float64Array): void {
    for (let p = 0; p < points.length; p++) {
      const { stresses, order } = this.laws[p];
      addTransposedVector(out, points[p].measure * this.thickness, points[p].B, stresses, order, out.length);
    }
  }

  protected stiffness(points: readonly StrainPoint[], out: Float64Array, moduli: Moduli, factor = 1): void {
    const { stabilisation } = this.discretisation;
    for (let k = 0; k < out.length; k++) out[k] = stabilisation ? this.thickness * stabilisation[k] : 0;
    this.addStiffness(points, out, moduli, factor);
  }

  protected addStiffness(points: readonly StrainPoint[], out: Float64Array, moduli: Moduli, factor: number): void {
    for (let p = 0; p < points.length; p++) {
      const { B, measure } = points[p];
      const { order } = this.laws[p];
      addCongruent(out, factor * measure * this.thickness, B, moduli(this.laws[p]), order, B.length / order);
    }
  }

  /**
   * A self-weight load scales the body force of a plane or solid element, which otherwise acts in full. On a shell it
   * is the acceleration of the frame, so that gravity along -z is given as a positive zf.
   */
  protected subtractLoads(out: Float64Array): void {
    const { ndf } = this.formulation;
    const { axes, pressureForces, massPoints, isShell, constants } = this;
    if (pressureForces) for (let i = 0; i < out.length; i++) out[i] -= pressureForces[i];
    for (let own = 0; own < axes.length; own++) {
      const axis = axes[own];
      const body = (own === 0 ? constants.b1 : own === 1 ? constants.b2 : constants.b3) ?? 0;
      const intensity = isShell ? -this.selfWeight[axis] : body * (this.weighed ? this.selfWeight[axis] : 1);
      if (intensity === 0) continue;
      for (let p = 0; p < massPoints.length; p++) {
        const { N, measure } = massPoints[p];
        const total = intensity * measure * (isShell ? this.densityAt(p) : this.thickness);
        for (let a = 0; a < N.length; a++) out[a * ndf + axis] -= total * N[a];
      }
    }
  }

  /** The global axes along which its nodes move it. */
  private get axes(): readonly number[] {
    return this.formulation.axes ?? (this.formulation.ndm === 2 ? PLANE_AXES : SPACE_AXES);
  }

  private get isShell(): boolean {
    return this.formulation.ndf === 6;
  }

  private get massPoints(): readonly Omit<StrainPoint, 'B'>[] {
    return this.discretisation.massPoints ?? this.discretisation.points;
  }

  private densityAt(point: number): number {
    return this.constants.rho || (this.laws[point] ?? this.laws[0]).density();
  }

  /** A straight piece of side gives half its load to each end, or two thirds to an end that is a middle node. */
  private forcesOfPressure(pressure: number): Float64Array {
    const forces = new Float64Array(this.dofs.length);
    const { ndf, sides = [] } = this.formulation;
    const [x, y] = this.axes;
    for (const side of sides) {
      for (let piece = 0; piece + 1 < side.length; piece++) {
        const [from, to] = [side[piece], side[piece + 1]].map((a) => this.nodes[a].coordinates);
        for (const end of [piece, piece + 1]) {
          const share = side.length === 2 ? 1 / 2 : end === 1 ? 2 / 3 : 1 / 3;
          forces[ndf * side[end] + x] += pressure * share * (to[y] - from[y]);
          forces[ndf * side[end] + y] -= pressure * share * (to[x] - from[x]);
        }
      }
    }
    return forces;
  }
}

type Moduli = (law: NdLaw) => Float64Array;

const PLANE_AXES = [0, 1];
const SPACE_AXES = [0, 1, 2];
const POINT_WORDS = ['material', 'Material', 'integrPoint', 'section'];

export function currentModuli(law: NdLaw): Float64Array {
  return law.tangent;
}
