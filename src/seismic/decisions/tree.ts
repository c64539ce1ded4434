import { demand } from '../../base/errors.js';
import { sum } from '../../numerics/vector.js';

/** A node, with the branch that leads to it. A gain is a negative cost. */
export interface TreeNode {
  readonly name: string;
  /** For a branch of a chance node. */
  readonly probability?: number;
  /** Paid on taking the branch. */
  readonly cost: number;
  readonly kind: 'decision' | 'chance' | 'outcome';
  readonly branches: readonly TreeNode[];
}

export interface SolvedNode extends TreeNode {
  /** Its cost, and that of all that follows. */
  readonly value: number;
  /** The branch that a decision node takes: the first among equals. */
  readonly choice?: string;
  readonly branches: readonly SolvedNode[];
}

export const CRITERIA = ['expected', 'minimax', 'maximax'] as const;
export type DecisionRule = (typeof CRITERIA)[number];

const SUM_TOLERANCE = 1e-6;

function chanceValue({ name }: TreeNode, branches: readonly SolvedNode[], criterion: DecisionRule): number {
  const subject = name === '' ? 'the first chance node' : `chance node "${name}"`;
  const probabilities = branches.map(({ probability = 0 }) => probability);
  for (const p of probabilities) demand(p >= 0 && p <= 1, `${subject} has a probability of ${p}`);
  const total = sum(probabilities);
  demand(
    Math.abs(total - 1) <= SUM_TOLERANCE,
    `the probabilities of ${subject} sum to ${Number(total.toPrecision(10))}, not 1`,
  );
  if (criterion === 'expected') return sum(branches.map(({ value }, i) => probabilities[i] * value));
  const possible = branches.filter((_, i) => probabilities[i] > 0).map(({ value }) => value);
  return criterion === 'minimax' ? Math.max(...possible) : Math.min(...possible);
}

/** Folds a tree back. Minimax takes chance to bring its worst, and maximax its best. */
export function solveTree(node: TreeNode, criterion: DecisionRule): SolvedNode {
  const branches = node.branches.map((branch) => solveTree(branch, criterion));
  const twice = branches.find(({ name }, i) => branches.findIndex((other) => other.name === name) < i);
  demand(twice === undefined, `two branches of one node are named "${twice?.name}"`);
  if (node.kind === 'outcome') return { ...node, branches, value: node.cost };
  if (node.kind === 'chance') return { ...node, branches, value: node.cost + chanceValue(node, branches, criterion) };
  const best = branches.reduce((least, branch) => (branch.value < least.value ? branch : least));
  return { ...node, branches, value: node.cost + best.value, choice: best.name };
}
