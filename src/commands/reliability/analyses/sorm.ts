import { runSorm } from '../../../reliability/analyses/sorm.js';
import { sormReport } from '../../../report/text/sorm.js';
import { numbers } from '../../../session/declare/index.js';
import { scriptCurvatures } from '../tools/curvatures.js';
import { analysisCommand, doubles } from './analysis.js';
import { setResult } from '../../../evaluation/result-arrays.js';
import { currentForm, leaveAtLast } from '../../../evaluation/latest-form.js';

export const runSORMAnalysis = analysisCommand('runSORMAnalysis', {
  summary: "Corrects FORM's probabilities for the curvature of the surface. It runs FORM first if need be.",
  details: "Keys: beta pf (Hohenbichler's), breitung hohenbichler tvedt, curvatures. A positive curvature lowers pf.",
  args: [],
  run(_, study) {
    const form = currentForm(study);
    const options = { curvatures: scriptCurvatures(study), gradient: study.searchOptions.gradient };
    const results = form.results.map((first) => {
      const [second] = runSorm(study.problem([first.tag]), [first], options).results;
      const found = second.status === 'converged' ? second : undefined;
      setResult(study, 'betaSORM', first.tag, found?.beta);
      setResult(study, 'pfSORM', first.tag, found?.pf);
      return {
        ...second,
        evaluations: first.evaluations + second.evaluations,
        warnings: [...first.warnings, ...second.warnings],
      };
    });
    return { ...form, results: leaveAtLast(study, form.results, results) };
  },
  report: ({ result }) => sormReport(result.results),
  keys: (entry) => ({
    ...doubles(entry, 'beta', 'pf', 'breitung', 'hohenbichler', 'tvedt'),
    curvatures: numbers(entry.curvatures),
  }),
});
