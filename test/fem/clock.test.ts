import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Clock } from '../../src/fem/state/clock.js';
import { StateStore } from '../../src/fem/state/store.js';

test('a reading is the time to 14 digits', () => {
  const clock = new Clock(new StateStore());
  const time = fc.tuple(fc.nat(), fc.integer({ min: -12, max: 9 })).map(([n, k]) => Math.sin(n) * 10 ** k);
  fc.assert(
    fc.property(time, (x) => {
      clock.set(x);
      expect(clock.reading).toBe(Number(x.toPrecision(14)));
    }),
    { seed: 1, numRuns: 1000 },
  );
});
