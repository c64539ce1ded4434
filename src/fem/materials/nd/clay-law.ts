// Yang and Elgamal's soil for undrained loading: nested von Mises surfaces in shear, and elastic in volume.
import { type int, type Ints, type Reals, realsFrom, toInt } from '../../../kernels/subset.js';
import type { NdState } from './define.js';
import { addScaled6, dot6 } from './deviators.js';
import { adoptStress, outwards, strainSurfaces, type Surfaces, type SurfaceSizes } from './nested-surfaces.js';

export interface Clay extends SurfaceSizes {
  /** Of its space, which has no free component. */
  readonly order: int;
  readonly components: Ints;
  /** It is elastic in every stage but 1. */
  readonly stage: Reals;
  /** The elastic moduli at the reference pressure, and those that replace them at any pressure, or zeros. */
  readonly G: number;
  readonly K: number;
  readonly fixedG: number;
  readonly fixedK: number;
  readonly refPress: number;
  readonly pressDependCoe: number;
  /** Whether its strength follows the pressure, and the tension at which it then vanishes. */
  readonly isFrictional: boolean;
  readonly apex: number;
}

export interface ClayState extends NdState {
  meanStress: number;
  /** 1 once it has been plastic. The pressure then has fixed its strength and moduli. */
  placed: number;
  pressure: number;
  /** The radii of the first and the last surface when they were placed. */
  firstRadius: number;
  lastRadius: number;
  surfaces: Surfaces;
}

/** A smaller change of the radii, as in the differences that give a sensitivity, leaves the surfaces where they are. */
const RESIZED = 1e-4;

/** @unroll */
export function advanceClay(c: Clay, s: ClayState, strain: Reals, tangent: Reals, increment: Reals): boolean {
  const { order, components } = c;
  const { surfaces } = s;
  const scratch = realsFrom(increment, 6);
  for (let i = 0; i < 6; i++) increment[i] = 0;
  for (let i = 0; i < order; i++) increment[components[i]] = strain[i] - s.strain[i];
  const dilatation = increment[0] + increment[1] + increment[2];
  for (let i = 0; i < 3; i++) {
    increment[i] -= dilatation / 3;
    increment[i + 3] *= Math.SQRT1_2;
  }
  // The virgin state stays open to a change of stage.
  const isStill = s.placed === 0 && dilatation === 0 && dot6(increment, increment) === 0;
  const isVirgin = isStill && s.meanStress === 0 && dot6(surfaces.deviator, surfaces.deviator) === 0;
  const isPlastic = c.stage[0] === 1 && !isVirgin;
  if (isPlastic && !placeSurfaces(c, s)) return false;
  const factor = moduliFactor(c, s);
  const G = shearModulus(c, factor);
  const K = bulkModulus(c, factor);
  surfaces.stiffening = factor;
  if (isPlastic) strainSurfaces(c, surfaces, G, increment, scratch);
  else addScaled6(surfaces.deviator, 2 * G, increment);
  s.meanStress += K * dilatation;
  for (let i = 0; i < order; i++) s.stress[i] = stressAlong(s, components[i]);
  writeElastic(c, G, K, tangent);
  if (isPlastic && surfaces.yielding > 0) soften(c, surfaces, G, tangent, scratch);
  return true;
}

/** @inline */
export function stressAlong(s: ClayState, component: int): number {
  const deviator = s.surfaces.deviator[component];
  return component < 3 ? deviator + s.meanStress : deviator * Math.SQRT1_2;
}

export function writeElastic({ order, components }: Clay, G: number, K: number, out: Reals): void {
  const lambda = K - (2 * G) / 3;
  for (let a = 0; a < order; a++) {
    const isNormal = components[a] < 3;
    for (let b = 0; b < order; b++) out[a * order + b] = isNormal && components[b] < 3 ? lambda : 0;
    out[a * order + a] += isNormal ? 2 * G : G;
  }
}

export function moduliFactor(c: Clay, s: ClayState): number {
  if (!c.isFrictional || c.pressDependCoe === 0 || (s.placed === 0 && c.stage[0] !== 1)) return 1;
  return confinement(c, s.placed === 0 ? Math.max(-s.meanStress, 0) : s.pressure) ** c.pressDependCoe;
}

export function shearModulus(c: Clay, factor: number): number {
  return c.fixedG === 0 ? factor * c.G : c.fixedG;
}

export function bulkModulus(c: Clay, factor: number): number {
  return c.fixedK === 0 ? factor * c.K : c.fixedK;
}

export function confinement(c: Clay, pressure: number): number {
  return c.isFrictional ? (pressure + c.apex) / (c.refPress + c.apex) : 1;
}

/** Sizes the surfaces, and centres them anew if a parameter has changed their size. False if it has no strength. */
function placeSurfaces(c: Clay, s: ClayState): boolean {
  if (s.placed === 0) {
    // A frictional soil holds no tension.
    if (c.isFrictional) s.meanStress = Math.min(s.meanStress, 0);
    s.pressure = -s.meanStress;
    s.placed = 1;
  }
  const scale = confinement(c, s.pressure);
  const smallest = scale * c.radii[0];
  const largest = scale * c.radii[c.count - 1];
  s.surfaces.scale = scale;
  if (Math.abs(smallest - s.firstRadius) > RESIZED * smallest || Math.abs(largest - s.lastRadius) > RESIZED * largest) {
    adoptStress(c, s.surfaces);
    s.firstRadius = smallest;
    s.lastRadius = largest;
  }
  return scale > 0;
}

/** As in OpenSees, by the continuum tangent. */
function soften({ order, components, moduli }: Clay, surfaces: Surfaces, G: number, tangent: Reals, n: Reals): void {
  outwards(surfaces, n);
  const loss = (4 * G * G) / ((2 * G + surfaces.stiffening * moduli[toInt(surfaces.yielding) - 1]) * dot6(n, n));
  // No component comes before its place in the space, so none is overwritten before it is read.
  for (let a = 0; a < order; a++) n[a] = n[components[a]] * (components[a] < 3 ? 1 : Math.SQRT1_2);
  for (let a = 0; a < order; a++) for (let b = 0; b < order; b++) tangent[a * order + b] -= loss * (n[a] * n[b]);
}
