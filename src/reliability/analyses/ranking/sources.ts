import { demand } from '../../../base/errors.js';
import type { Problem } from '../../problem.js';
import type { Transformation } from '../../transformation/transformation.js';

/** Variables that are ranked as one, by their positions. */
export interface VariableGroup {
  readonly name: string;
  readonly members: readonly number[];
}

/** The named sources, and one more for each variable that is in none, named by its tag. */
export function completeSources({ variables }: Transformation, named: readonly VariableGroup[] = []): VariableGroup[] {
  const owners = new Map<number, string>();
  for (const { name, members } of named) {
    for (const i of members) {
      demand(!owners.has(i), `random variable ${variables[i].tag} is in both "${owners.get(i)}" and "${name}"`);
      owners.set(i, name);
    }
  }
  const alone = variables.flatMap(({ tag }, i) => (owners.has(i) ? [] : [{ name: String(tag), members: [i] }]));
  const all = [...named, ...alone];
  const names = new Set<string>();
  for (const { name } of all) demand(!names.has(name) && names.add(name).size > 0, `"${name}" names two sources`);
  return all;
}

/** Ground motions, or any other alternatives that have no order, each of which gives a problem of its own. */
export interface Records {
  readonly names: readonly string[];
  problemOf(record: number): Problem;
}

/** The name of the source that a set of records is. */
export const RECORDS = 'records';

/** Which of some values stands at a percentile, by the nearest rank: of 20, the 2nd, 10th and 18th for 10, 50 and 90%. */
export function indexAtPercentile(values: readonly number[], probability: number): number {
  const order = [...values.keys()].sort((a, b) => values[a] - values[b]);
  return order[Math.max(0, Math.ceil(probability * values.length - 1e-9) - 1)];
}
