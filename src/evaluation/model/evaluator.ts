import { demand, InputError } from '../../base/errors.js';
import { double, type Interp, list, toText, type Value } from '../../tcl/index.js';
import { readUserFile } from '../../tcl/library/index.js';
import { Span } from '../../tcl/source.js';
import { Text } from '../../tcl/value.js';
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
} from '../../session/declare/index.js';
import { definitionsOf } from '../../commands/reliability/state.js';

/** What runs between applying the variables and reading the limit states. */
export interface Evaluator {
  /** Whether `gFunEvaluator` defined it, which marks a script of the 2003 or 2008 dialect. */
  readonly legacy?: boolean;
  /** Whether response tokens always read the model. Otherwise the script may set the variables that they name. */
  readonly ownsTokens?: boolean;
  /** A script, or the name of a script's file. */
  readonly script?: Value;
  /** Whether the script deals with an analysis that does not converge, so that its result counts. */
  readonly allowFailure?: boolean;
}

export class ChosenEvaluator {
  evaluator: Evaluator = {};
}

export interface LoadedScript {
  readonly script: Value;
  readonly file?: string;
}

/** `-file` has meant both a file and a script's text. One word that is no command is a file. */
export function loadScript(interp: Interp, script: Value): LoadedScript {
  const word = toText(script);
  const isFile = /^[^\s;[$]+$/.test(word)
    ? toText(interp.invoke('namespace', ['which', word])) === ''
    : /^[^\n;[$]+\.(?:tcl|ops)$/i.test(word) && !interp.commandNames().includes(word.split(/\s/)[0]);
  if (!isFile) return { script };
  const { text: saved, name } = readUserFile(interp, word);
  const text = interp.asTyped(saved, name);
  return { script: new Text(text, Span.of(text, name)), file: name };
}

export function analyzeScript(steps: number, dt?: number): Value {
  return list(dt === undefined ? ['analyze', steps] : ['analyze', steps, double(dt)]);
}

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
  tag: 'none',
  install,
});

const gFunEvaluator = family<Evaluator>('gFunEvaluator', {
  summary: 'The 2003 and 2008 spelling of functionEvaluator.',
  details: DETAILS,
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
