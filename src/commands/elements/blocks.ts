import { demand } from '../../base/errors.js';
import { meshBlock } from '../../fem/elements/continuum/block.js';
import { toList, type Value } from '../../tcl/index.js';
import { command, type Context, count, flag, int, reals, text, value } from '../../session/declare/index.js';

interface Block {
  readonly firstNode: number;
  readonly firstElement: number;
  readonly type: string;
  readonly elementArgs: Value;
  readonly points: readonly number[];
}

function generate(block: Block, divisions: number[], nineNodes: boolean, { model, domain, session }: Context): void {
  const { firstNode, firstElement, type, points } = block;
  const { ndm, ndf } = model;
  demand(ndm >= divisions.length, `it needs a model with -ndm ${divisions.length} or more`);
  demand(points.length % (ndm + 1) === 0, `each control point needs its number and ${ndm} coordinates`);
  const controls = new Map<number, number[]>();
  for (let at = 0; at < points.length; at += ndm + 1) controls.set(points[at], points.slice(at + 1, at + 1 + ndm));
  const { nodes, cells } = meshBlock(divisions, controls, nineNodes);
  nodes.forEach((coordinates, i) => domain.addNode(firstNode + i, coordinates, ndf));
  session.history.body(() => {
    // The words are substituted once more, as OpenSees does, so that a braced list may hold variables.
    const words = toList(session.interp.invoke('eval', ['list', block.elementArgs]));
    cells.forEach((cell, i) => {
      domain.monitor.poll();
      session.interp.invoke('element', [type, firstElement + i, ...cell.map((place) => firstNode + place), ...words]);
    });
  });
}

const common = [int('firstNode'), int('firstElement'), text('type'), value('elementArgs')] as const;

const block2D = command('block2D', {
  summary: 'Meshes a quadrilateral with nodes and plane or shell elements.',
  details:
    'The last word lists control points, each a number and its coordinates: corners 1 to 4, and optionally the ' +
    'middles of the sides 5 to 8 and the centre 9.',
  args: [count('nx'), count('ny'), ...common, flag('-numEleNodes', count('nodesPerElement', 4)), reals('points')],
  run(args, context) {
    demand(args.nodesPerElement === 4 || args.nodesPerElement === 9, '-numEleNodes must be 4 or 9');
    generate(args, [args.nx, args.ny], args.nodesPerElement === 9, context);
  },
});

const block3D = command('block3D', {
  summary: 'Meshes a hexahedron with nodes and bricks.',
  details:
    'The last word lists control points, each a number and its coordinates: corners 1 to 8, and optionally the ' +
    'middles of the upright edges 9 to 12, of the bottom edges 13 to 16 and face 17, of the top edges 18 to 21 and ' +
    'face 22, of the side faces 23 to 26, and the centre 27.',
  args: [count('nx'), count('ny'), count('nz'), ...common, reals('points')],
  run: (args, context) => generate(args, [args.nx, args.ny, args.nz], false, context),
});

export const blockCommands = [block2D, block3D];
