import { type Path, type Target } from '../../component.js';
import { Pinched, type PinchedConstants, PinchedSlot } from './pinched.js';
import { type Sense, side } from './stepwise.js';
import type { Trilinear } from './trilinear.js';
import type { Placement } from './uniaxial.js';

/** Pinched, peak-oriented hysteresis whose target recedes with the ductility reached on the opposite side. */
export class Hysteretic extends Pinched<PinchedConstants> {
  constructor(place: Placement, constants: PinchedConstants) {
    super(place, constants, PinchedSlot.Count);
  }

  /** `mom1` to `rot3` move a point of both sides, and keep the backbone symmetric. */
  override targets(path: Path): Target[] {
    if (path.length > 1 || !/^(mom|rot)[123]$/.test(path[0])) return super.targets(path);
    return this.mirroredTargets(`${path[0]}p`, `${path[0]}n`);
  }

  protected elasticSlope({ k1, k2, k3 }: Trilinear): number {
    return Math.max(k1, k2, k3);
  }

  protected ductilityDamage(s: Float64Array, sense: Sense): number {
    return this.constants.damage1 * (s[PinchedSlot.Target + side(-sense)] / this.backbones[side(-sense)].e1 - 1);
  }

  protected knee(start: number, _target: number, latest: number): number {
    return start + this.constants.pinchX * (latest - start);
  }
}
