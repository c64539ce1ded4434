import { existsSync, readFileSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('../results', import.meta.url));

/** Clears the last run's results, and returns the function that prints this run's totals. */
export default function setup() {
  rmSync(folder, { recursive: true, force: true });
  return () => {
    if (!existsSync(`${folder}/tally.jsonl`)) return;
    const totals: Record<string, number> = { models: 0 };
    for (const line of readFileSync(`${folder}/tally.jsonl`, 'utf8').trim().split('\n')) {
      for (const [outcome, count] of Object.entries(JSON.parse(line))) {
        if (typeof count !== 'number') continue;
        totals[outcome] = (totals[outcome] ?? 0) + count;
        totals.models += count;
      }
    }
    console.log(totals);
  };
}
