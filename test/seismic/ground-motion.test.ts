import { describe, expect, test } from 'vitest';
import { normalCdf, normalQuantile } from '../../src/numerics/special/normal.js';
import {
  annulusDistance,
  gutenbergRichter,
  segmentDistance,
} from '../../src/reliability/distributions/earthquake-source.js';
import { oscillator } from '../support/session.js';
import { expectClose, record, seismicSession } from './script.js';

const { PI, sin, exp, sqrt, log } = Math;
const sampled = (count: number, dt: number, f: (t: number) => number) =>
  record(
    dt,
    Array.from({ length: count }, (_, i) => f(i * dt)),
  );
const { keysOf, number, numbers, refuses, run, log: logged } = seismicSession();

describe('records', () => {
  test('reads PEER, plain and timed files', () => {
    const files = seismicSession('', {
      'a.AT2': 'PEER\nQUAKE\nIN UNITS OF G\nNPTS= 3, DT= .0200 SEC\n .1E-01 -.2E-01 .5E-02\n',
      'plain.txt': '1\n2\n3\n',
      'timed.csv': 'time, a\n0.0, 0.0\n0.1, 1.0\n0.3, -1.0\n',
    });
    expect(files.run('readRecord a.AT2 -factor 100')).toBe('dt 0.02 values {1.0 -2.0 0.5}');
    expect(files.run('readRecord plain.txt -dt 0.5')).toBe('dt 0.5 values {1.0 2.0 3.0}');
    expect(
      files
        .keysOf('readRecord timed.csv -dt 0.1')('values')
        .map((a) => Math.round(a) + 0),
    ).toEqual([0, 1, 0, -1]);
    files.refuses('readRecord plain.txt', /give -dt/);
    files.refuses('readRecord timed.csv', /not evenly spaced/);
  });

  test('measures a sine as its closed forms do', () => {
    const at = keysOf(`recordMeasures ${sampled(2001, 0.002, (t) => 3 * sin(2 * PI * t))} -gravity 9.81`);
    const got = ['pga', 'pgv', 'pgd', 'rms', 'arias'].flatMap(at);
    expectClose(got, [3, 3 / PI, (3 * 4) / (2 * PI), 3 / sqrt(2), (PI / (2 * 9.81)) * 4.5 * 4], 3e-4);
    expectClose(keysOf(`recordMeasures ${sampled(101, 0.1, () => 2)}`)('significantDuration'), 9, 1e-12);
  });

  test('finds a sine at its frequency, with half its amplitude times the duration', () => {
    const at = keysOf(`fourierSpectrum ${sampled(512, 0.02, (t) => 2 * sin((2 * PI * 20 * t) / 10.24))}`);
    expectClose([at('frequencies')[256], at('amplitudes')[20]], [25, 10.24], 1e-12);
    expect(Math.max(...at('amplitudes').filter((_, j) => j !== 20))).toBeLessThan(1e-12);
  });

  test('has the spectrum of a step, of resonance, and of a short pulse', () => {
    expectClose(keysOf(`recordSpectrum ${sampled(400, 0.05, () => 1)} 0 0.13 1.7`)('sa'), [1, 1.85447, 1.85447], 1e-3);
    expectClose(keysOf(`recordSpectrum ${sampled(8000, 0.005, (t) => sin(2 * PI * t))} 1 -damping 0.1`)('sa'), 5, 1e-3);
    expectClose(keysOf(`recordSpectrum ${record(0.01, [0, 100, 0])} 5 -damping 0`)('sv'), 1, 1e-4);
    expectClose(keysOf(`scaleRecord ${sampled(400, 0.05, () => 1)} 1.7 3`)('factor'), 3 / 1.85447, 1e-3);
    expect(logged().filter(({ kind }) => kind === 'responseSpectrum')).toHaveLength(1);
  });

  test('refuses what is no record', () => {
    refuses('recordMeasures {dt 0.1}', /expected a record.*no key values/);
    refuses('recordMeasures {dt 0.1 values {1 x}}', /expected floating-point number but got "x"/);
    refuses('recordSpectrum {dt 0.1 values {1 2}} 1 -damping 5', /damping ratio/);
    refuses('scaleRecord {dt 0.1 values {0 0}} 1 1', /zero throughout/);
    refuses('fourierSpectrum {dt 0.1 values {1 2}} -points 100', /power of 2/);
  });
});

