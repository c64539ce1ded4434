import { demand, InputError } from '../../base/errors.js';
import { AnalysisSettings } from '../../fem/analysis/analysis.js';
import { StepFailure } from '../../fem/analysis/failure.js';
import { MatrixChoice } from '../../fem/analysis/integrators/matrix-choice.js';
import type { Domain } from '../../fem/domain/domain.js';
import { flushChannels } from '../../tcl/library/index.js';
import { choice, command, count, flag, int, optional, positive, real, toggle } from '../../session/declare/index.js';
import type { Session } from '../../session/session.js';
import { chooseSetting } from './settings.js';

/** What OpenSees returns when a step does not converge. */
const FAILED = -3;

/** The least time between two flushes of the recorders for those who watch their files, in milliseconds. */
const FLUSH_INTERVAL = 1000;

class Pacing {
  private flushed: number;

  constructor(private readonly session: Session) {
    this.flushed = session.host.now();
  }

  flushIfDue(): void {
    const now = this.session.host.now();
    if (now - this.flushed < FLUSH_INTERVAL) return;
    this.flushed = now;
    this.session.flush();
    flushChannels(this.session.interp);
  }
}

/** A reset keeps the loads that loadConst holds, but not the displacements that balanced them. */
function warnOfSuddenLoads(domain: Domain): void {
  const held = domain.patterns.all().find(({ heldAt }) => heldAt);
  if (!held) return;
  domain.monitor.warn(
    `load pattern ${held.tag} is held by loadConst, but the model has been reset, so it strikes as a sudden load; ` +
      'run the static stage again after each reset',
  );
}

const VARIABLE = ['VariableTransient', 'VariableTimeStepTransient', 'TransientWithVariableTimeStep'] as const;

const analysis = command('analysis', {
  summary: 'Chooses the kind of analysis that analyze runs.',
  details:
    'With -numSubLevels, a failed time step is split into -numSubSteps (10 by default), and so on to that depth.',
  replay: { stage: 'setting', key: 'analysis' },
  args: [
    choice('kind', ['Static', 'Transient', ...VARIABLE]),
    flag('-numSubLevels', int('levels', 0)),
    flag('-numSubSteps', count('steps', 10)),
    toggle('-noWarnings'),
  ],
  run({ kind, levels, steps }, context) {
    demand(levels >= 0 && levels <= 50, '-numSubLevels must lie between 0 and 50');
    chooseSetting(context, 'kind', kind === 'Static' || kind === 'Transient' ? kind : 'VariableTransient');
    chooseSetting(context, 'subdivision', { levels, steps });
  },
});

const analyze = command('analyze', {
  summary: 'Runs steps. Returns 0, or a negative code after a failed step, leaving the last converged state.',
  details:
    'A VariableTransient analysis covers steps times dt, scaling each step by the desired iterations over those ' +
    'taken, between dtMin and dtMax. With "integrator Newmark … -form A", a dt of 0 finds the accelerations that balance ' +
    'the present state.',
  replay: { kept: 'never', stage: 'steps' },
  args: [
    int('steps'),
    optional(real('dt'), optional(positive('dtMin'), positive('dtMax'), count('desiredIterations', 1))),
    toggle('-noFlush'),
  ],
  run(
    { steps, dt: given, dtMin, dtMax = given ?? 0, desiredIterations, noFlush },
    { model: { analysis, domain }, session },
  ) {
    if (analysis.integrator instanceof MatrixChoice) return 0;
    const { transient } = analysis.integrator;
    demand(!transient || given !== undefined, 'a transient analysis needs a positive time step');
    const dt = given ?? 0;
    const variable = transient && dtMin !== undefined;
    demand(
      !variable || analysis.settings.kind === 'VariableTransient',
      'dtMin and dtMax need "analysis VariableTransient"',
    );
    if (transient && domain.virgin) warnOfSuddenLoads(domain);
    const failure = variable
      ? analysis.runVariable(steps * dt, { increment: dt, desiredIterations, smallest: dtMin, largest: dtMax })
      : analysis.run(steps, dt);
    if (session.rerunning) return failure ? FAILED : 0;
    if (!noFlush) session.part(Pacing).flushIfDue();
    if (!failure) return 0;
    const { step, time, cause } = failure;
    session.monitor.warn(`analyze: step ${step}${variable ? '' : ` of ${steps}`} failed after time ${time}: ${cause}`);
    return FAILED;
  },
});

const wipeAnalysis = command('wipeAnalysis', {
  summary: 'Returns all analysis settings to their defaults. The model keeps its state.',
  replay: { stage: 'setting', key: 'wipeAnalysis' },
  args: [],
  run: (_, { model }) => model.journal.set(model.analysis, 'settings', new AnalysisSettings()),
});

const initialize = command('initialize', {
  summary: 'Makes the recorders record the present state, if an analysis is defined. Nothing else needs preparing.',
  replay: { kept: 'never' },
  args: [],
  run(_, { model, domain }) {
    if (model.analysis.settings.kind) domain.record();
  },
});

const updateElementDomain = command('updateElementDomain', {
  summary: "Brings the elements to the nodes' displacements, as after setNodeDisp.",
  replay: { kept: 'never', stage: 'motion' },
  args: [],
  run(_, { model }) {
    try {
      model.analysis.equations.update();
    } catch (error) {
      throw error instanceof StepFailure ? new InputError(error.message) : error;
    }
  },
});

export const analyzeCommands = [analysis, analyze, wipeAnalysis, initialize, updateElementDomain];
