import type { Draw } from './support/draw.js';
import { family } from './support/family.js';
import { anySection, MATERIALS } from './support/sections.js';
import {
  across,
  drawDamper,
  drawRayleigh,
  drawRig,
  firstOf,
  maybe,
  type Rig,
  rigScript,
  signed,
  times,
  type Trial,
  words,
} from './support/test-rig.js';

const BY_COMMITTED = /^rayleigh .* 0\.\d+$/m;
const LAYOUTS = [
  [1, 1],
  [2, 2],
  [2, 3],
  [3, 3],
  [3, 6],
];

/** An elastic, yielding or viscous law that takes about `strength` at the strain `reach`. */
function law(draw: Draw, tag: number, strength: number, reach: number, viscous = true) {
  const [Fy, E] = [draw.real(0.5, 1.5) * strength, strength / reach];
  return `uniaxialMaterial ${draw.pick([
    `Elastic ${tag} ${E}`,
    `Elastic ${tag} ${E} ${viscous ? E * draw.real(0.002, 0.01) : ''}`,
    `Steel01 ${tag} ${Fy} ${E} ${draw.real(0.05, 0.3)}`,
    `Steel02 ${tag} ${Fy} ${E} ${draw.real(0.05, 0.3)} 18 0.925 0.15`,
  ])}`;
}

const springLaws = (draw: Draw, viscous = true) => times(6, (i) => law(draw, 21 + i, 20, 0.004, viscous)).join('\n');

function someDirections(draw: Draw, count: number) {
  const all = times(count, (d) => d + 1).filter(() => draw.chance(0.7));
  return all.length === 0 ? [1] : draw.chance(0.3) ? all.reverse() : all;
}

const springFlags = (directions: number[]) =>
  `-mat ${directions.map((d) => 20 + d).join(' ')} -dir ${directions.join(' ')}`;

function orient(draw: Draw, ndm: number, along?: number[]) {
  const x = [...(along ?? times(ndm, () => signed(draw, 1))), 0, 0].slice(0, 3);
  const sense = draw.pick([1, 1, -1]);
  return `-orient ${x.join(' ')} ${ndm === 3 ? across(draw, x).join(' ') : `${-sense * x[1]} ${sense * x[0]} 0`}`;
}

function run(draw: Draw, rig: Rig, trial: Trial) {
  const damping = maybe(draw, `rayleigh ${drawRayleigh(draw)}`, 0.8);
  return rigScript(draw, rig, { damping, late: draw.chance(0.2), shaken: draw.chance(), ...trial });
}

for (const type of ['truss', 'corotTruss', 'trussSection', 'corotTrussSection']) {
  family(type, type.endsWith('Section') ? 40 : 70, (draw) => {
    const [ndm, ndf] = draw.pick(LAYOUTS.slice(type === 'truss' ? 0 : 1));
    const rig = drawRig(draw, ndm, ndf, draw.real(1, 4));
    const bySection = type.endsWith('Section');
    const flags = `${maybe(draw, `-rho ${draw.real(0.3, 2)} ${maybe(draw, '-cMass 1')}`)} ${maybe(draw, `-doRayleigh ${draw.pick([0, 1, 1])}`, 0.7)}`;
    return {
      script: run(draw, rig, {
        setup: bySection ? `${MATERIALS}\n${anySection(draw, Math.max(ndm, 2), 1)}` : law(draw, 1, 2e3, 0.002),
        element: `element ${type} 1 1 2 ${bySection ? 1 : '0.01 1'} ${flags}`,
        responses: ['force', 'axialForce', 'deformation', ...(bySection ? [] : ['material stress', 'material strain'])],
      }),
      listed: firstOf({ 'lies to the left': ndm === 1 && rig.chord[0] < 0 }),
    };
  });
}

family('Truss2', 30, (draw) => {
  const [ndm, ndf] = draw.pick(LAYOUTS.slice(1));
  const rig = drawRig(draw, ndm, ndf, draw.real(1, 3));
  const gaugeEnd = rig.start.map((x, d) => x + rig.chord[d] + signed(draw, 1));
  const script = run(draw, rig, {
    setup: `node 3 ${gaugeEnd.join(' ')}; fix 3 ${words(ndf, () => 1)}
uniaxialMaterial ConcretewBeta 1 -3.2e4 -0.002 -1.9e4 -0.009 -6e3 -0.03 2e3 1.5e3 0.001 500 0.01 -beta 0.45 0.004 0.2 0.015`,
    element: `element Truss2 1 1 2 3 2 ${draw.real(0.002, 0.004)} 1 ${maybe(draw, '-rho 0.8')} ${maybe(draw, '-doRayleigh 1')}`,
    responses: ['axialForce', 'material stress'],
    stiffness: 15,
    noModes: true,
  });
  return { script, listed: firstOf({ 'not the slope of its stress': script.includes('-doRayleigh') }) };
});

