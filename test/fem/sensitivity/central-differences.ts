import { expect } from 'vitest';
import { modelOf } from '../../support/model.js';

export interface Study {
  /** Builds the model. */
  model: string;
  /** Each parameter's target, and the size of an ordinary change if its value is no guide. */
  parameters: (string | [string, number])[];
  /** Analyses it. `must` checks what analyze returns. */
  run: string;
  /** Pairs of a query and its sensitivity query, in which % stands for the parameter's tag. */
  outputs: [string, string][];
}

const largest = (values: number[]) => Math.max(...values.map(Math.abs));

/** Compares the sensitivities of one run with central differences of whole runs on fresh models. */
export function expectCentralDifferences({ model, parameters, run, outputs }: Study, tolerance = 1e-4) {
  const { numbers, run: evaluate } = modelOf('proc must {status} { if {$status != 0} { error "no convergence" } }');
  const targets = parameters.map((parameter) => (typeof parameter === 'string' ? parameter : parameter[0]));
  const build = `wipe\n${model}\n${targets.map((target, p) => `parameter ${p + 1} ${target}`).join('\n')}`;
  const read = () => outputs.map(([query]) => numbers(query));

  evaluate(`${build}\nsensitivityAlgorithm -computeAtEachStep\n${run}`);
  const sizes = read().map(largest);
  const values = targets.map((_, p) => numbers(`getParamValue ${p + 1}`)[0]);
  const direct = targets.map((_, p) => outputs.map(([, query]) => numbers(query.replaceAll('%', `${p + 1}`))));

  const effects = parameters.flatMap((parameter, p) => {
    const scale = typeof parameter === 'string' ? Math.abs(values[p]) : parameter[1];
    const [up, down] = [1e-6, -1e-6].map((shift) => {
      evaluate(`${build}\nupdateParameter ${p + 1} ${values[p] + shift * scale}\n${run}`);
      return read();
    });
    return outputs.map(([query], o) => {
      const central = up[o].map((value, i) => (value - down[o][i]) / 2e-6);
      const error = largest(central.map((value, i) => direct[p][o][i] * scale - value));
      expect(error / (sizes[o] + largest(central)), `${query} by ${targets[p]}`).toBeLessThan(tolerance);
      return largest(central) / sizes[o];
    });
  });
  expect(largest(effects), 'the largest effect of a parameter').toBeGreaterThan(1e-6);
}
