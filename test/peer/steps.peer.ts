import type { Draw } from './support/draw.js';
import { family } from './support/family.js';
import { ALGORITHMS, byNewton, firstMet, HANDLERS, pairing, solution } from './support/strategies.js';
import { push, showState, structure } from './support/structures.js';

/** OpenSees's `Plain` drops rigid ties, so they get another structure. */
function suited(draw: Draw, handler: string, yielding: boolean) {
  for (;;) {
    const made = structure(draw, yielding);
    if (handler !== 'Plain' || !made.rigid) return made;
  }
}

const STATIC = [
  () => 'LoadControl 0.1',
  (roof: number) => `DisplacementControl ${roof} 1 0.004`,
  () => 'ArcLength 0.008 0.02',
  () => 'ArcLength1 0.008 0.02',
  () => 'ArcLength1 0.008 0',
  () => 'MinUnbalDispNorm 0.1',
];

family('static steps', 2 * HANDLERS.length * STATIC.length * ALGORITHMS.length, (draw, index) => {
  const [handler, integrator, algorithms] = pairing(index, HANDLERS, STATIC, ALGORITHMS);
  const made = suited(draw, handler, draw.chance(0.8));
  const [stepper, algorithm] = [integrator(made.leaders.at(-1)!), draw.pick(algorithms)];
  const script = `${made.script}
    pattern Plain 1 Linear { ${[...made.leaders, ...made.followers].map((node) => push(made, node, draw.real(5, 15))).join('; ')} }
    ${solution(draw, handler, algorithm)}; integrator ${stepper}; analysis Static
    for {set i 0} {$i < 10} {incr i} { must analyze 1; show factor [getLoadFactor 1]; ${showState(made, false)} }`;
  const byPath = /ArcLength1|MinUnbal/.test(stepper);
  const listed = firstMet({
    'counts the reactions in the length': handler === 'Lagrange' && /Arc|MinUnbal/.test(stepper),
    'corrects off the normal plane': /ArcLength1.*0.02/.test(stepper),
    'land elsewhere on the same path': byPath && /LineSearch|Krylov|SecantNewton|Broyden|BFGS/.test(algorithm),
    'ignores the last word': byPath && /ThenCurrent|Newton -factorOnce/.test(algorithm),
  });
  return { script, peerScript: byPath ? script : byNewton(script), listed };
});

const TRANSIENT = [
  'Newmark 0.5 0.25',
  'Newmark 0.6 0.3025',
  'Newmark 0.5 0.25 -form V',
  'Newmark 0.5 0.1666667 -form A',
  'HHT 0.8',
  'HHT 0.8 0.75 0.4',
  'GeneralizedAlpha 1 0.7 0.45 0.8',
  'TRBDF2',
  'CentralDifference',
  'NewmarkExplicit 0.5',
];

family('time steps', 2 * HANDLERS.length * TRANSIENT.length * ALGORITHMS.length, (draw, index) => {
  const [handler, integrator, algorithms] = pairing(index, HANDLERS, TRANSIENT, ALGORITHMS);
  const made = suited(draw, handler, draw.chance(0.8));
  const explicit = /Central|Explicit/.test(integrator);
  const algorithm = draw.pick(explicit ? ALGORITHMS[0] : algorithms);
  // OpenSees's penalties are springs only where it iterates on them; elsewhere they must be stiff enough not to show.
  const stiff = algorithm.startsWith('Linear') ? handler.replaceAll('1e9', '1e12') : handler;
  const script = `${made.script}
    rayleigh ${draw.real(0, 1)} 0 ${draw.real(0, 0.001)} 0
    timeSeries Trig 1 0 9 0.2 -factor ${draw.real(20, 40)}; pattern UniformExcitation 1 1 -accel 1
    ${solution(draw, stiff, algorithm)}; integrator ${integrator}; analysis Transient
    for {set i 0} {$i < 8} {incr i} { must analyze 3 0.008; ${showState(made, true)} }`;
  const listed = firstMet({ 'keeps the matrix': integrator === 'TRBDF2' && algorithm === 'Linear -factorOnce' });
  // With other unknowns than displacements, OpenSees adds a penalty to the mass, which is lost in its round-off.
  const eliminated =
    handler.startsWith('Penalty') &&
    (explicit || /-form A/.test(integrator) || (stiff !== handler && /-form/.test(integrator)));
  const sound = eliminated
    ? script.replace(stiff, 'Transformation')
    : handler.startsWith('Penalty')
      ? script.replace('-form V', '')
      : script;
  return { script, peerScript: byNewton(sound), listed };
});
