// The expected results are those of the script before it is ported; the conformance cases also have their own.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkPort, compareRuns, trial } from '../../src/tooling/port/compare.js';
import { portScript } from '../../src/tooling/port/port.js';
import { root, runCommand, scratchFolder } from '../support/cli.js';
import { mismatches } from '../support/conformance.js';
import { sessionAfter } from '../support/session.js';

const OLD_WORDS = /^[^#\n]*(?:Positioner|gFunEvaluator|gradGEvaluator|\{(?:x|u|ud|rec|file)_|\$u\()/m;

function port(script: string, files: Record<string, string> = {}) {
  const { session, host } = sessionAfter('', { 'm.tcl': script, ...files });
  const ported = portScript(session, 'm.tcl');
  const run = (text: string) => trial(host, ported.original, text);
  return { ...ported, host, run, compared: () => checkPort(host, ported) };
}

describe.each(['first', 'reliability'])('the cases in %s', (name) => {
  const folder = join(root, 'test/conformance', name);
  const cases = readdirSync(folder).filter((file) => /^[^_].*\.tcl$/.test(file));
  const isOld = (file: string) =>
    /gFunEvaluator|Positioner|\{x_|^\s*randomVariable \S+ \w+ -?[\d$]/m.test(readFileSync(join(folder, file), 'utf8'));

  test.each(cases.filter(isOld))('%s gives its expected values once ported', (file) => {
    const { session, host } = sessionAfter('', folder);
    const { original, text, literalText, untranslated } = portScript(session, file);
    expect(untranslated).toEqual([]);
    expect(text).not.toMatch(OLD_WORDS);
    const { output, error } = trial(host, original, literalText);
    expect(error).toBeUndefined();
    expect(mismatches(join(folder, file.replace(/tcl$/, 'expected')), output)).toEqual([]);
  });

  test("those in today's dialect come out unchanged", () => {
    const { session } = sessionAfter('', folder);
    for (const file of cases.filter((one) => !isOld(one))) {
      const { original, text } = portScript(session, file);
      expect(text, file).toBe(original.text);
    }
  });
});

test("the guide's example is what the port writes, and a second port changes nothing", () => {
  const [, , , old, , ported] = readFileSync(join(root, 'docs/porting.md'), 'utf8').split('```\n');
  const files = { 'frame.tcl': 'model basic -ndm 2' };
  expect(port(old, files).text).toBe(ported);
  expect(port(ported, files).text).toBe(ported);
});

const BARS = `
  model basic -ndm 1
  node 1 0; node 2 1000; node 3 2000; fix 1 1
  uniaxialMaterial Elastic 1 200.0
  element truss 1 1 2 10.0 1; element truss 2 2 3 10.0 1
  pattern Plain 1 Linear { load 3 5.0 }
  reliability
`;
const FORM = '\nstartPoint Mean\nrunFORMAnalysis form.out';
const BY_MODEL = `\nanalysis Static\ngFunEvaluator OpenSees -analyze 1${FORM}`;
const LOAD = 'randomVariablePositioner 1 -createRV3 gumbel 5 1 -loadPattern 1 -loadAtNode 3 1';

test.each([
  [
    'types and parameters in a loop',
    `foreach {type a b c d} {normal 9 1 0 0  beta 0 4 2 3  exponential 2 0 0 0} { randomVariable [incr n] $type $a $b $c $d 1.5 }
     randomVariable 4 type3SmallestValue 1 0.2
     performanceFunction 1 "{x_1} - {x_2} - {x_3} - {x_4}"${FORM}`,
  ],
  [
    'a limit state from pieces',
    `for {set i 1} {$i <= 3} {incr i} { randomVariable $i lognormal $i 0.5; lappend terms "{x_$i}" }
     set limit 9; set g {{limit}}; append g " - ([join $terms +])"
     proc state {tag text} { performanceFunction $tag $text }
     state 1 $g
     foreach {tag h} {2 "3-{x_1}" 3 {4 - {x_2}}} { performanceFunction $tag $h }
     gFunEvaluator Basic; runFORMAnalysis f; runSamplingAnalysis s -maxNum 300; runSystemAnalysis y allInSeries`,
  ],
  [
    'created variables with counted tags',
    `${BARS} foreach e {1 2} { randomVariablePositioner [incr n] -createRV4 lognormal 200 20 190 -element $e -material E }
     set c 2; performanceFunction 1 "6.5 - {u_3_1} + 1e-3*{rec_element_1_globalForce_1}"
     findCurvatures firstPrincipal -exe ${BY_MODEL}; runSORMAnalysis s`,
  ],
  [
    'variables before the model',
    `reliability; randomVariable 1 gumbel 5 1
     model basic -ndm 2 -ndf 2; node 1 0 0; node 2 1 0; fix 1 1 1; fix 2 0 1; uniaxialMaterial Elastic 1 1; element truss 1 1 2 1 1
     pattern Plain 1 Linear { load 2 5 0 }; randomVariablePositioner 1 -rvNum 1 -loadPattern 1 -loadAtNode 2 1
     performanceFunction 1 "8 - {u_2_1}" ${BY_MODEL}`,
  ],
  [
    'a parameter positioner',
    `${BARS} ${LOAD}\n parameterPositioner 1 -element 1 A
     performanceFunction 1 "8 - {u_3_1}" ${BY_MODEL}; runFragilityAnalysis c -par 1 -range 8 12 -numInt 2`,
  ],
  [
    "2008's own par array beside a parameter",
    `${BARS} randomVariable 7 normal 5 1; parameter 1 -loadPattern 1 -loadAtNode 3 1
     randomVariablePositioner 1 -rvNum 7 -parameter 1; set par(1) 8; set n 3
     performanceFunction 1 "\\$par(1) - \\$u($n,1)" ${BY_MODEL}; runParametricReliabilityAnalysis c -par 1 -range 7 9 -numInt 2`,
  ],
  [
    'sensitivities in time',
    `${BARS} mass 3 1.0; mass 2 1.0; ${LOAD}
     integrator NewmarkWithSensitivity 0.5 0.25 0.3 0 0 0 -assemble 1
     sensitivityIntegrator -definedAbove
     sensitivityAlgorithm -computeAtEachStep -randomVariables
     analysis Transient; recorder Node u.out disp -time -node 3 -dof 1
     analyze 5 0.1; puts "[sensNodeDisp 3 1 1] [invNormalCDF 0.1 2 3]"`,
  ],
  [
    'a sourced file, and an evaluator that sets a token',
    `source variables.tcl\nwipe\nperformanceFunction 1 "9 - {u_1_1}"\nset f "the model.tcl"\ngFunEvaluator Tcl -file $f${FORM}`,
  ],
])('%s', (_, script) => {
  const ported = port(script, {
    'variables.tcl': 'randomVariable 1 normal 2 0.5\n',
    'the model.tcl': 'set u_1_1 [expr $x_1**2]',
  });
  expect(ported.untranslated).toEqual([]);
  expect(ported.text).not.toMatch(OLD_WORDS);
  expect(ported.compared()).toEqual({ agrees: true, lines: expect.anything() });
});

test.each([
  ['set m {4 1}\nrandomVariable 1 normal {*}$m', 'count of the numbers'],
  ['\neval "randomVariable 1 normal 4 1"', 'put together as text'],
  ['randomVariable 1 normal 4 1; randomVariable 5 normal 3 1\nrvReduction -list 5', 'positioners and $xrv are kept'],
  ['randomVariable 1 normal 4 1\nperformanceFunction 2 [format "{x_%d} - 1" 1]', 'name of a token'],
])('it marks what it leaves, which still runs: %j', (start, why) => {
  const ported = port(`${start}\nperformanceFunction 1 "{x_1} - 1"${FORM}`);
  expect(ported.untranslated).toContainEqual({
    location: { file: 'm.tcl', line: 2 },
    message: expect.stringContaining(why),
  });
  expect(ported.text).toContain('# tsees port: not translated');
  expect(ported.compared().agrees).toBe(true);
});

// OpenSees 3.8.0 runs scripts of these shapes in test/peer/port.peer.ts.
describe('for OpenSees', () => {
  const PROBLEM = 'randomVariable 1 normal 4 1\nperformanceFunction 1 "{x_1} - 1"\n';
  const commands = (script: string) =>
    port(script)
      .text.match(/^\w+(?: [A-Za-z]+\b)?/gm)
      ?.join(', ');

  test('what is missing is written before the command that needs it', () =>
    expect(commands(`${PROBLEM}findCurvatures firstPrincipal\nrunSORMAnalysis 2.out`)).toBe(
      'reliability, model basic, randomVariable, parameter, performanceFunction, probabilityTransformation Nataf, ' +
        'functionEvaluator Tcl, gradientEvaluator FiniteDifference, reliabilityConvergenceCheck Standard, ' +
        'searchDirection iHLRF, stepSizeRule Fixed, findDesignPoint StepSearch, runFORMAnalysis portedFORM, ' +
        'findCurvatures firstPrincipal, runSORMAnalysis',
    ));

  test('tools that fail there are replaced, and one that holds a replaced tool is made again', () => {
    const tools = 'searchDirection SQP\nmeritFunctionCheck SQP\nfindDesignPoint StepSearch\nstepSizeRule Armijo';
    const script = `${PROBLEM}${tools}\nrunFORMAnalysis 1.out`;
    expect(commands(script)).not.toMatch(/SQP|Armijo/);
    expect(commands(script)).toMatch(/stepSizeRule Fixed, findDesignPoint StepSearch, runFORMAnalysis$/);
  });

  test('the check fails if the replaced tools give another beta', () => {
    const ported = port(PROBLEM + FORM);
    const text = ported.text.replace('-stepSize 0.25', '-stepSize 0.001');
    expect(checkPort(ported.host, { ...ported, text }).lines.at(-1)).toContain('beta differs');
  });
});

test('-section n is a point in 2008, and a tag where an element has several sections', () => {
  const positioner = 'randomVariablePositioner 1 -rvNum 1 -element 1 -section 2 E\n';
  expect(port(`${positioner}performanceFunction 1 {$u(1,1)}`).text).toContain('element 1 section 2 E');
  const beam = 'element dispBeamColumn 1 1 2 2 -sections 1 2 1\n';
  expect(port(beam + positioner).text).toContain('element 1 sectionTag 2 E');
});

test('names from the script stay text', () => {
  const name = 'a{\nputs ran\n.tcl';
  const { text, run } = port(
    `if 1 {source "a\\{\\nputs ran\\n.tcl"}\nperformanceFunction 1 "{x_1} - {file_b;exit_1_1}"${FORM}`,
    { [name]: 'randomVariable 1 normal 4 1', 'b;exit': '1' },
  );
  expect(run(text)).toMatchObject({ output: '', error: undefined, analyses: 1 });
});

test('a comparison fails on other results, on an error, and when there is nothing to compare', () => {
  const script = `randomVariable 1 normal 4 1\nperformanceFunction 1 "{x_1} - 1"${FORM}`;
  const { run } = port(script);
  expect(compareRuns(run(script), run(script.replace('- 1', '- 1.001'))).lines).toContainEqual(
    expect.stringMatching(/beta 3, ported 2.999$/),
  );
  for (const [a, b] of [
    [script, 'error no'],
    [script, ''],
    ['', ''],
  ])
    expect(compareRuns(run(a), run(b)).agrees).toBe(false);
});

test('a trial changes none of the real files, and sees its own changes', () => {
  const script = `set f [open data/a a]; puts $f more; close $f; file delete data/b; file mkdir out; file rename c out/c
    exec touch made; puts "[file size data/a] [lsort [glob * data/* out/*]]"`;
  const { run, host } = port(script, { 'data/a': 'one', 'data/b': '', c: '' });
  expect(run(script).output).toBe('8 data data/a m.tcl made out out/c\n');
  expect(readdirSync(host.directory, { recursive: true }).sort()).toEqual(['c', 'data', 'data/a', 'data/b', 'm.tcl']);
  expect(readFileSync(join(host.directory, 'data/a'), 'utf8')).toBe('one');
});

test('the command writes a file, keeps line ends, compares, and spares the original', async () => {
  const folder = scratchFolder({
    'old.tcl': `randomVariable 1 normal 4 1 ;# R\r\nperformanceFunction 1 "{x_1} - 1"${FORM}`,
  });
  const [ported, refused] = await Promise.all([
    runCommand(['port', 'old.tcl', '-o', 'new.tcl', '--check'], folder),
    runCommand(['port', '-o', './old.tcl', 'old.tcl'], folder),
  ]);
  expect(ported).toMatchObject({ status: 0, stdout: expect.stringMatching(/beta 3, ported 3\n.*agree/) });
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining('is the script itself') });
  expect(readFileSync(join(folder, 'new.tcl'), 'utf8')).toContain(
    '-mean 4 -stdv 1 ;# R\r\nparameter 1 randomVariable 1\r\n',
  );
  expect(readdirSync(folder).sort()).toEqual(['new.tcl', 'old.tcl']);
});

test("a system analysis gets its method, and release 1.5's node recorder its flags", () => {
  const { text } = port(`model basic -ndm 1; node 1 0
    recorder Node node.out disp -node 1 -dof 1
    randomVariable 1 normal 4 1
    performanceFunction 1 "{x_1} - 2"
    runSystemAnalysis system.out allInSeries`);
  expect(text).toContain('runSystemAnalysis system.out IPCM allInSeries');
  expect(text).toMatch(/recorder Node -file node.out -node 1 -dof 1 disp/);
});
