// The oracle is the same script without workers: the promise is that nobody can tell the difference.
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Session } from '../../src/session/session.js';
import { TangentRecorder } from '../../src/fem/analysis/reference-run/tangent-recorder.js';
import { toText } from '../../src/tcl/index.js';
import { testHost } from '../support/host.js';
import { BackwardPool, bars, longBars, runWith } from '../support/parallel.js';
import { builtInCommands } from '../../src/commands/catalogue.js';

const sample = 'puts [runSamplingAnalysis s.out -type responseStatistics -maxNum 60 -targetCOV 0]';
const evaluator = (script: string) => `functionEvaluator Tcl -file {${script}}`;
const SERIAL = /^.*notice: evaluating one point at a time, since (.*)\n/m;

function compare(script: string, files?: Record<string, string>, remote = false) {
  const pool = new BackwardPool(remote);
  const alone = runWith({}, script, files);
  const helped = runWith({ pool }, script, files);
  expect({ ...helped, errors: helped.errors.replace(SERIAL, '') }).toEqual(alone);
  return { ...alone, pool, reason: SERIAL.exec(helped.errors)?.[1] };
}

const files = {
  'series.txt': '0 0.5 1 1',
  'run.tcl': 'source steps.tcl; analyze $steps',
  'steps.tcl': 'set steps 4',
  'rare.txt': '2',
};

const shareable = {
  'sampling, and the variables that it leaves': `${sample}; puts "$xrv(1) $par(2)"`,
  'FORM again after a variable has changed':
    'foreach limit {0.022 0.03} { puts [runFORMAnalysis f.out] }; puts [nodeDisp 3 1]',
  'a design parameter':
    'parameter 9 element 2 material E; puts [runFragilityAnalysis f.out -par 9 -range 900 1100 -numInt 2]',
  'a parameter of the limit state': `performanceFunction 2 {$par(7) - [nodeDisp 3 1]}; parameter 7 0.02
    puts [runFragilityAnalysis f.out -par 7 -range 0.02 0.03 -numInt 2]`,
  'samples that do not converge': `test NormDispIncr 1e-12 2; puts [runSamplingAnalysis s.out -maxNum 60]`,
  'output and warnings, in order': `${evaluator('puts "at $xrv(1)"; if {$xrv(1) > 9} { puts stderr high; wipeAnalysis all; analysis Static }; analyze 1')}; ${sample}`,
  'scratch variables, some of them only in a rare branch': `${evaluator('set ok [analyze 4]; if {$xrv(1) > 10} { set a(rare) $xrv(1); set t 0; incr t }; set u 1; unset u')}
    ${sample}; puts "$ok $a(rare) $t [info exists u]"`,
  'a rare count': `set n 0; ${evaluator('analyze 4; if {$xrv(1) > 11.5} { incr n }')}; ${sample}; puts $n`,
  'a factor that loadConst froze': `analyze 3; loadConst -time 0; pattern Plain 2 Linear { load 2 1.0 }; ${sample}`,
  'modes that eigen found': `mass 2 1; mass 3 1; eigen 1; modalDamping 0.05; wipeAnalysis; analysis Transient; ${evaluator('analyze 5 0.02')}; ${sample}`,
  'an element that joined a deformed model': `analyze 4; element truss 3 1 3 0.1 1; setNodeDisp 2 1 0.001; ${sample}`,
  'bodies and blocks that read variables since changed': `set A 0.1; section Fiber 1 { foreach y {-1 1} { fiber $y 0 $A 1 } }
    element trussSection 3 1 3 1; set A 5; set P 0; ${sample}`,
  'a data file since overwritten': `pattern Plain 2 {Path -dt 0.4 -filePath series.txt} { load 2 1.0 }
    set f [open series.txt w]; puts $f {9 9 9 9}; close $f; ${sample}`,
  'a proc that each run defines in the same words': `${evaluator('proc push {} { analyze 4 }; push')}; ${sample}`,
  'scripts in files': `functionEvaluator Tcl -file run.tcl; ${sample}`,
  'a file that only a rare branch reads': `${evaluator('if {$xrv(1) > 10.5} { set f [open rare.txt]; analyze [read $f]; close $f } else { analyze 4 }')}; ${sample}`,
  "a recorder's file": `recorder Node -file u.out -precision 17 -node 3 -dof 1 disp
    ${evaluator('analyze 4; set f [open u.out]; set u [lindex [read $f] 2]; close $f')}; performanceFunction 2 {$u}; ${sample}`,
  'a model that the evaluator builds': `wipe; proc build {} {${bars.split('randomVariable')[0].replace('8.0', '$::xrv(1)')}}
    ${evaluator('wipe; build; recorder Node -file u.out -node 3 -dof 1 disp; analyze 4')}; puts [runFORMAnalysis f.out]; ${sample}`,
  'constants that an earlier search left': `runFORMAnalysis f.out; wipeReliability; randomVariable 5 normal -mean 1000 -stdv 50
    parameter 5 randomVariable 5 element 2 material E; performanceFunction 1 {[nodeDisp 3 1]}; ${evaluator('analyze 4')}; ${sample}`,
  'the variables of a proc': `proc study {steps} { global limit; ${evaluator('set ok [analyze $steps]')}; ${sample}; puts $ok }; study 3`,
  'rounding by tcl_precision': `set tcl_precision 5; set limit [expr {1/30.0}]; updateParameter 1 [expr {8/1.1}]; ${sample}`,
  'an error that fails its sample, with its place': `set body {
      if {$xrv(1) > 10} { error "too heavy" }}; ${evaluator('eval $body; analyze 4')}; ${sample}`,
  'an error that ends the analysis, with its place': `${evaluator('puts $xrv(1)\nif {$xrv(1) > 10.5} { analyse 4 }')}; ${sample}`,
  'the environment': `set env(STEPS) 4; ${evaluator('if {$xrv(1) > 10.5} { analyze $env(STEPS) } else { analyze 2 }')}; ${sample}`,
};

