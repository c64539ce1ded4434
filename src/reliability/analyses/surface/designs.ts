import { demand } from '../../../base/errors.js';

/** A plan of experiments in coded variables, with the centre first, and whether its polynomial has cross terms. */
export interface Design {
  readonly points: readonly Float64Array[];
  readonly crossTerms: boolean;
}

const MOST_POINTS = 20_000;

function pointWith(k: number, value: number, ...axes: number[]): Float64Array {
  return new Float64Array(k).map((_, i) => (axes.includes(i) ? value : 0));
}

function star(k: number, reach: number): Float64Array[] {
  const axes = Array.from({ length: k }, (_, i) => [pointWith(k, -reach, i), pointWith(k, reach, i)]);
  return [pointWith(k, 0), ...axes.flat()];
}

function lattice(name: string, k: number, levels: readonly number[]): Float64Array[] {
  const count = levels.length ** k;
  demand(
    count <= MOST_POINTS,
    `a ${name} design of ${k} variables has ${count} or more points; use scheme 4, or leave weak variables out with -screen`,
  );
  return Array.from({ length: count }, (_, run) =>
    Float64Array.from({ length: k }, (_, i) => levels[Math.floor(run / levels.length ** i) % levels.length]),
  );
}

/** Huh's (1999) models 1 to 3, and the three-level factorial. */
export const designs = {
  saturated: (k: number): Design => ({ points: star(k, 1), crossTerms: false }),
  saturatedFull(k: number): Design {
    const edges = Array.from({ length: k }, (_, i) => Array.from({ length: i }, (_, j) => pointWith(k, 1, i, j)));
    return { points: [...star(k, 1), ...edges.flat()], crossTerms: true };
  },
  /** The axial distance makes it rotatable. */
  centralComposite: (k: number): Design => ({
    points: [...star(k, 2 ** (k / 4)), ...lattice('central composite', k, [-1, 1])],
    crossTerms: true,
  }),
  factorial: (k: number): Design => ({ points: lattice('three-level factorial', k, [0, -1, 1]), crossTerms: true }),
};

export type DesignName = keyof typeof designs;

/** The intermediate and the final design of Huh's schemes 1 to 6. */
export const SCHEMES: readonly (readonly [DesignName, DesignName])[] = [
  ['saturated', 'saturated'],
  ['saturatedFull', 'saturatedFull'],
  ['centralComposite', 'centralComposite'],
  ['saturated', 'saturatedFull'],
  ['saturated', 'centralComposite'],
  ['saturatedFull', 'centralComposite'],
];
