import { demand } from '../../../base/errors.js';
import type { Aliases, Component, Path, Response, Site } from '../../component.js';
import type { NdLaw, Space } from './nd-law.js';
import { StagedLaw, type Staging } from './staged.js';

export interface PorousConstants {
  /** The fluid's bulk modulus over the porosity. */
  combinedBulkModul: number;
  /** The atmospheric pressure, which limits suction. */
  pa: number;
}

/** From the start of its own state. */
const enum Slot {
  /** The excess stress of the fluid, which is positive in tension. */
  Excess,
  Sealed,
  /** The most compressive normal stress of the skeleton when it was sealed. */
  Overburden,
  Count,
}

/** A saturated soil: another law for the skeleton, and in every stage but 0 a fluid that cannot drain. */
export class FluidSolidPorous extends StagedLaw<PorousConstants> {
  /** The normal components come first. */
  private readonly normals = this.space.components.filter((component) => component < 3).length;
  private readonly start = this.order * (this.order + 2);

  constructor(
    site: Site,
    space: Space,
    staging: Staging,
    constants: PorousConstants,
    private readonly skeleton: NdLaw,
  ) {
    super(site, space, staging, constants, Slot.Count);
  }

  override children(): readonly Component[] {
    return [this.skeleton];
  }

  override derive(): void {
    demand(this.constants.combinedBulkModul >= 0, 'combinedBulkModul must not be negative');
  }

  density(): number {
    return this.skeleton.density();
  }

  update(): boolean {
    const { trial, committed, skeleton, order, normals, start } = this;
    const { combinedBulkModul, pa } = this.constants;
    const isSealed = committed[start + Slot.Sealed] !== 0;
    const overburden = isSealed || this.staging.stage === 0 ? committed[start + Slot.Overburden] : this.overburden();
    for (let i = 0; i < order; i++) skeleton.trial[i] = trial[i];
    if (!skeleton.update()) return false;
    for (let k = order; k < start; k++) trial[k] = skeleton.trial[k];
    trial.fill(0, start);
    if (this.staging.stage === 0) return true;
    let excess = committed[start + Slot.Excess];
    for (let i = 0; i < normals; i++) excess += combinedBulkModul * (trial[i] - committed[i]);
    trial[start + Slot.Excess] = Math.min(excess, pa - overburden);
    trial[start + Slot.Sealed] = 1;
    trial[start + Slot.Overburden] = overburden;
    for (let i = 0; i < normals; i++) {
      this.stresses[i] += trial[start + Slot.Excess];
      for (let j = 0; j < normals; j++) this.tangent[i * order + j] += combinedBulkModul;
    }
    return true;
  }

  /** As in OpenSees the skeleton's, so that damping on the initial stiffness leaves the fluid out. */
  initialTangent(out: Float64Array, virgin?: boolean): void {
    this.skeleton.initialTangent(out, virgin);
  }

  /** Its own `stress` is the effective one; an element's `stresses`, which give a count, are total. */
  override response(path: Path): Response | undefined {
    const { trial, start } = this;
    if (path[0] === 'pressure') {
      const read = (): number[] => {
        const [excess, overburden] = [trial[start + Slot.Excess], trial[start + Slot.Overburden]];
        return [excess, overburden === 0 ? 0 : excess / overburden];
      };
      return { labels: ['excess', 'ratio'], read };
    }
    if (/^stress(es)?$/.test(path[0]) && path.length === 1) return this.skeleton.response([...path, `${this.order}`]);
    return super.response(path) ?? this.skeleton.response(path);
  }

  protected override aliases(): Aliases {
    return { combinedBulkModulus: 'combinedBulkModul' };
  }

  /** At the last converged strain, but after the skeleton's own change of stage, which may cut its stress back. */
  private overburden(): number {
    const { skeleton } = this;
    skeleton.trial.set(this.committed.subarray(0, this.order));
    skeleton.update();
    return Math.min(...skeleton.stresses.subarray(0, this.normals));
  }
}
