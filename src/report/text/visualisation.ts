import { formatE, formatG } from '../../base/printf.js';
import type { VisualisationResult } from '../../reliability/analyses/visualisation.js';

/** A bare matrix for each function, with a blank line between them. */
export function visualisationReport(results: readonly VisualisationResult[]): string {
  return results
    .map(({ values }) => values.map((row) => `${row.map((x) => `${formatG(x)} `).join('')}\n`).join(''))
    .join('\n');
}

/** A line for each point. A line of zeros comes before each row of the matrix. */
export function diagnosticsReport(results: readonly VisualisationResult[]): string {
  const line = (numbers: readonly number[]): string => `${numbers.map((x) => `${formatE(x, 14)}  `).join('')}\n`;
  const tables = results.map(({ values, diagnostics = [] }) =>
    diagnostics
      .map(
        ({ g, distance, merit, criteria }, k) =>
          (k % values[0].length === 0 ? line([0, 0, 0, 0, 0]) : '') + line([g, distance, merit, ...criteria]),
      )
      .join(''),
  );
  return tables.join('\n');
}
