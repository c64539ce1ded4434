import { dot } from '../../../numerics/vector.js';
import type { Aliases, Path, Response, Site } from '../../component.js';
import { type ClayBackbone, clayBackbone, type ClayConstants, type ClayCurve } from './clay-backbone.js';
import { SOLID, type Space, THICK_PLANE } from './nd-law.js';
import { NestedSurfaces } from './nested-surfaces.js';
import { StagedLaw, type Staging } from './staged.js';

/** From the start of its own state. */
const enum Slot {
  Deviator = 0,
  MeanStress = 6,
  /** 1 once it has been plastic. The confinement then, over the reference one, has fixed its strength and moduli. */
  Placed,
  Confinement,
  /** The count of surfaces that the stress is on. */
  Yielding,
  Centres,
}

/**
 * Yang and Elgamal's soil for undrained loading: nested von Mises surfaces in shear, and elastic in volume. It is
 * elastic in every stage but 1. The space must have no free component.
 */
export class MultiYieldClay extends StagedLaw<ClayConstants> {
  private readonly own: Float64Array;
  private readonly lastOwn: Float64Array;
  private readonly deviator: Float64Array;
  private readonly surfaces: NestedSurfaces;
  private readonly increment = new Float64Array(6);
  private backbone: ClayBackbone = { radii: [], moduli: [], apex: undefined };

  constructor(
    site: Site,
    space: Space,
    staging: Staging,
    constants: ClayConstants,
    private readonly curve: ClayCurve,
  ) {
    super(site, space, staging, constants, Slot.Centres + 6 * (typeof curve === 'number' ? curve : curve.length));
    this.own = this.trial.subarray(this.order * (this.order + 2));
    this.lastOwn = this.committed.subarray(this.order * (this.order + 2));
    this.deviator = this.own.subarray(Slot.Deviator, Slot.MeanStress);
    this.surfaces = new NestedSurfaces(this.deviator, this.own.subarray(Slot.Centres));
  }

  override derive(): void {
    this.backbone = clayBackbone(this.constants, this.curve);
  }

  density(): number {
    return this.constants.rho;
  }

  update(): boolean {
    const { own, surfaces, increment, deviator, order } = this;
    const { components } = this.space;
    own.set(this.lastOwn);
    increment.fill(0);
    for (let i = 0; i < order; i++) increment[components[i]] = this.trial[i] - this.committed[i];
    const dilatation = increment[0] + increment[1] + increment[2];
    for (let i = 0; i < 6; i++) increment[i] = i < 3 ? increment[i] - dilatation / 3 : increment[i] / Math.SQRT2;
    // The virgin state stays open to a change of stage.
    const virgin = dilatation === 0 && dot(increment, increment) === 0 && dot(own, own) === 0;
    const plastic = this.staging.stage === 1 && !virgin;
    if (plastic && !this.placeSurfaces()) return false;
    const factor = this.moduliFactor();
    const G = factor * this.constants.refShearModul;
    if (plastic) {
      surfaces.strain(increment);
      own[Slot.Yielding] = surfaces.active + 1;
    } else for (let i = 0; i < 6; i++) deviator[i] += 2 * G * increment[i];
    own[Slot.MeanStress] += factor * this.constants.refBulkModul * dilatation;
    for (let i = 0; i < order; i++) this.stresses[i] = this.stressAt(components[i]);
    this.initialTangent(this.tangent);
    if (plastic && surfaces.active >= 0) this.soften(G);
    return true;
  }

  initialTangent(out: Float64Array): void {
    const { components } = this.space;
    const factor = this.moduliFactor();
    const G = factor * this.constants.refShearModul;
    const lambda = factor * this.constants.refBulkModul - (2 * G) / 3;
    let k = 0;
    for (const i of components) {
      for (const j of components) out[k++] = (i < 3 && j < 3 ? lambda : 0) + (i !== j ? 0 : i < 3 ? 2 * G : G);
    }
  }

