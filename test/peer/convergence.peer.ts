import type { Draw } from './support/draw.js';
import { family } from './support/family.js';

const EXTRAPOLATING = [
  'KrylovNewton',
  'KrylovNewton',
  'KrylovNewton -maxDim 8',
  'SecantNewton',
  'Broyden',
  'BFGS',
  ...['InitialInterpolated', 'Bisection', 'Secant', 'RegulaFalsi'].map((type) => `NewtonLineSearch -type ${type}`),
];

function hinge(draw: Draw, kind: number, tag: number, k: number, My: number) {
  const y = My / k;
  const backbone = (s: number) => `${s * My} ${s * y} ${s * 1.1 * My} ${s * 0.02} ${s * 0.6 * My} ${s * 0.1}`;
  const pinched = (s: number) =>
    `${s * 0.6 * My} ${s * 0.6 * y} ${backbone(s).replace(/^\S+ \S+/, `${s * My} ${s * 4 * y}`)}`;
  const imk = `0.02 0.12 0.2 ${My} 1.1 0.4`;
  return [
    `IMKBilin ${tag} ${k} ${imk} ${imk} 1 1 1 1 1 1 1 1`,
    `Pinching4 ${tag} ${pinched(1)} ${pinched(-1)} 0.4 0.3 0.05 0.4 0.3 0.05 ${'0 '.repeat(15)} 10 energy`,
    `Steel02 ${tag} ${My} ${k} ${draw.real(0.001, 0.01)} 20 0.925 0.15`,
    `Hysteretic ${tag} ${backbone(1)} ${backbone(-1)} 0.6 0.4 0 0`,
  ][kind];
}

/** A frame of one bay with a hinge at each end of each member, and token masses on its rotations. */
function hingeFrame(draw: Draw, storeys: number) {
  const kind = draw.integer(0, 3);
  const lines = ['model basic -ndm 2 -ndf 3; geomTransf Linear 1; node 1 0 0; node 2 6 0; fix 1 1 1 1; fix 2 1 1 1'];
  let count = 0;
  const member = (i: number, j: number, I: number, k: number, My: number) => {
    const ends = [i, j].map((joint) => {
      const tag = 100 + ++count;
      lines.push(`node ${tag} {*}[nodeCoord ${joint}]; equalDOF ${joint} ${tag} 1 2
        uniaxialMaterial ${hinge(draw, kind, tag, k, My * draw.real(0.9, 1.1))}
        element zeroLength ${tag} ${joint} ${tag} -mat ${tag} -dir 3`);
      return tag;
    });
    lines.push(`element elasticBeamColumn ${count} ${ends.join(' ')} 0.02 2e8 ${I} 1`);
  };
  for (let s = 1; s <= storeys; s++) {
    for (const side of [1, 2]) {
      lines.push(`node ${2 * s + side} ${6 * side - 6} ${4 * s} -mass ${100 / storeys} 1e-6 1e-6`);
      member(2 * s + side - 2, 2 * s + side, 1.2e-3, 3.6e6, 1700);
    }
    member(2 * s + 1, 2 * s + 2, 7e-4, 1.4e6, 1200);
  }
  return lines.join('\n');
}

/** OpenSees's line searches and quasi-Newton algorithms show a test other corrections than they make, and can stop early. */
function byUnbalance(script: string) {
  return /LineSearch|Broyden|BFGS/.test(script) ? script.replace(/test \S+ \S+/, 'test NormUnbalance 1e-4') : script;
}

/** Each family asks that tsees converge wherever OpenSees does, and to the same branch. */
family('hinge frames in earthquakes', 100, (draw, index) => {
  const storeys = draw.integer(1, 2);
  const script = `${hingeFrame(draw, storeys)}
    timeSeries Trig 1 0 20 ${draw.real(0.4, 0.9)} -factor [expr {${draw.real(3, 6)}*$nudge}]
    pattern UniformExcitation 1 1 -accel 1; rayleigh 0.4 0 0 0
    constraints Transformation; numberer RCM; system BandGeneral
    test ${draw.pick(['NormDispIncr 1e-8', 'EnergyIncr 1e-11', 'NormUnbalance 1e-4'])} ${draw.pick([30, 100])}
    algorithm ${EXTRAPOLATING[index % EXTRAPOLATING.length]}; integrator Newmark 0.5 0.25; analysis Transient
    for {set i 0} {$i < 15} {incr i} { must analyze 10 0.02; show sway [nodeDisp ${2 * storeys + 1} 1] }`;
  return { script, peerScript: byUnbalance(script), tolerance: 1e-3 };
});

