import type { Draw } from './support/draw.js';
import { family } from './support/family.js';
import { firstMet, HANDLERS } from './support/strategies.js';
import { push, showState, structure, type Structure } from './support/structures.js';

const settings = (handler: string, algorithm = 'Newton') =>
  `constraints ${handler}; numberer RCM; system BandGeneral; test NormUnbalance 3e-7 200; algorithm ${algorithm}`;

const steps = (made: Structure, count: number, dt?: number) =>
  `for {set i 0} {$i < ${count}} {incr i} { must analyze 2 ${dt ?? ''}; ${showState(made, dt !== undefined)} }`;

function series(draw: Draw, tag: number, size: number) {
  const factor = `-factor [expr {${size * draw.real(0.5, 1)}*$nudge}]`;
  const wave = `${tag} ${draw.real(0, 0.05)} ${draw.real(0.2, 0.4)} ${draw.real(0.1, 0.3)} ${factor} -shift ${draw.real(0, 0.1)}`;
  const values = `-values {0 ${Array.from({ length: 7 }, () => draw.real(-1, 1)).join(' ')}} ${factor}`;
  const flags = ['-useLast', '-prependZero', '-startTime 0.033'].filter(() => draw.chance(0.3)).join(' ');
  return `timeSeries ${draw.pick([
    `Constant ${tag} ${factor}`,
    `Linear ${tag} ${factor}`,
    `Rectangular ${tag} ${draw.real(0, 0.1)} ${draw.real(0.15, 0.3)} ${factor}`,
    `Trig ${wave}`,
    `Trig ${wave} -zeroShift ${0.2 * size}`,
    `Triangle ${wave}`,
    `Pulse ${wave} -width ${draw.real(0.2, 0.8)}`,
    `Ramp ${tag} ${draw.real(0, 0.1)} ${draw.real(0.1, 0.2)} -smooth ${draw.real(0, 1)} -offset [expr {${0.1 * size}*$nudge}] ${factor}`,
    `Path ${tag} -dt ${draw.real(0.02, 0.05)} ${values} ${flags}`,
    `Path ${tag} -time {0.01 0.03 0.07 0.11 0.12 0.19 0.23 0.271} ${values}`,
    `Path ${tag} -time {0 0.03 0.07 0.11 0.171 0 0 0} ${values}`,
  ])}`;
}

family('every series under every pattern', 240, (draw, index) => {
  const made = structure(draw, draw.chance());
  const [base, roof] = [made.bases[0], made.leaders.at(-1)!];
  const handler = draw.pick(HANDLERS.slice(1));
  const rule = draw.pick(['', '-dtInt 0.004', '-int Simpson', '-fact 0.7']);
  const imposed = (motion: string) =>
    `remove sp ${base} 1; pattern MultipleSupport 1 { groundMotion 1 Plain ${motion}; imposedMotion ${base} 1 1 }`;
  const [size, pattern, mayBeStatic] = (
    [
      [20, `pattern Plain 1 1 -fact 1.5 { ${push(made, roof, 1)} }`, true],
      [0.02, `remove sp ${base} 1; pattern Plain 1 1 { sp ${base} 1 1 }`, true],
      [10, `pattern UniformExcitation 1 ${draw.integer(1, made.ndf)} -accel 1 -fact 0.8`, true],
      [5, imposed(`-accel 1 ${rule}`), false],
      [0.2, imposed(`-vel 1 ${rule}`), false],
      [0.02, imposed('-disp 1'), true],
    ] as const
  )[index % 6];
  const transient = !mayBeStatic || draw.chance(0.7);
  const integrator = transient ? draw.pick(['Newmark 0.5 0.25', 'HHT 0.9', 'TRBDF2']) : 'LoadControl 0.01';
  const script = `${made.script}
    ${series(draw, 1, size)}; ${pattern}; rayleigh 0.5 ${draw.pick(['0 0 0', '0 0.002 0', '0.002 0 0', '0 0 0.002'])}
    ${settings(handler)}; integrator ${integrator}; analysis ${transient ? 'Transient' : 'Static'}
    ${steps(made, 15, transient ? 0.01 : undefined)}`;
  const damped = transient && handler === 'Transformation' && !script.includes('rayleigh 0.5 0 0 0\n');
  const listed = firstMet({
    'stops integrating':
      /-accel|-vel/.test(pattern) && index % 6 > 2 && /timeSeries (Constant|Linear|Ramp)|0.171 0/.test(script),
    'the velocity of a motion given by `-disp`': damped && pattern.includes('-disp'),
    'leaves the support where':
      integrator.startsWith('HHT') && pattern.includes('remove') && !handler.startsWith('Penalty'),
  });
  return { script, listed };
});

