// One distorted plane, solid or shell element, held along a side or a face.
import { law, nodesOf, PLATES, SHAPES, SOLVER } from './support/continuum.js';
import type { Draw } from './support/draw.js';
import { family, type Model } from './support/family.js';

const TYPES = Object.keys(SHAPES);

/** Rows of docs/compatibility.md, each with whether a model meets it. */
type Listed = Record<string, boolean>;

function cantilever(draw: Draw, type: string, yields: boolean, flags = '') {
  const shape = SHAPES[type];
  const { ndm, ndf, places } = shape;
  const scatter = draw.pick([0, 1, 1]) * (places.length > 4 && ndm === 2 ? 0.04 : 0.1);
  const { script, tags } = nodesOf(draw, shape, scatter);
  const held = tags.filter((tag) => places[tag - 1][0] === 0);
  const free = tags.filter((tag) => !held.includes(tag));
  const each = (value: (dof: number) => number) => Array.from({ length: ndf }, (_, d) => value(d)).join(' ');
  const state = ndm === 3 || type === 'bbarQuad' ? 'PlaneStrain' : draw.pick(['PlaneStress', 'PlaneStrain']);
  const isClay = yields && ndf < 6 && state === 'PlaneStrain' && !/bbarQ|enh/.test(type) && draw.chance(0.3);
  const name = isClay ? 'PressureIndependMultiYield' : yields ? 'J2Plasticity' : 'ElasticIsotropic';
  const plate = yields ? draw.pick([PLATES.fibres, PLATES.layers]) : PLATES.elastic;
  const loads = [
    draw.pick([0, draw.real(-5, 5)]),
    draw.pick([0, draw.real(0.5, 2)]),
    draw.real(-9, 9),
    draw.real(-9, 9),
  ];
  const isLoaded = draw.chance(0.7);
  const words = shape.words(state, draw.real(0.5, 1.5), isLoaded ? loads : []);
  const element = (tag: number) => `element ${type} ${tag} ${tags.join(' ')} ${words} ${flags}`;
  const size = (dof: number) => (ndf < 6 ? (isClay ? 8 : 40 / ndm) : dof < 2 ? 3 : 0.3);
  const isUpdated = type.includes('NLDKG');
  const showsForces = !isUpdated || draw.chance(0.25);
  const start = `${script}\n${ndf === 6 ? plate(draw) : law(draw, name, 1, ndm)}\n${element(1)}
    ${held.map((tag) => `fix ${tag} ${each(() => 1)}`).join('\n')}
    ${isClay ? 'updateMaterialStage -material 1 -stage 1' : ''}
    proc state {args} {
      foreach node {${free.join(' ')}} { show displacement [nodeDisp $node] }
      if {!${showsForces}} return
      reactions
      foreach node {${held.join(' ')}} { show reaction [nodeReaction $node] }
      foreach words $args { show [join $words -] [eleResponse {*}$words] }
    }
    constraints Plain; ${SOLVER}`;
  return {
    element,
    isDistorted: scatter > 0,
    ndf,
    isUpdated,
    state,
    name,
    masses: free.map((tag) => `mass ${tag} ${each((d) => draw.real(0.2, 1) * (d < 3 ? 1 : 0.01))}`).join('\n'),
    loads: () => free.map((tag) => `load ${tag} ${each((d) => size(d) * draw.real(-1, 1))}`).join('\n'),
    model(rest: string, listed: Listed = {}, forPeer = (text: string) => text): Model {
      const rows: Listed = {
        '`tri6n` pressure': type === 'tri6n' && isLoaded && loads[0] !== 0,
        '`SSPbrick` that is not a parallelepiped': type === 'SSPbrick' && scatter > 0,
        'forces of `ShellNLDKGQ`': isUpdated && showsForces,
        ...listed,
      };
      // Only then does OpenSees balance the inner modes.
      const algorithm = type === 'ASDShellQ4' && yields ? 'algorithm KrylovNewton' : 'algorithm Newton';
      const script = `${start}\n${rest}`.replaceAll('algorithm Newton', algorithm);
      return { script, peerScript: forPeer(script), listed: Object.keys(rows).find((row) => rows[row]) };
    },
  };
}

const steps = (count: number, body: string) => `for {set i 0} {$i < ${count}} {incr i} { ${body} }`;

