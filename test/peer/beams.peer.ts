import type { Draw } from './support/draw.js';
import { family, type Model } from './support/family.js';
import { anySection, elasticSection, fiberSection, MATERIALS } from './support/sections.js';
import {
  across,
  drawDamper,
  drawRayleigh,
  drawRig,
  firstOf,
  maybe,
  rigScript,
  signed,
  times,
  words,
} from './support/test-rig.js';

const END_FORCES = ['globalForce', 'localForce'];
const BASIC = [...END_FORCES, 'basicForce', 'basicDeformation'];
const DAMPER_FORCES = ['globalDampingForce', 'localDampingForce', 'basicDampingForce'];
const SECTIONED = [
  ...BASIC,
  'plasticDeformation',
  'integrationPoints',
  'integrationWeights',
  'section 1 force',
  'section 2 deformation',
];

const LOADS = ['uniform', 'point', 'partial', 'varying'] as const;
type Load = (typeof LOADS)[number];

function memberLoad(draw: Draw, ndm: number, kind: Load, force: number) {
  const w = (count: number) => words(count, () => signed(draw, 15 * force));
  const part = `${draw.pick([0, draw.real(0.05, 0.4)])} ${draw.real(0.5, 0.95)}`;
  const forms = {
    uniform: `-beamUniform ${w(draw.pick([ndm - 1, ndm]))}`,
    point: `-beamPoint ${w(ndm - 1)} ${draw.real(0.05, 0.95)} ${maybe(draw, w(1))}`,
    partial: `-beamUniform ${w(ndm)} ${part}`,
    varying: `-beamUniform ${w(ndm)} ${part} ${w(ndm)}`,
  };
  return `eleLoad -ele 1 -type ${forms[kind]}`;
}

interface Member {
  /** The element's type, and its words after the nodes. Its transformation has the tag 1. */
  readonly type: string;
  readonly words: string;
  readonly setup?: string;
  readonly responses: readonly string[];
  readonly takesDamper?: boolean;
  readonly consistentMass?: boolean;
  /** The loads that OpenSees gets right. The others are drawn less often. */
  readonly carries?: readonly Load[];
  readonly missesGroundLoad?: boolean;
  readonly differences?: Record<string, boolean>;
}

