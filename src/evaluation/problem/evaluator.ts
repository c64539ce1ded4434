import { double, type Interp, list, toText, type Value } from '../../tcl/index.js';
import { readUserFile } from '../../tcl/library/index.js';
import { Span } from '../../tcl/source.js';
import { Text } from '../../tcl/value.js';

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
