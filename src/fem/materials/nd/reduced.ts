import type { Fixed, int, Ints, Reals } from '../../../kernels/subset.js';
import type { Path, Response, Target } from '../../component.js';
import { defineNdLaw, type NdState } from './define.js';
import { componentsOf, type NdLaw, type NdPlace, SOLID } from './nd-law.js';
import { innerTangent, type NdPoints, strainPoint, stressesOf } from './points.js';

interface Constants {
  readonly solid: NdPoints;
  readonly order: int;
  readonly components: Ints;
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

function advance(c: Constants, s: State, strain: Reals, tangent: Reals, full: Reals, point: int): boolean {
  const { solid, order, components } = c;
  for (let i = 0; i < 6; i++) full[i] = 0;
  for (let i = 0; i < order; i++) full[components[i]] = strain[i];
  if (c.isThin) {
    full[ACROSS] = s.across;
    for (let i = 0; i < order; i++) full[ACROSS] += s.rates[i] * (strain[i] - s.strain[i]);
  }
  if (!(c.isThin ? relieve(solid, point, full) : strainPoint(solid, point, full))) return false;
  const stress = stressesOf(solid, point);
  const moduli = innerTangent(solid, point, full);
  for (let i = 0; i < order; i++) s.stress[i] = stress[components[i]];
  condense(c, moduli, tangent);
  if (!c.isThin) return true;
  s.across = full[ACROSS];
  const compliance = 1 / moduli[7 * ACROSS];
  for (let i = 0; i < order; i++) s.rates[i] = -compliance * moduli[6 * ACROSS + components[i]];
  return true;
}

/** The stress rises with its own strain, so a bracket catches the steps that Newton's method would overshoot. */
function relieve(solid: NdPoints, point: int, strain: Reals): boolean {
  const stress = stressesOf(solid, point);
  const moduli = innerTangent(solid, point, strain);
  let low = -Infinity;
  let high = Infinity;
  let scale = Math.abs(solid.committed[point * solid.stride + ACROSS]);
  for (let i = 0; i < 6; i++) scale = Math.max(scale, Math.abs(strain[i]));
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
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

function condense({ order, components, isThin }: Constants, full: Reals, out: Reals): void {
  const compliance = isThin ? 1 / full[7 * ACROSS] : 0;
  for (let a = 0; a < order; a++) {
    const row = 6 * components[a];
    const coupling = full[row + ACROSS];
    for (let b = 0; b < order; b++) {
      const j = components[b];
      out[a * order + b] = full[row + j] - compliance * (coupling * full[6 * ACROSS + j]);
    }
  }
}

/**
 * A three-dimensional law in a smaller space. Where the stress across the plane is free, the strain across it is found
 * by Newton's method and condensed out of the tangent.
 */
class Reduced extends defineNdLaw<object, Constants, State, readonly [NdLaw]>('Reduced', {
  derive: (_, law) => ({
    solid: law.parts[0],
    order: law.space.components.length,
    components: componentsOf(law),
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
export function inSpace(place: NdPlace, makeSolid: (place: NdPlace) => NdLaw): NdLaw {
  return place.space === SOLID
    ? makeSolid(place)
    : new Reduced(place, {}, [makeSolid({ ...place, space: SOLID, isInner: true })]);
}
