import type { Aliases, Path, Target } from '../../component.js';
import { defineLaw } from './law.js';
import {
  advancePinched,
  derivePinched,
  pinchedAliases,
  type PinchedConstants,
  type PinchedRules,
  type PinchedState,
} from './pinched.js';
import { isStill } from './point.js';
import { firstSlope } from './trilinear.js';

function advance(c: PinchedRules, s: PinchedState, strain: number): void {
  if (!isStill(strain - s.strain)) advancePinched(c, s, c.positive, c.negative, strain);
}

/** Pinched, peak-oriented hysteresis whose target recedes with the ductility reached on the opposite side. */
export class Hysteretic extends defineLaw('Hysteretic', {
  derive: (given: PinchedConstants) => derivePinched(given, false, false),
  initialTangent: (c) => firstSlope(c.positive),
  advance,
}) {
  /** `mom1` to `rot3` move a point of both sides, and keep the backbone symmetric. */
  override targets(path: Path): Target[] {
    if (path.length > 1 || !/^(mom|rot)[123]$/.test(path[0])) return super.targets(path);
    return this.mirroredTargets(`${path[0]}p`, `${path[0]}n`);
  }

  protected override aliases(): Aliases {
    return pinchedAliases(this.constants);
  }
}
