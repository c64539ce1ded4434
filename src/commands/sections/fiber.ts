import { demand } from '../../base/errors.js';
import { FiberSection2d } from '../../fem/sections/fiber/fiber-2d.js';
import { FiberSection3d } from '../../fem/sections/fiber/fiber-3d.js';
import { Mesh, MOST_FIBERS } from '../../fem/sections/fiber/mesh.js';
import * as shapes from '../../fem/sections/fiber/regions.js';
import type { SectionMaker } from '../../fem/sections/section.js';
import type { Value } from '../../tcl/index.js';
import {
  command,
  type Context,
  count,
  family,
  flag,
  int,
  NO_MODEL,
  optional,
  real,
  reference,
  toggle,
  value,
} from '../../session/declare/index.js';
import { uniaxialMaterials } from '../materials/uniaxial.js';
import { section } from './section.js';

/** The regions of the fibre section whose body is running. */
class OpenSection {
  regions: shapes.FiberRegion[] | undefined = undefined;
  count = 0;
}

function regionsOf(body: Value, { model, session }: Context): shapes.FiberRegion[] {
  const open = model.part(OpenSection);
  demand(open.regions === undefined, 'a fibre section cannot stand in the body of another');
  const regions: shapes.FiberRegion[] = [];
  Object.assign(open, { regions, count: 0 });
  try {
    session.history.body(() => session.interp.evaluate(body));
  } finally {
    open.regions = undefined;
  }
  return regions;
}

function addRegion(region: shapes.FiberRegion, { model, session }: Context): void {
  const open = model.part(OpenSection);
  demand(open.regions !== undefined, 'it must stand in the body of a "section Fiber"');
  const total = open.count + region.count;
  demand(total <= MOST_FIBERS, `the section would have ${total} fibres, and the most is ${MOST_FIBERS}`);
  let area = 0;
  region.cut(region.dimensions, (_y, _z, ofFiber) => (area += ofFiber));
  if (region.kind === 'patch' && area < 0) {
    session.monitor.warn(
      'the area of this patch is negative, and is taken off the section: its corners or angles run clockwise',
    );
  }
  open.regions.push(region);
  open.count = total;
}

function planeSection(mesh: Mesh): SectionMaker {
  return (site, definition) => new FiberSection2d(site, definition, mesh);
}

const material = reference('matTag', uniaxialMaterials);

const fiberSection = section('Fiber', {
  summary: 'Uniaxial fibres, laid out by the fiber, patch and layer commands of its body.',
  details:
    "The axial strain and the moments refer to the centroid of the fibres' areas, or with -noCentroid to the origin. " +
    'In 3D without -GJ or -torsion, torsion comes from an Aggregator if there is one, and is otherwise nearly rigid.',
  aliases: ['fiberSec', 'FiberSec'],
  args: [
    flag('-GJ', real('GJ')),
    flag('-torsion', reference('material', uniaxialMaterials)),
    toggle('-noCentroid'),
    value('body'),
  ],
  build({ body, noCentroid, ...torsion }, context) {
    const { ndm } = context.model;
    demand(ndm > 0, NO_MODEL);
    const mesh = new Mesh(regionsOf(body, context), ndm < 3, !noCentroid);
    if (mesh.planar) return planeSection(mesh);
    if (torsion.GJ === undefined && torsion.material === undefined) {
      context.session.monitor.notice(
        'a 3D fibre section without -GJ takes its torsion from an Aggregator if there is one, and is otherwise nearly rigid',
      );
    }
    return (site, definition, torsionAdded) => new FiberSection3d(site, definition, mesh, torsion, torsionAdded);
  },
});

const wideFlange = section('WFSection2d', {
  summary: 'A wide-flange section of fibres, bent about its strong axis.',
  aliases: ['WSection2d'],
  args: [material, real('d'), real('tw'), real('bf'), real('tf'), count('Nfdw'), count('Nftf')],
  build: ({ matTag, Nfdw, Nftf, ...dimensions }) =>
    planeSection(new Mesh([shapes.wideFlange(matTag, Nfdw, Nftf, dimensions)], true, true)),
});