  /** `stress` ends with the share of the strength in use, unless a count of components follows it. */
  override response(path: Path): Response | undefined {
    if (path[0] === 'backbone') return this.backboneResponse(path.slice(1).map(Number));
    if (!/^stress(es)?$/.test(path[0]) || Number(path[1]) === this.order) return super.response(path);
    const { components, labels } = this.space === SOLID ? SOLID : THICK_PLANE;
    const count = Number(path[1]) === components.length ? components.length : undefined;
    return {
      labels: [...labels.map((label) => `sigma${label}`), 'ratio'].slice(0, count),
      read: () => [...components.map((i) => this.stressAt(i)), this.mobilised()].slice(0, count),
    };
  }

  protected override aliases(): Aliases {
    return {
      shearModulus: 'refShearModul',
      bulkModulus: 'refBulkModul',
      cohesion: 'cohesi',
      frictionAngle: 'frictionAng',
    };
  }

  private stressAt(component: number): number {
    return component < 3 ? this.own[component] + this.own[Slot.MeanStress] : this.own[component] / Math.SQRT2;
  }

  private moduliFactor(): number {
    return this.own[Slot.Placed] === 0 ? 1 : this.own[Slot.Confinement] ** this.constants.pressDependCoe;
  }

  private confinement(pressure: number): number {
    const { apex } = this.backbone;
    return apex === undefined ? 1 : (pressure + apex) / (this.constants.refPress + apex);
  }

  /** False if it has no strength. */
  private placeSurfaces(): boolean {
    const { own, surfaces, backbone } = this;
    const first = own[Slot.Placed] === 0;
    if (first) {
      // A frictional soil holds no tension.
      if (backbone.apex !== undefined) own[Slot.MeanStress] = Math.min(own[Slot.MeanStress], 0);
      own[Slot.Confinement] = this.confinement(-own[Slot.MeanStress]);
      own[Slot.Placed] = 1;
    }
    const factor = this.moduliFactor();
    for (let m = 0; m < backbone.radii.length; m++) {
      surfaces.radii[m] = own[Slot.Confinement] * backbone.radii[m];
      surfaces.moduli[m] = factor * backbone.moduli[m];
    }
    surfaces.shearModulus = factor * this.constants.refShearModul;
    surfaces.active = own[Slot.Yielding] - 1;
    if (first) surfaces.adopt();
    return own[Slot.Confinement] > 0;
  }

  /** As in OpenSees, by the continuum tangent. */
  private soften(G: number): void {
    const { surfaces, tangent } = this;
    const { components } = this.space;
    const n = surfaces.outwards();
    const loss = (4 * G * G) / (2 * G + surfaces.moduli[surfaces.active]);
    let k = 0;
    for (const i of components) {
      for (const j of components) {
        tangent[k++] -= loss * n[i] * n[j] * (i < 3 ? 1 : Math.SQRT1_2) * (j < 3 ? 1 : Math.SQRT1_2);
      }
    }
  }

  private mobilised(): number {
    if (this.staging.stage !== 1 || this.own[Slot.Placed] === 0) return 0;
    const strength = this.own[Slot.Confinement] * this.backbone.radii[this.backbone.radii.length - 1];
    return Math.sqrt(dot(this.deviator, this.deviator)) / strength;
  }

  /** For each confining pressure, two columns: it and a zero, and then each surface's strain and secant modulus. */
  private backboneResponse(pressures: readonly number[]): Response | undefined {
    if (pressures.length === 0 || !pressures.every((pressure) => pressure > 0)) return undefined;
    const read = (): number[] => {
      const { radii, moduli } = this.backbone;
      const columns = pressures.map((pressure) => {
        const confinement = this.confinement(pressure);
        const factor = confinement ** this.constants.pressDependCoe;
        let strain = 0;
        const rows = radii.map((radius, m) => {
          const compliance = 1 / this.constants.refShearModul + (m === 0 ? 0 : 2 / moduli[m - 1]);
          strain += (confinement * (radius - (radii[m - 1] ?? 0)) * compliance) / (Math.SQRT2 * factor);
          return [strain, (confinement * radius) / (Math.SQRT2 * strain)];
        });
        return [[pressure, 0], ...rows];
      });
      return columns[0].flatMap((_, row) => columns.flatMap((column) => column[row]));
    };
    return { labels: read().map((_, k) => (k % 2 === 0 ? 'gamma' : 'Gs')), read };
  }
}