family('zeroLength', 120, (draw) => {
  const [ndm, ndf] = draw.pick(LAYOUTS);
  const damper = draw.chance(0.2);
  const rayleigh = damper ? '' : maybe(draw, `-doRayleigh ${draw.pick([0, 1, 1])}`, 0.7);
  const flags = `${rayleigh} ${damper ? '-damp 1' : ''} ${ndm > 1 ? maybe(draw, orient(draw, ndm)) : ''}`;
  return run(draw, drawRig(draw, ndm, ndf, 0), {
    setup: `${springLaws(draw)}\n${damper ? drawDamper(draw) : ''}`,
    element: `element zeroLength 1 1 2 ${springFlags(someDirections(draw, ndf))} ${flags}`,
    responses: [
      'force',
      'basicForce',
      'deformation',
      'material 1 stressStrain',
      ...(damper ? ['globalDampingForce', 'basicDampingForce'] : []),
    ],
  });
});

family('zeroLengthSection', 60, (draw) => {
  const [ndm, ndf] = draw.pick([LAYOUTS[2], LAYOUTS[4]]);
  const flags = `${maybe(draw, `-doRayleigh ${draw.pick([0, 1])}`)} ${maybe(draw, orient(draw, ndm))}`;
  return run(draw, drawRig(draw, ndm, ndf, 0), {
    setup: `${MATERIALS}\n${anySection(draw, ndm, 1)}`,
    element: `element zeroLengthSection 1 1 2 1 ${flags}`,
    responses: ['force', 'deformation', 'section force', 'section deformation'],
  });
});

family('CoupledZeroLength', 30, (draw) => {
  const [ndm, ndf] = draw.pick(LAYOUTS.slice(1));
  const viscous = draw.chance(0.1);
  const script = run(draw, drawRig(draw, ndm, ndf, 0), {
    setup: law(draw, 1, 10, 0.02, viscous),
    element: `element CoupledZeroLength 1 1 2 1 ${draw.integer(2, ndm)} 1 ${maybe(draw, '1')}`,
    responses: ['force', 'material stress'],
    stiffness: 3,
  });
  return { script, listed: firstOf({ 'always positive': viscous }) };
});

family('twoNodeLink', 140, (draw) => {
  const [ndm, ndf] = draw.pick([...LAYOUTS, LAYOUTS[2], LAYOUTS[4]]);
  const length = draw.pick([0, draw.real(0.2, 2), draw.real(0.2, 2)]);
  const rig = drawRig(draw, ndm, ndf, length);
  const share = draw.real(0.1, 0.6);
  const flags = [
    ndm === 1
      ? ''
      : maybe(draw, orient(draw, ndm, length > 0 && draw.chance(0.8) ? rig.chord : undefined), ndm === 3 ? 0.9 : 0.5),
    maybe(draw, `-pDelta ${words(ndm - 1, () => `${share} ${length > 0 ? 0.3 : 1 - share}`)}`, ndf > ndm ? 0.4 : 0),
    maybe(draw, `-shearDist ${words(ndm - 1, () => draw.real(0, 1))}`, ndm > 1 ? 0.4 : 0),
    maybe(draw, '-doRayleigh'),
    maybe(draw, `-mass ${draw.real(0.5, 3)}`),
  ];
  const directions = someDirections(draw, ndf);
  const script = run(draw, rig, {
    setup: springLaws(draw),
    element: `element twoNodeLink 1 1 2 ${springFlags(directions)} ${flags.join(' ')}`,
    responses: ['force', 'localForce', 'basicForce', 'localDisplacement', 'basicDeformation'],
  });
  const turnsAlone = ([lateral, turn]: number[]) => directions.includes(turn) && !directions.includes(lateral);
  const planes =
    ndm === 2
      ? [[2, 3]]
      : [
          [2, 6],
          [3, 5],
        ];
  return {
    script,
    listed: firstOf({
      'lies to the left': ndm === 1 && rig.chord[0] < 0,
      'no spring across': script.includes('-pDelta') && planes.some(turnsAlone),
    }),
  };
});

family('elastomericBearingPlasticity', 80, (draw) => {
  const [ndm, ndf] = draw.pick([LAYOUTS[2], LAYOUTS[4]]);
  const length = draw.pick([0, draw.real(0.2, 0.6)]);
  const rig = drawRig(draw, ndm, ndf, length);
  const shear = `${draw.real(2e3, 6e3)} ${draw.real(5, 20)} ${draw.real(0.05, 0.2)} ${draw.pick([0, draw.real(0.1, 2)])} ${draw.real(1.5, 3)}`;
  const flags = [
    maybe(draw, orient(draw, ndm, length > 0 ? rig.chord : undefined), ndm === 3 || length === 0 ? 1 : 0.5),
    maybe(draw, `-shearDist ${draw.real(0, 1)}`),
    maybe(draw, '-doRayleigh'),
    maybe(draw, `-mass ${draw.real(0.5, 3)}`),
  ];
  const late = draw.chance(0.2);
  const script = run(draw, rig, {
    late,
    setup: springLaws(draw),
    element: `element elastomericBearingPlasticity 1 1 2 ${shear} -P 21 ${ndm === 3 ? '-T 22 -My 23' : ''} -Mz 24 ${flags.join(' ')}`,
    responses: ['force', 'localForce', 'basicForce', 'localDisplacement', 'basicDeformation'],
  });
  // Its tangent is not symmetric, and `eigen` takes the symmetric part.
  return { script, tolerance: 1e-5, listed: firstOf({ 'keeps the slip of an earlier iteration': late }) };
});

