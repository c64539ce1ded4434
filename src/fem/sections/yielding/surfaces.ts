// Yield surfaces in axial force and moment, each as the largest moment that goes with an axial force.
import { demand } from '../../../base/errors.js';
import { rootBetween } from '../../../numerics/roots.js';
import { Component, type Site } from '../../component.js';

/** Factors on the surface's size in moment and in axial force. */
export interface SurfaceScale {
  isoX: number;
  isoY: number;
}

/** Symmetric in the moment. Its axial force is positive in compression. */
export abstract class YieldSurface<C extends SurfaceScale = SurfaceScale> extends Component<C> {
  /** The axial forces at its tips. */
  least = 0;
  most = 0;
  /** What `cut` found: the moment, and its slope by the axial force. */
  moment = 0;
  slope = 0;

  constructor(site: Site, constants: C) {
    super(site, constants, 0);
  }

  /** For an axial force between the tips. */
  abstract cut(axial: number): void;

  override derive(): void {
    demand(this.constants.isoX > 0 && this.constants.isoY > 0, "the evolution model's factors must be positive");
  }
}

type Capacities = SurfaceScale & { xCap: number; yCap: number };

/** A steel section's surface, given as the squared share of xCap for a share y of yCap. */
abstract class SteelSurface<C extends Capacities> extends YieldSurface<C> {
  protected abstract readonly tip: number;

  /** Writes that square to `moment`, and its slope by y to `slope`. */
  protected abstract square(y: number): void;

  override derive(): void {
    super.derive();
    const { xCap, yCap, isoY } = this.constants;
    demand(xCap > 0 && yCap > 0, 'xCap and yCap must be positive');
    this.most = this.tip * isoY * yCap;
    this.least = -this.most;
  }

  cut(axial: number): void {
    const { xCap, yCap, isoX, isoY } = this.constants;
    this.square(axial / (isoY * yCap));
    const x = Math.sqrt(Math.max(this.moment, Number.MIN_VALUE));
    this.moment = isoX * xCap * x;
    this.slope *= (isoX * xCap) / (2 * x * isoY * yCap);
  }
}

/** Orbison, McGuire and Abel: 1.15 y² − 0.15 y⁶ + x² + 3.67 x² y² = 1. */
export class Orbison extends SteelSurface<Capacities> {
  protected readonly tip = 1;

  protected square(y: number): void {
    const divisor = 1 + 3.67 * y * y;
    this.moment = (1 - 1.15 * y * y + 0.15 * y ** 6) / divisor;
    this.slope = (0.9 * y ** 5 - 2.3 * y - 7.34 * y * this.moment) / divisor;
  }
}

export type AttallaConstants = Capacities & Record<`a${1 | 2 | 3 | 4 | 5 | 6}`, number>;

/** Beyond this the polynomial turns back, and a parabola closes the surface. */
const ATTALLA_SHOULDER = 0.95;

/** Attalla, Deierlein and McGuire: a1 y⁶ + a2 x⁶ + a3 y⁴ + a4 x⁴ + a5 y² + a6 x² = 1. */
export class Attalla extends SteelSurface<AttallaConstants> {
  protected readonly tip = 0.98;
  /** x² at the shoulder. */
  private shoulder = 0;

  override derive(): void {
    super.derive();
    const squares = Array.from({ length: 20 }, (_, i) => this.polynomialRoot((ATTALLA_SHOULDER * i) / 19));
    demand(
      Math.min(...squares) > 0,
      `a1 to a6 must give a moment for every axial force up to ${ATTALLA_SHOULDER} yCap`,
    );
    this.shoulder = squares[19];
  }

  protected square(y: number): void {
    const { a1, a2, a3, a4, a5, a6 } = this.constants;
    if (Math.abs(y) > ATTALLA_SHOULDER) {
      const fall = this.shoulder / (this.tip - ATTALLA_SHOULDER);
      this.moment = fall * (this.tip - Math.abs(y));
      this.slope = -fall * Math.sign(y);
      return;
    }
    const X = (this.moment = this.polynomialRoot(y));
    this.slope = -(6 * a1 * y ** 5 + 4 * a3 * y ** 3 + 2 * a5 * y) / (3 * a2 * X * X + 2 * a4 * X + a6);
  }

  private polynomialRoot(y: number): number {
    const { a1, a2, a3, a4, a5, a6 } = this.constants;
    const rest = 1 - a1 * y ** 6 - a3 * y ** 4 - a5 * y * y;
    return rootBetween((X) => ((a2 * X + a4) * X + a6) * X - rest, 0, 4);
  }
}

export type ElTawilConstants = SurfaceScale & Record<'xBal' | 'yBal' | 'yPos' | 'yNeg', number>;

/** El-Tawil and Deierlein's surface of a concrete section: a power law from the balance point to each tip. */
export class ElTawil extends YieldSurface<ElTawilConstants> {
  override derive(): void {
    super.derive();
    const { xBal, yBal, yPos, yNeg, isoY } = this.constants;
    demand(xBal > 0 && yNeg < yBal && yBal < yPos, 'xBal must be positive, and yBal between yNeg and yPos');
    this.least = yBal + isoY * (yNeg - yBal);
    this.most = yBal + isoY * (yPos - yBal);
    demand(this.least < 0 && this.most > 0, 'the surface must enclose the unloaded state');
  }

  cut(axial: number): void {
    const { xBal, yBal, isoX } = this.constants;
    const reach = (axial > yBal ? this.most : this.least) - yBal;
    const power = axial > yBal ? 1.6 : 1.9;
    const share = (axial - yBal) / reach;
    this.moment = isoX * xBal * (1 - share ** power);
    this.slope = (-isoX * xBal * power * share ** (power - 1)) / reach;
  }
}
