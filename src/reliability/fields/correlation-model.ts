import { demand } from '../../base/errors.js';

/** A place at which a field has one value. */
export interface FieldSite {
  /** Its global coordinates; for a fibre, those of its section. */
  readonly position: readonly number[];
  /** Its coordinates within the section. */
  readonly offset: readonly [number, number];
  /** The length, area or volume that it stands for. */
  readonly weight: number;
  /** Sites of different parts are independent. */
  readonly part: number;
}

export type CorrelationModel =
  | { readonly type: 'constant'; readonly rho: number }
  | {
      readonly type: 'exponential' | 'gaussian';
      /** One for all global axes, or one for each. */
      readonly lengths: readonly number[];
      /** Within a section; the first of `lengths` by default. */
      readonly across?: number;
    };

export type SiteCorrelation = (a: FieldSite, b: FieldSite) => number;

/** `**` calls a general routine, and a large field has millions of pairs. */
const square = (x: number): number => x * x;

/** exp(−r) or exp(−r²), where r is the distance with each axis divided by its correlation length. */
export function siteCorrelation(model: CorrelationModel, ndm: number): SiteCorrelation {
  if (model.type === 'constant') {
    demand(Math.abs(model.rho) <= 1, `the correlation must lie between -1 and 1, got ${model.rho}`);
    return (a, b) => (a === b ? 1 : a.part === b.part ? model.rho : 0);
  }
  const { lengths, across = lengths[0] } = model;
  demand(
    lengths.length === 1 || lengths.length === ndm,
    `expected one correlation length, or one for each of the ${ndm} axes; got ${lengths.length}`,
  );
  demand(
    [...lengths, across].every((length) => length > 0),
    'correlation lengths must be positive',
  );
  const alongAxes = Float64Array.from({ length: ndm }, (_, i) => lengths[i] ?? lengths[0]);
  const isGaussian = model.type === 'gaussian';
  return (a, b) => {
    if (a.part !== b.part) return 0;
    let squares = (square(a.offset[0] - b.offset[0]) + square(a.offset[1] - b.offset[1])) / square(across);
    for (let i = 0; i < ndm; i++) squares += square((a.position[i] - b.position[i]) / alongAxes[i]);
    return Math.exp(isGaussian ? -squares : -Math.sqrt(squares));
  };
}
