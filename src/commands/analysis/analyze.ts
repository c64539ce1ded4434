import { demand } from '../../base/errors.js';
import { AnalysisSettings } from '../../fem/analysis/analysis.js';
import { choice, command, int, optional, real } from '../declare/index.js';
import { choose } from './settings.js';

/** What OpenSees returns when a step does not converge. */
const FAILED = -3;

const analysis = command('analysis', {
  summary: 'Chooses the kind of analysis that analyze runs.',
  args: [choice('kind', ['Static', 'Transient'])],
  run: ({ kind }, context) => choose(context, 'kind', kind),
});

const analyze = command('analyze', {
  summary: 'Runs steps. Returns 0, or a negative code after a failed step, leaving the last converged state.',
  args: [int('steps'), optional(real('dt'))],
  run({ steps, dt = 0 }, { model, session }) {
    demand(!model.analysis.integrator.transient || dt > 0, 'a transient analysis needs a positive time step');
    const failure = model.analysis.run(steps, dt);
    if (!failure) return 0;
    const { step, time, cause } = failure;
    if (!session.rerunning) session.monitor.warn(`analyze: step ${step} of ${steps} failed after time ${time}: ${cause}`);
    return FAILED;
  },
});

const wipeAnalysis = command('wipeAnalysis', {
  summary: 'Returns all analysis settings to their defaults. The model keeps its state.',
  args: [],
  run: (_, { model }) => model.journal.set(model.analysis, 'settings', new AnalysisSettings()),
});

export const analyzeCommands = [analysis, analyze, wipeAnalysis];