describe('hazard', () => {
  test("gives the codes' spectra, and Matin's interpolated ordinates", () => {
    const sa = (type: string, T: number) => number(`spectralAcceleration [designSpectrum ${type}] ${T}`);
    expectClose(
      [0.1, 0.488, 0.472, 5].map((T) => sa('NBCC2005 0.96 0.66 0.34 0.18', T)),
      [0.96, 0.672, 0.688, 0.09],
      1e-12,
    );
    expectClose(
      [0, 0.06, 0.5, 1.234, 9.1].map((T) => sa('ASCE7 1 0.6 8', T)),
      [0.4, 0.7, 1, 0.6 / 1.234, 4.8 / 9.1 ** 2],
      1e-4,
    );
    expectClose(
      [0.3, 1.1, 3].map((T) => sa('Eurocode8 0.3 1.2 0.15 0.5 2', T)),
      [0.9, 0.45 / 1.1, 0.1],
      1e-4,
    );
    refuses('spectralAcceleration [designSpectrum points 0.2 1 2 0.1] 2.5', /period 2.5 lies outside the spectrum/);
  });

  test("rebuilds Lee and Mosalam's percentiles, and comes near their lognormal", () => {
    const sa = [0.14, 0.2, 0.25, 0.32, 0.39, 0.48, 0.59, 0.77, 1.1];
    const rates = [0.04605, 0.03219, 0.02408, 0.01833, 0.01386, 0.01022, 0.00713, 0.00446, 0.00211];
    const at = keysOf(`hazardCurve ${sa.map((x, i) => `${x} ${rates[i]}`).join(' ')} -percentiles 0.1 0.5 0.9`);
    expectClose(at('percentiles'), [0.14, 0.39, 1.1], 1e-3);
    expectClose([...at('mean'), ...at('stdv')], [0.54, 0.5], 0.03);
  });

  test('recovers an exact lognormal, and the failure rate under a power law', () => {
    const exact = [0.1, 0.3, 1, 2].map((x) => `${x} ${-log(normalCdf(log(x / 0.4) / 0.7)) / 50}`).join(' ');
    expectClose(['median', 'dispersion'].flatMap(keysOf(`hazardCurve ${exact}`)), [0.4, 0.7], 1e-9);
    const power = [0.01, 0.2, 1, 50].map((x) => `${x} ${1e-4 * x ** -2.5}`).join(' ');
    const at = keysOf(`hazardCurve ${power} -fragility 0.9 0.4 -at 0.5`);
    expectClose([...at('failureRate'), ...at('ratesAt')], [1e-4 * 0.9 ** -2.5 * exp(0.5), 1e-4 * 0.5 ** -2.5], 1e-8);
    const short = keysOf(`hazardCurve 0.8 ${1e-4 * 0.8 ** -2.5} 1 1e-4 -fragility 0.9 0.4`);
    expectClose(short('failureRate'), at('failureRate'), 1e-8);
    refuses('hazardCurve 0.1 0.01 0.2 0.02', /cannot rise/);
    refuses('hazardCurve 0.1 0.01 0.2 0.002 -percentiles 0.99', /outside the curve/);
  });

  test('fits two stripes exactly, and says when no fit exists', () => {
    const [low, high] = [normalQuantile(0.2), normalQuantile(0.9)];
    const dispersion = log(3) / (high - low);
    expectClose(
      ['median', 'dispersion'].flatMap(keysOf('fitFragility {1 3} 10 {2 9}')),
      [exp(-low * dispersion), dispersion],
      1e-9,
    );
    refuses('fitFragility {1 2 3} 10 {0 4 10}', /overlap/);
    refuses('fitFragility {1 2} 10 {6 4}', /more frequent/);
    refuses('fitFragility {1 2} 10 {6 14}', /14 of 10/);
  });

  test('runs a suite, in which a linear oscillator moves by Sa over omega squared', () => {
    const suite = seismicSession(`${oscillator()}
      rayleigh 1.0 0 0 0; analysis Transient; gauge peak 1 {disp 2 1}
      proc shake {record} {
        timeSeries Path 1 -dt [dict get $record dt] -values [dict get $record values]
        pattern UniformExcitation 1 1 -accel 1
        analyze 800 0.005
        gaugeValue 1
      }
      proc pick {record} { lindex [dict get $record values] 1 }
      set records [lmap seed {1 2} {stochasticMotion -band 2 0.3 triangular 1 1 3 -count 75 -seed $seed}]`);
    const demands = suite
      .run(`dict get [recordSuite $records ${PI / 5} {1 4} shake] demands`)
      .match(/[\d.e-]+/g)
      ?.map(Number);
    expectClose(demands ?? [], [0.01, 0.01, 0.04, 0.04], 5e-3);
    const spikes = [1, 0.5, 0.3, 0.1].map((a) => record(1, [1, a])).join(' ');
    const at = suite.keysOf(`recordSuite {${spikes}} 0 {1.5 4} pick -limit 1`);
    expect(at('failures')).toEqual([1, 3]);
    expectClose(at('median'), sqrt(6), 1e-9);
  });
});

