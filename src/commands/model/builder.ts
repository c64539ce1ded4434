import { demand } from '../../base/errors.js';
import { choice, command, count, flag, form, optional, type Context } from '../../session/declare/index.js';

const BUILDERS = ['basic', 'Basic', 'BasicBuilder', 'basicBuilder'] as const;

function setDimensions({ ndm, ndf }: { ndm?: number; ndf?: number }, { model }: Context): void {
  demand(ndm !== undefined && ndm <= 3, '-ndm must be 1, 2 or 3');
  demand(ndf === undefined || ndf <= 64, '-ndf must be at most 64');
  model.journal.set(model, 'ndm', ndm);
  model.journal.set(model, 'ndf', ndf ?? (ndm * (ndm + 1)) / 2);
}

const model = command('model', {
  summary: 'Sets the dimensions and the degrees of freedom of the nodes that follow.',
  details: 'ndf is 1, 3 or 6 by default. It may be called again; what is already defined stays.',
  forms: [
    form({
      args: [choice('builder', BUILDERS), flag(['-ndm', '-NDM'], count('ndm')), flag(['-ndf', '-NDF'], count('ndf'))],
      build: setDimensions,
    }),
    form({ args: [choice('builder', BUILDERS), count('ndm'), optional(count('ndf'))], build: setDimensions }),
  ],
});

const wipe = command('wipe', {
  summary: 'Closes the recorders and deletes the model and its analysis. Reliability objects stay.',
  replay: { clears: 'model', movesOn: true, differentiable: false },
  args: [],
  run: (_, { session }) => session.wipe(),
});

const reset = command('reset', {
  summary:
    'Returns the model to time zero and its virgin state. Loads, factors held by loadConst and initial conditions stay.',
  replay: { kept: 'never', stage: 'reset', movesOn: true },
  args: [],
  run(_, { model, domain, session }) {
    const moving = domain.initialConditions.some(({ value }) => value !== 0);
    if (moving && !session.rerunning)
      session.monitor.notice('reset: the nodes start from their initial conditions again');
    model.reset();
  },
});

export const builderCommands = [model, wipe, reset];