family('hinge frames pushed past their peak', 100, (draw, index) => {
  const storeys = draw.integer(1, 2);
  const roof = 2 * storeys + 1;
  const script = `${hingeFrame(draw, storeys)}
    pattern Plain 1 Linear { load ${roof} [expr {1000*$nudge}] 0 0 }
    constraints Transformation; numberer RCM; system BandGeneral
    test ${draw.pick(['NormDispIncr 1e-9', 'EnergyIncr 1e-11', 'NormUnbalance 1e-4'])} 100
    algorithm ${EXTRAPOLATING[index % EXTRAPOLATING.length]}
    integrator DisplacementControl ${roof} 1 ${storeys * draw.real(0.002, 0.005)}; analysis Static
    for {set i 0} {$i < 15} {incr i} { must analyze 4; show factor [getLoadFactor 1] }`;
  return { script, peerScript: byUnbalance(script), tolerance: 1e-3 };
});

family('a bar loaded to and fro near its strength', 100, (draw, index) => {
  const [law, strength] = draw.pick([
    ['UVCuniaxial 1 2e5 350 100 10 0 1 1 20000 150', 560],
    ['UVCuniaxial 1 179800 318.5 100.7 8 0 1 2 11608.2 145.2 1026.3 4.7', 620],
    ['Steel02 1 400 2e5 0.005 18 0.925 0.15', 450],
    ['Steel01 1 400 2e5 0.005', 450],
  ] as const);
  const script = `model basic -ndm 1 -ndf 1; node 1 0; node 2 1; fix 1 1
    uniaxialMaterial ${law}; element truss 1 1 2 1 1
    pattern Plain 1 Linear { load 2 [expr {${strength * draw.real(0.85, 1)}*$nudge}] }
    constraints Plain; numberer Plain; system BandGeneral; test NormUnbalance 1e-7 ${draw.pick([25, 100])}
    algorithm ${EXTRAPOLATING[index % EXTRAPOLATING.length]}; integrator LoadControl 0; analysis Static
    foreach sense {1 -1 -1 1 1 -1} {
      integrator LoadControl [expr {$sense/${draw.integer(4, 20)}.}]
      set end [expr {[getTime] + $sense}]
      while {abs([getTime] - $end) > 1e-3} { must analyze 1; show strain [nodeDisp 2 1] }
    }`;
  return { script, tolerance: 1e-5 };
});

family('iterations at loose tolerances', 120, (draw) => {
  const transient = draw.chance();
  const springs = [1, 2, 3, 4, 5].map(
    (
      i,
    ) => `node ${i + 1} 0 -mass 0.5; uniaxialMaterial Steel02 ${i} ${draw.real(8, 12)} ${draw.real(60, 100)} 0.2 4 0.925 0.15
    element zeroLength ${i} ${i} ${i + 1} -mat ${i} -dir 1`,
  );
  const algorithm = draw.pick([
    'Newton',
    'ModifiedNewton',
    'KrylovNewton',
    'SecantNewton',
    'PeriodicNewton',
    'RaphsonNewton',
  ]);
  const test = draw.pick([
    'NormDispIncr',
    'NormUnbalance',
    'EnergyIncr',
    'RelativeNormDispIncr',
    'RelativeNormUnbalance',
    'RelativeEnergyIncr',
    'RelativeTotalNormDispIncr',
  ]);
  const integrator = transient
    ? draw.pick(['Newmark 0.5 0.25', 'HHT 0.9'])
    : draw.pick(['LoadControl 0.3', 'LoadControl 0.3 3 0.1 0.4', 'DisplacementControl 6 1 0.2 2 0.1 0.3']);
  return `model basic -ndm 1 -ndf 1; node 1 0; fix 1 1
    ${springs.join('\n')}
    pattern Plain 1 Linear { load 3 2; load 4 1; load 6 7 }
    constraints Plain; numberer Plain; system FullGeneral; test ${test} ${draw.scale(1e-4, 1e-2)} 100
    algorithm ${algorithm}; integrator ${integrator}; analysis ${transient ? 'Transient' : 'Static'}
    for {set i 0} {$i < 4} {incr i} { must analyze 1 ${transient ? 0.6 : ''}; show count [testIter]; show sway [nodeDisp 6 1] }`;
});
