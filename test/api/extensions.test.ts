import { describe, expect, it } from 'vitest';
import { Interpreter } from '../../src/index.js';
import { scratchFolder } from '../support/cli.js';

const interpreter = () => new Interpreter({ directory: scratchFolder() });
const betaOf = (run) => run.analyses.at(-1).results[0].beta;

const logistic = {
  name: 'logistic',
  parameters: ['mu', 's'],
  fromMoments: (mean, stdv) => ({ mu: mean, s: (stdv * Math.sqrt(3)) / Math.PI }),
  shape({ mu, s }) {
    const cdf = (x) => 1 / (1 + Math.exp((mu - x) / s));
    const quantile = (p) => mu + s * Math.log(p / (1 - p));
    return { mean: mu, stdv: (s * Math.PI) / Math.sqrt(3), cdf, quantile, pdf: (x) => (cdf(x) * (1 - cdf(x))) / s };
  },
};

describe('a registered distribution', () => {
  it('is selected by a script, by parameters or by moments', () => {
    for (const words of ['-parameters 10 2', `-mean 10 -stdv ${(2 * Math.PI) / Math.sqrt(3)}`]) {
      const tcl = interpreter();
      tcl.registerDistribution(logistic);
      tcl.run(`reliability; randomVariable 1 logistic ${words}; performanceFunction 1 {$xrv(1)}`);
      // FORM is exact in one variable: F(0).
      expect(tcl.run('runFORMAnalysis a.out').analyses[0].results[0].pf).toBeCloseTo(1 / (1 + Math.exp(5)), 5);
      expect(tcl.run('help randomVariable logistic').stdout).toContain('mu s');
    }
    expect(() => interpreter().run('randomVariable 1 logistic -parameters 10 2')).toThrow(/unknown/);
  });

  it('is refused if its functions disagree', () => {
    for (const wrong of [{ quantile: (p) => p }, { pdf: () => 1 }]) {
      const tcl = interpreter();
      tcl.registerDistribution({ ...logistic, shape: (given) => ({ ...logistic.shape(given), ...wrong }) });
      expect(() => tcl.run('randomVariable 1 logistic -parameters 10 2')).toThrow(/^script:1: .*logistic: (cdf|pdf)/);
    }
  });
});

describe('a registered search direction', () => {
  const PROBLEM = `reliability
    randomVariable 1 normal -mean 5 -stdv 0.6; randomVariable 2 normal -mean 2 -stdv 0.8
    performanceFunction 1 {$xrv(1) - $xrv(2)}; stepSizeRule Fixed -stepSize 1.0`;

  it('takes the steps of a search, with its options', () => {
    const tcl = interpreter();
    tcl.registerSearchDirection({
      name: 'Damped',
      options: { share: 1 },
      direction({ u, g, gradient }, { options }) {
        const dot = (a) => a.reduce((sum, value, i) => sum + value * gradient[i], 0);
        return u.map((value, i) => options.share * (((dot(u) - g) / dot(gradient)) * gradient[i] - value));
      },
    });
    const run = tcl.run(`${PROBLEM}; searchDirection Damped -share 0.5; runFORMAnalysis a.out`);
    // β = 3/√(0.6² + 0.8²), and each step covers half of what is left.
    expect(betaOf(run)).toBeCloseTo(3, 3);
    const distances = run.analyses[0].results[0].history.slice(1, 3).map(({ distance }) => distance);
    expect(distances).toEqual([expect.closeTo(1.5, 8), expect.closeTo(2.25, 8)]);
  });

  it('is named when it fails', () => {
    const tcl = interpreter();
    tcl.registerSearchDirection({ name: 'Short', direction: () => [1] });
    expect(() => tcl.run(`${PROBLEM}; searchDirection Short; runFORMAnalysis a.out`)).toThrow(/Short: .* 2 finite/);
  });
});

