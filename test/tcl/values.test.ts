import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  dict,
  double,
  list,
  toDict,
  toDouble,
  toSafeInt,
  toList,
  toText,
  tryDouble,
  tryInt,
} from '../../src/tcl/index.js';
import { literalValue } from '../../src/tcl/value.js';

const seeded = { seed: 86, numRuns: 500 };

it('reads back the elements of any list', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a {}[]$;"\\#\n\té') });
  fc.assert(
    fc.property(fc.array(text), (items) => void expect(toList(toText(list(items))).map(toText)).toEqual(items)),
    seeded,
  );
});

it('reads back any double as the same double, never as an integer', () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true }), (x) => {
      expect(toDouble(toText(double(x)))).toBe(x);
      expect(tryInt(toText(double(x)))).toBeUndefined();
    }),
    seeded,
  );
});

it('keeps the spelling of a literal', () => {
  const text = fc.string({ unit: fc.constantFrom(...'000019.-e'), maxLength: 18 });
  const fraction = fc
    .tuple(fc.integer({ min: -99, max: 99 }), fc.stringMatching(/^0{0,6}\d{0,12}$/))
    .map((all) => all.join('.'));
  fc.assert(
    fc.property(fc.oneof(text, fraction), (spelling) => void expect(toText(literalValue(spelling))).toBe(spelling)),
    seeded,
  );
});

it('gives no number for NaN, for text, or for a double where an integer is wanted', () => {
  expect(['NaN', 'abc', '', '1 2', '08'].map(tryDouble)).toEqual(new Array(5).fill(undefined));
  expect(() => toSafeInt(double(1))).toThrow('expected integer but got "1.0"');
  expect(() => toSafeInt('99999999999999999999')).toThrow('integer value too large to represent');
});

// Each step edits the latest version, or now and then an earlier one. Plain copies are the model.
const edits = fc.array(
  fc.record({ back: fc.constantFrom(0, 0, 0, 0, 0, 0, 0, 1, 5), at: fc.nat(9), keep: fc.nat(19) }),
  {
    maxLength: 120,
    size: 'max',
  },
);

it('leaves every earlier version of an edited list as it was', () => {
  fc.assert(
    fc.property(edits, (steps) => {
      const versions = [{ value: list([]), model: [] as number[] }];
      const kept = [];
      for (const [n, { back, at, keep }] of steps.entries()) {
        const { value, model } = versions[Math.max(0, n - back)];
        if (keep === 0) kept.push([toList(value), model]);
        const index = Math.min(at * 2, model.length);
        versions.push({ value: value.with(index, n), model: model.toSpliced(index, 1, n) });
      }
      for (const { value, model } of versions) expect(toText(value)).toBe(model.join(' '));
      for (const [items, model] of kept) expect(items).toEqual(model);
    }),
    { ...seeded, numRuns: 100 },
  );
});

it('leaves every earlier version of an edited dict as it was, in its order', () => {
  fc.assert(
    fc.property(edits, (steps) => {
      const versions = [{ value: dict([]), model: new Map<string, number>() }];
      for (const [n, { back, at, keep }] of steps.entries()) {
        const { value, model } = versions[Math.max(0, n - back)];
        const copy = new Map(model).set(`k${at}`, n);
        if (keep < 6) copy.delete(`k${at}`);
        versions.push({ value: keep < 6 ? value.without(`k${at}`) : value.with(`k${at}`, n), model: copy });
      }
      for (const { value, model } of versions) expect([...toDict(value)].join()).toBe([...model].join());
    }),
    { ...seeded, numRuns: 100 },
  );
});

it('edits a list in a loop with few copies', () => {
  const stores = new Set();
  let items = list([]);
  for (let i = 0; i < 20_000; i++) stores.add((items = items.with(i % 2 === 0 ? i / 2 : 0, i)).peek());
  expect(stores.size).toBeLessThan(30);
});
