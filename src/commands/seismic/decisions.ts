import { demand } from '../../base/errors.js';
import { breakEvens, retrofitTree } from '../../seismic/decisions/retrofit.js';
import { CRITERIA, type SolvedNode, solveTree, type TreeNode } from '../../seismic/decisions/tree.js';
import { toList, toText, type Value } from '../../tcl/index.js';
import { choice, flag, positive, real, repeated, text, value } from '../../session/declare/index.js';
import { calculation, finiteNumber, logResult, reading, titleFlag } from './declare.js';

const criterionFlag = flag('-criterion', choice('criterion', CRITERIA));
const DEEPEST = 200;

function nodeOf(word: Value, name: string, depth: number): TreeNode {
  demand(depth < DEEPEST, `the tree is more than ${DEEPEST} levels deep`);
  const place = name === '' ? 'the tree' : `branch "${name}"`;
  const [head = '', ...words] = reading(place, () => toList(word));
  const number = (item: Value): number => reading(place, () => finiteNumber(item));
  const kind = toText(head);
  if (kind === 'pay') {
    demand(words.length === 2, `${place}: expected "pay cost node"`);
    const node = nodeOf(words[1], name, depth + 1);
    return { ...node, cost: node.cost + number(words[0]) };
  }
  if (kind !== 'decision' && kind !== 'chance') {
    demand(words.length === 0, `${place}: expected a cost, or decision, chance or pay, got "${kind}"`);
    return { name, kind: 'outcome', cost: number(head), branches: [] };
  }
  const width = kind === 'chance' ? 3 : 2;
  demand(
    words.length > 0 && words.length % width === 0,
    `${place}: each branch of a ${kind} is a name, ${kind === 'chance' ? 'a probability ' : ''}and a node`,
  );
  const branches = Array.from({ length: words.length / width }, (_, i) => {
    const parts = words.slice(i * width, (i + 1) * width);
    return {
      ...nodeOf(parts[width - 1], toText(parts[0]), depth + 1),
      probability: kind === 'chance' ? number(parts[1]) : undefined,
    };
  });
  return { name, kind, cost: 0, branches };
}

/** A node as a script reads it, with its branches under their names. */
function keysOf({ value: total, choice: taken, cost, probability, branches }: SolvedNode): object {
  const below =
    branches.length > 0 ? Object.fromEntries(branches.map((branch) => [branch.name, keysOf(branch)])) : undefined;
  return { value: total, choice: taken, cost, probability, branches: below };
}

const tree = calculation('decisionTree', {
  summary:
    'Finds the choices of least cost: expected, at worst (minimax) or at best (maximax). Keys: value choice cost branches.',
  details:
    'A node is a cost, {decision name node ...}, {chance name probability node ...} or {pay cost node}. A gain is a negative cost. ' +
    'Each branch has the same keys under its name, and a branch of chance its probability.',
  args: [value('tree'), criterionFlag, titleFlag],
  run({ tree: word, criterion = 'expected', title }, context) {
    const solved = solveTree(nodeOf(word, '', 0), criterion);
    logResult(context, 'decision', title, { criterion, tree: solved });
    return keysOf(solved);
  },
});

const retrofit = calculation('retrofitDecision', {
  summary: 'Chooses among retrofits by present cost. Keys: those of decisionTree, totals by option, and breakEven.',
  details:
    'pf is the probability of damage given the earthquake, whose annual rate is given; doing nothing is the option "none". The old pf holds ' +
    'while the works last, and their cost is spread evenly. breakEven lists each damageCost at which the choice goes from one option to another. ' +
    '-formula Matin reproduces that thesis, which counts the rarity of the earthquake twice.',
  args: [
    real('pf'),
    positive('damageCost'),
    positive('rate'),
    real('interest'),
    positive('life'),
    repeated('options', '-option', text('name'), real('pf'), real('cost'), real('time')),
    flag('-formula', choice('formula', ['consistent', 'Matin'])),
    criterionFlag,
    titleFlag,
  ],
  run({ formula = 'consistent', criterion = 'expected', title, ...given }, context) {
    demand(given.options.length > 0, 'it needs at least one -option');
    const problem = { ...given, formula };
    const solved = retrofitTree(problem, criterion);
    const breakEven = breakEvens(problem, criterion);
    logResult(context, 'decision', title, { criterion, tree: solved, breakEven });
    return {
      ...keysOf(solved),
      totals: Object.fromEntries(solved.branches.map((branch) => [branch.name, branch.value])),
      breakEven,
    };
  },
});

export const decisionCommands = [tree, retrofit];
