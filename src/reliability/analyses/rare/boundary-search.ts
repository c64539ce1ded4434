// The nearest point of a failure region at whose edge g jumps or has no value, as when a brittle member breaks. The
// gradient of g says nothing about such an edge, so this asks only whether points fail.
import { distance, dot, norm, normalised, plusScaled, scaled } from '../../../numerics/vector.js';
import { fails } from '../../limit-state.js';
import { type HalfSpace, nearestBeyond } from '../../search/nearest-beyond.js';
import type { Surface } from '../../search/surface.js';

export interface BoundaryOptions {
  /** The evaluations that are left. */
  room(): number;
  /** Whether a point lies in a region that is known already, which ends the search. */
  isKnown(u: Float64Array): boolean;
}

/** The radius of the half circles on which the edge's direction is found, and the precision of a point of the edge. */
const RADIUS = 0.3;
const PRECISION = 5e-4;
const MOST_PLANES = 12;
/** A point is near enough if its squared distance is within this of the least that the planes allow. */
const GAP = 1.5;

/** What a tangent plane costs besides its normal: the point on the edge, and the check of the point that it suggests. */
const OVERHEAD = 30;
/** With fewer halvings of its angles, a normal is of no use. */
const FEWEST_HALVINGS = 5;

/**
 * Starts from a failed point. It goes to the nearest point of the tangent planes found so far. If that is safe, the region
 * is convex there, and the edge on the way to it gives a further plane. `settled` is false if the budget ran out.
 */
export function nearestOnBoundary(
  surface: Surface,
  failed: Float64Array,
  { room, isKnown }: BoundaryOptions,
): { u: Float64Array; settled: boolean } {
  const isFailed = (u: Float64Array): boolean => fails(surface.at(u)?.g ?? NaN);
  const origin = new Float64Array(failed.length);
  const edge = (safe: Float64Array, inside: Float64Array, precision = PRECISION): Float64Array => {
    while (distance(safe, inside) > precision) {
      const middle = scaled(0.5, plusScaled(safe, 1, inside));
      [safe, inside] = isFailed(middle) ? [safe, middle] : [middle, inside];
    }
    return inside;
  };
  // So many halvings leave the normal within about 0.06 rad, with the errors of all its components together.
  const wanted = Math.ceil(Math.log2(25 * Math.sqrt(failed.length)));
  let [best, inside, safe, planes]: [Float64Array, Float64Array, Float64Array, HalfSpace[]] = [
    failed,
    failed,
    origin,
    [],
  ];
  for (let count = 0; count < MOST_PLANES && !isKnown(best); count++) {
    const halvings = Math.min(wanted, Math.floor((room() - OVERHEAD) / failed.length));
    if (halvings < FEWEST_HALVINGS) return { u: planes.length > 0 ? nearestBeyond(planes) : best, settled: false };
    const point = edge(safe, inside);
    const normal = normalAt(surface, point, normalised(plusScaled(inside, -1, safe)), halvings);
    if (norm(point) < norm(best)) best = point;
    planes.push({ normal, offset: dot(normal, point) });
    const target = nearestBeyond(planes);
    if (dot(best, best) < dot(target, target) + GAP) break;
    // A little beyond the target, since the planes are not exact.
    const beyond = scaled(Math.sqrt(1 + (0.9 * GAP) / (dot(target, target) || 1)), target);
    if (!isFailed(beyond)) {
      // The way from the target leads to a point well inside, so that it does not graze the edge.
      const deeper = scaled(1 + 1 / norm(best), best);
      [safe, inside] = [beyond, isFailed(deeper) ? deeper : best];
      continue;
    }
    best = edge(origin, beyond, 0.02);
    // The edge is where the plane said. Far from where that was found it may be chance, unless the edge is flat between.
    const isAsSaid = dot(best, best) > dot(target, target) - GAP;
    if (isAsSaid && (distance(point, best) < 2 || isFlatBetween(point, best, normal, isFailed))) break;
    [inside, safe, planes] = [beyond, origin, []];
  }
  return { u: best, settled: true };
}

function isFlatBetween(
  a: Float64Array,
  b: Float64Array,
  normal: Float64Array,
  isFailed: (u: Float64Array) => boolean,
): boolean {
  const middle = scaled(0.5, plusScaled(a, 1, b));
  return isFailed(plusScaled(middle, 0.3, normal)) && !isFailed(plusScaled(middle, -0.3, normal));
}

/**
 * The unit normal into the region. For each axis, a half circle leads from the safe side of the point to the failed side,
 * by way of that axis; the angle at which it crosses the edge gives that component. All are halved together, as one batch.
 */
function normalAt(surface: Surface, point: Float64Array, inwards: Float64Array, halvings: number): Float64Array {
  const angles = new Float64Array(point.length);
  for (let round = 0, step = Math.PI / 4; round < halvings; round++, step /= 2) {
    const values = surface.values(point.length, (i) => {
      const u = plusScaled(point, RADIUS * Math.sin(angles[i]), inwards);
      u[i] += RADIUS * Math.cos(angles[i]);
      return u;
    });
    values.forEach((g, i) => (angles[i] += fails(g) ? -step : step));
  }
  return normalised(angles.map((angle) => -Math.tan(angle)));
}