family('continuum elements under static loads', 12 * TYPES.length, (draw, i) => {
  const type = TYPES[i % TYPES.length];
  const { model, loads, ndf, isUpdated } = cantilever(draw, type, draw.chance());
  const [isWeighed, holds, listsPoints] = [draw.chance(0.3), draw.chance(), draw.chance(0.7)];
  const weight = `eleLoad -ele 1 -type -selfWeight ${draw.real(-2, 2)} ${draw.real(-2, 2)} ${draw.real(-2, 2)}`;
  const point = ndf === 6 ? 'material 2 force' : type.startsWith('SSP') ? 'stress' : 'material 1 stress';
  // OpenSees has no strains for tri31.
  const responses = ['forces', point, ...(listsPoints ? ['stresses', ...(type === 'tri31' ? [] : ['strains'])] : [])];
  return model(
    `timeSeries Path 1 -dt 1 -values {0 0.5 1 ${holds ? 1 : 0.9} 0.2 -0.6 -1.2 0 0} -factor $nudge
    pattern Plain 1 1 { ${loads()}\n${isWeighed ? weight : ''} }
    integrator LoadControl 0.5; analysis Static
    # Newton's method may go round in a cycle when the load turns back.
    proc step {} { if {[analyze 1] != 0} { algorithm KrylovNewton; must analyze 1 } }
    ${steps(13, `step; state ${responses.map((words) => `{1 ${words}}`).join(' ')}`)}`,
    {
      '`bbarQuad` `stresses`': type === 'bbarQuad' && listsPoints,
      '`-selfWeight` on': isWeighed && ndf === 6 && type !== 'ShellMITC4',
      'a step that adds no load': isUpdated && holds,
    },
  );
});

family('continuum elements in motion', 16 * TYPES.length, (draw, i) => {
  const type = TYPES[i % TYPES.length];
  const yields = draw.chance();
  const { model, loads, masses, ndf, isUpdated, state, name } = cantilever(draw, type, yields);
  const [alphaM, betaK, betaKinit, betaKcomm] = [20, 3e-4, 3e-4, 3e-4].map((most) =>
    draw.pick([0, draw.real(0, most)]),
  );
  const damping = `rayleigh ${alphaM} ${betaK} ${betaKinit} ${betaKcomm}`;
  const isShaken = draw.chance(0.4);
  const excitation = isShaken
    ? `pattern UniformExcitation 1 ${draw.integer(1, Math.min(ndf, 3))} -accel 1 -fact ${ndf < 6 ? 20 : 3}`
    : `pattern Plain 1 1 { ${loads()} }`;
  const hasWrongStart = betaKinit > 0 && /quad[89]n|tri6n|enhanced|DKGT|NLDKG/.test(type);
  // Of an elastic element, the current stiffness is the initial one.
  const swaps = hasWrongStart && !yields && !isUpdated;
  return model(
    `${masses}
    show eigenvalues [eigen -fullGenLapack 2]
    wipeAnalysis; constraints Plain; ${SOLVER}
    ${damping}
    timeSeries Trig 1 0 1 ${draw.real(0.03, 0.08)} -factor $nudge
    ${excitation}
    integrator Newmark 0.5 0.25; analysis Transient
    ${steps(20, 'must analyze 1 0.003; state')}`,
    {
      'the initial stiffness of `quad8n`': hasWrongStart && !swaps,
      'the initial stiffness of `J2Plasticity`': betaKinit > 0 && name === 'J2Plasticity' && state === 'PlaneStress',
      '`UniformExcitation` on the mass of': isShaken && /DKGT|ShellDKGQ|bbarQuad|enhanced/.test(type),
      'damping on the committed stiffness of': isUpdated && betaKcomm > 0,
      'in an `ASDShellQ4` at every step': betaKinit > 0 && yields && type === 'ASDShellQ4',
      'the mass of `ShellNLDKGQ`': isUpdated,
    },
    (text) => (swaps ? text.replace(damping, `rayleigh ${alphaM} ${betaK + betaKinit} 0 ${betaKcomm}`) : text),
  );
});

family('continuum elements added to a deformed model', 5 * TYPES.length, (draw, i) => {
  const { model, loads, element } = cantilever(draw, TYPES[i % TYPES.length], draw.chance(0.3));
  return model(`
    pattern Plain 1 Linear { ${loads()} }
    integrator LoadControl [expr {0.25*$nudge}]; analysis Static
    must analyze 2
    ${element(2)}
    ${steps(2, 'must analyze 1; state {2 forces}')}
    remove element 1
    must analyze 1; state`);
});

