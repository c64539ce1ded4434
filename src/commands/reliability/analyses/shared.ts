import type { Seeded } from '../../../reliability/analyses/rare/estimate.js';
import type { Findings } from '../../../reliability/analyses/result.js';
import type { Problem } from '../../../reliability/problem.js';
import { dict, double, type Value } from '../../../tcl/index.js';
import type { Study } from '../../../evaluation/study.js';

/** Runs a method on each limit state as a problem of its own. */
export function onEach<Result>(study: Study, method: (problem: Problem) => Result): Findings<Result> {
  return study.each((tag) => ({ results: [method(study.problem([tag]))], warnings: [] }));
}

export function seeded({ seed, toolbox }: Study): Seeded {
  return { seed, generator: toolbox.generator };
}

/** A dict of doubles. */
export function doubleDict(pairs: readonly (readonly [string | number, number])[]): Value {
  return dict(pairs.map(([key, value]) => [String(key), double(value)]));
}

/** For each of some fields, a dict of its values keyed by the items' names. */
export function byName<K extends string>(
  items: readonly ({ readonly name: string } & Record<K, number>)[],
  ...fields: K[]
): Record<string, Value> {
  return Object.fromEntries(fields.map((field) => [field, doubleDict(items.map((item) => [item.name, item[field]]))]));
}
