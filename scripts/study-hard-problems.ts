// Runs runReliabilityAnalysis on every hard problem with 20 seeds, and fails unless 18 of each are within 20%.
// Usage: npx tsx scripts/study-hard-problems.ts [first seed] [pattern of names]
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { benchmark, CASES, covers, median, seedsFrom } from './study-support.js';

const [first = '2', pattern = ''] = process.argv.slice(2);
const names = readdirSync(join(CASES, 'hard'))
  .filter((file) => file.endsWith('.tcl') && new RegExp(pattern).test(file))
  .map((file) => file.slice(0, -'.tcl'.length));

console.log('| Problem | pf | Within 20% | Covered | Worst error | Median evaluations | Usual method |');
console.log('|---|---|---|---|---|---|---|');
const costs = names.map((name) => {
  const { pf, run } = benchmark(`hard/${name}`);
  const outcomes = seedsFrom(Number(first), 20).map((seed) => run('runReliabilityAnalysis -targetCOV 0.05', seed));
  const errors = outcomes.map((outcome) => Math.abs(outcome.pf / pf - 1));
  const within = errors.filter((error) => error <= 0.2).length;
  const covered = outcomes.filter((outcome) => covers(outcome, pf)).length;
  const cost = median(outcomes.map(({ evaluations }) => evaluations));
  const usual = outcomes.map(({ method }) => method).sort()[10];
  console.log(
    `| ${[name, pf.toExponential(2), within, covered, `${(100 * Math.max(...errors)).toFixed(0)}%`, Math.round(cost), usual].join(' | ')} |`,
  );
  if (within < 18) process.exitCode = 1;
  return cost;
});
console.log(`\nMedian over the problems: ${median(costs)} evaluations`);
if (pattern === '' && median(costs) > 5000) process.exitCode = 1;
