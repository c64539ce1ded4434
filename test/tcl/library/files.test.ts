import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toText, createInterp } from '../../../src/tcl/index.js';
import { onFileAccess } from '../../../src/tcl/library/index.js';
import { testHost } from '../../support/host.js';
import { agreesWithTclsh, lines } from '../../support/tclsh.js';

function run(script: string, files: Record<string, string | Uint8Array> = {}) {
  const host = testHost(files);
  return { result: toText(createInterp(host).evaluate(script)), errors: host.errors, folder: host.directory };
}

describe('as in tclsh', () => {
  const steps = (...choices: string[]) =>
    fc.array(fc.constantFrom(...choices), { minLength: 6, maxLength: 6 }).map((some) => `[${some.join('] [')}]`);

  test('reading', () => {
    const text = fc.array(fc.constantFrom('a', 'é', '\\n', '\\r\\n', '\\r'), { size: 'medium', maxLength: 14 });
    const reads = steps('gets $f', 'gets $f v', 'read $f 2', 'eof $f', 'read -nonewline $f', 'seek $f 0');
    const cases = fc.sample(fc.tuple(text, fc.constantFrom('auto', 'lf', 'cr', 'binary'), reads), {
      seed: 1,
      numRuns: 150,
    });
    agreesWithTclsh(
      cases.map(
        ([characters, style, script]) =>
          `set f [open x w]; puts -nonewline $f "${characters.join('')}"; close $f; ` +
          `set f [open x]; fconfigure $f -translation ${style}; list ${script} [close $f]`,
      ),
    );
  });

  test('reading and writing in turn', () => {
    const mixed = steps('gets $f', 'read $f 2', 'tell $f', 'puts $f xy', 'seek $f 2', 'seek $f 0 end', 'eof $f');
    agreesWithTclsh(
      fc
        .sample(fc.tuple(fc.constantFrom('r+', 'w+', 'a+'), mixed), { seed: 1, numRuns: 100 })
        .map(
          ([mode, script]) =>
            `set f [open x w]; puts $f "abc\\ndef"; close $f; set f [open x ${mode}]; ` +
            `list ${script} [seek $f 0] [read $f] [close $f]`,
        ),
    );
  });

  test('a line end that falls between two reads of the disk', () => {
    const files = { big: `${'a'.repeat(65535)}\r\n${'é'.repeat(70000)}\r\nb` };
    agreesWithTclsh(['set f [open big]; list [gets $f v] [gets $f v] [tell $f] [read $f]'], files);
  });

  test('names', () => {
    const names = ['a', '/', '{}', '..', 'a/', '/a', 'a//b/', './a', '../a.b', 'a.b/c', '.x', 'a/~b'];
    const parts = ['dirname', 'tail', 'rootname', 'extension', 'split', 'pathtype', 'join x'];
    agreesWithTclsh(names.flatMap((name) => parts.map((part) => `file ${part} ${name}`)));
  });

  test('files and folders', () => {
    const scripts = lines`
      list [lsort [glob *]] [glob -types d *] [glob d/*/] [glob -tails -directory d *.txt] [lsort [glob {{a,z}.txt} .h*]]
      glob -path d/b *
      glob *.none
      file copy a.txt d; file copy a.txt d
      file copy -force d e; file rename e/b.txt e/c.txt; lsort [glob e/*]
      file delete d
      file delete -force d none; file exists d
      file mkdir a.txt
      file link l a.txt; list [file type l] [file readlink l] [file size l]
      file mtime a.txt 86400; file stat a.txt s; list $s(mtime) $s(type)
      file attributes a.txt -permissions u=rw,go=; file attributes a.txt -permissions
      set f [open a.txt r+]; chan truncate $f 1; list [fconfigure $f -translation] [read $f] [close $f]
      open a.txt {WRONLY CREAT EXCL}
      open none/x w
      open . w
      open a.txt z
      source none
      cd a.txt
      gets stdout
      puts none a
      cd e; list [file tail [pwd]] [file exists c.txt]`;
    agreesWithTclsh(scripts, { 'a.txt': 'abc', '.hidden': '', 'd/b.txt': '', 'd/deep/x': '' });
  });

  test('programs', () => {
    agreesWithTclsh(lines`
      exec echo a b | tr a-z A-Z
      exec sh -c {echo o; echo e >&2}
      list [catch {exec sh -c {echo o; exit 3}} m] $m [lreplace $errorCode 1 1]
      exec sh -c {echo o; echo e >&2; echo p} 2>@1
      exec -keepnewline cat << "abc\n"
      exec echo a > y; exec echo b >> y; exec cat < y
      set env(QUAKE) 5; exec sh -c {echo $QUAKE}
      set f [open "|cat > y" w]; puts $f z; close $f; set f [open "|cat y"]; list [gets $f] [close $f]
      file mkdir d; cd d; file tail [exec pwd]
      exec no-such-program
      exec echo |`);
  });
});