for (const type of ['multipleShearSpring', 'YamamotoBiaxialHDR']) {
  family(type, 30, (draw) => {
    const length = draw.pick([0, draw.real(0.2, 0.6)]);
    const rig = drawRig(draw, 3, 6, length);
    const own =
      type === 'multipleShearSpring'
        ? `${draw.integer(2, 8)} -mat 1 ${maybe(draw, `-lim ${draw.real(0.001, 0.01)}`)}`
        : `1 ${draw.real(0.02, 0.04)} 0.005 ${draw.real(0.15, 0.3)} ${maybe(draw, '-coRS 0.9 1.1')}`;
    const mass = maybe(draw, '-mass 2', 0.3);
    const script = run(draw, rig, {
      setup: law(draw, 1, 8, 0.008),
      element: `element ${type} 1 1 2 ${own} ${orient(draw, 3, length > 0 ? rig.chord : undefined)} ${mass}`,
      responses: ['force', 'localForce', 'basicForce', 'basicDeformation'],
      stiffness: 3,
    });
    const lost = mass && type === 'YamamotoBiaxialHDR';
    return {
      script,
      listed: firstOf({
        '`YamamotoBiaxialHDR -mass`': lost,
        '`betaKcomm`': BY_COMMITTED.test(script),
        'no strain rate': /Elastic 1 \S+ \S/.test(script),
      }),
    };
  });
}

family('MVLEM', 50, (draw) => {
  const m = draw.integer(2, 6);
  const viscous = draw.chance(0.1);
  const density = draw.chance(0.1) ? 2.4 : 0;
  const strips = `-thick ${words(m, () => draw.real(0.1, 0.2))} -width ${words(m, () => draw.real(0.3, 0.8) / m)} -rho ${words(m, () => draw.real(0.01, 0.04))}`;
  const laws = `-matConcrete ${words(m, () => draw.pick([3, 3, 4]))} -matSteel ${words(m, () => 2)} -matShear 21`;
  const script = run(
    draw,
    { ndm: 2, ndf: 3, start: [1, 2], chord: [0, draw.real(0.5, 2)] },
    {
      setup: `${MATERIALS}\n${law(draw, 21, 30, 0.001, viscous)}`,
      element: `element MVLEM 1 ${density} 1 2 ${m} ${draw.real(0.2, 0.6)} ${strips} ${laws}`,
      responses: [
        'force',
        'Curvature',
        'Fiber_Strain',
        'Fiber_Stress_Concrete',
        'Fiber_Stress_Steel',
        'Shear_Force_Deformation',
      ],
    },
  );
  return {
    script,
    listed: firstOf({
      'the density of `MVLEM`': density,
      'no strain rate': viscous,
      '`betaKcomm`': BY_COMMITTED.test(script),
    }),
  };
});

family('Joint2D', 50, (draw) => {
  const rig = drawRig(draw, 2, 3, draw.real(0.4, 0.8));
  const [[x, y], [dx, dy]] = [rig.start, rig.chord];
  const half = draw.real(0.3, 0.7) * draw.pick([1, -1]);
  const side = (n: number, sense: number) =>
    `node ${n} ${x + dx / 2 - sense * half * dy} ${y + dy / 2 + sense * half * dx} -mass 1 1 0.1`;
  const viscous = draw.chance(0.1);
  const large = draw.chance(0.15) ? draw.pick([1, 2]) : 0;
  return {
    script: run(draw, rig, {
      setup: `${springLaws(draw, viscous)}\n${side(3, 1)}\n${side(4, -1)}
node 13 {*}[nodeCoord 3]; fix 13 1 1 1; element zeroLength 13 13 3 -mat 1020 1021 1022 -dir 1 2 3
node 14 {*}[nodeCoord 4]; fix 14 1 1 1; element zeroLength 14 14 4 -mat 1020 1021 1022 -dir 1 2 3`,
      element: `element Joint2D 1 1 3 2 4 5 ${maybe(
        draw,
        words(4, (i) => draw.pick([0, 21 + i, 21 + i])),
        0.7,
      )} 25 ${large}`,
      loads: `load 3 ${words(3, () => signed(draw, 40))}`,
      responses: ['moment', 'deformation', 'internalNode'],
      late: false,
    }),
    listed: firstOf({ '`Joint2D` with `LrgDspTag`': large, 'no strain rate': viscous }),
  };
});