describe.each([
  ['threads', false],
  ['other machines', true],
])('%s give the results and effects of a serial run', (_, remote) => {
  test.each(Object.entries(shareable))('%s', (name, script) => {
    const { pool, reason, errors, output } = compare(`${bars}\n${script}`, files, remote);
    expect(reason).toBeUndefined();
    expect(pool.contributed).toBeGreaterThan(3);
    if (name.includes('ends the analysis')) expect(errors).toMatch(/model.tcl:19: .*analyse/);
    else expect(output, errors).toContain('status converged');
    if (name.includes('fails its sample')) expect(errors).toContain('too heavy (model.tcl:19)');
    if (name.includes('not converge')) expect(output).toMatch(/unconverged [1-9]/);
  });

  test.each([
    'foreach limit {0.022 0.03} { puts [runFORMAnalysis f.out] }',
    'parameter 9 element 9 material E; puts [runFragilityAnalysis f.out -par 9 -range 900 1100 -numInt 2]',
    'performanceFunction 2 {0.06 - [nodeDisp 9 1]}; puts [runFORMAnalysis f.out]',
    `${evaluator('source run.tcl; set u [nodeDisp 3 1]; puts $u')}; puts [runFORMAnalysis f.out]; puts $u`,
  ])('finite differences from a reference run: %s', (script) => {
    const solve = vi.spyOn(TangentRecorder.prototype, 'solve');
    onTestFinished(() => solve.mockRestore());
    const { pool, reason, output } = compare(`${longBars}\n${script}`, files, remote);
    expect(reason).toBeUndefined();
    expect(output).toContain('status converged');
    expect(pool.contributed).toBeGreaterThan(10);
    expect(solve).toHaveReturnedWith(true);
  });
});