family('continuum elements under algorithm Linear', 2 * TYPES.length, (draw, i) => {
  const type = TYPES[i % TYPES.length];
  const { model, loads, ndf, isUpdated } = cantilever(draw, type, false);
  // `state` asks for the reactions first, which brings OpenSees's strains up to date.
  const point = ndf === 6 ? 'material 2 deformation' : type.startsWith('SSP') ? 'strain' : 'material 1 strain';
  return model(
    `
    pattern Plain 1 Linear { ${loads()} }
    algorithm Linear; integrator LoadControl 0.5; analysis Static
    ${steps(2, `must analyze 1; state {1 ${point}}`)}`,
    { 'under `algorithm Linear`': isUpdated },
  );
});

family('the options of ASDShellQ4', 48, (draw) => {
  const local = `-local ${draw.real(0.3, 1)} ${draw.real(-1, 1)} 0`;
  const flags = ['-noeas', '-corotational', `-drillingStab ${draw.real(0, 1)}`, local].filter(() => draw.chance(0.3));
  const { model, loads, isDistorted } = cantilever(draw, 'ASDShellQ4', draw.chance(0.3), flags.join(' '));
  return model(
    `pattern Plain 1 Linear { ${loads()} }
    integrator LoadControl 0.25; analysis Static
    ${steps(3, 'must analyze 1; state {1 stresses}')}`,
    {
      '`ASDShellQ4 -noeas`': isDistorted && flags.includes('-noeas'),
      '`ASDShellQ4 -corotational`': flags.includes('-corotational'),
    },
  );
});

family('quad3d', 18, (draw, i) => {
  const across = i % 3;
  const inSpace = (pair: unknown[], other: unknown) => pair.toSpliced(across, 0, other).join(' ');
  const { coordinates } = nodesOf(draw, SHAPES.quad, 0.1);
  const script = `model basic -ndm 3 -ndf 3
    ${coordinates.map((x, a) => `node ${a + 1} ${inSpace(x, 2)}`).join('\n')}
    fix 1 1 1 1; fix 4 1 1 1; fix 2 ${inSpace([0, 0], 1)}; fix 3 ${inSpace([0, 0], 1)}
    ${law(draw, draw.pick(['ElasticIsotropic', 'J2Plasticity']), 1)}
    element quad3d 1 1 2 3 4 ${draw.real(0.5, 1.5)} ${draw.pick(['PlaneStress', 'PlaneStrain'])} 1 0.0 1.0 3.0 -4.0
    pattern Plain 1 Linear { load 3 ${inSpace([draw.real(-30, 30), draw.real(-30, 30)], 0)} }
    constraints Plain; ${SOLVER}; integrator LoadControl 0.5; analysis Static
    ${steps(2, 'must analyze 1; show displacement [nodeDisp 3]; show stresses [eleResponse 1 stresses]')}`;
  return { script, listed: across === 0 ? '`quad3d` in the y-z plane' : undefined };
});

const DAMPED = ['quad', 'stdBrick', 'ShellMITC4', 'ASDShellQ4', 'ShellDKGQ', 'ShellDKGT', 'ShellNLDKGQ', 'ShellNLDKGT'];

family('continuum elements with -damp', 6 * DAMPED.length, (draw, i) => {
  const byRegion = draw.chance();
  const { model, loads, masses, isUpdated } = cantilever(
    draw,
    DAMPED[i % DAMPED.length],
    draw.chance(),
    byRegion ? '' : '-damp 1',
  );
  const damping = `damping ${draw.pick([`SecStif 1 ${draw.real(1e-4, 1e-3)}`, `Uniform 1 ${draw.real(0.02, 0.1)} 5 100`])}`;
  const { script, listed } = model(
    `${masses}\n${byRegion ? 'region 1 -ele 1 -damp 1' : ''}
    timeSeries Trig 1 0 1 ${draw.real(0.03, 0.08)} -factor $nudge; pattern Plain 1 1 { ${loads()} }
    integrator Newmark 0.5 0.25; analysis Transient
    ${steps(15, 'must analyze 1 0.003; state')}`,
    { 'the mass of `ShellNLDKGQ`': isUpdated },
  );
  return { script: script.replace('\nelement', `\n${damping}\nelement`), listed };
});
