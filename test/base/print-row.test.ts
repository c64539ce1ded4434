import fc from 'fast-check';
import { expect, test } from 'vitest';
import { printRow, roomPerNumber } from '../../src/base/print-row.js';
import { formatE, formatG } from '../../src/base/printf.js';

const power = fc.integer({ min: -25, max: 25 });
const ordinary = fc.tuple(fc.nat(), power).map(([n, k]) => Math.sin(n) * 10 ** k);
/** Ties, runs of nines and powers of ten, and the doubles beside them. */
const awkward = fc
  .tuple(fc.stringMatching(/^(?:\d{0,17}5|9{1,18}\d|10{0,17}[015])$/), power, fc.integer({ min: -1, max: 1 }))
  .map(([digits, k, ulps]) => Number(`${digits}e${k}`) * (1 + ulps * Number.EPSILON));
const row = fc.array(fc.oneof(fc.double(), ordinary, awkward), { minLength: 40, maxLength: 40 });

// printf.test.ts holds formatE and formatG to glibc.
test('a row has the bytes that the formats give one by one, and keeps to its room', () => {
  fc.assert(
    fc.property(row, fc.integer({ min: 0, max: 20 }), fc.boolean(), (drawn, precision, scientific) => {
      const values = [...drawn, 0, -0, NaN, -Infinity, -1e-300 / 3];
      const digits = { precision, scientific };
      const bytes = Buffer.alloc(1 + values.length * roomPerNumber(digits), '7');
      const end = printRow(Float64Array.from(values), digits, 32, bytes, 1);
      const texts = values.map((x) => (scientific ? formatE : formatG)(x, precision));
      expect(bytes.toString('latin1', 0, end)).toBe(`7${texts.join(' ')} `);
      expect(Math.max(...texts.map(({ length }) => length))).toBeLessThan(roomPerNumber(digits));
    }),
    { seed: 1, numRuns: 300 },
  );
});
