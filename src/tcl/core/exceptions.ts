import { evaluateAll } from '../compiler/calls.js';
import { constant, constants, type Compiler } from '../compiler/compiler.js';
import { checkCount, choose } from '../ensemble.js';
import { asTclError, TclError } from '../errors.js';
import type { CallFrame, Statement } from '../frame.js';
import type { Interp } from '../interp.js';
import { Reference } from '../reference.js';
import { ERROR, OK, RETURN, ControlSignal } from '../signal.js';
import { originOf, dict, list, toDict, toList, toText, tryInt, type Value } from '../value.js';
import { controlCommand, type Behaviours } from './inline.js';
import { attempt } from './loops.js';

/** How a script ended. A plain result is a signal too, with code OK at level 0. */
type Outcome = ControlSignal | TclError;

const codeOf = (outcome: Outcome): number => (outcome instanceof ControlSignal ? outcome.visibleCode : ERROR);
const resultOf = (outcome: Outcome): Value => (outcome instanceof ControlSignal ? outcome.value : outcome.message);

function capture(interp: Interp, step: Statement, frame: CallFrame): Outcome {
  try {
    const result = attempt(step, frame);
    return result === undefined ? frame.signal! : new ControlSignal(OK, result, 0);
  } catch (thrown) {
    const error = asTclError(thrown);
    if (!error) throw thrown;
    interp.remember(error);
    return error;
  }
}

/** Ends a step as an outcome says. */
function resume(outcome: Outcome, frame: CallFrame): Value | undefined {
  if (outcome instanceof TclError) throw outcome;
  if (outcome.visibleCode === OK) return outcome.value;
  frame.signal = outcome;
  return undefined;
}

/** The dict of return options. */
function optionsOf(outcome: Outcome, script: Value): Value {
  const options = new Map(outcome.options);
  if (outcome instanceof ControlSignal) {
    options.set('-code', outcome.code).set('-level', outcome.level);
    if (outcome.code === ERROR && !options.has('-errorcode')) options.set('-errorcode', 'NONE');
  } else {
    options.set('-code', ERROR).set('-level', 0).set('-errorcode', outcome.code);
    options.set('-errorinfo', outcome.info ?? outcome.message).set('-errorline', outcome.lineIn(originOf(script)));
  }
  return dict(options);
}

function completionCode(word: Value): number {
  const code = tryInt(word) ?? ['ok', 'error', 'return', 'break', 'continue'].indexOf(toText(word));
  if (code >= 0 || tryInt(word) !== undefined) return code;
  const choices = 'ok, error, return, break, continue, or an integer';
  throw new TclError(`bad completion code "${toText(word)}": must be ${choices}`, 'TCL RESULT ILLEGAL_CODE');
}

/** Reads a value in some way, with a message of our own when it cannot be so read. */
function reading<Result>(read: () => Result, message: string, code: string): Result {
  try {
    return read();
  } catch (thrown) {
    throw thrown instanceof TclError ? new TclError(message, code) : thrown;
  }
}

function gatherOptions(pairs: Iterable<readonly [string, Value]>, options: Map<string, Value>): void {
  for (const [name, value] of pairs) {
    const message = `bad -options value: expected dictionary but got "${name === '-options' ? toText(value) : ''}"`;
    if (name === '-options')
      gatherOptions(
        reading(() => toDict(value), message, 'TCL RESULT ILLEGAL_OPTIONS'),
        options,
      );
    else options.set(name, value);
  }
}

/** What `return` does with its words. */
function returnOutcome(words: readonly Value[]): Outcome {
  const pairs: [string, Value][] = [];
  for (let i = 0; i + 1 < words.length; i += 2) pairs.push([toText(words[i]), words[i + 1]]);
  const options = new Map<string, Value>();
  gatherOptions(pairs, options);
  const code = completionCode(options.get('-code') ?? OK);
  const level = tryInt(options.get('-level') ?? 1) ?? -1;
  if (level < 0) {
    const message = `bad -level value: expected non-negative integer but got "${toText(options.get('-level')!)}"`;
    throw new TclError(message, 'TCL RESULT ILLEGAL_LEVEL');
  }
  const errorCode = options.get('-errorcode') ?? '';
  const message = `bad -errorcode value: expected a list but got "${toText(errorCode)}"`;
  reading(() => toList(errorCode), message, 'TCL RESULT ILLEGAL_ERRORCODE');
  options.delete('-code');
  options.delete('-level');

  const value = words.length % 2 === 1 ? words[words.length - 1] : '';
  const signal = new ControlSignal(
    code === RETURN ? OK : code,
    value,
    code === RETURN ? level + 1 : level,
    undefined,
    options,
  );
  return signal.visibleCode === ERROR ? raisedWithInfo(signal.toError()) : signal;
}

/** An error that is given its `errorInfo` does not add the command that raises it. */
function raisedWithInfo(error: TclError): TclError {
  error.logged = error.info !== undefined;
  return error;
}

interface Handler {
  readonly accepts: (outcome: Outcome) => boolean;
  readonly variables: readonly Reference[];
  readonly script: Value;
}

