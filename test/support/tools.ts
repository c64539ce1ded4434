import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { TestRunner } from 'vitest';

const DEBIAN_TCL = '/usr/share/tcltk';

const probes = {
  tclsh: () => spawnSync('tclsh', { input: 'puts $tcl_version', encoding: 'utf8' }).stdout?.trim() === '8.6',
  tmux: () => spawnSync('tmux', ['-V']).status === 0,
  tcllib: () => existsSync(DEBIAN_TCL) && readdirSync(DEBIAN_TCL).some((name) => name.startsWith('tcllib')),
};
const found = new Map<string, boolean>();

/** Skips the running test, with the reason, if a tool is not installed. In CI that is a failure. */
export function needs(tool: keyof typeof probes) {
  if (!found.has(tool)) found.set(tool, probes[tool]());
  if (found.get(tool)) return;
  const reason = `${tool === 'tclsh' ? 'tclsh 8.6' : tool} is not installed`;
  if (process.env.CI === 'true') throw new Error(`${reason}, and CI requires it`);
  const { name, context } = TestRunner.getCurrentTest()!;
  // Some reporters show only a count of skipped tests.
  process.stderr.write(`skipped, since ${reason}: ${name}\n`);
  context.skip(reason);
}
