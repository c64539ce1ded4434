import { demand } from '../../base/errors.js';
import { type Curve, curveOfPairs, demandRising } from '../../seismic/curve.js';
import { eventFactor, spendingFactor } from '../../seismic/loss/discounting.js';
import { lossCurve } from '../../seismic/loss/loss-curve.js';
import { componentCategories, nonstructuralLoss, structuralLoss } from '../../seismic/loss/repair-cost.js';
import { choice, flag, positive, real, reals, repeated, text } from '../../session/declare/index.js';
import { calculation, listArg, logResult, titleFlag } from './declare.js';

const costErrorFlag = flag('-costError', real('costError', 0));

const structural = calculation('structuralLoss', {
  summary:
    'The cost of repairing members, from lists of their damage indices and replacement costs; one cost serves for all.',
  details:
    'A member costs (1 + sin(pi (D - 1/2)))/2 of its replacement. Each error e multiplies the indices, or the sum, by 1 + e.',
  args: [listArg('damages'), listArg('costs'), flag('-damageError', real('damageError', 0)), costErrorFlag],
  run: ({ damages, costs, damageError, costError }) => structuralLoss(damages, costs, damageError, costError),
});

function tableOf(numbers: number[] | undefined, pair: string, otherwise: Curve): Curve {
  const table = numbers ? curveOfPairs(numbers, pair) : otherwise;
  demandRising(table.x, `first numbers of the pairs of ${pair}`);
  return table;
}

const nonstructural = calculation('nonstructuralLoss', {
  summary: "The cost of repairing one kind of component, from lists of each storey's peak demand and its quantity.",
  details:
    'The demand is the drift ratio for glazing and partitions, and the floor acceleration in g for equipment. -ratios replaces the pairs of a demand ' +
    'and the part damaged, and -unitCosts those of a damaged quantity and the cost of a unit, which by default are Canadian dollars per square metre.',
  args: [
    choice('category', Object.keys(componentCategories) as (keyof typeof componentCategories)[]),
    listArg('demands'),
    listArg('quantities'),
    flag('-ratios', reals('ratios')),
    flag('-unitCosts', reals('unitCosts')),
    flag('-quantityError', real('quantityError', 0)),
    costErrorFlag,
  ],
  run({ category, demands, quantities, ratios, unitCosts, quantityError, costError }) {
    const usual = componentCategories[category];
    const tables = {
      ratios: tableOf(ratios, 'a demand and a damage ratio', usual.ratios),
      unitCosts: tableOf(unitCosts, 'a quantity and a unit cost', usual.unitCosts),
    };
    return nonstructuralLoss(tables, demands, quantities, quantityError, costError);
  },
});

const presentValue = calculation('presentValue', {
  summary: 'What a future amount is worth now, at a real rate of interest compounded continuously.',
  details:
    'It is paid at the time -from, or evenly from then until -to. With -rate it is lost at the first Poisson event, if that ' +
    'comes between those times, and the result is the expected value.',
  args: [
    real('amount'),
    real('interest'),
    flag('-from', real('start')),
    flag('-to', real('end')),
    flag('-rate', positive('rate')),
  ],
  run({ amount, interest, start, end, rate }) {
    demand((start ?? end ?? rate) !== undefined, 'say when it is paid, by -from, -to or -rate');
    const from = start ?? 0;
    return (
      amount *
      (rate === undefined ? spendingFactor(interest, from, end ?? from) : eventFactor(rate, interest, from, end))
    );
  },
});

const curve = calculation('lossCurve', {
  summary:
    'How often losses are exceeded, from the annual rate of each source and samples of what one of its events costs.',
  details:
    'Keys, one number per level: levels exceedance annualRates rateErrors probabilities discountedProbabilities. Also expectedAnnualLoss ' +
    'presentValue years interest, and sources, with rate share meanLoss discountFactor exceedance under each name. ' +
    "-formula Koduru gives that thesis's discountedProbabilities, which understate a loss.",
  args: [
    repeated('sources', '-source', text('name'), positive('rate'), reals('losses')),
    flag('-years', positive('years', 50)),
    flag('-interest', real('interest', 0)),
    flag('-levels', reals('levels')),
    flag('-formula', choice('formula', ['consistent', 'Koduru'])),
    titleFlag,
  ],
  run({ sources, years, interest, levels, formula, title }, context) {
    const result = lossCurve(sources, years, interest, levels, formula);
    logResult(context, 'loss', title, result);
    return result;
  },
});

export const lossCommands = [structural, nonstructural, presentValue, curve];
