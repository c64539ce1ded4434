import { describe, expect, it } from 'vitest';
import { distribution, InputError, runForm, runSampling } from '../../src/index.js';

const normal = (mean, stdv) => distribution('normal', { mean, stdv });

/** β = 3/√(0.6² + 0.8²) = 3 */
const margin = { variables: { R: normal(5, 0.6), S: normal(2, 0.8) }, limitState: ({ R, S }) => R - S };
const PHI_MINUS_3 = 1.349898e-3;

describe('FORM on a function', () => {
  it('gives the closed form by name', () => {
    const near = (R, S) => ({ R: expect.closeTo(R, 4), S: expect.closeTo(S, 4) });
    expect(runForm(margin, { start: { S: 3 }, tolerance: 1e-6 })).toMatchObject({
      ...{ status: 'converged', beta: expect.closeTo(3, 6), pf: expect.closeTo(PHI_MINUS_3, 8) },
      ...{ x: near(3.92, 3.92), alpha: near(-0.6, 0.8), delta: near(0.6, -0.8) },
    });
  });

  it('honours correlations', () => {
    const { beta } = runForm({ ...margin, correlations: [['R', 'S', 0.5]] });
    expect(beta).toBeCloseTo(3 / Math.sqrt(1 - 0.48), 6);
  });

  it('has no numbers when it fails', () => {
    const result = runForm({ ...margin, limitState: () => NaN });
    expect(result).toMatchObject({ status: 'failed', message: expect.stringContaining('no finite value') });
    expect(result).not.toHaveProperty('beta');
  });

  it('refuses bad input', () => {
    expect(() => runForm({ ...margin, correlations: [['R', 'T', 0.5]] })).toThrow(/no variable "T"/);
    expect(() => runForm({ ...margin, limitState: () => true })).toThrow(/must return a number/);
    expect(() => runForm({ ...margin, variables: { R: { mean: 1 } } })).toThrow(/made by distribution/);
    expect(() => distribution('lognormel', { mean: 1, stdv: 1 })).toThrow(/did you mean .*lognormal/);
    expect(() => distribution('exponential', { mean: 1, stdv: 2 })).toThrow(InputError);
  });
});

describe('sampling a function', () => {
  it.each(['origin', 'designPoint'])('around the %s is within three standard errors', (center) => {
    const { pf, cov } = runSampling(margin, { center, targetCov: 0.1 });
    expect(cov).toBeLessThanOrEqual(0.1);
    expect(Math.abs(pf / PHI_MINUS_3 - 1)).toBeLessThan(3 * cov);
  });

  it('depends on the seed alone', () => {
    const [first, again, other] = [1, 1, 2].map((seed) => runSampling(margin, { seed, center: 'designPoint' }));
    expect(again).toEqual(first);
    expect(other.pf).not.toBe(first.pf);
  });
});
