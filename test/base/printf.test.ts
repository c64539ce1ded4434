import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatE, formatF, formatG } from '../../src/base/printf.js';

// Expected text is that of glibc's printf.
test.each([
  [formatF, 2.5, 0, '2'],
  [formatF, 3.5, 0, '4'],
  [formatF, -0.125, 2, '-0.12'],
  [formatF, 1.005, 2, '1.00'],
  [formatF, -0, 1, '-0.0'],
  [formatF, -1e-9, 3, '-0.000'],
  [formatF, 1e22, 1, '10000000000000000000000.0'],
  [formatF, 0.1, 20, '0.10000000000000000555'],
  [formatE, 12345.678, 3, '1.235e+04'],
  [formatE, 125, 1, '1.2e+02'],
  [formatE, 9.5, 0, '1e+01'],
  [formatE, 5e-324, 2, '4.94e-324'],
  [formatE, 0, 2, '0.00e+00'],
  [formatG, 100000, 6, '100000'],
  [formatG, 999999.5, 6, '1e+06'],
  [formatG, 1000005, 6, '1e+06'],
  [formatG, 1000015, 6, '1.00002e+06'],
  [formatG, 0.0001, 6, '0.0001'],
  [formatG, 0.00001234, 6, '1.234e-05'],
  [formatG, -12.5, 0, '-1e+01'],
  [formatG, 0.1, 17, '0.10000000000000001'],
  [formatG, 0, 6, '0'],
  [formatG, -Infinity, 6, '-inf'],
  [formatG, NaN, 6, 'nan'],
])('%o of %d with precision %d is %s', (format, x, precision, text) => {
  expect(format(x, precision)).toBe(text);
});

test('digits beyond the hundredth are exact', () => {
  expect(formatF(2 ** -120, 125)).toBe(`0.${(5n ** 120n).toString().padStart(120, '0')}00000`);
});

test('away from ties, the digits are those of toExponential', () => {
  const sized = fc.tuple(fc.integer({ min: 1, max: 2 ** 30 }), fc.integer({ min: -30, max: 30 }));
  fc.assert(
    fc.property(sized, fc.integer({ min: 1, max: 12 }), ([n, power], digits) => {
      const x = Math.sin(n) * 10 ** power;
      expect(Number(formatG(x, digits))).toBe(Number(x.toExponential(digits - 1)));
    }),
    { seed: 1, numRuns: 2000 },
  );
});
