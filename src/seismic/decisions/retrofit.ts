// The choice among retrofits, after Matin. At most one earthquake comes within the building's life.
import { demand } from '../../base/errors.js';
import { eventFactor, spendingFactor } from '../loss/discounting.js';
import { type DecisionRule, type SolvedNode, solveTree, type TreeNode } from './tree.js';

export interface RetrofitOption {
  readonly name: string;
  /** P(damage | earthquake) once the works are done. */
  readonly pf: number;
  readonly cost: number;
  /** How long the works take. */
  readonly time: number;
}

export interface RetrofitProblem {
  /** P(damage | earthquake) as built, which also holds during the works. */
  readonly pf: number;
  readonly damageCost: number;
  readonly rate: number;
  readonly interest: number;
  readonly life: number;
  readonly options: readonly RetrofitOption[];
  /** The thesis's formula multiplies the earthquake's probability by a cost that already allows for it. */
  readonly formula: 'consistent' | 'Matin';
}

/** From this damage cost upwards, another option is best. */
export interface BreakEven {
  readonly damageCost: number;
  readonly from: string;
  readonly to: string;
}

const AS_BUILT = 'none';

function optionBranch(problem: RetrofitProblem, { name, pf, cost, time }: RetrofitOption): TreeNode {
  const { damageCost, rate, interest, life } = problem;
  demand(pf >= 0 && pf <= 1, `the probability of damage must lie between 0 and 1, got ${pf}`);
  demand(
    time >= 0 && time <= life,
    `the works of "${name}" take ${time} years, which must lie between 0 and the life of ${life}`,
  );
  const damage = (label: string, given: number, start: number, end: number, thesisFactor: number): TreeNode[] => {
    if (end === start) return [];
    const earthquake = eventFactor(rate, 0, start, end);
    const factor =
      problem.formula === 'Matin' ? thesisFactor : earthquake && eventFactor(rate, interest, start, end) / earthquake;
    return [{ name: label, probability: given * earthquake, cost: damageCost * factor, kind: 'outcome', branches: [] }];
  };
  const damaged = [
    ...damage('damage during the works', problem.pf, 0, time, 1),
    ...damage('damage', pf, time, life, spendingFactor(interest, time, time) * eventFactor(rate, interest)),
  ];
  const safe = damaged.reduce((left, { probability = 0 }) => left - probability, 1);
  return {
    name,
    cost: cost * spendingFactor(interest, 0, time),
    kind: 'chance',
    branches: [
      ...damaged,
      { name: 'no damage', probability: Math.max(0, safe), cost: 0, kind: 'outcome', branches: [] },
    ],
  };
}

export function retrofitTree(problem: RetrofitProblem, criterion: DecisionRule): SolvedNode {
  const options = [{ name: AS_BUILT, pf: problem.pf, cost: 0, time: 0 }, ...problem.options];
  const branches = options.map((option) => optionBranch(problem, option));
  return solveTree({ name: '', cost: 0, kind: 'decision', branches }, criterion);
}

/** Each option's total is linear in the damage cost, so the best one changes at the corners of their lower envelope. */
export function breakEvens(problem: RetrofitProblem, criterion: DecisionRule): BreakEven[] {
  const lines = retrofitTree({ ...problem, damageCost: 1 }, criterion).branches.map((branch) => ({
    name: branch.name,
    fixed: branch.cost,
    slope: solveTree({ ...branch, cost: 0 }, criterion).value,
  }));
  const found: BreakEven[] = [];
  let best = [...lines].sort((a, b) => a.fixed - b.fixed || a.slope - b.slope)[0];
  for (;;) {
    const { name, fixed, slope } = best;
    const crossings = lines
      .filter((line) => line.slope < slope * (1 - 1e-12))
      .map((line) => ({ line, at: (line.fixed - fixed) / (slope - line.slope) }));
    if (crossings.length === 0) return found;
    const [next] = crossings.sort((a, b) => a.at - b.at || a.line.slope - b.line.slope);
    found.push({ damageCost: next.at, from: name, to: next.line.name });
    best = next.line;
  }
}
