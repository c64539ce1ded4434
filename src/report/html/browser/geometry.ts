// The lines and faces of a structure, at rest or displaced.
import type { Scene, SceneElement, SceneShape, Triple } from '../../scene.js';

const BEAM_SEGMENTS = 10;
/** Beyond this rotation, the cubic of a beam's small deflections would mislead. */
const LARGE_ROTATION = 0.3;

const BRICK_FACES = [
  [0, 1, 2, 3],
  [4, 5, 6, 7],
  [0, 1, 5, 4],
  [1, 2, 6, 5],
  [2, 3, 7, 6],
  [3, 0, 4, 7],
];
const TETRAHEDRON_FACES = [
  [0, 1, 2],
  [0, 1, 3],
  [1, 2, 3],
  [2, 0, 3],
];

export const plus = (a: Triple, factor: number, b: Triple): Triple => [
  a[0] + factor * b[0],
  a[1] + factor * b[1],
  a[2] + factor * b[2],
];
export const times = (factor: number, a: Triple): Triple => plus([0, 0, 0], factor, a);
export const dotTriples = (a: Triple, b: Triple): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const crossTriples = (a: Triple, b: Triple): Triple => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
export const length = (a: Triple): number => Math.hypot(...a);
export const axis = (d: number): Triple => [Number(d === 0), Number(d === 1), Number(d === 2)];

export interface Wireframe {
  readonly nodes: readonly Triple[];
  readonly lines: readonly { readonly isBeam: boolean; readonly points: readonly Triple[] }[];
  readonly faces: readonly (readonly Triple[])[];
}

/** The faces that can be seen: those of plates, and those that no two solids share. */
function outerFaces(elements: readonly SceneElement[]): (readonly number[])[] {
  const faces = new Map<string, readonly number[]>();
  for (const { form, nodes } of elements) {
    if (form === 'face') faces.set(`plate ${nodes}`, nodes);
    if (form !== 'solid') continue;
    for (const corners of nodes.length === 4 ? TETRAHEDRON_FACES : BRICK_FACES) {
      const face = corners.map((corner) => nodes[corner]);
      const key = String(face.toSorted((a, b) => a - b));
      if (!faces.delete(key)) faces.set(key, face);
    }
  }
  return [...faces.values()];
}

/** The structure moved by `scale` times a shape. Between its ends a beam follows Hermite's cubics. */
export function wireframeOf({ nodes, elements }: Scene, shape?: SceneShape, scale = 1): Wireframe {
  const motion = (node: number, part: number): Triple => {
    const at = 6 * node + 3 * part;
    return shape ? [shape.motion[at], shape.motion[at + 1], shape.motion[at + 2]] : [0, 0, 0];
  };
  const moved = nodes.map(({ at }, i) => plus(at, scale, motion(i, 0)));
  const bent = (ends: readonly number[]): Triple[] => {
    const [i, j] = ends;
    const straight = !shape || (!shape.isMode && ends.some((end) => length(motion(end, 1)) > LARGE_ROTATION));
    const chord = plus(nodes[j].at, -1, nodes[i].at);
    if (straight || length(chord) === 0) return [moved[i], moved[j]];
    const relative = plus(motion(j, 0), -1, motion(i, 0));
    const sway = plus(relative, -dotTriples(relative, chord) / dotTriples(chord, chord), chord);
    const [first, second] = ends.map((end) => plus(crossTriples(motion(end, 1), chord), -1, sway));
    return Array.from({ length: BEAM_SEGMENTS + 1 }, (_, k) => {
      const s = k / BEAM_SEGMENTS;
      const onChord = plus(moved[i], s, plus(moved[j], -1, moved[i]));
      return plus(plus(onChord, scale * s * (1 - s) ** 2, first), -scale * s * s * (1 - s), second);
    });
  };
  return {
    nodes: moved,
    lines: elements
      .filter(({ form }) => form === 'beam' || form === 'line')
      .map(({ form, nodes: ends }) => ({
        isBeam: form === 'beam',
        points: form === 'beam' ? bent(ends) : ends.map((i) => moved[i]),
      })),
    faces: outerFaces(elements).map((face) => face.map((i) => moved[i])),
  };
}

/** The largest displacement in a shape, the deflections between beams' ends included. */
export function reachOf(scene: Scene, shape: SceneShape): number {
  const [rest, moved] = [0, 1].map((scale) => {
    const { nodes, lines } = wireframeOf(scene, shape, scale);
    return [...nodes, ...lines.flatMap(({ points }) => points)];
  });
  return moved.reduce((most, point, i) => Math.max(most, length(plus(point, -1, rest[i]))), 0);
}

export function boundsOf(points: readonly Triple[]): { low: Triple; high: Triple } {
  const extreme = (pick: (a: number, b: number) => number): Triple =>
    points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1]), pick(a[2], b[2])]);
  return { low: extreme(Math.min), high: extreme(Math.max) };
}
