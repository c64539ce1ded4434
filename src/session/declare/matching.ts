// Finds the form that a command's words fit.
import { InputError } from '../../base/errors.js';
import { didYouMean } from '../../base/suggest.js';
import type { Model } from '../../fem/model.js';
import { toText, tryDouble, type Value } from '../../tcl/index.js';
import type { Arg, Fields } from './args.js';
import { type Form, NO_MODEL } from './form.js';
import { UsageError, Words } from './words.js';

/** A word that no argument took. */
export interface Surplus {
  readonly at: number;
  /** Whether it stands where an optional argument, or one more of a list, could stand. */
  readonly fillsPlace: boolean;
}

export interface Match<R> {
  readonly form: Form<R>;
  readonly fields: Fields;
  readonly surplus: readonly Surplus[];
  /** Where a stray comment starts, or else the count of words. */
  readonly end: number;
  /** A flag that came twice with different values, of which the last holds. */
  readonly overridden?: string;
}

export interface MatchContext {
  readonly model: Model;
  readonly isDry?: boolean;
}

/** A word that no reading of the others could make right, so a check can report it without a run. */
export class StrayWord extends UsageError {}

/** Reads a flag that came before. Returns whether that changed a value, and refuses to lose a list. */
function readAgain(arg: Arg, spelling: string, words: Words, fields: Fields, model: Model): boolean {
  const before = { ...fields };
  const at = words.at - 1;
  arg.read(words, fields, model);
  return Object.entries(before).some(([name, old]) => {
    const now = fields[name];
    if (!Array.isArray(old) || !Array.isArray(now)) return old !== now;
    if (old.every((item, i) => item === now[i])) return false;
    throw new StrayWord(`${spelling} is given twice; put all its values after one`, at);
  });
}

function match<R>(form: Form<R>, values: readonly Value[], start: number, { model, isDry }: MatchContext): Match<R> {
  const words = new Words(values, start, form.flags);
  if (isDry) words.isDry = true;
  // V8 gives each spread copy a shape of its own once it grows, which is slow and large.
  const fields = Object.assign({}, form.defaults);
  let seen: Arg[] | undefined;
  let overridden: string | undefined;
  const readFlags = (): void => {
    for (let spelling = words.peekFlag(); spelling !== undefined; spelling = words.peekFlag()) {
      const arg = form.flags.get(spelling)!;
      words.at++;
      if (!seen?.includes(arg)) arg.read(words, fields, model);
      else if (readAgain(arg, spelling, words, fields, model)) overridden = spelling;
      (seen ??= []).push(arg);
    }
  };
  for (const arg of form.positional) {
    readFlags();
    try {
      arg.read(words, fields, model);
    } catch (error) {
      if (error instanceof UsageError) refuseUnknownFlag(form, words);
      throw error;
    }
  }
  const surplus: Surplus[] = [];
  for (readFlags(); words.peek() !== undefined; readFlags()) {
    refuseUnknownFlag(form, words);
    surplus.push({ at: words.at, fillsPlace: words.isPathOpen || words.declined === words.at });
    words.at++;
  }
  return { form, fields, surplus, end: words.at, overridden };
}

function refuseUnknownFlag(form: Form<unknown>, words: Words): void {
  const word = words.peek();
  if (word === undefined || tryDouble(word) !== undefined || !/^-[a-z]\w*$/i.test(toText(word))) return;
  const guess = didYouMean(toText(word), form.flags.keys());
  throw new UsageError(`the flag ${toText(word)} is not supported here${guess}`, words.at);
}

export function appliesTo(model: Model, { ndm }: Form<unknown>): boolean {
  return ndm === undefined || ndm === model.ndm;
}

/** The form that explains most words, the first among equals; or the error of the form that got furthest. */
export function bestMatch<R>(
  forms: readonly Form<R>[],
  values: readonly Value[],
  start: number,
  setting: MatchContext,
): Match<R> | InputError {
  const { model } = setting;
  let best: Match<R> | undefined;
  let failure: InputError | undefined;
  const progress = (error: InputError): number => (error instanceof UsageError ? error.progress : Infinity);
  for (const form of forms) {
    if (!appliesTo(model, form)) continue;
    try {
      const found = match(form, values, start, setting);
      if (found.surplus.length === 0) return found;
      if (!form.exact && (!best || found.surplus.length < best.surplus.length)) best = found;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!failure || progress(error) > progress(failure)) failure = error;
    }
  }
  // A form that read further than the best match did is the one that was meant.
  if (best && (!failure || progress(failure) <= best.end - best.surplus.length)) return best;
  return failure ?? new InputError(model.ndm ? `not available in a model with -ndm ${model.ndm}` : NO_MODEL);
}