test.each([
  ['set n 0', 'incr n', 'puts $n', 'carries the variable n'],
  ['', 'lappend all $xrv(1)', 'puts $all', 'carries the variable all'],
  ['set all {}', 'append all $xrv(1)', 'puts $all', 'carries the variable all'],
  ['set a(k) 0; proc bump {name} { upvar $name v; incr v }', 'bump a(k)', 'puts $a(k)', 'carries the variable a(k)'],
  ['', 'set seen($xrv(1)) 1', 'puts [array size seen]', 'keeps making new variables'],
  ['expr {srand(3)}', 'set r [expr {rand()}]', 'puts $r', 'draws on rand()'],
  ['', 'catch { set f [open log.txt a]; puts $f $xrv(1); close $f }', '', 'writes to a file'],
  [
    'set log [open log.txt w]',
    'if {$xrv(1) > 8} { catch { puts $log $xrv(1) } }',
    '',
    'uses a file that was opened outside it',
  ],
  ['', 'file copy -force model.tcl copy.tcl', '', 'changes files'],
  ['', 'exec true', '', 'runs a program'],
  ['proc note {args} { puts read }; trace add variable limit read note', '', '', 'has a trace'],
  ['analyze 2; pattern Plain 2 Linear { sp 2 1 0.001 -subtractInit }; reset', '', '', "a worker's copy of the model"],
  ['proc f {} {}', 'proc f {} [list return $xrv(1)]', 'puts [f]', 'defines or removes a command'],
  ['', 'recorder Node -file $xrv(1).out -node 3 -dof 1 disp', '', 'records to other files'],
  ['', 'recorder Node -fileAdd all.out -node 3 -dof 1 disp', '', "adds to a recorder's file"],
])('an evaluator that cannot be isolated runs serially, and is right: %s %s', (before, inside, after, why) => {
  const { reason, output } = compare(`${bars}; ${before}; ${evaluator(`${inside}; analyze 4`)}; ${sample}; ${after}`);
  expect(reason).toContain(why);
  expect(output).toContain('status converged');
});

test.each([
  'set reads 7',
  'proc f {} [list return $xrv(1)]',
  'rename f {}; interp alias {} f {} expr $xrv(1)',
  'if {[info commands g] eq {}} { rename f g; proc f {} { return 1 } }',
  'trace add variable limit read {incr ::reads; list}',
  'recorder Node -file rare.out -node 3 -dof 1 disp; analyze 1',
])('what an evaluator does at a few points only has the effect that it has in a serial run: %s', (rare) => {
  const { pool, output } = compare(`${bars}; proc f {} { return 0 }; set reads 0
    performanceFunction 2 {[f] + $reads}; ${evaluator(`analyze 4; if {$xrv(1) > 10.5} { ${rare} }`)}; ${sample}`);
  expect(output).toContain('status converged');
  expect(pool.contributed).toBeGreaterThan(3);
});

test('other machines get no variable of the environment that the evaluator has not read', () => {
  const { pool } = compare(`set env(SECRET) hunter2; ${bars}; ${sample}`, {}, true);
  expect(JSON.stringify(pool.plans)).toContain('::env(SECRET)');
  expect(JSON.stringify(pool.plans)).not.toContain('hunter2');
});

test('the record of a long file gives back each command, with its words and its line', () => {
  const session = new Session(testHost(), builtInCommands);
  const nodes = Array.from({ length: 3000 }, (_, i) => `node ${i} ${i}.50 1e0`);
  const lines = ['model basic -ndm 2', ...nodes.slice(0, 7), 'algorithm Newton', ...nodes.slice(7), 'fix 1 1 1 0'];
  session.interp.evaluateFile(lines.join('\n'), 'a.tcl');
  const steps = session.history.all();
  expect(steps.map(({ name, words }) => [name, ...words.map(toText)].join(' '))).toEqual(lines);
  expect(steps.map(({ site }) => site.line)).toEqual(lines.map((_, i) => i + 1));
});

test('the record of commands does not grow with the script', () => {
  const session = new Session(testHost(), builtInCommands);
  const lengthAfter = (script: string) => {
    session.interp.evaluate(script);
    return session.history.all()?.length;
  };
  const loop = (count: number, body: string) => `for {set i 1} {$i <= ${count}} {incr i} {${body}}`;
  const steps =
    'test NormDispIncr 1e-9 [expr {20 + $i}]; algorithm Newton; updateParameter 1 1; setParameter -val 1$i -ele 1 fy; analyze 1';
  const models = `wipe; wipeReliability; ${bars}`;
  expect(lengthAfter(`${bars}; ${loop(2, steps)}`)).toBe(lengthAfter(loop(50, steps)));
  expect(lengthAfter(loop(2, models))).toBe(lengthAfter(loop(20, models)));
  const wide = `set w [lrepeat 9999 1]; ${loop(60, 'region 1 -node {*}$w')}`;
  expect(lengthAfter(wide)).toBeUndefined();
  expect(lengthAfter(models)).toBeGreaterThan(0);
});
