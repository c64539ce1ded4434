import { InputError } from '../../base/errors.js';
import { didYouMean } from '../../base/suggest.js';
import type { Domain } from '../../fem/domain/domain.js';
import type { Model } from '../../fem/model.js';
import { toText, tryDouble, type Value } from '../../tcl/index.js';
import type { Session } from '../session.js';
import { type Arg, defaultsOf, type Fields, type Parsed, usageOf } from './args.js';
import { abridged, UsageError, Words } from './words.js';

/** What a command is given besides its arguments. */
export interface Context {
  readonly session: Session;
  readonly model: Model;
  readonly domain: Domain;
  /** The command's name, or the type's first name. */
  readonly type: string;
  /** The tag of what is being defined, in a family that has tags. */
  readonly tag: number;
  /** The arguments as they were given, for a command without types. */
  readonly words?: readonly Value[];
}

export interface FormSpec<A extends readonly Arg[], R> {
  /** The model dimension in which alone it applies. */
  readonly ndm?: number;
  /** It applies only if no word is left over. This is for a form that gives another's first words another meaning. */
  readonly exact?: boolean;
  readonly args: A;
  readonly build: (args: Parsed<A>, context: Context) => R;
}

interface Layout {
  readonly positional: readonly Arg[];
  readonly flags: ReadonlyMap<string, Arg>;
  readonly defaults: Fields;
}

/** One way to write a command's arguments. A script uses few of the many, so each is laid out when first needed. */
export class Form<R> {
  private laidOut: Layout | undefined;
  private written: string | undefined;

  constructor(
    readonly ndm: number | undefined,
    readonly args: readonly Arg[],
    readonly build: (fields: Fields, context: Context) => R,
    readonly exact = false,
  ) {}

  get usage(): string {
    return (this.written ??= usageOf(this.args));
  }

  get positional(): readonly Arg[] {
    return this.layout.positional;
  }

  get flags(): ReadonlyMap<string, Arg> {
    return this.layout.flags;
  }

  get defaults(): Fields {
    return this.layout.defaults;
  }

  private get layout(): Layout {
    const { args } = this;
    return (this.laidOut ??= {
      positional: args.filter((arg) => !arg.flags),
      flags: new Map(args.flatMap((arg) => (arg.flags ?? []).map((spelling) => [spelling, arg] as const))),
      defaults: defaultsOf(args),
    });
  }
}

export function form<const A extends readonly Arg[], R>({ ndm, exact, args, build }: FormSpec<A, R>): Form<R> {
  return new Form(ndm, args, build as Form<R>['build'], exact);
}

interface Match<R> {
  readonly form: Form<R>;
  readonly fields: Fields;
  /** Words that mean nothing, which OpenSees ignores. */
  readonly surplus: readonly string[];
  /** How many of them stand before a stray comment. */
  readonly unexplained: number;
}

function match<R>(form: Form<R>, values: readonly Value[], start: number, model: Model): Match<R> {
  const words = new Words(values, start, form.flags);
  // V8 gives each spread copy a shape of its own once it grows, which is slow and large.
  const fields = Object.assign({}, form.defaults);
  const readFlags = (): void => {
    for (let spelling = words.peekFlag(); spelling !== undefined; spelling = words.peekFlag()) {
      words.at++;
      form.flags.get(spelling)?.read(words, fields, model);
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
  const surplus: string[] = [];
  for (readFlags(); words.peek() !== undefined; readFlags()) {
    refuseUnknownFlag(form, words);
    surplus.push(toText(values[words.at++]));
  }
  const unexplained = surplus.length;
  while (words.at < values.length) surplus.push(toText(values[words.at++]));
  return { form, fields, surplus, unexplained };
}

function refuseUnknownFlag(form: Form<unknown>, words: Words): void {
  const word = words.peek();
  if (word === undefined || tryDouble(word) !== undefined || !/^-[a-z]\w*$/i.test(toText(word))) return;
  const guess = didYouMean(toText(word), form.flags.keys());
  throw new UsageError(`the flag ${toText(word)} is not supported here${guess}`, words.at);
}

/** The form that explains most words, the first among equals; or the error of the form that got furthest. */
function bestMatch<R>(forms: readonly Form<R>[], values: readonly Value[], start: number, model: Model): Match<R> {
  let best: Match<R> | undefined;
  let failure: InputError | undefined;
  const progress = (error: InputError): number => (error instanceof UsageError ? error.progress : Infinity);
  for (const form of forms) {
    if (form.ndm !== undefined && form.ndm !== model.ndm) continue;
    try {
      const found = match(form, values, start, model);
      if (found.unexplained === 0) return found;
      if (!form.exact && (!best || found.unexplained < best.unexplained)) best = found;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!failure || progress(error) > progress(failure)) failure = error;
    }
  }
  // A form that read further than the best match did is the one that was meant.
  if (best && (!failure || progress(failure) <= values.length - best.surplus.length)) return best;
  throw failure ?? new InputError(model.ndm ? `not available in a model with -ndm ${model.ndm}` : NO_MODEL);
}

export const NO_MODEL = 'there is no model yet; start with "model basic -ndm 2" or the like';

/** Reads the words from `start` by the form that fits them. */
export function readForms<R>(
  forms: readonly Form<R>[],
  values: readonly Value[],
  start: number,
  context: Context,
): Pick<Match<R>, 'form' | 'fields'> {
  const { form, fields, surplus } = bestMatch(forms, values, start, context.model);
  if (surplus.length > 0) {
    const dash = /^[–—]/.test(surplus[0]) ? ' (its dash is not a minus sign)' : '';
    context.session.monitor.warn(`${context.type}: ignoring "${abridged(surplus.join(' '))}"${dash}`);
  }
  return { form, fields };
}

/** Reads the words from `start`, and builds what they describe. */
export function applyForms<R>(forms: readonly Form<R>[], values: readonly Value[], start: number, context: Context): R {
  const { form, fields } = readForms(forms, values, start, context);
  return form.build(fields, context);
}
