import { expect, test } from 'vitest';
import { threefry } from '../../src/numerics/random.js';
import { filters } from '../../src/seismic/process/filters.js';
import {
  constantModulation,
  gammaModulation,
  kooModulation,
  trapezoidalModulation,
} from '../../src/seismic/process/modulation.js';
import { DiscretizedProcess, simulatedProcess } from '../../src/seismic/process/processes.js';
import { jonswapSpectrum, narrowBandSpectrum, tabulatedSpectrum } from '../../src/seismic/process/spectra.js';
import { expectNear, expectRelative } from '../support/reliability.js';

test('the velocity and acceleration filters are derivatives of the displacement filter', () => {
  const [d, v, a] = [filters.standardDisplacement, filters.standardVelocity, filters.standardAcceleration].map((make) =>
    make(0.8, 0.3),
  );
  for (const [f, slope] of [
    [d, v],
    [v, a],
  ])
    expectRelative(slope(0.37), (f(0.37 + 1e-6) - f(0.37 - 1e-6)) / 2e-6, 1e-7);
  expect([d(-1), v(-1e-9)]).toEqual([0, 0]);
  expectNear(filters.Koo(2 * Math.PI, 0.6)(Math.PI / 1.6), -1.25 * Math.exp((-0.6 * Math.PI) / 1.6), 1e-14);
});

test('the modulating functions', () => {
  expectNear([-1, 0.5, 2, 4, 6].map(trapezoidalModulation(0, 1, 3, 5, 2)), [0, 1, 2, 1, 0], 0);
  expectNear([1, 2].map(trapezoidalModulation(1, 1, 2, 2)), [1, 1], 0);
  expectNear([2.5, 7, 12].map(kooModulation(5, 10)), [0.25, 1, Math.exp(-1)], 1e-15);
  expectNear(gammaModulation(3, 2, 0.5)(2), 12 / Math.E, 1e-14);
});

test('the spectra', () => {
  expectNear([0.5, 1, 2, 4, 6].map(tabulatedSpectrum([1, 2, 3, 6, 5, 0]).density), [0, 2, 4, 3, 0], 0);
  const { density } = jonswapSpectrum(0, 5, 0.01, 1, 3.3);
  expectNear(
    [0, 1, 1.09].map(density),
    [0, 0.033 * Math.exp(-1.25), (0.01 / 1.09 ** 5) * Math.exp(-1.25 / 1.09 ** 4) * 3.3 ** Math.exp(-0.5)],
    1e-15,
  );
});

test('pulses add up, scaled by a constant or to a standard deviation at one time', () => {
  const process = {
    mean: 1,
    stdv: 2,
    components: [{ filter: filters.standardDisplacement(2 * Math.PI, 0), modulation: constantModulation(3) }],
  };
  const pulses = [
    { time: 0, height: 0.5 },
    { time: Math.PI / 2, height: -1 },
  ];
  expectNear(
    [0, 1, 2].map((t) => new DiscretizedProcess(process, pulses).at(t)),
    [0, 1 + 3 * Math.sin(1), 1 + 3 * Math.sin(2) + 6 * Math.cos(2)],
    1e-14,
  );
  expectNear(
    new DiscretizedProcess({ ...process, stdvTime: 2 }, pulses).at(2),
    1 + Math.sin(2) + 2 * Math.cos(2),
    1e-14,
  );
});

test("a simulated process has its spectrum's area as its variance", () => {
  const stream = threefry(1);
  const values = Array.from(
    { length: 4000 },
    () => simulatedProcess(narrowBandSpectrum(2, 6, 1.5), 10, 20, stream)(0.7) - 10,
  );
  expectRelative(Math.hypot(...values) ** 2 / 4000, 6, 0.08);
});

test.each([
  () => filters.Koo(1, 1),
  () => trapezoidalModulation(0, 2, 1, 3),
  () => narrowBandSpectrum(3, 2, 1),
  () => tabulatedSpectrum([1, 1, 1, 2]),
])('bad input %#', (make) => expect(make).toThrow(/must/));
