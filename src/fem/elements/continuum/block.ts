import { demand } from '../../../base/errors.js';
import { type Coordinates, CUBE_CORNERS, lagrangian, SQUARE_CORNERS, SQUARE_NODES } from './shapes.js';

/** The corners, the middles of the upright edges, of the bottom and its sides, of the top, of the walls, and of all. */
const CUBE_NODES: Coordinates = [
  ...CUBE_CORNERS,
  ...SQUARE_CORNERS.map((corner) => [...corner, 0]),
  ...[-1, 1, 0].flatMap((z) => SQUARE_NODES.slice(4).map((middle) => [...middle, z])),
];

const MOST_NODES = 2_000_000;

/** A structured mesh. Nodes and cells run fastest along the first axis, and cells list their nodes' places. */
export interface BlockMesh {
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
 * The place at a share of the way along each axis between four or eight corners. It goes one axis at a time, so that
 * the rows of a rectangular mesh have exactly one coordinate each, and its elements few distinct shapes.
 */
function between(corners: Coordinates, [s, t, u]: readonly number[]): number[] {
  const along = (a: number, b: number, share: number): number => (share === 1 ? b : a + share * (b - a));
  const onFace = (first: number, axis: number): number =>
    along(
      along(corners[first][axis], corners[first + 1][axis], s),
      along(corners[first + 3][axis], corners[first + 2][axis], s),
      t,
    );
  return corners[0].map((_, axis) =>
    corners.length === 4 ? onFace(0, axis) : along(onFace(0, axis), onFace(4, axis), u),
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
): BlockMesh {
  const flat = divisions.length === 2;
  const [parents, corners] = flat ? [SQUARE_NODES, SQUARE_CORNERS] : [CUBE_NODES, CUBE_CORNERS];
  const stray = [...given.keys()].find((number) => !parents[number - 1]);
  demand(stray === undefined, `control points are numbered 1 to ${parents.length}, not ${stray}`);
  const missing = corners.findIndex((_, i) => !given.has(i + 1));
  demand(missing < 0, `corner ${missing + 1} is missing`);
  const counts = divisions.map((n) => n + 1);
  demand(counts.reduce((a, b) => a * b) <= MOST_NODES, `a block may have at most ${MOST_NODES} nodes`);
  demand(!nineNodes || divisions.every((n) => n % 2 === 0), 'nine-node elements need even counts of divisions');

  const ends = corners.map((_, i) => given.get(i + 1) ?? []);
  const bulges = [...given]
    .filter(([number]) => number > corners.length)
    .map(([number, point]) => {
      const straight = between(
        ends,
        parents[number - 1].map((at) => (at + 1) / 2),
      );
      return { index: number - 1, offset: straight.map((x, axis) => point[axis] - x) };
    });
  const curved = lagrangian(parents);
  const nodes = indices(counts).map((index) => {
    const shares = index.map((i, axis) => i / divisions[axis]);
    const straight = between(ends, shares);
    if (bulges.length === 0) return straight;
    const { N } = curved(shares.map((share) => 2 * share - 1));
    return straight.map((x, axis) => bulges.reduce((sum, { index, offset }) => sum + N[index] * offset[axis], x));
  });

  const span = nineNodes ? 2 : 1;
  const cells = indices(divisions.map((n) => n / span)).map((cell) =>
    (nineNodes ? SQUARE_NODES : corners).map((at) =>
      cell.reduceRight((place, i, axis) => place * counts[axis] + span * (i + (at[axis] + 1) / 2), 0),
    ),
  );
  return { nodes, cells };
}
