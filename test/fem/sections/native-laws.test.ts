// The oracle is the same model without WebAssembly, whose laws the conformance cases hold to OpenSees's numbers.
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { NativeLaws } from '../../../src/fem/sections/fiber/native-laws.js';
import { modelOf } from '../../support/model.js';

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

/** What an action gives with WebAssembly, which it must use, and without. */
function bothWays<T>(action: () => T) {
  const update = vi.spyOn(NativeLaws.prototype, 'update').mockClear();
  const native = action();
  expect(update).toHaveBeenCalled();
  vi.stubGlobal('WebAssembly', undefined);
  update.mockClear();
  const plain = action();
  vi.unstubAllGlobals();
  expect(update).not.toHaveBeenCalled();
  return { native, plain };
}

const member = (steel: string, cover = '-28 -0.002 -6 -0.006') => `
  model basic -ndm 2 -ndf 3; node 1 0 0; node 2 0 2000; fix 1 1 1 1
  uniaxialMaterial Concrete01 1 -36 -0.004 -30 -0.015; uniaxialMaterial Concrete01 2 ${cover}
  uniaxialMaterial ${steel}
  section Fiber 1 {
    patch rect 1 7 1 -200 -150 200 150; patch rect 2 6 1 -240 150 240 200; layer straight 3 3 800 -190 0 190 0
  }
  geomTransf Linear 1; element dispBeamColumn 1 1 2 3 1 1`;
const STEEL = 'Steel01 3 420 2e5 0.02';

test('the routines write the same bits as the laws, along any history of trials', () => {
  const strain = fc.oneof(
    fc.constant(0),
    ...[1e-4, 3e-3, 3e-2].map((size) => fc.integer({ min: -999, max: 999 }).map((n) => (n * size) / 999)),
  );
  const trial = fc.record({
    axial: strain,
    bending: strain,
    repeats: fc.boolean(),
    lags: fc.boolean(),
    commits: fc.boolean(),
  });
  const covers = fc.constantFrom('-28 -0.002 -6 -0.006', '-28 -0.002 0 -0.003', '-28 -0.002 -20 -0.0015');
  const property = fc.property(fc.array(trial, { minLength: 8, maxLength: 40 }), covers, (trials, cover) => {
    const { native, plain } = bothWays(() => {
      const { element, session } = modelOf(member(STEEL, cover));
      const { store, deferral } = session.model.domain;
      const [section] = element().sections;
      return trials.map(({ axial, bending, repeats, lags, commits }) => {
        if (!repeats) section.trial.set([axial, bending / 200]);
        if (lags) deferral.begin();
        section.update();
        const sums = [...section.trial];
        if (lags) deferral.finish();
        if (commits) store.commit();
        return [...sums, ...store.blocks().flatMap((block) => [...block.trial])];
      });
    });
    expect(native).toEqual(plain);
  });
  fc.assert(property, { seed: 20261224, numRuns: 40 });
});

test.for([
  ['a constant', STEEL, 'parameter 1 element 1 material 1 fc; updateParameter 1 -41'],
  ["a steel's constant", STEEL, 'setParameter -val 380 -ele 1 fy'],
  ['the kind of hardening', STEEL, 'setParameter -val 0.05 -ele 1 a1'],
  [
    "a fibre's area",
    STEEL,
    'parameter 1 element 1 section 1 fiberIndex 0 area; updateParameter 1 9000; analyze 2; updateParameter 1 5000',
  ],
  ["one fibre's constant", STEEL, 'parameter 1 element 1 section 1 fiberIndex 6 fc; updateParameter 1 -20'],
  ['nothing, with another law after them', 'Steel02 3 420 2e5 0.02 18 0.925 0.15', ''],
])('an analysis gives the same bits after a change of %s', ([, steel, change]) => {
  const { native, plain } = bothWays(() =>
    modelOf(member(steel)).numbers(`
      pattern Plain 1 Linear { load 2 1e5 -5e5 0 }
      test NormDispIncr 1e-10 50; integrator DisplacementControl 2 1 2; analysis Static
      set status [analyze 10]
      ${change}
      foreach d {-2 2} { integrator DisplacementControl 2 1 $d; incr status [analyze 15] }
      list $status [getTime] {*}[nodeDisp 2] {*}[eleResponse 1 section 1 fiberData]`),
  );
  expect(native[0]).toBe(0);
  expect(native).toEqual(plain);
});

test('models that a script keeps giving up do without WebAssembly, until one lasts', () => {
  const { run } = modelOf('');
  const update = vi.spyOn(NativeLaws.prototype, 'update');
  const isNative = (steps: number) => {
    update.mockClear();
    run(`wipe; ${member(STEEL)}; pattern Plain 1 Linear { load 2 1 0 0 }; analysis Static; analyze ${steps}`);
    return update.mock.calls.length > 0;
  };
  expect(Array.from({ length: 9 }, () => isNative(5)).lastIndexOf(true)).toBe(7);
  expect([isNative(600), isNative(5)]).toEqual([false, true]);
});

test('a strain that is no number gives no force while a step iterates', () => {
  const { native, plain } = bothWays(() => {
    const { element, session } = modelOf(member('Concrete01 3 -20 -0.002 -5 -0.006'));
    const [section] = element().sections;
    for (let i = 0; i < 4; i++) section.update();
    session.model.domain.deferral.begin();
    section.trial[0] = NaN;
    section.update();
    return [...section.trial];
  });
  expect(native[2]).toBeNaN();
  expect(native).toEqual(plain);
});
