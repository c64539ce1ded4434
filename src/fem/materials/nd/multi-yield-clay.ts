import { dot } from '../../../numerics/vector.js';
import { type Aliases, type Path, propertyTarget, type Response, type Site, type Target } from '../../component.js';
import { type ClayBackbone, clayBackbone, type ClayConstants, type ClayCurve } from './clay-backbone.js';
import { SOLID, type Space, THICK_PLANE } from './nd-law.js';
import { NestedSurfaces } from './nested-surfaces.js';
import { StagedLaw, type Staging } from './staged.js';

/** From the start of its own state. */
const enum Slot {
  Deviator = 0,
  MeanStress = 6,
  /** 1 once it has been plastic. The pressure then has fixed its strength and moduli. */
  Placed,
  Pressure,
  /** The radii of the first and the last surface when they were placed. */
  FirstRadius,
  LastRadius,
  /** The count of surfaces that the stress is on. */
  Yielding,
  Centres,
}

type Modulus = 'shearModulus' | 'bulkModulus';

/** A smaller change of the radii, as in the differences that give a sensitivity, leaves the surfaces where they are. */
const RESIZED = 1e-4;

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
  /**
   * The elastic moduli from `updateMaterials`, or zeros. As in OpenSees they leave the surfaces alone, and follow the
   * confinement only if they are given before the soil is plastic.
   */
  private readonly givenEarly = { shearModulus: 0, bulkModulus: 0 };
  private readonly givenLate = { shearModulus: 0, bulkModulus: 0 };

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

  /** Where the count of a step's parts changes. */
  override get jumps(): boolean {
    return true;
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
    const G = this.shearModulus(factor);
    const K = this.bulkModulus(factor);
    if (plastic) {
      surfaces.shearModulus = G;
      surfaces.strain(increment);
      own[Slot.Yielding] = surfaces.active + 1;
    } else for (let i = 0; i < 6; i++) deviator[i] += 2 * G * increment[i];
    own[Slot.MeanStress] += K * dilatation;
    for (let i = 0; i < order; i++) this.stresses[i] = this.stressAt(components[i]);
    this.writeElastic(this.tangent, G, K);
    if (plastic && surfaces.active >= 0) this.soften(G);
    return true;
  }

  initialTangent(out: Float64Array, virgin?: boolean): void {
    if (virgin) return this.writeElastic(out, this.constants.refShearModul, this.constants.refBulkModul);
    const factor = this.moduliFactor();
    this.writeElastic(out, this.shearModulus(factor), this.bulkModulus(factor));
  }

  /** A parameter also replaces a modulus that `updateMaterials` has given. */
  override targets(path: Path): Target[] {
    const found = super.targets(path);
    const name = path[0] as Modulus;
    if (found.length === 0 || !Object.hasOwn(this.givenEarly, name)) return found;
    const given = [this.givenLate, this.givenEarly].filter((moduli) => moduli[name] !== 0);
    return [...given.map((moduli) => propertyTarget(moduli, name)), ...found];
  }

  override updatable(name: string): Target[] {
    if (!Object.hasOwn(this.givenEarly, name)) return super.updatable(name);
    return [propertyTarget(this.lastOwn[Slot.Placed] === 0 ? this.givenEarly : this.givenLate, name as Modulus)];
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

  private writeElastic(out: Float64Array, G: number, K: number): void {
    const { components } = this.space;
    const lambda = K - (2 * G) / 3;
    let k = 0;
    for (const i of components) {
      for (const j of components) out[k++] = (i < 3 && j < 3 ? lambda : 0) + (i !== j ? 0 : i < 3 ? 2 * G : G);
    }
  }

  private moduliFactor(): number {
    const { own } = this;
    const isPlaced = own[Slot.Placed] !== 0;
    if (!isPlaced && this.staging.stage !== 1) return 1;
    const pressure = isPlaced ? own[Slot.Pressure] : Math.max(-own[Slot.MeanStress], 0);
    return this.confinement(pressure) ** this.constants.pressDependCoe;
  }

  private shearModulus(factor: number): number {
    return this.givenLate.shearModulus || factor * (this.givenEarly.shearModulus || this.constants.refShearModul);
  }

  private bulkModulus(factor: number): number {
    return this.givenLate.bulkModulus || factor * (this.givenEarly.bulkModulus || this.constants.refBulkModul);
  }

  private confinement(pressure: number): number {
    const { apex } = this.backbone;
    return apex === undefined ? 1 : (pressure + apex) / (this.constants.refPress + apex);
  }

  /** Sizes the surfaces, and centres them anew if a parameter has changed their size. False if it has no strength. */
  private placeSurfaces(): boolean {
    const { own, surfaces, backbone } = this;
    if (own[Slot.Placed] === 0) {
      // A frictional soil holds no tension.
      if (backbone.apex !== undefined) own[Slot.MeanStress] = Math.min(own[Slot.MeanStress], 0);
      own[Slot.Pressure] = -own[Slot.MeanStress];
      own[Slot.Placed] = 1;
    }
    const confinement = this.confinement(own[Slot.Pressure]);
    const factor = this.moduliFactor();
    for (let m = 0; m < backbone.radii.length; m++) {
      surfaces.radii[m] = confinement * backbone.radii[m];
      surfaces.moduli[m] = factor * backbone.moduli[m];
    }
    surfaces.active = own[Slot.Yielding] - 1;
    const first = surfaces.radii[0];
    const last = surfaces.radii[surfaces.radii.length - 1];
    if (
      Math.abs(first - own[Slot.FirstRadius]) > RESIZED * first ||
      Math.abs(last - own[Slot.LastRadius]) > RESIZED * last
    ) {
      surfaces.adopt();
      own[Slot.FirstRadius] = first;
      own[Slot.LastRadius] = last;
    }
    return confinement > 0;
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
    const { radii } = this.backbone;
    const strength = this.confinement(this.own[Slot.Pressure]) * radii[radii.length - 1];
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
