// Sections that yield on a surface in axial force and moment.
import { deriveAll, type Site } from '../../fem/component.js';
import { LibraryKind } from '../../fem/model.js';
import { scratchSite } from '../../fem/scratch-site.js';
import {
  Attalla,
  ElTawil,
  Orbison,
  type SurfaceScale,
  type YieldSurface,
} from '../../fem/sections/yielding/surfaces.js';
import { YieldSurfaceSection } from '../../fem/sections/yielding/yield-surface-section.js';
import { family, int, optional, positive, real, reference } from '../../session/declare/index.js';
import { named, unused } from '../materials/uniaxial.js';
import { section } from './section.js';

type SurfaceMaker = (site: Site) => YieldSurface;

const evolutions = new LibraryKind<SurfaceScale>('ysEvolutionModel');
const surfaces = new LibraryKind<SurfaceMaker>('yieldSurface_BC');

const evolution = family<SurfaceScale>('ysEvolutionModel', {
  summary: 'Defines how a yield surface changes as it yields.',
  tag: 'after',
  install: (scale, { model, tag }) => model.library(evolutions).add(tag, scale),
});

const fixed = evolution('null', {
  summary: 'A surface that stays as it is, scaled by isoX in moment and isoY in axial force.',
  args: [positive('isoX'), positive('isoY')],
  build: (scale) => scale,
});

const surface = family<SurfaceMaker>('yieldSurface_BC', {
  summary: 'Defines a yield surface for a section. x is the moment, and y the axial force, positive in compression.',
  tag: 'after',
  install(make, { model, session, tag }) {
    deriveAll(make(scratchSite(session.monitor)));
    model.library(surfaces).add(tag, make);
  },
});

const modelTag = reference('modelTag', evolutions);

function shaped<C>(
  Surface: new (site: Site, constants: C & SurfaceScale) => YieldSurface,
): (words: C & { modelTag: SurfaceScale }) => SurfaceMaker {
  return (words) => (site) => new Surface(site, { ...words, ...words.modelTag });
}

const surfaceTypes = [
  surface('Orbison2D', {
    summary: 'The full plastic surface of a wide-flange section, about its strong axis.',
    args: [...named('xCap', 'yCap'), modelTag],
    build: shaped(Orbison),
  }),
  surface('Attalla2D', {
    summary: 'A surface of the sixth degree for a steel section, closed at 0.98 yCap.',
    args: [
      ...named('xCap', 'yCap'),
      modelTag,
      optional(
        real('a1', 0.19),
        real('a2', 0.54),
        real('a3', -1.4),
        real('a4', -1.64),
        real('a5', 2.21),
        real('a6', 2.1),
      ),
    ],
    build: shaped(Attalla),
  }),
  surface('ElTawil2D', {
    summary: 'The surface of a symmetric concrete section, from its balance point and its axial strengths.',
    args: [...named('xBal', 'yBal', 'yPos', 'yNeg'), modelTag],
    build: shaped(ElTawil),
  }),
];

export const yieldSurfaceSection = section('YS_Section2D01', {
  summary: 'A plane section that is elastic within a yield surface, and plastic on it.',
  details: 'algo is not used: the forces return to the closest point, with the consistent tangent.',
  aliases: ['YS_Section2d01'],
  args: [...named('E', 'A', 'Iz'), reference('ysTag', surfaces), optional(unused(int('algo')))],
  build:
    ({ ysTag, ...constants }) =>
    (site, definition) =>
      new YieldSurfaceSection(site, definition, constants, ysTag(site)),
});

export const yieldSurfaceCommands = [evolution.command([fixed]), surface.command(surfaceTypes)];