function readHandler(kind: 'on' | 'trap', [pattern, names, script]: readonly Value[]): Handler {
  if (script === undefined) {
    const usage = `... ${kind} ${kind === 'on' ? 'code' : 'pattern'} variableList script`;
    throw new TclError(`wrong # args to ${kind} clause: must be "${usage}"`, 'TCL OPERATION TRY');
  }
  const code = kind === 'on' ? completionCode(pattern) : ERROR;
  const message = `bad prefix '${toText(pattern)}': must be a list`;
  const prefix = kind === 'on' ? [] : reading(() => toList(pattern), message, 'TCL OPERATION TRY TRAP EXNFORMAT');
  const accepts = (outcome: Outcome): boolean => {
    const words = outcome instanceof TclError && prefix.length > 0 ? toList(outcome.code) : [];
    return codeOf(outcome) === code && prefix.every((word, i) => i < words.length && toText(word) === toText(words[i]));
  };
  return { accepts, variables: toList(names).map((name) => Reference.parse(toText(name))), script };
}

function readClauses(words: readonly Value[]): { handlers: Handler[]; last?: Value } {
  const fail = (message: string): TclError => new TclError(message, 'TCL OPERATION TRY');
  const handlers: Handler[] = [];
  let last: Value | undefined;
  for (let i = 0; i < words.length; i += 4) {
    const kind = choose(words[i], ['finally', 'on', 'trap'], 'handler type');
    if (kind !== 'finally') handlers.push(readHandler(kind, words.slice(i + 1, i + 4)));
    else if (i < words.length - 2) throw fail('finally clause must be last');
    else if (i === words.length - 1) throw fail('wrong # args to finally clause: must be "... finally script"');
    else last = words[i + 1];
  }
  if (toText(handlers.at(-1)?.script ?? '') === '-') throw fail('last non-finally clause must not have a body of "-"');
  return { handlers, last };
}

function compileTry([script, ...clauses]: readonly Value[], compiler: Compiler): Statement {
  const { interp } = compiler;
  const { handlers, last } = readClauses(clauses);
  const body = compiler.body(script);
  const cleanUp = last === undefined ? undefined : compiler.body(last);
  const bodies = handlers.map(({ script }) => (toText(script) === '-' ? undefined : compiler.body(script)));
  const following = (next: Outcome, earlier: Outcome): Outcome => {
    if (next instanceof TclError) next.options = new Map(next.options).set('-during', optionsOf(earlier, script));
    return next;
  };
  const handle = (outcome: Outcome, frame: CallFrame): Outcome => {
    let at = handlers.findIndex(({ accepts }) => accepts(outcome));
    if (at < 0) return outcome;
    while (!bodies[at]) at++;
    const [resultVariable, optionsVariable] = handlers[at].variables;
    const handler: Statement = () => {
      resultVariable?.write(frame, resultOf(outcome));
      optionsVariable?.write(frame, optionsOf(outcome, script));
      return bodies[at]!(frame);
    };
    return following(capture(interp, handler, frame), outcome);
  };
  return (frame) => {
    const outcome = handle(capture(interp, body, frame), frame);
    const closing = cleanUp && capture(interp, cleanUp, frame);
    return resume(closing && codeOf(closing) !== OK ? following(closing, outcome) : outcome, frame);
  };
}

export const exceptionCommands: Behaviours = {
  return: controlCommand((args) => {
    const codes = args.map(({ code }) => code);
    if (codes.length > 1) return (frame) => resume(returnOutcome(evaluateAll(codes, frame)), frame);
    const [result = constant('')] = codes;
    return (frame) => void (frame.signal = new ControlSignal(OK, result(frame), 1));
  }),

  catch: controlCommand((args, compiler) => {
    checkCount(args, 1, 3, 'catch script ?resultVarName? ?optionVarName?');
    const script = constants(args)?.[0];
    if (script === undefined) return undefined;
    const body = compiler.body(script);
    const [resultVariable, optionsVariable] = args.slice(1).map((name) => compiler.fixedReference(name));
    return (frame) => {
      const outcome = capture(compiler.interp, body, frame);
      resultVariable?.write(frame, resultOf(outcome));
      optionsVariable?.write(frame, optionsOf(outcome, script));
      return codeOf(outcome);
    };
  }),

  try: controlCommand((args, compiler) => {
    checkCount(args, 1, Infinity, 'try body ?handler ...? ?finally script?');
    const words = constants(args);
    return words && compileTry(words, compiler);
  }),

  error: (args) => {
    checkCount(args, 1, 3, 'error message ?errorInfo? ?errorCode?');
    const error = new TclError(toText(args[0]), args[2]);
    error.info = toText(args[1] ?? '') || undefined;
    throw raisedWithInfo(error);
  },

  throw: (args) => {
    checkCount(args, 2, 2, 'throw type message');
    const type = toList(args[0]);
    if (type.length === 0) throw new TclError('type must be non-empty list', 'TCL OPERATION THROW BADEXCEPTION');
    throw new TclError(toText(args[1]), list(type));
  },
};
