import { parseTemplate, type Substitutions } from '../../../grammar/index.js';
import { cached } from '../compiler/cache.js';
import { Compiler, constants, failing } from '../compiler/compiler.js';
import { compileExpression } from '../compiler/expression.js';
import { compileUnbraced } from '../compiler/unbraced.js';
import { checkCount, choose } from '../ensemble.js';
import { asTclError, wrongArguments } from '../errors.js';
import type { Code, CallFrame } from '../frame.js';
import type { Interp } from '../interp.js';
import { BREAK, CONTINUE } from '../signal.js';
import { Source } from '../source.js';
import { originOf, toText, type Value } from '../value.js';
import { valueCommand, type Behaviours } from './inline.js';
import { callingFrame, namedFrame } from './links.js';
import { concat } from './lists.js';
import { attempt } from './loops.js';

/** Runs the script that words make together. The description names it in `errorInfo`. */
export function evaluateWords(interp: Interp, frame: CallFrame, words: readonly Value[], description: string): Value {
  const script = words.length === 1 ? words[0] : concat(words);
  try {
    return interp.evaluateIn(frame, script);
  } catch (thrown) {
    const error = asTclError(thrown);
    error?.passScript(description, originOf(script));
    throw error ?? thrown;
  }
}

function compileTemplate(interp: Interp, frame: CallFrame, text: string, substitutions: Substitutions): Code[] {
  const { parts, fault } = parseTemplate(text, substitutions);
  const compiler = new Compiler(interp, frame.layout, new Source(text));
  return [...parts.map((part) => compiler.part(part)), ...(fault ? [failing(fault.message)] : [])];
}

function subst(args: readonly Value[], interp: Interp): Value {
  checkCount(args, 1, Infinity, 'subst ?-nobackslashes? ?-nocommands? ?-novariables? string');
  const flags = args.slice(0, -1).map((flag) => choose(flag, ['-nobackslashes', '-nocommands', '-novariables']));
  const template = args[args.length - 1];
  const { frame } = interp;
  const codes = cached(
    flags.length === 0 ? 'subst' : `subst ${flags.join()}`,
    frame.layout,
    template,
    interp.commands.inlineEpoch,
    () =>
      compileTemplate(interp, frame, toText(template), {
        backslashes: !flags.includes('-nobackslashes'),
        commands: !flags.includes('-nocommands'),
        variables: !flags.includes('-novariables'),
      }),
  );
  let text = '';
  for (const code of codes) {
    const value = attempt(code, frame);
    if (value !== undefined) text += toText(value);
    else if (frame.signal!.visibleCode === BREAK) break;
    else if (frame.signal!.visibleCode !== CONTINUE) text += toText(frame.signal!.value);
  }
  return text;
}

export const evaluationCommands: Behaviours = {
  expr: valueCommand((args, compiler, site) => {
    checkCount(args, 1, Infinity, 'expr arg ?arg ...?');
    const words = constants(args);
    if (!words)
      return compileUnbraced(
        args.map(({ word }) => word!),
        compiler,
        site,
      );
    return compileExpression(compiler.interp, compiler.layout, words.length === 1 ? words[0] : concat(words), site);
  }),

  eval: (args, interp) => {
    checkCount(args, 1, Infinity, 'eval arg ?arg ...?');
    return evaluateWords(interp, interp.frame, args, '"eval" body');
  },

  uplevel: (args, interp) => {
    const named = args.length > 0 ? namedFrame(interp.frame, args[0]) : undefined;
    const words = named ? args.slice(1) : args;
    if (words.length === 0) throw wrongArguments('uplevel ?level? command ?arg ...?');
    return evaluateWords(interp, named ?? callingFrame(interp.frame), words, '"uplevel" body');
  },

  subst,
};
