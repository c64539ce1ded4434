// No test runs on Windows itself. These give the interpreter a host that says it is Windows, and read what reaches it.
import { spawnSync } from 'node:child_process';
import { chmodSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { Program } from '../../src/base/host.js';
import { toText, createInterp } from '../../src/tcl/index.js';
import { bundle, scratchFolder } from '../support/cli.js';
import { testHost } from '../support/host.js';

function onPlatform(platform: NodeJS.Platform, files = {}) {
  const started: Program[] = [];
  const run = (program: Program) => {
    started.push(program);
    return { pid: 1, status: 0, output: new Uint8Array(), errors: new Uint8Array() };
  };
  const host = { ...testHost(files), platform, environment: { Path: 'a' }, programs: { run, start: () => 1 } };
  const interp = createInterp(host);
  return { started, folder: host.directory, evaluate: (script: string) => toText(interp.evaluateFile(script, 'test')) };
}

test('env ignores letter case on Windows, and only there', () => {
  const { evaluate, started } = onPlatform('win32');
  expect(evaluate('append env(PATH) {;b}; exec x; list $env(path) [array names env]')).toBe('{a;b} Path');
  expect(started[0].environment).toEqual({ Path: 'a;b' });
  expect(evaluate('proc f {} {global env; unset env(pATH); info exists env(Path)}; f')).toBe('0');
  expect(onPlatform('linux').evaluate('info exists env(PATH)')).toBe('0');
});

test("exec on Windows looks first in the script's current folder, with or without the extension", () => {
  const { evaluate, started, folder } = onPlatform('win32', { 'runs/a.bat': '', 'runs/b.cmd': '', 'runs/c/x': '' });
  evaluate('cd runs; exec a; exec b.cmd; exec c');
  expect(started.map(({ words }) => words[0])).toEqual([join(folder, 'runs/a.bat'), join(folder, 'runs/b.cmd'), 'c']);
});

test.skipIf(process.platform === 'win32')(
  'a batch file goes to cmd.exe as quoted text, and tsees can run itself',
  () => {
    const cwd = scratchFolder({
      'windows.cjs': "Object.defineProperty(process, 'platform', { value: 'win32' }); require('path').delimiter = ';';",
      'cmd.exe': '#!/bin/sh\nprintf "%s " "$@"',
      'my run.bat': '',
      'a.tcl': String.raw`puts [exec {my run} {a & b} {say "x"} %PATH%]
      catch {exec {my run} "a\nb"} message; puts $message
      puts [exec [info nameofexecutable] -e {puts "a & b"}]`,
    });
    chmodSync(join(cwd, 'cmd.exe'), 0o755);
    for (const name of ['node', 'node.exe']) symlinkSync(process.execPath, join(cwd, name));
    const env = { PATH: cwd, PATHEXT: '.exe;.bat', comspec: join(cwd, 'cmd.exe') };
    const run = spawnSync(process.execPath, ['-r', './windows.cjs', bundle, 'a.tcl'], { cwd, env, encoding: 'utf8' });
    const [batch, ...rest] = (run.stdout + run.stderr).split('\n');
    // Quotes keep & literal, a doubled quote stays inside them, and %cd:~,% is an empty text that breaks up %PATH%.
    expect(batch).toMatch(/ \/c "".*my run\.bat" "a & b" "say ""x""" "%%cd:~,%PATH%%cd:~,%"" $/);
    expect(rest).toEqual(['couldn\'t execute "my run": invalid argument', 'a & b', '']);
  },
);
