import { gammaTails } from '../../numerics/special/gamma.js';
import { normalCdf } from '../../numerics/special/normal.js';
import { scaled } from '../../numerics/vector.js';
import type { Surface } from '../search/surface.js';
import { type FormFailure, formOn, type FormSettings, type FormSuccess } from './form.js';

export interface ClosedSurfaceBounds extends FormSuccess {
  /** Whether the surface is also met opposite the design point. */
  readonly symmetric: boolean;
  /** Bounds on the probability of the side that holds the origin. */
  readonly inside: readonly [number, number];
  /** Bounds on pf. */
  readonly lower: number;
  readonly upper: number;
}

/** The opposite point is looked at this much further out, to be clear of the search's tolerance. */
const MARGIN = 1.01;

/** Koduru's bounds for a convex surface around the origin: the inscribed sphere, and tangent planes at ±u*. */
export function closedSurfaceBounds(surface: Surface, search: FormSettings = {}): ClosedSurfaceBounds | FormFailure {
  const form = formOn(surface, search);
  if (form.status !== 'converged') return form;
  const distance = Math.abs(form.beta);
  const opposite = surface.at(scaled(-MARGIN, Float64Array.from(form.u)))?.g ?? NaN;
  const symmetric = form.beta > 0 ? opposite <= 0 : opposite > 0;
  const sphere = gammaTails(surface.dimension / 2, distance ** 2 / 2);
  const beyondPlanes = (symmetric ? 2 : 1) * normalCdf(-distance);
  const inside = [sphere.lower, 1 - beyondPlanes] as const;
  const [lower, upper] = form.beta > 0 ? [beyondPlanes, sphere.upper] : inside;
  const lopsided = 'the surface is not met opposite the design point, so the bound uses one tangent plane, not two';
  const warnings = symmetric ? form.warnings : [...form.warnings, lopsided];
  return { ...form, evaluations: surface.evaluations, warnings, symmetric, inside, lower, upper };
}
