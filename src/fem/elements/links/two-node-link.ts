import { demand } from '../../../base/errors.js';
import type { Aliases, Path, Response } from '../../component.js';
import type { Uniaxial } from '../../materials/uniaxial/uniaxial.js';
import { computed, numbered } from '../responses.js';
import { Link, type LinkConstants, type LinkPlace } from './link.js';
import type { Spring } from './zero-length.js';

export interface TwoNodeLinkConstants extends LinkConstants {
  /** Where the springs along y and z sit, as fractions of the length from node i. */
  sDistY: number;
  sDistZ?: number;
  /** With P-Delta, the shares of its moments about y and z that each end takes. A couple of shears takes the rest. */
  rMy1?: number;
  rMy2?: number;
  rMz1?: number;
  rMz2?: number;
}

/** Uncoupled springs on a link of any length, whose shears are balanced by end moments. */
export class TwoNodeLink extends Link<TwoNodeLinkConstants> {
  private readonly directions: readonly number[];
  /** The axial spring, if there is one and P-Delta is wanted; otherwise −1. */
  private readonly axial: number;

  constructor(place: LinkPlace, springs: readonly Spring[], constants: TwoNodeLinkConstants) {
    super(
      place,
      constants,
      springs.map(({ material }) => material),
    );
    const { local } = this;
    this.directions = springs.map(({ direction: given }) => {
      const direction = local.direction(given);
      demand(
        local.directions.includes(direction),
        `nodes with ${local.ndf} degrees of freedom in ${local.ndm}D have no direction ${given}`,
      );
      return direction;
    });
    this.axial = constants.rMz1 === undefined ? -1 : this.directions.lastIndexOf(0);
  }

  protected get axialSpring(): Uniaxial | undefined {
    return this.axial < 0 ? undefined : this.materials[this.axial];
  }

  override derive(): void {
    super.derive();
    const { sDistY, sDistZ = 0.5, rMy1 = 0, rMy2 = 0, rMz1 = 0, rMz2 = 0 } = this.constants;
    this.directions.forEach((direction, s) =>
      this.setRow(s, this.springRow(direction, direction === 1 ? sDistY : sDistZ)),
    );
    if (this.axial < 0) return;
    this.derivePDelta(1, rMz1, rMz2);
    this.derivePDelta(2, rMy1, rMy2);
  }

  override get linear(): boolean {
    return super.linear && this.axial < 0;
  }

  override response(path: Path): Response | undefined {
    const { directions, local } = this;
    if (path[0] !== 'directions') return this.springResponse(path[0], 'db', 'q') ?? super.response(path);
    return computed(numbered('dir', directions.length), () => directions.map((d) => local.directions.indexOf(d) + 1));
  }

  protected override forceLabels(): string[] {
    return numbered('P', this.dofs.length);
  }

  protected override aliases(): Aliases {
    return { sDratio: ['sDistY', 'sDistZ'] };
  }

  /** A drift counts where there is a spring along it, and an end moment where there is one about its axis. */
  private derivePDelta(lateral: number, first: number, second: number): void {
    const { local, directions, length } = this;
    if (!directions.includes(lateral)) return;
    const drift = local.relative(lateral);
    const rest = 1 - first - second;
    demand(
      length > 0 || Math.abs(rest) < 1e-6,
      "without a length, the ends' shares of the P-Delta moment must sum to 1",
    );
    if (length > 0) this.addSecondOrder(rest / length, drift, drift);
    const turn = 6 - lateral;
    if (!directions.includes(turn)) return;
    const sign = lateral === 1 ? 1 : -1;
    this.addSecondOrder(sign * first, local.motion(0, turn), drift);
    this.addSecondOrder(sign * second, local.motion(1, turn), drift);
  }
}
