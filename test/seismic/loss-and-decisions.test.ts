import { describe, expect, test } from 'vitest';
import { expectClose, seismicSession } from './script.js';

const { exp } = Math;
const { keysOf, number, refuses, run } = seismicSession();

describe('loss', () => {
  test('prices members along half a sine', () => {
    expectClose(number('structuralLoss {0 0.5 1.7} {1500 9000 14000}'), 18500, 1e-12);
    expectClose(number('structuralLoss {0.25 0.25} 100 -damageError 0.333333333333333 -costError 0.3'), 65, 1e-12);
    expect(number('structuralLoss 1 100 -costError -1.2')).toBe(0);
    refuses('structuralLoss {1 1 1} {1 2}', /2 costs for 3/);
  });

  test("follows Koduru's Tables 6.6 and 6.7", () => {
    expectClose(number('nonstructuralLoss glazing {0.001 0.005 -0.01 0.05} 100'), 210 * 753, 1e-12);
    expectClose(
      number('nonstructuralLoss partitions 0.005 100 -quantityError 0.1 -costError 0.5'),
      11 * 129 * 1.5,
      1e-12,
    );
    expectClose(number('nonstructuralLoss equipment {0.5 1.2} {1000 875.8}'), 975.48 * 29.5, 1e-12);
    expectClose(number('nonstructuralLoss equipment 1 10 -ratios 0 0 4 1 -unitCosts 0 8'), 20, 1e-12);
  });

  test("gives Koduru's discount factors and Matin's present values", () => {
    const factors = (horizon: string) =>
      [0.028, 0.015, 0.0017].map((rate) => number(`presentValue 1 0.03 -rate ${rate} ${horizon}`).toFixed(4));
    expect(factors('')).toEqual(['0.4828', '0.3333', '0.0536']);
    expect(factors('-to 50')).toEqual(['0.4562', '0.2982', '0.0426']);
    expect(number('presentValue 5e6 0.04 -rate 0.000404').toFixed(2)).toBe('49995.05');
    expect(number('presentValue 5000 0.04 -to 2').toFixed(2)).toBe('4805.23');
    expectClose(number('presentValue 7 0.03 -from 10'), 7 * exp(-0.3), 1e-14);
    expect(number('presentValue 7 0 -to 10')).toBe(7);
  });

  test('combines sources by their rates', () => {
    const at = keysOf(
      'lossCurve -source crustal 0.028 {1 3} -source subcrustal 0.015 1 -source subduction 0.0017 9 -interest 0.03 -levels 0 2 1.3 -formula Koduru',
    );
    expect(['crustal', 'subcrustal', 'subduction'].map((name) => at(`sources ${name} share`)[0].toFixed(4))).toEqual([
      '0.6264',
      '0.3356',
      '0.0380',
    ]);
    expectClose(at('annualRates'), [0.0447, 0.0157, 0.0157], 1e-12);
    expect(at('probabilities')[0].toFixed(3)).toBe('0.893');
    expectClose(at('discountedProbabilities')[2], (0.893 * 0.014) / 0.0447, 1e-3);
    expectClose(
      [...at('expectedAnnualLoss'), ...at('presentValue')],
      [0.0863, (0.0863 * (1 - exp(-1.5))) / 0.03],
      1e-12,
    );
    refuses('lossCurve -source a 0.1 -3', /negative loss/);
  });
});

test('a loss is discounted from the time at which it comes', () => {
  // 100 is worth over 50 now if it comes within ln 2/0.03 years, and over 10 whenever it comes in the 50.
  const at = keysOf('lossCurve -source a 0.002 100 -interest 0.03 -levels 10 50 101');
  expectClose(at('discountedProbabilities'), [1 - exp(-0.1), 1 - exp((-0.002 * Math.LN2) / 0.03), 0], 1e-12);
});

describe('decisions', () => {
  const tree = `{decision
    bold {chance fails 0.2 5000 works 0.8 -10000 never 0 1e9}
    safe {pay 100 {chance fails 0.5 1000 works 0.5 {decision sell -3000 keep -2000}}}}`;

  test.for([
    ['expected', 'bold', -7000],
    ['minimax', 'safe', 1100],
    ['maximax', 'bold', -10000],
  ])('folds a tree back under %s', ([criterion, choice, value]) => {
    expect(run(`dict get [decisionTree ${tree} -criterion ${criterion}] choice`)).toBe(choice);
    expect(keysOf(`decisionTree ${tree} -criterion ${criterion}`)('value')).toEqual([value]);
  });

  test('refuses a faulty tree', () => {
    refuses('decisionTree {decision a {chance x 0.5 1 y 0.4 2}}', /chance node "a" sum to 0.9, not 1/);
    refuses('decisionTree {chance x 1.5 1 y -0.5 2}', /probability of 1.5/);
    refuses('decisionTree {decision a 1 b}', /a name, and a node/);
    refuses('decisionTree {decision a 1 a 2}', /two branches/);
    refuses('decisionTree {decision a oops}', /branch "a": expected floating-point/);
  });

  const matin = (cost: number) =>
    `retrofitDecision 0.11527 ${cost} 0.000404 0.04 100 -option one 0.10648 5000 2 -option two 0.00419 10000 2`;
  const totals = (command: string) =>
    ['none', 'one', 'two'].map((name) => keysOf(command)(`totals ${name}`)[0].toFixed(2));

  test("gives Matin's totals by both formulas", () => {
    expect(totals(`${matin(5e6)} -formula Matin`)).toEqual(['228.18', '5461.34', '10083.46']);
    expect(totals(matin(5e6))).toEqual(['5661.56', '10069.17', '10247.36']);
  });

  test('finds the damage cost at which the choice changes', () => {
    const found = run(`dict get [${matin(5e6)}] breakEven`).match(/^\{damageCost (\S+) from none to two\}$/);
    const cost = Number(found?.[1]);
    expectClose(cost, 9.56e6, 1e-3);
    expect([0.999, 1.001].map((part) => run(`dict get [${matin(part * cost)}] choice`))).toEqual(['none', 'two']);
    refuses('retrofitDecision 0.1 1e6 0.001 0.04 50 -option slow 0.01 100 60', /works of "slow"/);
  });
});