describe('a registered material', () => {
  const kinematic = {
    name: 'Kinematic',
    constants: ['E', 'Fy', 'H'],
    defaults: { H: 0 },
    history: ['plastic'],
    check({ E }) {
      if (E <= 0) throw new Error('E must be positive');
    },
    update(strain, { plastic }, { E, Fy, H }) {
      const relative = E * (strain - plastic) - H * plastic;
      const slip = (Math.sign(relative) * Math.max(0, Math.abs(relative) - Fy)) / (E + H);
      return { stress: E * (strain - plastic - slip), tangent: slip ? (E * H) / (E + H) : E, plastic: plastic + slip };
    },
  };
  const TRUSS = 'model basic -ndm 1 -ndf 1; node 1 0; node 2 1; fix 1 1; element truss 1 1 2 1.0 1';
  const FIBRES = `model basic -ndm 2; node 1 0 0; node 2 1 0; fix 1 1 1 1; fix 2 0 1 1; geomTransf Linear 1
    section Fiber 1 { patch rect 1 4 1 -0.5 -0.5 0.5 0.5 }; element dispBeamColumn 1 1 2 2 1 1`;

  /** A unit bar is loaded to 15 and unloaded. The plastic strain (15 − Fy)/H stays. */
  function bar(model) {
    const tcl = interpreter();
    tcl.registerUniaxialMaterial(kinematic);
    tcl.run(`uniaxialMaterial Kinematic 1 1000 10 100; ${model}
      timeSeries Path 1 -time {0 2 4 5} -values {0 1 0 0}
      pattern Plain 1 1 { load 2 15.0 ${model === TRUSS ? '' : '0 0'} }
      test NormDispIncr 1e-12 20; algorithm Newton -initialThenCurrent; integrator LoadControl 1; analysis Static`);
    return tcl;
  }
  const drift = (tcl, before = '') => tcl.run(`${before}; analyze 4; nodeDisp 2 1`).value.number();

  it.each([TRUSS, FIBRES])('keeps history, and is reset and updated', (model) => {
    const tcl = bar(model);
    expect(drift(tcl)).toBeCloseTo(0.05, 10);
    expect(drift(tcl, 'parameter 1 element 1 Fy; updateParameter 1 12; reset')).toBeCloseTo(0.03, 10);
  });

  it.each([TRUSS, FIBRES])('has sensitivities through its history', (model) => {
    const tcl = bar(model);
    drift(tcl, 'parameter 1 element 1 Fy; parameter 2 element 1 H; sensitivityAlgorithm -computeAtEachStep');
    expect(tcl.call('sensNodeDisp', 2, 1, 1).number()).toBeCloseTo(-1 / 100, 7);
    expect(tcl.call('sensNodeDisp', 2, 1, 2).number()).toBeCloseTo(-5 / 100 ** 2, 8);
  });

  it('can be random, and shows its history', () => {
    const tcl = bar(TRUSS);
    const run = tcl.run(`reliability; randomVariable 1 normal -mean 10 -stdv 0.5
      parameter 1 randomVariable 1 element 1 Fy; performanceFunction 1 {0.06 - [nodeDisp 2 1]}
      functionEvaluator Tcl -file "analyze 4"; gradientEvaluator Implicit; runFORMAnalysis a.out`);
    // It fails at Fy = 9.
    expect(betaOf(run)).toBeCloseTo(2, 4);
    expect(tcl.call('eleResponse', 1, 'material', 'plastic').number()).toBeCloseTo(0.06, 5);
  });

  it('refuses bad constants and bad definitions', () => {
    const tcl = bar(TRUSS);
    expect(() => tcl.run('uniaxialMaterial Kinematic 2 -1 10')).toThrow(/^script:1: .*E must be positive/);
    expect(() => tcl.run('uniaxialMaterial Kinematic 2 1')).toThrow(/usage: uniaxialMaterial Kinematic tag E Fy \?H\?/);
    expect(() => tcl.registerUniaxialMaterial({ ...kinematic, history: ['stress'] })).toThrow(/cannot call/);
    expect(() => tcl.registerUniaxialMaterial({ ...kinematic, defaults: { E: 1 } })).toThrow(/Fy .* needs a default/);
  });
});