function beam(draw: Draw, ndm: number, member: Member): Model {
  const { type, carries = ['uniform', 'point', 'partial'] } = member;
  const rig = drawRig(draw, ndm, ndm === 2 ? 3 : 6, draw.real(2.5, 4));
  const transformation = draw.pick(['Linear', 'PDelta', 'Corotational']);
  const timoshenko = type === 'ElasticTimoshenkoBeam';
  const corotational = transformation === 'Corotational' && !timoshenko;
  const offset = draw.chance(timoshenko || (corotational && ndm === 3) ? 0.05 : 0.35);
  const offsets = offset ? `-jntOffset ${words(2 * ndm, () => signed(draw, 0.2))}` : '';
  const kinds = times(draw.integer(0, 2), () => draw.pick(draw.chance(0.9) ? carries : LOADS)).filter(Boolean);
  const mass = maybe(draw, `${member.consistentMass ? maybe(draw, '-cMass') : ''} -mass ${draw.real(0.3, 2)}`);
  const damper = member.takesDamper && draw.chance(0.25);
  const misloaded = mass && member.missesGroundLoad;
  const late = draw.chance(timoshenko ? 0.05 : 0.15);
  const shaken = draw.chance(misloaded ? 0.1 : 0.5);
  const wrongTangent = corotational && offset;
  const stiffnessDamped = !wrongTangent && draw.chance(damper || (corotational && ndm === 3) ? 0.15 : 0.7);
  // The order in which turns are composed shows in their square, so most of these models turn little.
  const force = corotational && ndm === 3 && draw.chance(0.8) ? 0.002 : 1;
  const iterates = ['forceBeamColumn', 'beamWithHinges'].includes(type);
  const fixedEndsShow = type.startsWith('disp') && kinds.length > 0;
  const script = rigScript(draw, rig, {
    setup: `${MATERIALS}\n${member.setup ?? ''}\n${damper ? drawDamper(draw) : ''}
geomTransf ${transformation} 1 ${ndm === 3 ? across(draw, rig.chord).join(' ') : ''} ${offsets}`,
    element: `element ${type} 1 1 2 ${member.words} ${iterates && force < 1 ? '-iter 30 1e-20' : ''} ${mass} ${damper ? '-damp 1' : ''}`,
    responses: [
      ...member.responses.filter((name) => !(fixedEndsShow && name === 'plasticDeformation')),
      ...(damper ? DAMPER_FORCES : []),
    ],
    loads: kinds.map((kind) => memberLoad(draw, ndm, kind, force)).join('\n'),
    damping: stiffnessDamped ? `rayleigh ${drawRayleigh(draw)}` : maybe(draw, 'rayleigh 1 0 0 0'),
    late,
    noModes: wrongTangent,
    shaken,
    force,
  });
  return {
    script,
    peerScript: script
      .replace(/(element ModElasticBeam2d.*)-mass/, '$1-rho')
      .replaceAll(
        'algorithm Newton',
        wrongTangent ? 'test NormUnbalance 1e-8 100; algorithm KrylovNewton -maxDim 12' : '$&',
      ),
    // Both are listed: the order of large turns, and OpenSees's loose iteration in forceBeamColumnCBDI.
    tolerance: corotational && ndm === 3 ? (force === 1 ? 3e-3 : 5e-5) : type.endsWith('CBDI') ? 1e-4 : undefined,
    floor: 1e-9 * force,
    listed: firstOf({
      ...member.differences,
      'drops the loads': kinds.some((kind) => !carries.includes(kind)),
      '`-mass` under `UniformExcitation`': misloaded && shaken,
      'composes the rotations of all iterations': corotational && ndm === 3 && (offset || stiffnessDamped),
      'torsional inertia':
        mass.includes('cMass') &&
        ndm === 3 &&
        /^section (Fiber|Agg)/m.test(member.setup ?? '') &&
        type === 'elasticBeamColumn',
      'its direction from the nodes': timoshenko && (offset || late),
      'stiffness damping of an element with `-damp`': damper && stiffnessDamped,
    }),
  };
}

function rule(draw: Draw) {
  const hinges = `1 ${draw.real(0.1, 0.25)} 2 ${draw.real(0.1, 0.25)} 3`;
  const places = `${draw.real(0, 0.15)} ${draw.real(0.25, 0.45)} ${draw.real(0.55, 0.75)} ${draw.real(0.85, 1)}`;
  const quadrature = draw.pick(['Lobatto', 'Legendre', 'Radau', 'NewtonCotes', 'Trapezoidal']);
  return draw.pick([
    `${quadrature} 1 ${draw.integer(3, 7)}`,
    `${quadrature} 1 ${draw.integer(3, 7)}`,
    `${draw.pick(['HingeRadau', 'HingeRadauTwo', 'HingeMidpoint'])} ${hinges}`,
    `${draw.pick(['HingeRadau', 'HingeEndpoint', 'ConcentratedCurvature'])} ${hinges}`,
    `DistHinge ${draw.pick(['Lobatto', 'Legendre', 'Radau'])} 3 ${hinges}`,
    `UserDefined 4 1 3 3 2 ${places} 0.2 0.3 0.3 0.2`,
    `${draw.pick(['FixedLocation', 'MidDistance'])} 4 1 3 3 2 ${places}`,
    `LowOrder 4 1 3 3 2 ${places} 0.2`,
    'UserHinge 3 1 1 0.03 0.1 2 2 2 0.92 0.98 0.05 0.05',
  ]);
}

function sectioned(draw: Draw, ndm: number, type: string): Member {
  const shear = type !== 'forceBeamColumnCBDI';
  const count = draw.integer(3, 5);
  const named = maybe(draw, `-integration ${draw.pick(['Lobatto', 'Legendre', 'Radau', 'NewtonCotes'])}`);
  const inline = type === 'forceBeamColumn' && draw.chance(0.6);
  return {
    type,
    words: inline
      ? `1 "${rule(draw)}"`
      : `${count} ${draw.pick(['1', `-sections ${words(count, (i) => 1 + (i % 3))}`])} 1 ${named} ${shear ? '' : '-iter 50 1e-22'}`,
    setup: [1, 2, 3].map((tag) => anySection(draw, ndm, tag, shear)).join('\n'),
    responses: shear ? SECTIONED : BASIC,
    takesDamper: ['forceBeamColumn', 'dispBeamColumn'].includes(type) && !inline,
    consistentMass: type === 'dispBeamColumn',
    missesGroundLoad: !shear,
    carries: !shear ? [] : type !== 'forceBeamColumn' ? ['uniform', 'point'] : ndm === 2 ? LOADS : undefined,
  };
}