family('settlements', 120, (draw) => {
  const made = structure(draw, draw.chance());
  const [base, roof] = [made.bases[0], made.leaders.at(-1)!];
  const handler = draw.pick(HANDLERS.slice(1));
  const integrators = ['LoadControl 0.05', `DisplacementControl ${roof} 1 0.001`];
  const integrator = draw.pick(handler === 'Lagrange' ? integrators : [...integrators, 'ArcLength 0.003 0.01']);
  const algorithm = draw.pick(['Newton', 'ModifiedNewton', ...(integrator.startsWith('Load') ? ['Linear'] : [])]);
  return `${made.script}
    remove sp ${base} 1; pattern Plain 1 Linear { sp ${base} 1 0.05; ${push(made, roof, draw.pick([0, 5]))} }
    ${settings(handler, algorithm)}; integrator ${integrator}; analysis Static
    ${steps(made, 6)}; show factor [getLoadFactor 1]; reactions; show reaction [nodeReaction ${base}]`;
});

family('stages', 160, (draw) => {
  const made = structure(draw, true);
  const roof = made.leaders.at(-1)!;
  const handler = () => draw.pick(made.rigid ? HANDLERS.slice(1) : HANDLERS);
  const chosen = handler();
  const stages = [
    (tag: number) => `pattern Plain ${tag} Linear { ${push(made, roof, draw.real(-20, 20))} }
      integrator LoadControl 0.125; analysis Static; ${steps(made, 4)}`,
    (tag: number) => `pattern Plain ${tag} Linear { ${push(made, roof, 10)} }
      integrator DisplacementControl ${roof} 1 ${draw.real(-0.004, 0.004)}; analysis Static; ${steps(made, 4)}`,
    (tag: number) => `timeSeries Trig ${tag} 0 9 0.2 -factor 15; pattern UniformExcitation ${tag} 1 -accel ${tag}
      rayleigh ${draw.real(0, 1)} 0 0 ${draw.real(0, 0.002)}
      integrator ${draw.pick(['Newmark 0.5 0.25', 'HHT 0.9', 'TRBDF2'])}; analysis Transient
      ${steps(made, 3, 0.01)}; ${steps(made, 3, 0.004)}; remove loadPattern ${tag}`,
    (tag: number) => `pattern Plain ${tag} Linear { ${push(made, roof, 200)} }
      integrator Newmark 0.5 0.25; analysis VariableTransient; must analyze 4 0.01 0.01 0.01 3; ${showState(made, true)}`,
  ];
  const run = [1, 2, 3].map(
    (tag) =>
      `wipeAnalysis; ${settings(chosen)}\n${draw.pick(tag === 1 ? stages.slice(0, 3) : stages)(tag)}; loadConst -time 0`,
  );
  const unbalanced = run.some((stage, i) => stage.includes('DisplacementControl') && run[i - 1]?.includes('Transient'));
  return { script: `${made.script}\n${run.join('\n')}`, listed: firstMet({ 'starts out of balance': unbalanced }) };
});