describe('files as saved', () => {
  const utf16 = Buffer.from('\ufeffSäule 1\r\n2\r\n', 'utf16le');

  test.each([
    ['UTF-8 with a mark', Buffer.from('\ufeffSäule 1\n2\n')],
    ['UTF-16', utf16],
    ['big-endian UTF-16', Buffer.from(utf16).swap16()],
    ['Windows-1252 with Ctrl-Z', Buffer.from('Säule 1\r2\r\x1a', 'latin1')],
  ])('a channel reads %s', (_, data) => {
    const script = 'set f [open data]; list [gets $f] [read $f 2] [gets $f] [seek $f 0] [read $f]';
    expect(run(script, { data }).result).toBe('{Säule 1} {2\n} {} {} {Säule 1\n2\n}');
  });

  test('a binary channel sees every byte', () => {
    expect(run('binary encode hex [read [open data rb]]', { data: utf16 }).result).toBe(utf16.toString('hex'));
  });

  const files = { 'Model/main.tcl': 'source part.tcl', 'Model/part.tcl': 'info script' };

  test.each([
    ['source {Model\\part.tcl}', 'reading backslashes as separators'],
    ['source model/PART.tcl', 'ignoring letter case'],
    ['source Model/main.tcl', 'looking beside the script'],
  ])('%s finds the file by %s', (script, how) => {
    expect(run(script, files)).toMatchObject({
      result: 'Model/part.tcl',
      errors: expect.stringContaining(`, by ${how}\n`),
    });
  });

  test("a path on the author's drive is looked for beside the script", () => {
    const moved = { ...files, 'Model/main.tcl': 'source C:/Users/me/part.tcl' };
    expect(run('source Model/main.tcl', moved).result).toBe('Model/part.tcl');
  });

  test('an exact name wins silently, and two near ones are an error', () => {
    const twins = { 'ab.tcl': 'list 1', 'Ab.tcl': 'list 2' };
    expect(run('source Ab.tcl', twins)).toMatchObject({ result: '2', errors: '' });
    expect(() => run('source AB.tcl', twins)).toThrow('may mean "Ab.tcl" or "ab.tcl"');
  });

  test('output goes into the folder that Windows would use', () => {
    const { folder, errors } = run('file mkdir {Out\\deep}; set f [open {out\\Deep\\a.txt} w]; puts $f 1; close $f');
    expect(readFileSync(join(folder, 'Out/deep/a.txt'), 'utf8')).toBe('1\n');
    expect(errors).toContain('as "Out/deep/a.txt"');
  });

  test('existence and deletion are exact', () => {
    const { result, errors } = run('file delete A.txt; list [file exists A.txt] [file exists a.txt]', { 'a.txt': '' });
    expect([result, errors]).toEqual(['0 1', 'notice: "A.txt" does not exist, though "a.txt" does\n']);
  });
});

test('what was written is on disk before a file is read', () => {
  const host = testHost();
  const interp = createInterp(host);
  const heard = new Set<string | undefined>();
  onFileAccess(interp, (path) => heard.add(path));
  expect(toText(interp.evaluate('puts [open a w] 1; list [read [open a]] [exec cat a]'))).toBe('{1\n} 1');
  expect([...heard]).toEqual([join(host.directory, 'a'), undefined]);
});

test('cd leaves the process where it is', () => {
  const before = process.cwd();
  expect(run('cd d; glob *', { 'd/a': '' }).result).toBe('a');
  expect(process.cwd()).toBe(before);
});

test.each([
  ['after 10 {puts late}', 'event loop'],
  ['chan event stdin readable x', 'event loop'],
  ['string repeat abc 1000000000', 'max size'],
  ['lrepeat 1000000000 a', 'max length'],
  ['format %2000000000d 1', 'max size'],
  ['binary format x2000000000', 'max size'],
])('%s is a quick error', (script, message) => expect(() => run(script)).toThrow(message));
