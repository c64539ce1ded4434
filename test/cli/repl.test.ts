import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/cli.js';
import { openTerminal } from '../support/terminal.js';

const spring = `
  model basic -ndm 1 -ndf 1
  node 1 0; node 2 0; fix 1 1
  uniaxialMaterial Elastic 1 1.0
  element zeroLength 1 1 2 -mat 1 -dir 1
  pattern Plain 1 Linear { load 2 1.0 }
  constraints Plain; numberer Plain; system BandGeneral
  test NormDispIncr 1e-9 10; algorithm Newton; integrator LoadControl 1.0; analysis Static
`;

test('editing, several lines, pasting, and history in a later run', async () => {
  const folder = scratchFolder();
  const first = openTerminal([], folder);
  await first.shows('tsees>');
  first.type('xpr 6*7');
  first.press('C-a', 'e', 'Enter');
  await first.shows('tsees> expr 6*7\n42\ntsees>');
  first.type('proc twice {x} {\r\texpr {2*$x}\r}\rtwice 4\rtwice');
  await first.shows('   ... }\ntsees> twice 4\n8\ntsees> twice');
  await first.enter(' 5', '10');
  first.type('if 1 {\r');
  await first.shows('...');
  first.press('C-c');
  await first.shows('... ^C\ntsees>');
  await first.enter('string toupper säule', 'SÄULE');
  first.press('C-d');
  await first.shows('status 0\n echo');

  const second = openTerminal([], folder);
  await second.shows('tsees>');
  second.press('Up', 'Enter');
  await second.shows('tsees> string toupper säule\nSÄULE\ntsees>');
  second.type('exit 3\r');
  await second.shows('status 3\n echo');
});

test('Tab completes, and mistakes get advice', async () => {
  const terminal = openTerminal([], scratchFolder({ 'frame.tcl': 'set height 3000' }));
  await terminal.shows('tsees>');
  for (const [typed, completed] of [
    ['help uniaxialM', 'help uniaxialMaterial'],
    ['element zeroLength 1 1 2 -ma', '-mat'],
    ['source fr', 'source frame.tcl'],
  ]) {
    terminal.press('C-u');
    terminal.type(typed);
    terminal.press('Tab');
    await terminal.shows(completed);
  }
  await terminal.enter('', '3000');
  terminal.type('puts $hei');
  terminal.press('Tab');
  await terminal.shows('puts $height');
  await terminal.enter('', '3000');
  await terminal.enter('nodde 1', 'invalid command name "nodde"\n  did you mean node?');
});

test('an error undoes its command, and Ctrl-C keeps the last converged step', async () => {
  const terminal = openTerminal(['-i', 'model.tcl'], scratchFolder({ 'model.tcl': `${spring}\nerror oops` }));
  await terminal.shows('model.tcl:10: oops\ntsees>');
  await terminal.enter('node 3 0; error no', 'no');
  await terminal.enter('node 3 0; fix 3 1');
  for (const work of ['while 1 {catch {}}', 'after 100000', 'analyze 1; analyze 2000000000']) {
    terminal.type(`puts go; ${work}\r`);
    await terminal.shows('\ngo');
    terminal.press('C-c');
    await terminal.shows('interrupted\ntsees>');
  }
  // A unit spring under a unit load.
  await terminal.enter('expr {[getTime] >= 1 && [nodeDisp 2 1] == [getTime]}', '1');
});

test('a script asks a question, which stays out of the history', async () => {
  const folder = scratchFolder({ 'ask.tcl': 'puts -nonewline "Mode? "; flush stdout; gets stdin n; puts "mode $n"' });
  const terminal = openTerminal(['-i', 'ask.tcl'], folder);
  await terminal.shows('Mode?');
  await terminal.enter('2', 'mode 2');
  expect(terminal.screen()).toContain('Mode? 2');
  terminal.type('gets stdin line\r');
  await terminal.shows('gets stdin line');
  terminal.type('x');
  await terminal.shows('\nx');
  terminal.press('C-u', 'C-d');
  await terminal.shows('-1\ntsees>');
  await terminal.enter('set n', '2');
  expect(readFileSync(join(folder, 'history'), 'utf8')).toBe('gets stdin line\nset n\n');
});

test("a script's questions take an empty line, Ctrl-D and Ctrl-C", async () => {
  const script = 'while 1 { puts -nonewline "[incr n]? "; flush stdout; puts "[gets stdin a] <$a>" }';
  const terminal = openTerminal(['ask.tcl'], scratchFolder({ 'ask.tcl': script }));
  await terminal.shows('1?');
  terminal.type(' é $x\r\r');
  await terminal.shows('5 < é $x>\n2? 0 <>\n3?');
  terminal.press('C-d');
  await terminal.shows('-1 <>\n4?');
  terminal.press('C-c');
  await expect.poll(terminal.screen, { timeout: 20_000 }).toContain('status 130');
});
