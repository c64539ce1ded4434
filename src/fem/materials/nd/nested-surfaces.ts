// Prevost's nested von Mises surfaces with Mróz's hardening, integrated as Gu, Conte, Elgamal and Yang describe.
import { type Fixed, type int, type Reals, realsFrom, toInt } from '../../../kernels/subset.js';
import { addScaled6, combine6, distance6, dot6, squaredDistance, step, subtract6 } from './deviators.js';

/** At the reference pressure. */
export interface SurfaceSizes {
  readonly count: int;
  /** Of each surface: its radius, and the plastic modulus while it is the largest that yields. The last has none. */
  readonly radii: Reals;
  readonly moduli: Reals;
}

/** A part of a law's state. It must come last. */
export interface Surfaces {
  deviator: Fixed<6>;
  /** The count of surfaces that the stress is on. */
  yielding: number;
  /** The factors on the radii and on the plastic moduli. */
  scale: number;
  stiffening: number;
  /** Six numbers for each surface. */
  centres: Reals;
}

/** The scratch that `strainSurfaces` needs. */
export const SURFACE_SCRATCH = 12;

/** @inline */
function centreOf(s: Surfaces, m: int): Reals {
  return realsFrom(s.centres, 6 * m);
}

/** Places the surfaces as proportional loading to the stress would have. A stress beyond them all is cut back. */
export function adoptStress(c: SurfaceSizes, s: Surfaces): void {
  const { deviator, centres, scale } = s;
  const last = c.count - 1;
  let size = Math.sqrt(dot6(deviator, deviator));
  let active: int = -1;
  for (let k = 0; k < 6 * c.count; k++) centres[k] = 0;
  while (active < last && size > scale * c.radii[active + 1]) active++;
  if (active === last) {
    putOn(c, s, last);
    size = scale * c.radii[last];
  }
  for (let m = 0; m <= active && m < last; m++) addScaled6(centreOf(s, m), 1 - (scale * c.radii[m]) / size, deviator);
  s.yielding = active + 1;
}

/** Follows an increment of deviatoric strain, in parts that cross about one surface each. */
export function strainSurfaces(c: SurfaceSizes, s: Surfaces, G: number, increment: Reals, scratch: Reals): void {
  const { count, radii, moduli } = c;
  const length = Math.sqrt(dot6(increment, increment));
  if (length === 0) return;
  let active = toInt(s.yielding) - 1;
  if (active >= 0) {
    outwards(s, scratch);
    if (dot6(increment, scratch) < 0) {
      dragInner(c, s, active);
      active = -1;
    }
  }
  const slope = active < 0 ? 2 * G : (2 * G * s.stiffening * moduli[active]) / (2 * G + s.stiffening * moduli[active]);
  const parts = Math.min(Math.floor((slope * length * count) / (s.scale * radii[count - 1])) + 1, count);
  for (let part = 0; part < parts; part++) {
    addScaled6(s.deviator, (2 * G) / parts, increment);
    if (active < 0 && !crosses(c, s, 0)) continue;
    active = Math.max(active, 0);
    relax(c, s, G, active, 1);
    while (crosses(c, s, active + 1)) {
      active++;
      relax(c, s, G, active, 1 - moduli[active] / moduli[active - 1]);
    }
    if (active < count - 1) translate(c, s, active, scratch);
  }
  s.yielding = active + 1;
}

/** Writes the way from the centre of the largest surface that yields to the stress. */
export function outwards(s: Surfaces, normal: Reals): void {
  subtract6(normal, s.deviator, centreOf(s, toInt(s.yielding) - 1));
}

/** @inline */
function crosses(c: SurfaceSizes, s: Surfaces, m: int): boolean {
  if (m === c.count) return false;
  const radius = s.scale * c.radii[m];
  return squaredDistance(s.deviator, centreOf(s, m)) > radius * radius;
}

/** The inner surfaces have been dragged along, and touch the active one at the stress. */
function dragInner({ radii }: SurfaceSizes, s: Surfaces, active: int): void {
  for (let m = 0; m < active; m++) {
    step(centreOf(s, m), s.deviator, radii[m] / radii[active], centreOf(s, active), s.deviator);
  }
}

/** Takes off a share of the plastic correction for the active surface, but never so much as to end within it. */
function relax(c: SurfaceSizes, s: Surfaces, G: number, active: int, share: number): void {
  const centre = centreOf(s, active);
  const reach = distance6(s.deviator, centre);
  const excess = reach - s.scale * c.radii[active];
  const correction = (share * excess * 2 * G) / (2 * G + s.stiffening * c.moduli[active]);
  if (active === c.count - 1 || correction > excess) putOn(c, s, active);
  else step(s.deviator, s.deviator, -correction / reach, s.deviator, centre);
}

function putOn(c: SurfaceSizes, s: Surfaces, m: int): void {
  const centre = centreOf(s, m);
  step(s.deviator, centre, (s.scale * c.radii[m]) / distance6(s.deviator, centre), s.deviator, centre);
}

/** Moves the active surface until it passes through the stress, in the direction that keeps it within the next. */
function translate(c: SurfaceSizes, s: Surfaces, active: int, ray: Reals): void {
  const way = realsFrom(ray, 6);
  const centre = centreOf(s, active);
  const radius = s.scale * c.radii[active];
  const outerRadius = s.scale * c.radii[active + 1];
  subtract6(ray, s.deviator, centre);
  const squared = dot6(ray, ray);
  const surplus = squared - radius * radius;
  if (surplus <= 0) return;
  // The ray from the centre through the stress meets the next surface at this multiple of its length.
  subtract6(way, centre, centreOf(s, active + 1));
  const along = dot6(ray, way);
  const room = outerRadius * outerRadius - dot6(way, way);
  const meeting = (Math.sqrt(Math.max(along * along + squared * room, 0)) - along) / squared;
  const ratio = radius / outerRadius;
  combine6(way, meeting * (1 - ratio), ray, -ratio, way);
  const towards = dot6(way, ray);
  const discriminant = towards * towards - dot6(way, way) * surplus;
  if (towards > 0 && discriminant >= 0) addScaled6(centre, surplus / (towards + Math.sqrt(discriminant)), way);
  else addScaled6(centre, 1 - radius / Math.sqrt(squared), ray);
}
