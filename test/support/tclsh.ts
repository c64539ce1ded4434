import { execFileSync } from 'node:child_process';
import { expect } from 'vitest';
import { createInterp } from '../../src/tcl/index.js';
import { scratchFolder } from './cli.js';
import { testHost } from './host.js';
import { needs } from './tools.js';

type Files = Record<string, string | Uint8Array>;

/** Runs scripts one after another, here and in tclsh, each in a folder of these files. Results and errors must agree. */
export function agreesWithTclsh(scripts: string[], files: Files = {}) {
  needs('tclsh');
  const program = scripts
    .map((script) => `puts [string map {\\n \\\\n \\r \\\\r} [list [catch {${script}} result] $result]]\n`)
    .join('');
  const host = testHost(files);
  createInterp(host).evaluateFile(program, 'test');
  const input = `fconfigure stdin -encoding utf-8; fconfigure stdout -encoding utf-8; encoding system utf-8\n${program}`;
  const peer = execFileSync('tclsh', { input, cwd: scratchFolder(files), encoding: 'utf8', timeout: 60_000 });
  const [ours, theirs] = [host.output, peer].map((output) => output.split('\n'));
  expect(theirs).toHaveLength(scripts.length + 1);
  const rows = scripts.map((script, i) => ({ script, ours: ours[i], theirs: theirs[i] }));
  expect(rows.filter((row) => row.ours !== row.theirs)).toEqual([]);
}

/** The lines of a template, as scripts. */
export function lines(text: TemplateStringsArray) {
  return text.raw[0].trim().split(/\n\s*/);
}
