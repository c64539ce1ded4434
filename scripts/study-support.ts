// What the two reliability studies share: the hard problems of test/conformance/hard, run in this process.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { nodeHost } from '../src/base/node-host.js';
import { Session } from '../src/session/session.js';
import { toList, toText } from '../src/tcl/index.js';
import { builtInCommands } from '../src/commands/catalogue.js';

export const CASES = join(import.meta.dirname, '../test/conformance');

export interface StudyEstimate {
  readonly pf: number;
  readonly cov: number;
  readonly evaluations: number;
  readonly method: string;
}

export interface Benchmark {
  /** From the case's .expected file, which says where it comes from. */
  readonly pf: number;
  /** `command` is an analysis and its flags. */
  run(command: string, seed: number): StudyEstimate;
}

const scratch = mkdtempSync(join(tmpdir(), 'tsees-study-'));
const report = join(scratch, 'report.txt');
process.on('exit', () => rmSync(scratch, { recursive: true }));

/** The problem that a case defines before its own analysis. */
export function benchmark(name: string): Benchmark {
  const script = readFileSync(join(CASES, `${name}.tcl`), 'utf8');
  const [, pf] = /^pf\t\S+\t(\S+)/m.exec(readFileSync(join(CASES, `${name}.expected`), 'utf8')) ?? [];
  const { interp } = new Session(nodeHost({ writeError() {} }), builtInCommands);
  interp.evaluateGlobal(script.slice(0, script.indexOf('set entry')).replace(/^source .*/m, ''));
  return {
    pf: Number(pf),
    run(command, seed) {
      const [analysis, ...flags] = command.split(' ');
      const words = toList(toList(interp.invoke(analysis, [report, ...flags, '-seed', seed]))[1]).map(toText);
      const key = (wanted: string): string => words.find((_, i) => i % 2 === 1 && words[i - 1] === wanted) ?? 'NaN';
      return {
        pf: Number(key('pf')),
        cov: Number(key('cov')),
        evaluations: Number(key('evaluations')),
        method: key('method'),
      };
    },
  };
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function covers({ pf, cov }: StudyEstimate, truth: number): boolean {
  return Math.abs(pf - truth) <= 1.96 * cov * pf;
}

export function seedsFrom(first: number, count: number): number[] {
  return Array.from({ length: count }, (_, k) => first + k);
}
