// Interpolation functions and integration rules on the parent triangle, square and cube.
import { demandShape, mapAt, Mapped } from './mapping.js';

export type Coordinates = readonly (readonly number[])[];

/** The nodes' functions at one place, and `gradient[node][axis]`. */
export interface ShapeValues {
  readonly N: readonly number[];
  readonly gradient: readonly (readonly number[])[];
}

export type ShapeFunctions = (at: readonly number[]) => ShapeValues;

export interface QuadraturePoint {
  readonly at: readonly number[];
  readonly weight: number;
}

/** Counterclockwise: the corners, then the middles of the sides, then the centre. */
// prettier-ignore
export const SQUARE_NODES: Coordinates = [[-1, -1], [1, -1], [1, 1], [-1, 1], [0, -1], [1, 0], [0, 1], [-1, 0], [0, 0]];
export const SQUARE_CORNERS = SQUARE_NODES.slice(0, 4);
export const CUBE_CORNERS: Coordinates = [-1, 1].flatMap((z) => SQUARE_CORNERS.map((corner) => [...corner, z]));

/** Products of one polynomial per axis. `along` gives its value and slope for a node at `node` on that axis. */
function tensorProduct(nodes: Coordinates, along: (node: number, x: number) => [number, number]): ShapeFunctions {
  return (at) => {
    const factors = nodes.map((node) => node.map((position, axis) => along(position, at[axis])));
    return {
      N: factors.map((own) => own.reduce((product, [value]) => product * value, 1)),
      gradient: factors.map((own) => own.map((_, axis) => own.reduce((p, pair, i) => p * pair[Number(i === axis)], 1))),
    };
  };
}

const linear = (node: number, x: number): [number, number] => [(1 + node * x) / 2, node / 2];
const quadratic = (node: number, x: number): [number, number] =>
  node === 0 ? [1 - x * x, -2 * x] : [(x * (x + node)) / 2, x + node / 2];

export const bilinear = tensorProduct(SQUARE_CORNERS, linear);
export const trilinear = tensorProduct(CUBE_CORNERS, linear);
export const biquadratic = lagrangian(SQUARE_NODES);

/** Quadratic functions for nodes at -1, 0 or 1 on each axis. */
export function lagrangian(nodes: Coordinates): ShapeFunctions {
  return tensorProduct(nodes, quadratic);
}

/** The eight-node square: the nine-node one with its centre shared out among the others. */
export const serendipity: ShapeFunctions = (at) => {
  const { N, gradient } = biquadratic(at);
  const share = (node: number): number => (node < 4 ? -0.25 : 0.5);
  return {
    N: N.slice(0, 8).map((value, node) => value + share(node) * N[8]),
    gradient: gradient.slice(0, 8).map((own, node) => own.map((slope, a) => slope + share(node) * gradient[8][a])),
  };
};

/** A place on a triangle is its first two area coordinates. */
// prettier-ignore
export const linearTriangle: ShapeFunctions = ([a, b]) => ({ N: [a, b, 1 - a - b], gradient: [[1, 0], [0, 1], [-1, -1]] });

export const quadraticTriangle: ShapeFunctions = (at) => {
  const { N: L, gradient: dL } = linearTriangle(at);
  const sides = [0, 1, 2].map((i) => [i, (i + 1) % 3]);
  return {
    N: [...L.map((l) => l * (2 * l - 1)), ...sides.map(([i, j]) => 4 * L[i] * L[j])],
    gradient: [
      ...L.map((l, i) => dL[i].map((slope) => (4 * l - 1) * slope)),
      ...sides.map(([i, j]) => dL[i].map((slope, a) => 4 * (slope * L[j] + L[i] * dL[j][a]))),
    ],
  };
};

const TWO_POINT = 1 / Math.sqrt(3);
const THREE_POINT = Math.sqrt(0.6);

function threePointRule(signs: readonly number[]): QuadraturePoint {
  return {
    at: signs.map((sign) => sign * THREE_POINT),
    weight: signs.reduce((weight, sign) => (weight * (sign === 0 ? 8 : 5)) / 9, 1),
  };
}

function grid(positions: readonly number[]): number[][] {
  return positions.flatMap((x) => positions.flatMap((y) => positions.map((z) => [x, y, z])));
}

/** Gauss rules, with their points in the order in which OpenSees reports them. */
export const SQUARE_2X2 = SQUARE_CORNERS.map((corner) => ({ at: corner.map((x) => x * TWO_POINT), weight: 1 }));
export const square3x3 = (): QuadraturePoint[] => SQUARE_NODES.map(threePointRule);
export const cube2x2x2 = (): QuadraturePoint[] => grid([-TWO_POINT, TWO_POINT]).map((at) => ({ at, weight: 1 }));
export const cube3x3x3 = (): QuadraturePoint[] => grid([-1, 0, 1]).map(threePointRule);
export const TRIANGLE_1 = [{ at: [1 / 3, 1 / 3], weight: 1 / 2 }];
// prettier-ignore
export const TRIANGLE_3 = [[2 / 3, 1 / 6], [1 / 6, 2 / 3], [1 / 6, 1 / 6]].map((at) => ({ at, weight: 1 / 6 }));
// prettier-ignore
export const TRIANGLE_4 = [
  { at: [1 / 3, 1 / 3], weight: -27 / 96 },
  ...[[0.2, 0.6], [0.6, 0.2], [0.2, 0.2]].map((at) => ({ at, weight: 25 / 96 })),
];

/** A shape's values at the points of a rule, which all elements of a type share. */
export class Samples {
  /** The counts of points, nodes and dimensions. */
  readonly count: number;
  readonly nodes: number;
  readonly d: number;
  readonly places: Coordinates;
  readonly weights: Float64Array;
  readonly N: Coordinates;
  /** In the parent element: by point, then node, then axis. */
  readonly gradients: Float64Array;
  private readonly mapping = new Float64Array(Mapped.Size);

  constructor(shape: ShapeFunctions, rule: readonly QuadraturePoint[]) {
    this.places = rule.map(({ at }) => at);
    const values = this.places.map(shape);
    this.weights = Float64Array.from(rule, ({ weight }) => weight);
    this.N = values.map(({ N }) => N);
    this.gradients = Float64Array.from(values.flatMap(({ gradient }) => gradient.flat()));
    [this.count, this.nodes, this.d] = [rule.length, this.N[0].length, this.places[0].length];
  }

  /** The mapping at a point, which is valid until the next call. It throws an InputError if the element is misshapen there. */
  map(point: number, coordinates: Float64Array): Float64Array {
    const { gradients, nodes, d, mapping } = this;
    demandShape(mapAt(gradients, point * nodes * d, coordinates, nodes, d, mapping), d);
    return mapping;
  }
}
