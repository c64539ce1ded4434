import { demand } from '../../../base/errors.js';
import { Component, type Site } from '../../component.js';
import { onPolyline } from './polyline.js';

/** What a limit curve reads from the column that it watches, at a converged state. */
export interface Column {
  /** Whether the column is still part of the model. */
  exists(): boolean;
  /** The size of its drift ratio or its chord rotation. */
  deformation(): number;
  /** Its axial force, positive in compression, and the size of its shear force. */
  axial(): number;
  shear(): number;
  /** The height over which drift is measured. */
  height(): number;
}

export interface LimitConstants {
  /** The slope of the spring's backbone after failure, and the force at which that ends. */
  Kdeg: number;
  Fres: number;
}

/** Which force is held against the curve. */
export const enum Watched {
  Spring,
  Shear,
  Axial,
}

/** The tangent of the 65° angle of the shear crack, in Elwood and Moehle's shear-friction model. */
const CRACK = Math.tan((65 * Math.PI) / 180);

/** The force at which a column fails, as a function of its deformation. */
export abstract class LimitCurve<C extends LimitConstants = LimitConstants> extends Component<C> {
  constructor(
    site: Site,
    constants: C,
    readonly column: Column,
    protected readonly watched: Watched,
  ) {
    super(site, constants, 0);
  }

  abstract capacity(): number;

  override derive(): void {
    demand(this.constants.Kdeg !== 0, 'Kdeg must not be zero');
  }

  force(spring: number): number {
    const { column, watched } = this;
    return Math.abs(watched === Watched.Spring ? spring : watched === Watched.Shear ? column.shear() : column.axial());
  }

  /** Whether the force in excess of the curve is shed. */
  get sheds(): boolean {
    return false;
  }

  /** The spring's slope after failing at a force. */
  degradingSlope(_force: number): number {
    return this.constants.Kdeg;
  }
}

export interface ShearConstants extends LimitConstants {
  /** The ratio of transverse steel, the concrete's strength in psi, and the section in inches. */
  rho: number;
  fc: number;
  b: number;
  h: number;
  d: number;
  /** The strength of the ties, Ast fyt dc / s, in kips. */
  Fsw: number;
  delta: number;
}

/** Elwood and Moehle's drift at shear failure, solved for the shear force in kips. */
export class ShearCurve extends LimitCurve<ShearConstants> {
  override derive(): void {
    super.derive();
    const { fc, b, h, d } = this.constants;
    demand(fc > 0 && b > 0 && h > 0 && d > 0, 'fc, b, h and d must be positive');
  }

  capacity(): number {
    const { rho, fc, b, h, d, delta } = this.constants;
    const drift = this.column.deformation();
    if (drift < 0.01) return Infinity;
    const axialRatio = (1000 * Math.abs(this.column.axial())) / (b * h * fc);
    return Math.max(0, 0.5 * b * d * Math.sqrt(fc) * (0.03 + delta + 4 * rho - drift - 0.025 * axialRatio));
  }

  /** A positive Kdeg is the column's unloading stiffness: the two together then lose all shear at axial failure. */
  override degradingSlope(force: number): number {
    const { Kdeg, Fsw } = this.constants;
    const { column } = this;
    if (Kdeg < 0) return Kdeg;
    const collapse = (0.04 * (1 + CRACK ** 2)) / (CRACK + Math.abs(column.axial()) / (Fsw * CRACK));
    return -1 / (((collapse - column.deformation()) * column.height()) / force + 1 / Kdeg);
  }
}

/** Elwood and Moehle's drift at axial failure, solved for the axial force. */
export class AxialCurve extends LimitCurve<LimitConstants & { Fsw: number; delta: number }> {
  capacity(): number {
    const { Fsw, Fres, delta } = this.constants;
    const drift = Math.max(1e-9, this.column.deformation() - delta);
    return Math.max(Fres, ((1 + CRACK ** 2) / (25 * drift) - CRACK) * Fsw * CRACK);
  }

  override force(spring: number): number {
    if (this.watched === Watched.Shear) return this.column.shear();
    return this.watched === Watched.Spring ? spring : this.column.axial();
  }

  override get sheds(): boolean {
    return true;
  }
}

export type ThreePointConstants = LimitConstants & Record<'x1' | 'y1' | 'x2' | 'y2' | 'x3' | 'y3', number>;

/** Two lines, level after the last point, and zero before the first. */
export class ThreePointCurve extends LimitCurve<ThreePointConstants> {
  capacity(): number {
    const { x1, y1, x2, y2, x3, y3 } = this.constants;
    const x = this.column.deformation();
    if (x < x1) return 0;
    return x >= x3 ? y3 : onPolyline({ x: [x1, x2, x3], y: [y1, y2, y3] }, x).first;
  }
}
