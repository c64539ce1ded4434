import { expect } from 'vitest';
import { storedAnalyses } from '../../src/session/results/analyses.js';
import { sessionAfter } from '../support/session.js';

/** A session whose dict results can be read by their keys. It starts at its first use, so that tests may share one. */
export function seismicSession(script = '', files: Parameters<typeof sessionAfter>[1] = {}) {
  let started: ReturnType<typeof sessionAfter> | undefined;
  const base = () => (started ??= sessionAfter(script, files));
  const run = (command: string) => base().run(command);
  const numbers = (command: string) => base().numbers(command);
  return {
    run,
    numbers,
    number: (command: string) => numbers(command)[0],
    /** Runs a command once. The result gives the numbers under a path of keys. */
    keysOf(command: string) {
      const result = run(command);
      return (path: string) => numbers(`dict get {${result}} ${path}`);
    },
    refuses: (command: string, cause: RegExp) => expect(() => run(command)).toThrow(cause),
    file: (name: string) => base().file(name),
    errors: () => base().host.errors,
    log: () => storedAnalyses(base().session).flatMap(({ results }) => results),
  };
}

export function expectClose(actual: number | number[], expected: number | number[], relative: number) {
  const [got, wanted] = [[actual].flat(), [expected].flat()];
  expect(got).toHaveLength(wanted.length);
  wanted.forEach((value, i) =>
    expect(Math.abs(got[i] - value), `[${got}] against [${wanted}]`).toBeLessThanOrEqual(relative * Math.abs(value)),
  );
}

export const record = (dt: number, values: number[]) => `{dt ${dt} values {${values.join(' ')}}}`;
