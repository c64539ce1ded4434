import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { builtInCommands } from '../../src/commands/catalogue.js';
import { supportTables } from '../../src/tooling/check/catalogue.js';
import { checkScript } from '../../src/tooling/check/check.js';
import { root, runCommand, scratchFolder } from '../support/cli.js';
import { sessionAfter } from '../support/session.js';

function check(script: string, files: Record<string, string> = {}) {
  const { lacking, undecided } = checkScript(sessionAfter('', { 'm.tcl': script, ...files }).session, 'm.tcl');
  const [lacks, doubts] = [lacking, undecided].map((remarks) =>
    remarks.map(({ location, message }) => `${location.file}:${location.line}: ${message}`),
  );
  return { lacks, doubts };
}

test.each([
  ['frobnicate 1', 'command "frobnicate"'],
  ['uniaxialMaterial Steel1 1 2 3', 'did you mean Steel01'],
  ['element zeroLength 1 1 2 -mat 1 -dir 1 -nope', 'flag -nope of element zeroLength'],
  ['recorder Nope -file a', 'recorder type "Nope"'],
  ['recorder Element -nope -ele 1 force', 'flag -nope'],
  ['pattern Plain 1 Linear { eleLoad -ele 1 -type -beamNope 1 }', 'eleLoad type "beamNope"'],
  ['pattern Plain 1 {Nope 1 2} {}', 'timeSeries type "Nope"'],
  ['set s "Series -dt $dt -nope $f"; pattern UniformExcitation 1 1 -accel $s', 'flag -nope of timeSeries Path'],
  ['element forceBeamColumn 1 1 2 1 "Nope $s 5"', 'beamIntegration type "Nope"'],
  ['block2D 1 1 1 1 nope "1 PlaneStress 1" {}', 'element type "nope"'],
  ['section Fiber 1 { patch nope 1 }', 'patch type "nope"'],
  ['if {[nope] > 0} {}', '"nope"'],
  ['if {$a} {} elseif {$b} {} else { puts "[nope]" }', '"nope"'],
  ['switch -- $a { x - y { while 1 { catch nope } } }', '"nope"'],
  ['foreach {t n} {Elastic 1 Nope 2} { uniaxialMaterial $t $n 1 }', '"Nope"'],
  ['proc m {t} { element $t 1 }; proc n {} { m nope }; n', '"nope"'],
  ['set t truss; foreach i {1 2} { element $t $i; set t nope }', '"nope"'],
  ['set c [list element nope 1]; lappend c 2; eval $c', '"nope"'],
  ['eval element nope $rest', '"nope"'],
  ['functionEvaluator Tcl -file "analyze 1; nope"', '"nope"'],
  ['gFunEvaluator Matlab', '"Matlab"'],
  ['designVariable 1', 'not supported'],
  ['socket a 1', 'sockets'],
  ['proc f {} { set a "b }', 'syntax error'],
])('%s', (script, message) => {
  expect(check(`# first\n${script}`).lacks).toEqual([expect.stringMatching(new RegExp(`^m.tcl:2: .*${message}`))]);
});

test.each([
  'later; proc later {} {}',
  'foreach rule {HingeRadau HingeMidpoint} { element forceBeamColumn 1 1 2 1 $rule 1 0.35 2 0.2 3 }',
  'namespace eval a { proc b {} {} }; a::b; rename a::b c; c; interp alias {} d {} puts; d 1',
  'set t nope; set t truss; element $t 1',
  'if 0 { any words }; return; more words',
  'set notes { no commands here }; load 1 -1e3 -$x # -comment',
  'pattern UniformExcitation 1 1 -accel {Series -dt 0.1 -filePath a}',
  'source m.tcl',
])('nothing is lacking in: %s', (script) => expect(check(script)).toEqual({ lacks: [], doubts: [] }));

test('it follows sourced files, and says what it could not decide', () => {
  const script = 'set d lib\nsource [file join $d a.tcl]\nhelper\nelement [lindex $argv 0] 1\nsource $other';
  const files = {
    'lib/a.tcl': 'source [file dirname [info script]]/b.tcl',
    'lib/b.tcl': 'proc helper {} {\n  system Nope\n}',
  };
  expect(check(script, files)).toEqual({
    lacks: [expect.stringMatching(/^lib.b.tcl:2: the system type "Nope"/)],
    doubts: ['m.tcl:4: the type of element, [lindex $argv 0], is computed', 'm.tcl:5: the name of a file is computed'],
  });
});

test('the reliability cases raise no false alarm', () => {
  const { session } = sessionAfter();
  const folder = join(root, 'test/conformance/reliability');
  for (const name of readdirSync(folder).filter((name) => /^[^_].*\.tcl$/.test(name)))
    expect(checkScript(session, join(folder, name)).lacking).toEqual([]);
});

test('the command runs nothing, and its status says whether something is lacking', async () => {
  const folder = scratchFolder({ 'good.tcl': 'close [open made w]', 'bad.tcl': 'element nope 1' });
  const [good, bad] = await Promise.all(['good.tcl', 'bad.tcl'].map((file) => runCommand(['check', file], folder)));
  expect(good).toMatchObject({ status: 0, stdout: 'good.tcl: nothing lacking in 1 file\n' });
  expect(bad).toMatchObject({ status: 1, stdout: expect.stringContaining('bad.tcl:1: the element type "nope"') });
  expect(readdirSync(folder).sort()).toEqual(['bad.tcl', 'good.tcl']);
});

test('the tables leave out what is declared only to be refused', () => {
  const tables = supportTables(builtInCommands.groups);
  expect(tables).toMatch(/\| `eleLoad` \| `beamUniform`/);
  expect(tables).not.toMatch(/Matlab|designVariable/);
});
