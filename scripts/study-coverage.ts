// Counts how often pf·(1 ± 1.96·cov) holds the true value over 50 seeds, and fails if that is ever under 42.
// Usage: npx tsx scripts/study-coverage.ts [first seed] [pattern of "command problem"]
import { benchmark, covers, median, seedsFrom } from './study-support.js';

/** Each sampler on problems of the kind that it is meant for. */
const STUDIES = {
  runSubsetSimulationAnalysis: ['methods/subset', 'hard/four-branch', 'hard/rp107', 'hard/rp111'],
  runLineSamplingAnalysis: ['methods/line', 'hard/rp008', 'hard/rp031', 'hard/rp054'],
  runDirectionalSamplingAnalysis: ['methods/directional', 'hard/four-branch', 'hard/rp025', 'hard/rp110'],
  runMultiPointSamplingAnalysis: ['hard/four-branch', 'hard/rp035', 'hard/rp089', 'hard/rp111'],
  runActiveLearningAnalysis: ['methods/active-learning', 'hard/four-branch', 'hard/rp008', 'hard/rp053'],
  runReliabilityAnalysis: ['hard/four-branch', 'hard/rp054', 'hard/rp077', 'hard/rp110'],
};

const [first = '1', pattern = ''] = process.argv.slice(2);
console.log('| Command | Problem | Covered, of 50 | Median c.o.v. | Actual scatter | Median evaluations |');
console.log('|---|---|---|---|---|---|');
for (const [command, names] of Object.entries(STUDIES)) {
  for (const name of names.filter((one) => new RegExp(pattern).test(`${command} ${one}`))) {
    const { pf, run } = benchmark(name);
    const outcomes = seedsFrom(Number(first), 50).map((seed) => run(command, seed));
    const covered = outcomes.filter((outcome) => covers(outcome, pf)).length;
    const scatter = Math.sqrt(outcomes.reduce((sum, outcome) => sum + (outcome.pf / pf - 1) ** 2, 0) / outcomes.length);
    const cov = median(outcomes.map((outcome) => outcome.cov));
    const cost = Math.round(median(outcomes.map(({ evaluations }) => evaluations)));
    console.log(`| ${[command, name, covered, cov.toFixed(3), scatter.toFixed(3), cost].join(' | ')} |`);
    if (covered < 42) process.exitCode = 1;
  }
}
