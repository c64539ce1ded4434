/** What shapes a reloading path of Pinching4, mirrored so that it leads in the positive sense. */
export interface PathRules {
  /** The stress at which unloading ends. */
  unloadedStress: number;
  /** The point at which reloading stiffens. */
  kneeStrain: number;
  kneeStress: number;
  unloadingSlope: number;
  /** The last leg is no steeper than this. */
  reloadingSlope: number;
  /** A straight path that is flatter than this goes by way of the origin. */
  leastSlope: number;
}

/**
 * Lowes, Mitra and Altoontash's path of three legs from a reversal (point 0) to the envelope (point 3): unloading to
 * point 1, a pinched leg to point 2, and reloading. Points that would make it fold back or fall are moved or dropped.
 */
export class PinchedPath {
  readonly e = new Float64Array(4);
  readonly f = new Float64Array(4);

  /** Places points 1 and 2, once the ends are set. */
  shape(rules: PathRules): void {
    const { e, f } = this;
    if (e[0] * e[3] >= 0 || !this.pinch(rules)) return this.straighten(rules);
    for (let i = 0; i < 3; i++) if (e[i + 1] < e[i] || f[i + 1] < f[i]) return this.straighten(rules, true);
  }

  /** The leg that holds a strain. */
  leg(strain: number): number {
    const { e } = this;
    let leg = 2;
    while (leg > 0 && !(strain >= e[leg] && e[leg + 1] > e[leg])) leg--;
    return leg;
  }

  slope(leg: number): number {
    return (this.f[leg + 1] - this.f[leg]) / (this.e[leg + 1] - this.e[leg]);
  }

  /** False if there is no room for pinching. */
  private pinch({ unloadedStress, kneeStrain, kneeStress, unloadingSlope, reloadingSlope }: PathRules): boolean {
    const { e, f } = this;
    e[2] = kneeStrain;
    f[2] = kneeStress;
    if (this.slope(2) > reloadingSlope) e[2] = e[3] - (f[3] - f[2]) / reloadingSlope;
    if (e[2] < e[0]) return false;
    f[1] = unloadedStress;
    e[1] = e[0] + (f[1] - f[0]) / unloadingSlope;
    if (e[1] < e[0]) {
      this.drop(1);
    } else if (this.slope(1) > Math.max(unloadingSlope, reloadingSlope)) {
      return false;
    } else if (e[2] < e[1] || this.slope(1) < 0) {
      if (e[1] > 0) this.drop(1);
      else if (e[2] < 0) this.drop(2);
      else this.level();
    }
    return true;
  }

  /** Puts a point halfway between its neighbours. */
  private drop(point: number): void {
    const { e, f } = this;
    e[point] = 0.5 * (e[point - 1] + e[point + 1]);
    f[point] = 0.5 * (f[point - 1] + f[point + 1]);
  }

  /** Slides points 1 and 2 along the outer legs until the middle one rises slightly. */
  private level(): void {
    const { e, f } = this;
    const mean = 0.5 * (f[1] + f[2]);
    const first = this.slope(0);
    const last = this.slope(2);
    f[1] = mean - Math.abs(mean) / 100;
    f[2] = mean + Math.abs(mean) / 100;
    e[1] = e[0] + (f[1] - f[0]) / first;
    e[2] = e[3] - (f[3] - f[2]) / last;
  }

  private straighten({ leastSlope }: PathRules, folded = false): void {
    const { e, f } = this;
    const slope = (f[3] - f[0]) / (e[3] - e[0]);
    const throughOrigin = folded && slope > 0 && slope < leastSlope;
    e[1] = throughOrigin ? 0 : 0.5 * (e[0] + e[3]);
    f[1] = throughOrigin ? 0 : 0.5 * (f[0] + f[3]);
    this.drop(2);
  }
}