family('modes and modal damping', 120, (draw) => {
  const made = structure(draw, draw.chance());
  const roof = made.leaders.at(-1)!;
  const handler = draw.pick(made.rigid ? ['Transformation'] : ['Plain', 'Transformation']);
  const modes = draw.integer(1, 2);
  const ratios = Array.from({ length: draw.pick([1, modes]) }, () => draw.real(0.01, 0.1)).join(' ');
  const script = `${made.script}
    pattern Plain 1 Linear { ${push(made, roof, draw.real(1, 20))} }
    ${settings(handler).replace('BandGeneral', 'FullGeneral')}; integrator LoadControl 0.25; analysis Static; must analyze 4; loadConst -time 0
    wipeAnalysis; ${settings(handler, draw.pick(['Newton', 'Linear', 'ModifiedNewton'])).replace('BandGeneral', 'FullGeneral')}
    integrator ${draw.pick(['Newmark 0.5 0.25', 'Newmark 0.5 0.25 -form A', 'HHT 0.9', 'TRBDF2'])}; analysis Transient
    show eigenvalues [eigen ${modes}]; show shape [expr {abs([nodeEigenvector ${roof} 1 1])}]
    modalDamping ${ratios}; ${draw.chance(0.3) ? 'rayleigh 0.3 0 0.001 0' : ''}
    timeSeries Trig 2 0 9 0.2 -factor 15; pattern UniformExcitation 2 1 -accel 2
    ${steps(made, 10, 0.01)}`;
  const listed = firstMet({
    "modal forces from the velocity at the step's end": script.includes('HHT'),
    'under `TRBDF2` and `HHT` not at all': script.includes('TRBDF2') && script.includes('algorithm Linear'),
  });
  // Under Transformation, OpenSees damps other shapes than the modes if a rigid link's follower comes after its leader.
  if (!script.includes('rigidLink beam')) return { script, listed };
  return {
    script,
    listed,
    peerScript: script
      .replaceAll('Transformation', 'Penalty 1e11 1e11')
      .replaceAll('NormUnbalance 3e-7', 'NormDispIncr 1e-9'),
    tolerance: 1e-5,
  };
});

family('initial conditions', 120, (draw) => {
  const made = structure(draw, draw.chance());
  const handler = draw.pick(made.rigid ? HANDLERS.slice(1) : HANDLERS);
  const node = draw.pick(made.leaders);
  const nodes = handler === 'Plain' ? [...made.leaders, ...made.followers] : [node];
  const set = (command: string, value: number) =>
    nodes.map((each) => `${command} ${each} 1 ${value} -commit`).join('; ');
  const integrator = draw.pick([
    'Newmark 0.5 0.25',
    'Newmark 0.5 0.25 -form A',
    'HHT 0.9',
    'TRBDF2',
    'NewmarkExplicit 0.5',
  ]);
  const start = draw.pick([
    set('setNodeVel', 0.3),
    `${set('setNodeVel', 0.2)}; ${set('setNodeAccel', -3)}`,
    `${set('setNodeDisp', 0.005)}; ${set('setNodeVel', 0.1)}`,
    'timeSeries Constant 1; pattern UniformExcitation 1 1 -accel 1 -vel0 0.2',
  ]);
  const script = `${made.script}
    ${start}; rayleigh 0.5 0 0.001 0
    ${settings(handler, integrator.includes('Explicit') ? 'Linear' : 'Newton')}; integrator ${integrator}; analysis Transient
    ${integrator.endsWith('A') && draw.chance() ? 'must analyze 1 0' : ''}
    ${steps(made, 6, 0.005)}`;
  const parted = start.includes('setNode') && handler !== 'Plain' && made.followers.length > 0 && [3, 7].includes(node);
  const broken = start.includes('Disp') || (handler !== 'Transformation' && /Explicit|form A/.test(integrator));
  return { script, listed: firstMet({ 'breaks the tie': parted && broken }) };
});

family('the diagonal system', 40, (draw) => {
  const made = structure(draw, draw.chance());
  const integrator = draw.pick([
    'NewmarkExplicit 0.5',
    'Newmark 0.5 0 -form A',
    'CentralDifference',
    'Newmark 0.5 0.25',
  ]);
  const script = `${made.script}
    timeSeries Trig 1 0 9 0.2 -factor 20; pattern UniformExcitation 1 1 -accel 1; rayleigh 0.5 0 ${draw.pick([0, 0.001])} 0
    ${settings('Transformation', integrator.endsWith('25') ? 'Newton' : 'Linear')}; system Diagonal
    integrator ${integrator}; analysis Transient; ${steps(made, 10, 0.005)}`;
  return {
    script,
    peerScript: integrator === 'CentralDifference' ? script.replace('Diagonal', 'FullGeneral') : script,
  };
});