const concreteRectangle = section('RCSection2d', {
  summary: 'A rectangular reinforced-concrete section of fibres.',
  details: 'Atop, Abottom and Aside are areas of one bar. Nfs bars lie along each face, the corners included.',
  args: [
    reference('coreTag', uniaxialMaterials),
    reference('coverTag', uniaxialMaterials),
    reference('steelTag', uniaxialMaterials),
    real('d'),
    real('b'),
    real('cover'),
    real('Atop'),
    real('Abottom'),
    real('Aside'),
    count('Nfcore'),
    count('Nfcover'),
    count('Nfs'),
  ],
  build({ coreTag, coverTag, steelTag, Nfcore, Nfcover, Nfs, ...dimensions }) {
    const mesh = {
      core: coreTag,
      cover: coverTag,
      steel: steelTag,
      inCore: Nfcore,
      inCover: Nfcover,
      bars: Math.max(Nfs, 2),
    };
    return planeSection(new Mesh([shapes.concreteRectangle(mesh, dimensions)], true, true));
  },
});

export const fiberTypes = [fiberSection, wideFlange, concreteRectangle];

const fiber = command('fiber', {
  summary: 'Adds one fibre to the section being defined.',
  args: [real('y'), real('z'), real('area'), material],
  run: ({ matTag, ...dimensions }, context) => addRegion(shapes.singleFiber(matTag, dimensions), context),
});

const patch = family<shapes.FiberRegion>('patch', {
  summary: 'Adds an area, cut into fibres, to the section being defined.',
  tag: 'none',
  install: addRegion,
});

const patches = [
  patch('rect', {
    summary: 'A rectangle from its corner I, with the least y and z, to the opposite corner J.',
    aliases: ['rectangular'],
    args: [material, count('numSubdivY'), count('numSubdivZ'), real('yI'), real('zI'), real('yJ'), real('zJ')],
    build: ({ matTag, numSubdivY, numSubdivZ, ...corners }) =>
      shapes.rectPatch(matTag, numSubdivY, numSubdivZ, corners),
  }),
  patch('quad', {
    summary: 'A quadrilateral whose corners run anticlockwise, from y towards z.',
    aliases: ['quadr', 'quadrilateral'],
    args: [
      material,
      count('numSubdivIJ'),
      count('numSubdivJK'),
      real('yI'),
      real('zI'),
      real('yJ'),
      real('zJ'),
      real('yK'),
      real('zK'),
      real('yL'),
      real('zL'),
    ],
    build: ({ matTag, numSubdivIJ, numSubdivJK, ...corners }) =>
      shapes.quadPatch(matTag, numSubdivIJ, numSubdivJK, corners),
  }),
  patch('circ', {
    summary: 'A ring or a sector of one. Angles are in degrees.',
    aliases: ['circular'],
    args: [
      material,
      count('numSubdivCirc'),
      count('numSubdivRad'),
      real('yCenter'),
      real('zCenter'),
      real('intRad'),
      real('extRad'),
      optional(real('startAng', 0), real('endAng', 360)),
    ],
    build: ({ matTag, numSubdivCirc, numSubdivRad, ...ring }) =>
      shapes.circPatch(matTag, numSubdivCirc, numSubdivRad, ring),
  }),
];

const layer = family<shapes.FiberRegion>('layer', {
  summary: 'Adds a row of bars to the section being defined.',
  tag: 'none',
  install: addRegion,
});

/** Scripts that compute their bars often ask for none. */
function barCount(numFiber: number): number {
  demand(numFiber >= 0, 'the count of bars must not be negative');
  return numFiber;
}

const layers = [
  layer('straight', {
    summary: 'Bars along a line, with one at each end. A single bar sits in the middle.',
    args: [material, int('numFiber'), real('areaFiber'), real('yStart'), real('zStart'), real('yEnd'), real('zEnd')],
    build: ({ matTag, numFiber, ...line }) => shapes.straightLayer(matTag, barCount(numFiber), line),
  }),
  layer('circ', {
    summary: 'Bars evenly around a circle, or along a shorter arc with one at each end. Angles are in degrees.',
    aliases: ['circular'],
    args: [
      material,
      int('numFiber'),
      real('areaFiber'),
      real('yCenter'),
      real('zCenter'),
      real('radius'),
      optional(real('startAng', 0), real('endAng', 360)),
    ],
    build: ({ matTag, numFiber, ...arc }) => shapes.circLayer(matTag, barCount(numFiber), arc),
  }),
];

export const fiberCommands = [fiber, patch.command(patches), layer.command(layers)];
