import {
  both,
  type Fixed,
  type int,
  mul,
  pairAt,
  type Reals,
  realsFrom,
  setPair,
  sub,
} from '../../../kernels/subset.js';
import type { Path, Response, Target } from '../../component.js';
import { defineNdLaw, type NdState } from './define.js';
import { type NdLaw, type NdPlace, SOLID } from './nd-law.js';
import { innerTangent, type NdPoints, strainPoint, stressesOf } from './points.js';

interface Constants {
  readonly solid: NdPoints;
  readonly order: int;
  /** 1 if the strain across the plane is none of its components. */
  readonly skipped: int;
  /** Whether the stress across the plane is zero, and not the strain. */
  readonly isThin: boolean;
}

interface State extends NdState {
  /** The strain across the plane, and its rates of change with the others. They give the next step's first guess. */
  across: number;
  rates: Fixed<5>;
}

const ACROSS = 2;
const MOST_ITERATIONS = 50;

/**
 * A component of the smaller space as one of the solid's. Those spaces have the solid's first components, with or without
 * the one across the plane.
 * @inline
 */
function inSolid(c: Constants, i: int): int {
  return i < ACROSS ? i : i + c.skipped;
}

/** @unroll */
function advance(c: Constants, s: State, strain: Reals, tangent: Reals, full: Reals, point: int): boolean {
  const { solid, order, isThin } = c;
  for (let i = 0; i < 6; i++) full[i] = 0;
  for (let i = 0; i < 5; i++) if (i < order) full[inSolid(c, i)] = strain[i];
  if (isThin) {
    let guess = s.across;
    for (let i = 0; i < 5; i++) if (i < order) guess += s.rates[i] * (strain[i] - s.strain[i]);
    full[ACROSS] = guess;
  }
  if (!(isThin ? relieve(solid, point, full) : strainPoint(solid, point, full))) return false;
  const stress = stressesOf(solid, point);
  const moduli = innerTangent(solid, point, full);
  for (let i = 0; i < 5; i++) if (i < order) s.stress[i] = stress[inSolid(c, i)];
  const compliance = condense(c, moduli, tangent);
  if (!isThin) return true;
  s.across = full[ACROSS];
  for (let i = 0; i < 5; i++) if (i < order) s.rates[i] = -compliance * moduli[6 * ACROSS + inSolid(c, i)];
  return true;
}

/**
 * The stress rises with its own strain, so a bracket catches the steps that Newton's method would overshoot.
 * @unroll
 */
function relieve(solid: NdPoints, point: int, strain: Reals): boolean {
  const stress = stressesOf(solid, point);
  const moduli = innerTangent(solid, point, strain);
  let low = -Infinity;
  let high = Infinity;
  let scale = Math.abs(solid.committed[point * solid.stride + ACROSS]);
  for (let i = 0; i < 6; i++) scale = Math.max(scale, Math.abs(strain[i]));
  for (let iteration = 1; iteration <= MOST_ITERATIONS; iteration++) {
    if (!strainPoint(solid, point, strain)) return false;
    const step = -stress[ACROSS] / moduli[7 * ACROSS];
    if (Math.abs(step) <= 1e-14 * scale) return true;
    if (step > 0) low = strain[ACROSS];
    else high = strain[ACROSS];
    const next = strain[ACROSS] + step;
    strain[ACROSS] = next > low && next < high ? next : (low + high) / 2;
  }
  return false;
}

/** Writes the tangent in the smaller space, and returns the compliance across the plane. */
function condense(c: Constants, full: Reals, out: Reals): number {
  const { order } = c;
  const compliance = c.isThin ? 1 / full[7 * ACROSS] : 0;
  const across = realsFrom(full, 6 * ACROSS);
  const rest = inSolid(c, ACROSS);
  for (let a = 0; a < order; a++) {
    const row = realsFrom(full, 6 * inSolid(c, a));
    const coupling = row[ACROSS];
    const to = realsFrom(out, a * order);
    setPair(to, 0, sub(pairAt(row, 0), mul(both(compliance), mul(both(coupling), pairAt(across, 0)))));
    to[2] = row[rest] - compliance * (coupling * across[rest]);
    if (order > 3) to[3] = row[rest + 1] - compliance * (coupling * across[rest + 1]);
    if (order > 4) to[4] = row[rest + 2] - compliance * (coupling * across[rest + 2]);
  }
  return compliance;
}

/**
 * A three-dimensional law in a smaller space. Where the stress across the plane is free, the strain across it is found
 * by Newton's method and condensed out of the tangent.
 */
class Reduced extends defineNdLaw<object, Constants, State, readonly [NdLaw]>('Reduced', {
  derive: (_, law) => ({
    solid: law.parts[0],
    order: law.space.components.length,
    skipped: law.space.components.includes(ACROSS) ? 0 : 1,
    isThin: law.space.free.length > 0,
  }),
  initialTangent(c, out, { parts: [solid], point, virgin }) {
    const full = new Float64Array(36);
    solid.initialTangent(full, point, virgin);
    condense(c, full, out);
  },
  advance,
  children: (parts) => parts,
  keepsLinear: true,
}) {
  override updatable(name: string): Target[] {
    return this.parts[0].updatable(name);
  }

  override response(path: Path, point = 0): Response | undefined {
    const [solid] = this.parts;
    if (/^[sS]train33$/.test(path[0])) return { labels: ['eps33'], read: () => [solid.strainsAt(point)[ACROSS]] };
    return super.response(path, point) ?? solid.response(path, point);
  }
}

/** A three-dimensional law, as it acts in any space. */
export function lawInSpace(place: NdPlace, makeSolid: (place: NdPlace) => NdLaw): NdLaw {
  return place.space === SOLID
    ? makeSolid(place)
    : new Reduced(place, {}, [makeSolid({ ...place, space: SOLID, isInner: true })]);
}
