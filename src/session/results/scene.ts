// A model as plain data, to be drawn after the model has gone.
import { formatG } from '../../base/printf.js';
import type { Node } from '../../fem/domain/node.js';
import { inSpace } from '../../fem/elements/axes.js';
import { Beam } from '../../fem/elements/beams/beam.js';
import { ContinuumElement } from '../../fem/elements/continuum/continuum-element.js';
import type { Element, ElementLoad } from '../../fem/elements/element.js';
import type { Pattern } from '../../fem/loads/pattern.js';
import { PlainPattern } from '../../fem/loads/plain-pattern.js';
import { UniformExcitation } from '../../fem/loads/uniform-excitation.js';
import type { Model } from '../../fem/model.js';
import type { Scene, SceneElement, SceneLoads, SceneShape, Triple } from '../../report/scene.js';

const MOST_MODES = 12;

/** The displacements of all degrees of freedom at one time. */
export interface DeformedState {
  readonly time: number;
  readonly u: Float64Array;
}

/** Splits a node's values into those along the three axes and those about them. */
function split({ coordinates: { length: ndm }, ndf }: Node, values: ArrayLike<number>): [Triple, Triple] {
  const along = inSpace(Array.from(values).slice(0, ndm));
  if (ndm === 3 && ndf >= 6) return [along, inSpace(Array.from(values).slice(3))];
  return [along, [0, 0, ndm === 2 && ndf === 3 ? (values[2] ?? 0) : 0]];
}

function formOf(element: Element): { form: SceneElement['form']; corners: number } {
  const { length } = element.ends;
  if (element instanceof Beam) return { form: 'beam', corners: 2 };
  if (length <= 2) return { form: 'line', corners: length };
  const { coordinates, ndf } = element.nodes[0];
  if (element instanceof ContinuumElement && coordinates.length === 3 && ndf === 3) {
    return { form: 'solid', corners: length === 4 || length === 10 ? 4 : 8 };
  }
  return { form: 'face', corners: length === 3 || length === 6 ? 3 : 4 };
}

function memberLoad(beam: Beam, { constants: c }: ElementLoad): Omit<SceneLoads['member'][number], 'element'> {
  const local = [c.wx ?? c.Px ?? 0, c.wy ?? c.Py ?? 0, c.wz ?? c.Pz ?? 0];
  const { axes } = beam.transform;
  const force = inSpace([0, 1, 2].map((d) => axes.reduce((sum, axis, i) => sum + local[i] * axis[d], 0)));
  return { force, from: c.xL ?? c.aOverL ?? 0, to: c.xL ?? c.bOverL ?? 1 };
}

function loadsOf(pattern: Pattern, places: ReadonlyMap<Node | Element, number>): SceneLoads {
  const none = { pattern: pattern.tag, nodal: [], member: [] };
  if (pattern instanceof UniformExcitation) return { ...none, shakes: pattern.direction + 1 };
  if (!(pattern instanceof PlainPattern)) return none;
  return {
    ...none,
    nodal: pattern.nodalLoads.map(({ node, values }) => {
      const [force, moment] = split(node, values);
      return { node: places.get(node)!, force, moment };
    }),
    member: pattern.elementLoads.flatMap((load) =>
      load.element instanceof Beam ? { element: places.get(load.element)!, ...memberLoad(load.element, load) } : [],
    ),
  };
}

function shapesOf({ domain }: Model, nodes: readonly Node[], peak: DeformedState | undefined): SceneShape[] {
  const shape = (label: string, u: Float64Array, isMode = false): SceneShape => ({
    ...{ label, isMode },
    motion: nodes.flatMap((node) => split(node, u.subarray(node.offset, node.offset + node.ndf)).flat()),
  });
  const last = domain.motion.last.u;
  const states = [
    ...(peak?.u.some((x, i) => x !== last[i]) ? [shape(`Largest, at time ${formatG(peak.time, 4)}`, peak.u)] : []),
    shape(`Final, at time ${formatG(domain.clock.reading, 4)}`, last),
  ];
  const modes = domain.modes.slice(0, MOST_MODES).map(({ eigenvalue, shape: phi }, i) => {
    const period = eigenvalue > 0 ? `, T = ${formatG((2 * Math.PI) / Math.sqrt(eigenvalue), 4)}` : '';
    return shape(`Mode ${i + 1}${period}`, phi, true);
  });
  return [...states, ...modes].filter(({ motion }) => motion.some((x) => x !== 0) && motion.every(Number.isFinite));
}

export function drawingOf(model: Model, peak?: DeformedState): Omit<Scene, 'number' | 'paths' | 'summary' | 'views'> {
  const { domain } = model;
  const [nodes, elements] = [domain.nodes.all(), domain.elements.all()];
  const places = new Map<Node | Element, number>([nodes, elements].flatMap((all) => all.map((one, i) => [one, i])));
  const fixed = nodes.map((): number[] => []);
  const held = [...domain.supports.all(), ...domain.patterns.all().flatMap((pattern) => pattern.prescribed())];
  for (const { node, dof } of held) fixed[places.get(node)!].push(dof + 1);
  return {
    dimensions: nodes.reduce((most, node) => Math.max(most, node.coordinates.length), 0),
    nodes: nodes.map(({ tag, coordinates }, i) => ({ tag, at: inSpace(coordinates), fixed: fixed[i] })),
    elements: elements.map((element) => {
      const { form, corners } = formOf(element);
      return { type: element.type, form, nodes: element.nodes.slice(0, corners).map((node) => places.get(node)!) };
    }),
    ties: domain.ties.map(({ retained, constrained }) => [places.get(retained)!, places.get(constrained)!]),
    loads: domain.patterns.all().map((pattern) => loadsOf(pattern, places)),
    shapes: shapesOf(model, nodes, peak),
  };
}