for (const ndm of [2, 3]) {
  const properties = ndm === 2 ? '0.05 3e7 4e-4' : '0.05 3e7 1.2e7 5e-4 2.5e-4 4e-4';

  family(`elasticBeamColumn in ${ndm}D`, 120, (draw) => {
    const release = (flag: string) => maybe(draw, `${flag} ${draw.integer(0, 3)}`, 0.4);
    const releases = ndm === 2 ? release('-release') : `${release('-releasez')} ${release('-releasey')}`;
    const released = /[123]/.test(releases);
    const shear = draw.chance(0.05);
    const bySection = shear || draw.chance();
    return beam(draw, ndm, {
      type: 'elasticBeamColumn',
      words: `${bySection ? 1 : properties} 1 ${releases}`,
      setup: shear ? elasticSection(draw, ndm, 1, true) : bySection ? anySection(draw, ndm, 1, false) : '',
      carries: ndm === 2 ? (released ? ['uniform', 'point'] : LOADS) : released ? ['uniform'] : undefined,
      missesGroundLoad: ndm === 2,
      differences: { 'a section that has shear': shear },
      responses: [...END_FORCES, 'basicForce', ndm === 2 ? 'basicDeformation' : 'deformations'],
      takesDamper: ndm === 2 || !bySection,
      consistentMass: true,
    });
  });

  family(`ModElasticBeam${ndm}d`, 30, (draw) =>
    beam(draw, ndm, {
      type: `ModElasticBeam${ndm}d`,
      words: `${properties} ${words(ndm - 1, () => `${draw.real(3.5, 4.5)} ${draw.real(3.5, 4.5)} ${draw.real(1.7, 2.3)}`)} 1`,
      responses: END_FORCES,
      consistentMass: true,
      carries: ['uniform', 'point'],
    }),
  );

  family(`ElasticTimoshenkoBeam in ${ndm}D`, 40, (draw) =>
    beam(draw, ndm, {
      type: 'ElasticTimoshenkoBeam',
      setup: elasticSection(draw, ndm, 1, ndm === 2 || draw.chance()),
      words: `${draw.pick([1, `3e7 1.2e7 0.05 ${ndm === 3 ? '5e-4 2.5e-4' : ''} 4e-4 ${words(ndm - 1, () => draw.real(0.003, 0.04))}`])} 1 ${maybe(draw, '-geomNonlinear')}`,
      responses: END_FORCES,
      consistentMass: true,
      carries: ['uniform'],
      missesGroundLoad: true,
    }),
  );

  // In 3D, OpenSees builds a forceBeamColumn in place of these.
  const secondOrder = ndm === 2 ? { dispBeamColumnNL: 30, forceBeamColumnCBDI: 30 } : {};
  for (const [type, count] of Object.entries({ forceBeamColumn: 140, dispBeamColumn: 100, ...secondOrder })) {
    family(`${type} in ${ndm}D`, count, (draw) => beam(draw, ndm, sectioned(draw, ndm, type)));
  }

  family(`beamWithHinges in ${ndm}D`, 30, (draw) =>
    beam(draw, ndm, {
      type: 'beamWithHinges',
      words: `1 ${draw.real(0.1, 0.25)} 2 ${draw.real(0.1, 0.25)} 3e7 0.05 4e-4 ${ndm === 3 ? '2.5e-4 1.2e7 5e-4' : ''} 1`,
      setup: `${fiberSection(draw, ndm, 1)}\n${anySection(draw, ndm, 2)}`,
      responses: SECTIONED,
      carries: ndm === 2 ? LOADS : undefined,
    }),
  );
}
