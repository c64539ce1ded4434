import { expect, test } from 'vitest';
import { builtInCommands } from '../../src/commands/catalogue.js';
import { complete } from '../../src/tooling/complete.js';
import { referencePages } from '../../src/tooling/reference.js';
import { Session } from '../../src/session/session.js';
import { testHost } from '../support/host.js';

function help(script: string) {
  const host = testHost();
  new Session(host, builtInCommands).interp.evaluate(script);
  return host.output;
}

test.each([
  ['help', /Materials\n.*uniaxialMaterial/],
  ['help uniaxialMaterial', /\n {2}Steel01 +Bilinear/],
  ['help uniaxialMaterial Steel01', /^uniaxialMaterial Steel01 tag Fy E0 b[^]*Defaults: a1 = 0, a2 = 55/],
  ['help Steel01', /^uniaxialMaterial Steel01 tag/],
  ['help bilinear steel', /uniaxialMaterial Steel01 +Bilinear/],
  ['help string', /Tcl 8.6[^]*Subcommands: bytelength/],
  ['help tcl', /lappend/],
  ['proc area {b h} {}; help area', /^area b h\n/],
])('%s', (script, page) => expect(help(script)).toMatch(page));

test('a misspelt topic gets the nearest', () => {
  expect(() => help('help uniaxialMaterial Stel01')).toThrow('did you mean Steel01');
  // Sand is no misspelling of clay.
  expect(() => help('nDMaterial PressureDependMultiYield 1')).toThrow(/a model of OpenSees that tsees lacks$/);
  expect(() => help('help uniaxalMaterial')).toThrow('did you mean uniaxialMaterial');
});

test.each([
  ['lapp', ['lappend']],
  ['foreach i {1 2} {\n  set x [lapp', ['lappend']],
  ['set x [list a]; lapp', ['lappend']],
  ['uniaxialMaterial Steel01', ['Steel01']],
  ['help element zeroLengt', expect.arrayContaining(['zeroLength'])],
  ['element zeroLength 1 [expr {1 + 1}] 2 \\\n -ori', ['-orient']],
  ['string tou', ['toupper']],
  ['expr {2*$wid', ['$width']],
  ['puts $size(b', ['$size(beam)']],
  ['incr wid', ['width']],
  ['source m', ['my\\ parts/']],
  ['source my\\ parts/', ['my\\ parts/beam.tcl']],
  ['source "my parts/b', ['my parts/beam.tcl']],
  ['source none/', []],
])('completing %j', (text, candidates) => {
  const session = new Session(testHost({ 'my parts/beam.tcl': '' }), builtInCommands);
  session.interp.evaluate('set width 1; set size(beam) 2');
  const found = complete(session, text);
  expect(found.candidates).toEqual(candidates);
  expect(text.endsWith(found.word)).toBe(true);
});

test('the reference shows every usage, and each of its links has a heading', () => {
  const pages = referencePages(builtInCommands.groups);
  const all = [...pages.values()].join('').replace(/\s+/g, ' ');
  const entries = builtInCommands.groups.flatMap(({ commands }) =>
    commands.flatMap((one) => [one, ...(one.types ?? [])]),
  );
  expect(entries.flatMap(({ usages }) => usages).filter((usage) => !all.includes(usage.replace(/\s+/g, ' ')))).toEqual(
    [],
  );
  for (const [name, text] of pages) {
    for (const [, file, anchor] of text.matchAll(/\]\(([\w-]+\.md)?#([\w-]+?)(?:-\d)?\)/g)) {
      expect(pages.get(file ?? name)).toMatch(new RegExp(`^#+ ${anchor.replaceAll('-', '[ -]')}$`, 'im'));
    }
  }
});
