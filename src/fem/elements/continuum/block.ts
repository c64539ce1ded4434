import { demand } from '../../../base/errors.js';
import {
  bilinear,
  type Coordinates,
  CUBE_CORNERS,
  lagrangian,
  SQUARE_CORNERS,
  SQUARE_NODES,
  trilinear,
} from './shapes.js';

/** The corners, the middles of the upright edges, of the bottom and its sides, of the top, of the walls, and of all. */
const CUBE_NODES: Coordinates = [
  ...CUBE_CORNERS,
  ...SQUARE_CORNERS.map((corner) => [...corner, 0]),
  ...[-1, 1, 0].flatMap((z) => SQUARE_NODES.slice(4).map((middle) => [...middle, z])),
];

const MOST_NODES = 2_000_000;

/** A structured mesh. Nodes and cells run fastest along the first axis, and cells list their nodes' places. */
export interface Mesh {
  readonly nodes: number[][];
  readonly cells: number[][];
}

/** Every index within the given counts, the first running fastest. */
function indices(counts: readonly number[]): number[][] {
  return counts.reduce<number[][]>(
    (earlier, count) => Array.from({ length: count }, (_, i) => earlier.map((index) => [...index, i])).flat(),
    [[]],
  );
}

/**
 * Meshes a quadrilateral or a hexahedron, given by its control points, numbered from 1. Those that are left out are
 * placed as if all sides were straight. With `nineNodes`, a cell spans two divisions each way.
 */
export function meshBlock(
  divisions: readonly number[],
  given: ReadonlyMap<number, readonly number[]>,
  nineNodes = false,
): Mesh {
  const flat = divisions.length === 2;
  const [parents, corners, straight] = flat
    ? [SQUARE_NODES, SQUARE_CORNERS, bilinear]
    : [CUBE_NODES, CUBE_CORNERS, trilinear];
  const stray = [...given.keys()].find((number) => !parents[number - 1]);
  demand(stray === undefined, `control points are numbered 1 to ${parents.length}, not ${stray}`);
  const missing = corners.findIndex((_, i) => !given.has(i + 1));
  demand(missing < 0, `corner ${missing + 1} is missing`);
  const counts = divisions.map((n) => n + 1);
  demand(counts.reduce((a, b) => a * b) <= MOST_NODES, `a block may have at most ${MOST_NODES} nodes`);
  demand(!nineNodes || divisions.every((n) => n % 2 === 0), 'nine-node elements need even counts of divisions');

  // Measured from the first point, so that a coordinate that all points share comes out exactly.
  const blend = (N: readonly number[], points: Coordinates): number[] =>
    points[0].map((origin, axis) => origin + N.reduce((sum, share, i) => sum + share * (points[i][axis] - origin), 0));
  const ends = corners.map((_, i) => given.get(i + 1) ?? []);
  const controls = parents.map((at, i) => given.get(i + 1) ?? blend(straight(at).N, ends));
  const curved = lagrangian(parents);
  const nodes = indices(counts).map((index) =>
    blend(curved(index.map((i, axis) => (2 * i) / divisions[axis] - 1)).N, controls),
  );

  const span = nineNodes ? 2 : 1;
  const cells = indices(divisions.map((n) => n / span)).map((cell) =>
    (nineNodes ? SQUARE_NODES : corners).map((at) =>
      cell.reduceRight((place, i, axis) => place * counts[axis] + span * (i + (at[axis] + 1) / 2), 0),
    ),
  );
  return { nodes, cells };
}
