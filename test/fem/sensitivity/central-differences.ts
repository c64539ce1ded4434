import { expect } from 'vitest';
import { Session } from '../../../src/commands/session.js';
import { toDouble, toList } from '../../../src/tcl/index.js';
import { testHost } from '../../support/host.js';

export interface Study {
  /** Builds the model. */
  model: string;
  /** Each parameter's target, and the size of its central difference if its value is no guide. */
  parameters: (string | [string, number])[];
  /** Analyses it. `must` checks what analyze returns. */
  run: string;
  /** Pairs of a query and its sensitivity query, in which % stands for the parameter's tag. */
  outputs: [string, string][];
}

/** Compares the sensitivities of one run with central differences of whole runs on fresh models. */
export function expectCentralDifferences({ model, parameters, run, outputs }: Study, tolerance = 1e-4) {
  const session = new Session(testHost());
  const numbers = (script: string) => toList(session.interp.evaluate(script)).map((value) => toDouble(value));
  const targets = parameters.map((parameter) => (typeof parameter === 'string' ? parameter : parameter[0]));
  const build = `wipe\n${model}\n${targets.map((target, p) => `parameter ${p + 1} ${target}`).join('\n')}`;
  const read = () => outputs.map(([query]) => numbers(query)[0]);
  session.interp.evaluate('proc must {status} { if {$status != 0} { error "no convergence" } }');

  session.interp.evaluate(`${build}\nsensitivityAlgorithm -computeAtEachStep\n${run}`);
  const sizes = read().map(Math.abs);
  const values = targets.map((_, p) => numbers(`getParamValue ${p + 1}`)[0]);
  const direct = targets.map((_, p) => outputs.map(([, query]) => numbers(query.replace('%', `${p + 1}`))[0]));

  let largest = 0;
  parameters.forEach((parameter, p) => {
    const scale = typeof parameter === 'string' ? Math.abs(values[p]) : parameter[1];
    const [up, down] = [1e-6, -1e-6].map((shift) => {
      session.interp.evaluate(`${build}\nupdateParameter ${p + 1} ${values[p] + shift * scale}\n${run}`);
      return read();
    });
    outputs.forEach(([query], o) => {
      const central = (up[o] - down[o]) / 2e-6;
      const error = Math.abs(direct[p][o] * scale - central) / (sizes[o] + Math.abs(central));
      expect(error, `${query} by ${targets[p]}: ${direct[p][o] * scale} against ${central}`).toBeLessThan(tolerance);
      largest = Math.max(largest, Math.abs(central) / sizes[o]);
    });
  });
  expect(largest, 'no parameter has any effect').toBeGreaterThan(1e-3);
}
