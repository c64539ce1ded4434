import { cached } from '../compiler/cache.js';
import { constants, type Compiler } from '../compiler/compiler.js';
import { compileCondition, type Predicate } from '../compiler/expression.js';
import { choose } from '../ensemble.js';
import { TclError, wrongArguments } from '../errors.js';
import type { Statement } from '../frame.js';
import { matchGlob } from '../glob-match.js';
import type { Interp } from '../interp.js';
import { regexOf } from '../library/regex/cache.js';
import { list, locatedElements, toText, type Value } from '../value.js';
import { controlCommand, type Behaviours } from './inline.js';
import { clausesOf } from '../if-clauses.js';

const ifCommand = controlCommand((args, compiler) => {
  const words = constants(args);
  if (!words) return undefined;
  const clauses = clausesOf(words);
  const otherwise = clauses.length % 2 === 1 ? compiler.body(clauses.pop()!) : undefined;
  const tests: Predicate[] = clauses.filter((_, i) => i % 2 === 0).map((test) => compileCondition(compiler, test));
  const bodies = clauses.filter((_, i) => i % 2 === 1).map((body) => compiler.body(body));
  return (frame) => {
    for (let i = 0; i < tests.length; i++) if (tests[i](frame)) return bodies[i](frame);
    return otherwise ? otherwise(frame) : '';
  };
});

interface SwitchOptions {
  mode?: '-exact' | '-glob' | '-regexp';
  ignoreCase?: boolean;
  '-indexvar'?: string;
  '-matchvar'?: string;
}

interface Arm {
  /** None for a final `default`. */
  readonly pattern: string | undefined;
  readonly body: Statement;
}

const switchError = (message: string): TclError => new TclError(message, 'TCL OPERATION SWITCH');

/** Reads the options, and gives the index of the word after them; or nothing, if a word that may be one is unknown. */
function readOptions(words: readonly (Value | undefined)[], options: SwitchOptions): number | undefined {
  let i = 0;
  for (; i < words.length - 2; i++) {
    const word = words[i];
    if (word === undefined) return undefined;
    if (!toText(word).startsWith('-')) break;
    const option = choose(word, ['-exact', '-glob', '-indexvar', '-matchvar', '-nocase', '-regexp', '--']);
    if (option === '--') return i + 1;
    if (option === '-nocase') {
      options.ignoreCase = true;
    } else if (option === '-indexvar' || option === '-matchvar') {
      const name = words[++i];
      if (i >= words.length - 2) throw switchError(`missing variable name argument to ${option} option`);
      if (name === undefined) return undefined;
      options[option] = toText(name);
    } else if (options.mode) {
      throw switchError(`bad option "${toText(word)}": ${options.mode} option already found`);
    } else {
      options.mode = option;
    }
  }
  return i;
}

function compileArms(words: readonly Value[], compiler: Compiler, isOneList: boolean): Arm[] {
  if (words.length === 0) throw wrongArguments('switch ?-option ...? string {?pattern body ...? ?default body?}');
  if (words.length % 2 === 1) {
    const hasComment = isOneList && words.some((word, i) => i % 2 === 0 && toText(word).startsWith('#'));
    const advice =
      ', this may be due to a comment incorrectly placed outside of a switch body - see the "switch" documentation';
    throw switchError(`extra switch pattern with no body${hasComment ? advice : ''}`);
  }
  const arms: Arm[] = [];
  for (let i = words.length - 2; i >= 0; i -= 2) {
    const pattern = toText(words[i]);
    const fallsThrough = toText(words[i + 1]) === '-';
    if (fallsThrough && arms.length === 0) throw switchError(`no body specified for pattern "${pattern}"`);
    arms.push({
      pattern: arms.length === 0 && pattern === 'default' ? undefined : pattern,
      body: fallsThrough ? arms.at(-1)!.body : compiler.body(words[i + 1]),
    });
  }
  return arms.reverse();
}

function matchRegexp(interp: Interp, options: SwitchOptions, pattern: string | undefined, text: string): boolean {
  const { ignoreCase, '-indexvar': indexVariable, '-matchvar': matchVariable } = options;
  const spans = pattern === undefined ? [] : regexOf(interp, pattern, { ignoreCase }).match(text, 0, true);
  if (!spans) return false;
  const indices = spans.map((span) => list(span && span[1] > 0 ? [span[0], span[1] - 1] : [-1, -1]));
  if (indexVariable !== undefined) interp.setVariable(indexVariable, list(indices));
  if (matchVariable !== undefined)
    interp.setVariable(matchVariable, list(spans.map((span) => (span ? text.slice(...span) : ''))));
  return true;
}

function matcher(interp: Interp, options: SwitchOptions): (pattern: string | undefined, text: string) => boolean {
  const { mode, ignoreCase } = options;
  if (mode === '-regexp') return (pattern, text) => matchRegexp(interp, options, pattern, text);
  for (const option of ['-indexvar', '-matchvar'] as const) {
    if (options[option] !== undefined) throw switchError(`${option} option requires -regexp option`);
  }
  if (mode === '-glob') return (pattern, text) => pattern === undefined || matchGlob(pattern, text, ignoreCase);
  return (pattern, text) =>
    pattern === undefined || (ignoreCase ? pattern.toLowerCase() === text.toLowerCase() : pattern === text);
}

const switchCommand = controlCommand((args, compiler) => {
  const options: SwitchOptions = {};
  const first = readOptions(
    args.map(({ constant }) => constant),
    options,
  );
  if (first === undefined) return undefined;
  if (args.length - first < 2) throw wrongArguments('switch ?-option ...? string ?pattern body ...? ?default body?');
  const words = constants(args.slice(first + 1));
  if (!words) return undefined;
  const matches = matcher(compiler.interp, options);
  const arms =
    words.length > 1
      ? compileArms(words, compiler, false)
      : cached('arms', compiler.layout, words[0], 0, () => compileArms(locatedElements(words[0]), compiler, true));
  const subject = args[first].code;
  return (frame) => {
    const text = toText(subject(frame));
    for (const { pattern, body } of arms) if (matches(pattern, text)) return body(frame);
    return '';
  };
});

export const branchCommands: Behaviours = { if: ifCommand, switch: switchCommand };
