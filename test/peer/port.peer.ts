// Scripts of the older dialects, ported, must run in OpenSees 3.8.0 and give the β that tsees gives for the original.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { root, scratchFolder } from '../support/cli.js';
import { Draw } from './support/draw.js';
import { runOpenSeesFile, runTsees } from './support/programs.js';

const seed = process.env.PEER_SEED ?? '1';
const scale = Number(process.env.PEER_SCALE ?? 1);

/** The reports, with how far their β may be apart. OpenSees's Nataf model is fitted. */
const REPORTS = { 'form.out': 0.005, 'sorm.out': 0.01, 'system.out': 0.05, 'sampling.out': 0.12 };

/** Each β of a report, which is then removed. A system's has probabilities instead, and gives the first one's logarithm. */
function takeBetas(folder: string, report: string) {
  const text = readFileSync(join(folder, report), 'utf8');
  rmSync(join(folder, report));
  if (report === 'system.out') return [Math.log(Number(/probability.*\.{3,} +(\S+)/.exec(text)?.[1]))];
  return [...text.matchAll(/index beta.*?\.{2,} +(\S+)/g)].map((match) => Number(match[1]));
}

function checkPort(folder: string, file: string, only?: string) {
  const script = readFileSync(join(folder, file), 'utf8');
  const reports = Object.entries(REPORTS).filter(([name]) => (only ? name === only : script.includes(name)));
  expect(runTsees(script, folder).failure).toBeUndefined();
  const expected = reports.map(([name]) => takeBetas(folder, name));
  const options = { cwd: folder, encoding: 'utf8', stdio: 'pipe' } as const;
  const ported = execFileSync(process.execPath, [join(root, 'dist/tsees.cjs'), 'port', file], options);
  writeFileSync(join(folder, 'ported.tcl'), `${ported}\nputs "reached the end"`);
  const output = runOpenSeesFile('ported.tcl', folder, 60);
  const context = `${ported}\n${output.slice(-600)}`;
  if (!only) expect(output.includes('reached the end'), context).toBe(true);
  // Where OpenSees is wrong whatever the script says, the port must say so.
  if (/tsees port: .*(?:gamma, chiSquare|cannot correlate)/.test(ported)) return;
  // Its curvatures are right only if they are fitted, the variables are normal and g is no quotient of them.
  const isRough = /firstPrincipal|\/\(|^\s*randomVariable \d (?!normal)/m.test(ported);
  reports.forEach(([name, tolerance], i) => {
    if (name === 'sorm.out' && isRough) return expect(ported).toContain('tsees port: SORM in OpenSees 3.8');
    const betas = takeBetas(folder, name);
    expect(expected[i].length, name).toBeGreaterThan(0);
    expect(betas.length, context).toBe(expected[i].length);
    betas.forEach((beta, k) =>
      expect(Math.abs(beta - expected[i][k]), `${name}: ${beta} for ${expected[i][k]}\n${context}`).toBeLessThan(
        tolerance,
      ),
    );
  });
}

/** Their own lines read what an analysis returns, which stops OpenSees after the first FORM. */
const CASES = [
  'first/frame-positioners',
  'first/three-variables',
  ...['dialect-2008', 'direct-gradient-2003', 'sorm-first-principal', 'tiny-variables', 'tokens-recorders']
    .concat(['armijo', 'gradient-projection', 'ihlrf', 'polak-he', 'sqp'].map((tool) => `search-${tool}`))
    .map((name) => `reliability/${name}`),
];

test.for(CASES)('the port of %s', (name) => {
  const folder = scratchFolder(join(root, 'test/conformance', dirname(name)));
  const file = `${basename(name)}.tcl`;
  // Both programs then write the report of the same analysis last.
  const [script] = /^[^]*?runFORMAnalysis.*/.exec(readFileSync(join(folder, file), 'utf8'))!;
  writeFileSync(join(folder, file), script);
  checkPort(folder, file, 'form.out');
});

const TYPES = ['normal', 'lognormal', 'gumbel', 'weibull', 'type1LargestValue', 'shiftedRayleigh', 'laplace', 'gamma'];

/** All tools in their usual order, or some in any order, as tsees allows. */
function tools(draw: Draw, evaluator: string, gradient = 'FiniteDifference -pert 1000') {
  const direction = draw.pick(['iHLRF', 'iHLRF', 'SQP', 'PolakHe', 'GradientProjection']);
  const merit = ['SQP', 'PolakHe'].includes(direction) ? direction : 'AdkZhang -multi 2.0 -add 10.0 -factor 0.5';
  const all = [
    'probabilityTransformation Nataf -print 0',
    'randomNumberGenerator CStdLib',
    `reliabilityConvergenceCheck ${draw.pick(['Standard', 'OptimalityCondition'])} -e1 1e-3 -e2 1e-3 -print 0`,
    `gFunEvaluator ${evaluator}`,
    `gradGEvaluator ${gradient}`,
    'rootFinding Secant -maxIter 50',
    `searchDirection ${direction}`,
    `meritFunctionCheck ${merit}`,
    'stepSizeRule Armijo -maxNum 10 -base 0.5',
    draw.pick(['startPoint Mean', 'startPoint Origin', 'startPoint Given', '']),
    'findDesignPoint StepSearch -maxNumIter 100',
  ];
  if (draw.chance()) return all.join('\n');
  const some = all.filter((line) => line.startsWith('gFun') || (!/^(?:merit|search)/.test(line) && draw.chance(0.4)));
  return (draw.chance() ? some.toReversed() : some).join('\n');
}

function formulas(draw: Draw) {
  const x = draw.pick([(i: number) => `{x_${i}}`, (i: number) => `\\$x_${i}`]);
  const means = [draw.real(34, 42), draw.real(48, 56), draw.real(1100, 1400)];
  const [isSystem, isNormal] = [draw.chance(0.4), draw.chance(0.3)];
  const analyses = `runFORMAnalysis form.out
    ${draw.chance(0.4) ? 'runSORMAnalysis sorm.out' : ''}
    ${isSystem ? `runSystemAnalysis system.out ${draw.pick(['allInSeries', 'IPCM allInParallel'])}` : ''}
    ${!isSystem && draw.chance() ? 'runSamplingAnalysis sampling.out -type failureProbability -maxNum 40000 -targetCOV 0.04' : ''}`;
  return `${draw.pick(['reliability', ''])}
    ${means.map((mean, i) => `randomVariable ${i + 1} ${isNormal ? 'normal' : draw.pick(i === 1 ? [...TYPES, 'uniform'] : TYPES)} ${mean} ${mean * [0.1, 0.05, 0.2][i]}`).join('\n')}
    ${draw.pick(['', `correlate 1 2 ${draw.real(-0.3, 0.5)}`, 'correlateGroup 1 2 0.3'])}
    performanceFunction 1 "${draw.pick([`4.0*(1.0 - ${x(3)}/(${x(1)}*${x(2)}))`, `0.002*(${x(1)}*${x(2)} - ${x(3)})`])}"
    ${isSystem ? `performanceFunction 2 "(${x(1)} - ${x(3)}/55.0)/4.0"` : ''}
    ${tools(draw, 'Basic').replace('gFunEvaluator Basic', draw.pick(['gFunEvaluator Basic', '']))}
    ${draw.pick(['', 'findCurvatures firstPrincipal', 'findCurvatures bySearchAlgorithm 2'])}
    ${draw.chance(0.3) ? `proc study {} { ${analyses} }\nstudy` : analyses}`;
}

function structure(draw: Draw) {
  const isFrame = draw.chance();
  const [model, strength, stiffness, load, limit] = isFrame
    ? [
        `model basic -ndm 2 -ndf 3; node 1 0 0; node 2 0 1500; node 3 0 3000; fix 1 1 1 1
        uniaxialMaterial Steel01 1 300.0 2e5 0.1; geomTransf Linear 1
        section Fiber 1 { patch rect 1 8 1 -100 -25 100 25 }
        foreach e {1 2} { element dispBeamColumn $e $e [expr {$e + 1}] 3 1 1 }
        pattern Plain 1 Linear { load 3 30000.0 0 0 }`,
        '-section 1 -material 1 sigmaY',
        '-section 1 -material 1 E',
        30000,
        draw.real(70, 100),
      ]
    : [
        `model basic -ndm 2 -ndf 2; node 1 0 0; node 2 4000 0; node 3 2500 3000; fix 1 1 1; fix 2 1 1
        uniaxialMaterial Hardening 1 2e5 300.0 0.0 4e4
        foreach e {1 2} { element truss $e $e 3 1000.0 1 }
        pattern Plain 1 Linear { load 3 250000.0 0 }`,
        '-material sigmaY',
        '-material E',
        250000,
        draw.real(18, 28),
      ];
  const isDirect = draw.chance(0.3);
  const positioners = draw.pick([
    `randomVariable 1 lognormal 300.0 25.0; randomVariable 2 lognormal 2e5 1e4; randomVariable 3 gumbel ${load} ${0.15 * load}
    foreach e {1 2} {
      randomVariablePositioner [incr n] -rvNum 1 -element $e ${strength}
      randomVariablePositioner [incr n] -rvNum 2 -element $e ${stiffness}
    }
    randomVariablePositioner [incr n] -rvNum 3 -loadPattern 1 -loadAtNode 3 1`,
    `foreach e {1 2} { randomVariablePositioner $e -createRV3 lognormal 300.0 25.0 -element $e ${strength} }
    randomVariablePositioner 3 -createRV4 normal ${load} ${0.2 * load} ${load} -loadPattern 1 -loadAtNode 3 1
    correlate 1 2 0.6`,
  ]);
  return `${model}
    ${isDirect || draw.chance() ? 'reliability' : ''}
    ${positioners}
    constraints Plain; numberer RCM; system BandGeneral; test NormDispIncr 1e-10 50; algorithm Newton
    integrator LoadControl 0.2
    ${isDirect ? 'sensitivityIntegrator -static\nsensitivityAlgorithm -computeAtEachStep' : ''}
    analysis Static
    performanceFunction 1 "${limit} - {${draw.pick(['u_3_1', 'rec_node_disp_3_1'])}}"
    ${tools(draw, draw.pick(['OpenSees -analyze 5', 'OpenSees -file steps.tcl']), isDirect ? 'OpenSees' : undefined)}
    runFORMAnalysis form.out`;
}

const models = (count: number) => Array.from({ length: Math.ceil(count * scale) }, (_, i) => i);

test.for(models(60))('the port of formulas %d', (i) =>
  checkPort(scratchFolder({ 'old.tcl': formulas(new Draw(`${seed}/formulas/${i}`)) }), 'old.tcl'),
);

test.for(models(20))('the port of structure %d', (i) => {
  const script = structure(new Draw(`${seed}/structure/${i}`));
  checkPort(scratchFolder({ 'old.tcl': script, 'steps.tcl': 'analyze 5' }), 'old.tcl');
});
