import { demand } from '../../../base/errors.js';
import { bivariateNormalCdf } from '../../../numerics/special/bivariate-normal.js';
import { normalCdf, normalQuantile } from '../../../numerics/special/normal.js';
import { parallelBounds, seriesBounds, type Bounds } from './bounds.js';
import { contradict, disjointProducts, orthantOf, type ComponentEvent, type Components } from './components.js';
import type { MultinormalMethod } from './multinormal.js';
import { checkSemidefinite, mvn } from './sequential-conditioning.js';

type CutSets = readonly (readonly ComponentEvent[])[];

/** A system fails with any component, with all, or when all the events of any one cut set happen. */
export type SystemKind = 'series' | 'parallel' | CutSets;

export interface SystemResult extends Bounds {
  readonly status: 'converged';
  readonly pf: number;
  readonly beta: number;
  /** Of a method that samples; 0 for one that approximates, whose error is not known. */
  readonly stdError: number;
  readonly warnings: readonly string[];
}

/** The probability that a system of linearised components fails. An estimate outside the bounds is moved onto them. */
export function systemProbability(
  components: Components,
  kind: SystemKind,
  method: MultinormalMethod = mvn(),
): SystemResult {
  checkComponents(components);
  const failures = components.betas.map((_, component) => ({ component, fails: true }));
  const given =
    kind === 'series'
      ? failures.map((event) => [event])
      : kind === 'parallel'
        ? [failures]
        : possible(kind, failures.length);
  const rough = given
    .map((events) => ({ events, size: sumOf(components, [events], method, 0, Infinity).value }))
    .sort((a, b) => b.size - a.size);
  const cutSets = rough.map(({ events }) => events);
  const tolerance = method.tolerance(rough[0]?.size ?? 0);
  const sum = (products: CutSets): { value: number; stdError: number } =>
    sumOf(components, products, method, method.maxSamples, tolerance);
  const { value, stdError } = sum(disjointProducts(cutSets));

  const cutSetBounds = (): Bounds => {
    const each = cutSets.map((events) => sum([events]).value);
    return {
      lower: Math.min(value, Math.max(0, ...each)),
      upper: Math.min(
        1,
        Math.max(
          value,
          each.reduce((total, p) => total + p, 0),
        ),
      ),
    };
  };
  const { lower, upper } =
    kind === 'series' ? seriesBounds(components) : kind === 'parallel' ? parallelBounds(components) : cutSetBounds();
  const pf = Math.min(upper, Math.max(lower, value));
  const warnings =
    stdError > 0.05 * pf
      ? [`the estimate has a coefficient of variation of ${(stdError / pf).toPrecision(2)}; allow more samples`]
      : [];
  return { status: 'converged', pf, beta: -normalQuantile(pf), lower, upper, stdError, warnings };
}

function checkComponents({ betas, correlations }: Components): void {
  const count = betas.length;
  demand(count > 0 && betas.every(Number.isFinite), 'a system needs components, each with a finite reliability index');
  demand(
    correlations.length === count && correlations.every((row) => row.length === count),
    `${count} components need a ${count} by ${count} correlation matrix`,
  );
  correlations.forEach((row, i) =>
    row.forEach((rho, j) => {
      const valid = Math.abs(rho) <= 1 && Math.abs(rho - (i === j ? 1 : correlations[j][i])) < 1e-6;
      demand(
        valid,
        `the correlation matrix must be symmetric with 1 on its diagonal and nothing larger, but row ${i + 1}, column ${j + 1} is ${rho}`,
      );
    }),
  );
  checkSemidefinite(correlations);
}

/** Without repeated events, and without the cut sets that contradict themselves. */
function possible(cutSets: CutSets, count: number): CutSets {
  demand(
    cutSets.length > 0 && cutSets.every((events) => events.length > 0),
    'a system needs cut sets, none of them empty',
  );
  demand(
    cutSets.flat().every(({ component }) => component >= 0 && component < count),
    'a cut set names a component that does not exist',
  );
  return cutSets
    .filter((events) => !events.some((a) => events.some((b) => contradict(a, b))))
    .map((events) => events.filter((a, k) => events.findIndex((b) => a.component === b.component) === k));
}

/** The sum of the probabilities of intersections, which share the samples. Those of one or two events are exact. */
function sumOf(
  components: Components,
  products: CutSets,
  method: MultinormalMethod,
  samples: number,
  tolerance: number,
): { value: number; stdError: number } {
  const sampled = products.filter((events) => events.length > 2).length;
  let [value, variance] = [0, 0];
  products.forEach((events, term) => {
    const orthant = orthantOf(components, events);
    const [h, k] = orthant.limits;
    if (events.length <= 2) {
      value += events.length === 1 ? normalCdf(h) : bivariateNormalCdf(h, k, orthant.correlations[0][1]);
      return;
    }
    const found = method.probability(orthant, {
      samples: samples / sampled,
      stdError: tolerance / Math.sqrt(sampled),
      term,
    });
    value += found.value;
    variance += found.stdError ** 2;
  });
  return { value, stdError: Math.sqrt(variance) };
}
