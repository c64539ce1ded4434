import { demand } from '../../base/errors.js';
import type { Site } from '../../fem/component.js';
import type { Domain } from '../../fem/domain/domain.js';
import {
  AxialCurve,
  type Column,
  type LimitCurve,
  ShearCurve,
  ThreePointCurve,
  type Watched,
} from '../../fem/materials/uniaxial/limit-curves.js';
import { LimitStateMaterial } from '../../fem/materials/uniaxial/limit-state.js';
import { LibraryKind } from '../../fem/model.js';
import { scratchSite } from '../../fem/scratch-site.js';
import { family, form, int, optional, real, reference } from '../../session/declare/index.js';
import { threePoints, twoPoints } from './pinching.js';
import { law, named, uniaxial } from './uniaxial.js';

type MakeCurve = (site: Site) => LimitCurve;

const limitCurves = new LibraryKind<MakeCurve>('limitCurve');

const limitCurve = family<MakeCurve>('limitCurve', {
  summary: 'Defines the force at which a column fails, as a function of its drift, for a LimitState material.',
  details:
    'defType is 1 for the larger chord rotation, or 2 for the drift from ndI to ndJ along dof, over their distance along perpDirn. forType is 0 for the force in the spring, 1 for the shear in the column, or 2 for its axial force. The column and the nodes may be defined later.',
  tag: 'after',
  install(make, { model, session, tag }) {
    make(scratchSite(session.monitor)).derive();
    model.library(limitCurves).add(tag, make);
  },
});

const watching = [
  ...named('Kdeg', 'Fres'),
  int('defType'),
  int('forType'),
  optional(int('ndI', 0), int('ndJ', 0), int('dof', 0), int('perpDirn', 0)),
] as const;

type Watching = Record<'eleTag' | 'defType' | 'forType' | 'ndI' | 'ndJ' | 'dof' | 'perpDirn', number>;

/** The element and the nodes are looked up when they are read. */
function columnOf({ eleTag, defType, ndI, ndJ, dof, perpDirn }: Watching, domain: Domain): Column {
  let seen = false;
  const read = (name: string): ArrayLike<number> => {
    const response = domain.elements.get(eleTag).response([name]);
    demand(
      response !== undefined && response.labels.length >= 3,
      `a limit curve needs a beam, which element ${eleTag} is not`,
    );
    return response.read();
  };
  const height = (): number => {
    const [first, second] = [ndI, ndJ].map((tag) => domain.nodes.get(tag).coordinates[perpDirn - 1]);
    demand(
      Math.abs(second - first) > 0,
      `a limit curve's nodes ${ndI} and ${ndJ} do not lie apart along axis ${perpDirn}`,
    );
    return Math.abs(second - first);
  };
  const moved = (tag: number): number => {
    const node = domain.nodes.get(tag);
    demand(dof <= node.ndf, `a limit curve's node ${tag} has no degree of freedom ${dof}`);
    return domain.motion.u[node.offset + dof - 1];
  };
  return {
    exists() {
      const present = domain.elements.has(eleTag);
      demand(present || seen, `a limit curve watches element ${eleTag}, which does not exist`);
      seen = true;
      return present;
    },
    deformation() {
      if (defType === 2) return Math.abs(moved(ndJ) - moved(ndI)) / height();
      const basic = read('basicDeformation');
      return Math.max(Math.abs(basic[1]), Math.abs(basic[2]));
    },
    axial: () => read('localForce')[0],
    shear: () => Math.abs(read('localForce')[1]),
    height,
  };
}

function curve<C>(
  Curve: new (site: Site, constants: C, column: Column, watched: Watched) => LimitCurve,
  args: Watching & NoInfer<C>,
  domain: Domain,
): MakeCurve {
  const { eleTag, defType, forType, ndI, ndJ, dof, perpDirn, ...constants } = args;
  demand(defType === 1 || defType === 2, 'defType must be 1 or 2');
  demand(defType === 1 || (dof > 0 && perpDirn > 0), 'defType 2 needs ndI ndJ dof perpDirn');
  demand([0, 1, 2].includes(forType), 'forType must be 0, 1 or 2');
  const column = columnOf({ eleTag, defType, forType, ndI, ndJ, dof, perpDirn }, domain);
  return (site) => new Curve(site, constants as C, column, forType);
}

const shear = limitCurve('Shear', {
  summary: "Elwood and Moehle's drift at shear failure, in kips and inches with fc in psi.",
  details: "A negative Kdeg is the spring's slope after failure; a positive one is the column's unloading stiffness.",
  args: [int('eleTag'), ...named('rho', 'fc', 'b', 'h', 'd', 'Fsw'), ...watching, real('delta', 0)],
  build(args, { domain }) {
    demand(args.Kdeg < 0 || args.defType === 2, 'a positive Kdeg needs defType 2');
    return curve(ShearCurve, args, domain);
  },
});

const axial = limitCurve('Axial', {
  summary: "Elwood and Moehle's drift at axial failure.",
  args: [int('eleTag'), real('Fsw'), ...watching, real('delta', 0), int('eleRemove', 0)],
  build({ eleRemove, ...args }, { domain }) {
    demand(eleRemove === 0, 'eleRemove is not supported; read the stateFlag response and use "remove element"');
    return curve(AxialCurve, args, domain);
  },
});

const threePoint = limitCurve('ThreePoint', {
  summary: 'A limit through three points of deformation and force, level after the last.',
  args: [int('eleTag'), ...named('x1', 'y1', 'x2', 'y2', 'x3', 'y3'), ...watching],
  build: (args, { domain }) => curve(ThreePointCurve, args, domain),
});

export const limitCurveCommand = limitCurve.command([shear, axial, threePoint]);

export const limitState = uniaxial('LimitState', {
  summary: 'A pinched hysteretic spring that degrades once a column reaches a limit curve.',
  details:
    'curveType is 0 for no limit, 1 for an axial spring and 2 for any other. The response stateFlag is 0 until failure.',
  forms: [
    form({
      args: [...threePoints, real('beta'), reference('curveTag', limitCurves), int('curveType'), int('degrade', 0)],
      build:
        ({ curveTag, curveType, degrade, ...constants }) =>
        (place) => {
          const limit = { curve: curveTag(place.site), axial: curveType === 1, degrade: degrade === 1 };
          return new LimitStateMaterial(place, constants, curveType === 0 ? undefined : limit);
        },
    }),
    form({ args: [...threePoints, real('beta', 0)], build: law(LimitStateMaterial) }),
    form({ args: [...twoPoints, real('beta', 0)], build: law(LimitStateMaterial) }),
  ],
});
