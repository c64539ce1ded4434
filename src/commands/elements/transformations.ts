import { demand } from '../../base/errors.js';
import { LibraryKind } from '../../fem/model.js';
import { FrameTheory } from '../../fem/transforms/frame.js';
import { type TransformConstants, TransformDefinition } from '../../fem/transforms/transform.js';
import { type Context, family, flag, form, type Form, real } from '../../session/declare/index.js';

export const transformations = new LibraryKind<TransformDefinition>('geomTransf');

const geomTransf = family<TransformDefinition>('geomTransf', {
  summary: "Defines how a beam's own axes and deformations follow from its nodes.",
  details:
    'Local x runs from end i to end j. In 3D, vecxz lies in the local x-z plane, so that y is vecxz × x. ' +
    '-jntOffset gives rigid offsets from the nodes to the ends, along the global axes.',
  tag: 'after',
  install: (definition, { model, tag }) => model.library(transformations).add(tag, definition),
});

function formsOf(kinematics: FrameTheory): Form<TransformDefinition>[] {
  const define = (constants: TransformConstants, { tag, type, model }: Context): TransformDefinition =>
    new TransformDefinition(tag, type, model.ndm, constants, kinematics);
  return [
    form({
      ndm: 2,
      args: [flag('-jntOffset', real('dXi', 0), real('dYi', 0), real('dXj', 0), real('dYj', 0))],
      build: define,
    }),
    form({
      ndm: 3,
      args: [
        real('vecxzX'),
        real('vecxzY'),
        real('vecxzZ'),
        flag(
          '-jntOffset',
          real('dXi', 0),
          real('dYi', 0),
          real('dZi', 0),
          real('dXj', 0),
          real('dYj', 0),
          real('dZj', 0),
        ),
      ],
      build(constants, context) {
        demand(Math.hypot(constants.vecxzX, constants.vecxzY, constants.vecxzZ) > 0, 'vecxz is zero');
        return define(constants, context);
      },
    }),
  ];
}

export const geomTransfCommand = geomTransf.command([
  geomTransf('Linear', { summary: 'Small displacements.', forms: formsOf(FrameTheory.Linear) }),
  geomTransf('PDelta', {
    summary: "Small displacements, with the moment of the axial force about the ends' drift.",
    aliases: ['LinearWithPDelta'],
    forms: formsOf(FrameTheory.PDelta),
  }),
  geomTransf('Corotational', {
    summary: 'Large displacements and rotations, with small strains.',
    forms: formsOf(FrameTheory.Corotational),
  }),
]);
