import { demand } from '../../../base/errors.js';
import type { Findings } from '../../../reliability/analyses/result.js';
import { type DesignName, designs } from '../../../reliability/analyses/surface/designs.js';
import { analyseTable } from '../../../reliability/analyses/surface/on-fit.js';
import { responseSurface, type SurfaceResult } from '../../../reliability/analyses/surface/response-surface.js';
import { entryReport } from '../../../report/text/entries.js';
import { surfaceLines, termName } from '../../../report/text/response-surface.js';
import { dict, double, list, type Value } from '../../../tcl/index.js';
import { choice, count, flag, int, positive, real, text, toggle } from '../../../session/declare/index.js';
import { analysisCommand, doubles } from './analysis.js';
import { readResultTable } from './result-table.js';
import { onEach, seeded, doubleDict } from './shared.js';

export const runResponseSurfaceAnalysis = analysisCommand('runResponseSurfaceAnalysis', {
  summary: 'Fits a quadratic to the limit state near its design point, or to a table of results, and analyses the fit.',
  details:
    'The scheme (5 by default, 4 from nine variables on) sets the intermediate and final designs, whose sizes in standard ' +
    'deviations are -h; -design replaces the final one. -iterations 0 fits at the means. -screen holds variables at ' +
    'their means whose |gamma| is below the threshold. -table names a file whose rows hold every variable and g, ' +
    'or a demand if -capacity is given. Headings that name the variables say which column is which, and -result names ' +
    'the column of the result; otherwise the variables come by rising tag, and the result last. -method says what gives beta and pf. Keys: beta pf betaFORM pfFORM ' +
    'rSquared anova coefficients outside screened, cov after sampling, trueG; per variable x alpha gamma centre step.',
  args: [
    flag('-scheme', int('scheme')),
    flag('-h', positive('intermediate', 1.5), positive('final', 1)),
    flag('-design', choice('finalDesign', Object.keys(designs) as DesignName[])),
    flag('-iterations', int('maxIterations', 4)),
    flag('-tolerance', positive('tolerance', 0.1)),
    flag('-screen', positive('screen')),
    flag('-method', choice('method', ['FORM', 'SORM', 'sampling'])),
    flag('-targetCOV', real('targetCov', 0.01)),
    flag('-maxNum', count('maxSamples', 200_000)),
    flag('-table', text('table')),
    flag('-result', text('result')),
    flag('-capacity', real('capacity')),
    toggle('-noCrossTerms'),
  ],
  run(given, study): Findings<SurfaceResult> {
    const options = { ...given, ...seeded(study), h: [given.intermediate, given.final] as const };
    const { table: file, result, capacity, noCrossTerms } = given;
    if (file === undefined) {
      demand(
        (capacity ?? result) === undefined && !noCrossTerms,
        '-capacity, -result and -noCrossTerms go with -table',
      );
      return onEach(study, (problem) => responseSurface(problem, 0, options));
    }
    demand(
      [given.scheme, given.finalDesign, given.screen].every((one) => one === undefined),
      '-scheme, -design and -screen plan new runs, so they do not go with -table',
    );
    const rows = readResultTable(study, file, result).map((row) =>
      capacity === undefined ? row : row.with(-1, capacity - row[row.length - 1]),
    );
    return {
      results: [analyseTable(study.transformation, rows, { ...options, crossTerms: !noCrossTerms })],
      warnings: [],
    };
  },
  report: entryReport('RESPONSE SURFACE', surfaceLines),
  keys(entry, study) {
    const { fit } = entry;
    const { regression, residual, total, test } = fit.anova;
    const sums = Object.entries({ regression, residual, total }).map(
      ([name, { sum, dof }]) =>
        [
          name,
          dict([
            ['sum', double(sum)],
            ['dof', dof],
          ]),
        ] as const,
    );
    const ofActive = (values: readonly number[]): Value =>
      doubleDict(fit.active.map((variable, i) => [study.variables[variable].tag, values[i]]));
    return {
      ...doubles(entry, 'beta', 'pf', 'cov', 'trueG'),
      ...{ betaFORM: double(entry.formBeta), pfFORM: double(entry.formPf), rSquared: double(fit.anova.rSquared) },
      ...{ x: study.byVariable(entry.x), alpha: study.byVariable(entry.alpha), gamma: study.byVariable(entry.gamma) },
      anova: dict([
        ...sums,
        ...Object.entries(doubles({ ...fit.anova, ...test }, 'largestResidual', 'F', 'pValue', 'adjustedRSquared')),
      ]),
      coefficients: doubleDict(
        fit.terms.map(({ factors, coefficient }) => [termName(fit, factors, study.variables), coefficient]),
      ),
      ...{ centre: ofActive(fit.centre), step: ofActive(fit.step) },
      outside: list([...entry.outside]),
      screened: list([...(entry.screened ?? [])]),
    };
  },
});