describe('stochastic motion', () => {
  test('is the modulated sum of the impulse responses', () => {
    const h = (t: number) => (t < 0 ? 0 : sin(2 * PI * 2 * sqrt(0.99) * t) * exp(-0.1 * 4 * PI * t));
    const pulses = [1, 0, -2, 0, 0, 0.5, 0, 0];
    const direct = (t: number) => pulses.reduce((sum, y, i) => sum + y * h(t - 0.1 * i), 0);
    const at = (shape: string) =>
      keysOf(`stochasticMotion -band 2 0.1 ${shape} -pulses ${pulses.join(' ')} -interval 0.1 -scale 3`)('values')[27] /
      (3 * direct(0.675));
    const shapes = [
      'triangular 2 0.2 1.2',
      'box 4 0.1 0.7',
      'gamma 2 1 3',
      'trapezoidal 2 0 0.9 1 2',
      'piecewise 0.6 1 0.7 5',
    ];
    expectClose(shapes.map(at), [1.05, 4, 1.35 * exp(-2.025), 1.5, 4], 1e-10);
    refuses('stochasticMotion -band 2 0.1 triangular 1 2', /takes amplitude peak end/);
  });

  test('is fitted to a record, whose energy its motions then have on average', () => {
    run('set r [stochasticMotion -vancouver 0.1 0.2 3 1.5 10 -seed 4]; set fit [fitStochasticMotion $r]');
    const arias = (motion: string) => `[dict get [recordMeasures ${motion} -gravity 1] arias]`;
    const ratios = numbers(`for {set i 0} {$i < 200} {incr i} {
      lappend ratios [expr {${arias('[stochasticMotion {*}[dict get $fit arguments] -seed $i]')}/${arias('$r')}}]
    }; set ratios`);
    expectClose(ratios.reduce((a, b) => a + b) / 200, 1, 0.1);
    expectClose(number('dict get $fit duration'), 10, 0.3);
  });

  test("defines Koduru's variables, and a motion of them", () => {
    const city = seismicSession(
      'reliability; set s [vancouverSource subduction 11 -pulses 50]; set c [vancouverSource crustal 101 -pulses 1]',
    );
    expect(city.run('dict get $s envelope')).toBe('11 12 13 14');
    expectClose(
      city.numbers('list [getMean 12] [getStdv 12] [getMean 105] [getStdv 105]'),
      [0.035, 0.619, 9.5, 3.85],
      1e-9,
    );
    city.run('performanceFunction 1 {[dict get [recordMeasures [eval [dict get $s motion]]] duration]}');
    expectClose(city.keysOf('runSamplingAnalysis s.out -type responseStatistics -maxNum 3')('1 mean'), 2, 1e-12);
  });

  test('has the closed-form moments of magnitude and distance', () => {
    const beta = log(10);
    expectClose(gutenbergRichter.fromParameters([1, 5, 8]).mean, 5 + 1 / beta - 3 / 999, 1e-10);
    expectClose(annulusDistance.fromParameters([10, 90]).mean, ((2 / 3) * (90 ** 3 - 1000)) / 8000, 1e-10);
    const segment = segmentDistance.fromParameters([40, 90]);
    const angle = Math.acos(4 / 9);
    expectClose(segment.pdf(80), (160 * Math.acos(0.5)) / (8100 * (angle - sin(2 * angle) / 2)), 1e-12);
    expectClose((segment.cdf(80.001) - segment.cdf(79.999)) / 0.002, segment.pdf(80), 1e-7);
    expectClose(segment.quantile(segment.cdf(55)), 55, 1e-10);
  });
});
