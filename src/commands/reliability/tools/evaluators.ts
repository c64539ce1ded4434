import { demand, InputError } from '../../../base/errors.js';
import {
  type Context,
  count,
  family,
  flag,
  form,
  optional,
  positive,
  toggle,
  value,
} from '../../../session/declare/index.js';
import { definitionsOf } from '../../../evaluation/problem/definition.js';
import { type Evaluator, ChosenEvaluator, analyzeScript } from '../../../evaluation/problem/evaluator.js';

function install(evaluator: Evaluator, { session }: Context): void {
  session.journal.set(definitionsOf(session).part(ChosenEvaluator), 'evaluator', evaluator);
}

const DETAILS =
  'Each evaluation applies the variables to the virgin model, and repeats the stages that were analysed beforehand. ' +
  'What the script changes in the model is undone before the next. A run that ends unconverged gives no value, unless -allowFailure says that the script ' +
  'deals with that.';

const functionEvaluator = family<Evaluator>('functionEvaluator', {
  summary: 'Says what runs before the limit states are read. Without one, they are formulas.',
  details: DETAILS,
  replay: { kept: 'problem', key: 'evaluator' },
  tag: 'none',
  install,
});

const gFunEvaluator = family<Evaluator>('gFunEvaluator', {
  summary: 'The 2003 and 2008 spelling of functionEvaluator.',
  details: DETAILS,
  replay: { kept: 'problem', key: 'evaluator' },
  tag: 'none',
  install: (evaluator, context) => install({ ...evaluator, legacy: true }, context),
});

const scriptFlag = flag(['-file', '-command'], value('script'));
const allowFailure = toggle('-allowFailure');

const tcl = {
  summary: "Runs a script, given as text or as a file's name.",
  forms: [
    form({ args: [scriptFlag, allowFailure], build: (args): Evaluator => args }),
    form({ args: [value('script'), allowFailure], build: (args): Evaluator => args }),
  ],
};

const matlab = {
  summary: 'Not supported.',
  args: [scriptFlag],
  build(): never {
    throw new InputError('Matlab is not supported; use the type Tcl, whose script may run another program with exec');
  },
} as const;

const basic = gFunEvaluator('Basic', { summary: 'The limit states are formulas.', args: [], build: () => ({}) });

const openSees = gFunEvaluator('OpenSees', {
  summary: 'Runs some steps of the analysis, or a script, and then fills the response tokens.',
  args: [flag('-analyze', count('steps'), optional(positive('dt'))), scriptFlag, allowFailure],
  build({ steps, dt, script = steps && analyzeScript(steps, dt), allowFailure }) {
    demand(script !== undefined, 'give -analyze or -file');
    return { script, allowFailure, ownsTokens: true };
  },
});

export const evaluatorCommands = [
  functionEvaluator.command([functionEvaluator('Tcl', tcl), functionEvaluator('Matlab', matlab)]),
  gFunEvaluator.command([basic, openSees, gFunEvaluator('Tcl', tcl), gFunEvaluator('Matlab', matlab)]),
];
