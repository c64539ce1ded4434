// The vocabulary in which a command's arguments are declared. One declaration gives parsing, errors, usage, help and
// completion, and the type of the object that `build` or `run` receives.
import type { Domain } from '../../fem/domain/domain.js';
import type { Node } from '../../fem/domain/node.js';
import type { Element } from '../../fem/elements/element.js';
import type { LibraryKind, Model } from '../../fem/model.js';
import type { Registry } from '../../fem/state/registry.js';
import { asTclError, toText, tryDouble, tryInt, type Value } from '../../tcl/index.js';
import { peekList } from '../../tcl/value.js';
import { isNumeric, type Words } from './words.js';

export type Fields = Record<string, unknown>;

/** Reads some words into fields of type T. `Always` are the fields that have a value even when it is left out. */
export interface Arg<T = unknown, Always = unknown> {
  readonly usage: string;
  /** The words that introduce it, if it is a flag. Flags may stand anywhere between other arguments. */
  readonly flags?: readonly string[];
  /** The words that it accepts, for completion. */
  readonly choices?: readonly string[];
  /** Whether it accepts words that look like flags, and leaves them to its command. */
  readonly takesAnyWords?: boolean;
  readonly defaults?: Fields;
  /** For a single word with a fallback: the same word when it must be given, as it must after a flag. */
  readonly required?: Arg;
  /** Whether the next word can start it. */
  fits(words: Words): boolean;
  read(words: Words, into: Fields, model: Model): void;
  /** Never set: these carry the types. */
  readonly types?: { given: T; always: Always };
}

type Given<A> = A extends readonly [Arg<infer T>, ...infer Rest] ? T & Given<Rest> : unknown;
type Always<A> = A extends readonly [Arg<unknown, infer D>, ...infer Rest] ? D & Always<Rest> : unknown;
type Skippable<A> = Arg<Partial<Given<A>> & Always<A>, Always<A>>;
type Field<N extends string, T> = { [K in N]: T };

/** The fields that a list of arguments gives. */
export type Parsed<A extends readonly Arg[]> = Given<A>;

type Convert<T> = (word: Value) => T | undefined;

/** Declares one word of some kind. With a fallback, the word may be left out. */
interface Single<T> {
  <const N extends string>(name: N): Arg<Field<N, T>>;
  <const N extends string>(name: N, fallback: T): Arg<Field<N, T>, Field<N, T>>;
}

function single<T>(expected: string, convert: Convert<T>): Single<T> {
  return ((name: string, fallback?: T): Arg => {
    const required: Arg = {
      usage: name,
      fits(words) {
        const word = words.peek();
        return word !== undefined && convert(word) !== undefined;
      },
      read: (words, into) => void (into[name] = words.take(name, expected, convert)),
    };
    if (fallback === undefined) return required;
    return {
      usage: `?${name}?`,
      defaults: { [name]: fallback },
      required,
      fits: required.fits,
      read(words, into, model) {
        if (present(words)) required.read(words, into, model);
      },
    };
  }) as Single<T>;
}

/** Whether a word that is no flag of any kind comes next. A mistyped number is then an error, not a surplus word. */
function present(words: Words): boolean {
  const word = words.peek();
  return word !== undefined && (isNumeric(word) || !/^(-[a-z]|$)/i.test(toText(word)));
}

function finite(word: Value): number | undefined {
  const value = tryDouble(word);
  return value !== undefined && Number.isFinite(value) ? value : undefined;
}

function when(convert: Convert<number>, holds: (value: number) => boolean): Convert<number> {
  return (word) => {
    const value = convert(word);
    return value !== undefined && holds(value) ? value : undefined;
  };
}

export const real = single('a number', finite);
export const positive = single(
  'a positive number',
  when(finite, (x) => x > 0),
);
export const int = single('an integer', tryInt);
export const count = single(
  'a positive integer',
  when(tryInt, (n) => n > 0),
);
export const text = single('a word', toText);
/** A word as it came, such as a script or a list. */
export const value = single<Value>('a word', (word) => word);

/** Adds a number, or the numbers of a word that is a list of them. Returns false, and adds none, for any other word. */
function addNumbers(word: Value | undefined, convert: Convert<number>, all: number[]): boolean {
  if (word === undefined) return false;
  const one = convert(word);
  if (one !== undefined) return all.push(one) > 0;
  const { length } = all;
  try {
    for (const item of peekList(word)) {
      const x = convert(item);
      if (x === undefined) return ((all.length = length), false);
      all.push(x);
    }
    return true;
  } catch (error) {
    if (asTclError(error)) return false;
    throw error;
  }
}

function run(expected: string, convert: Convert<number>) {
  return <const N extends string>(name: N): Arg<Field<N, number[]>> => ({
    usage: `${name}...`,
    fits: (words) => addNumbers(words.peek(), convert, []),
    read(words, into) {
      const all: number[] = [];
      const start = words.at;
      while (addNumbers(words.peek(), convert, all)) words.at++;
      if (words.at === start) throw words.mismatch(name, expected);
      words.declined = words.at;
      into[name] = all;
    },
  });
}

/** All the numbers that follow, as words or as lists; at least one word. */
export const reals = run('numbers', finite);
export const ints = run('integers', tryInt);

/** Exactly as many numbers as `length` says, which may look at the fields read so far. */
export function fixedReals<const N extends string>(
  name: N,
  length: number | ((fields: Fields, model: Model) => number),
): Arg<Field<N, number[]>> {
  return {
    usage: typeof length === 'number' ? Array.from({ length }, (_, i) => name + (i + 1)).join(' ') : `${name}...`,
    fits: real(name).fits,
    read(words, into, model) {
      const all: number[] = [];
      const n = typeof length === 'number' ? length : length(into, model);
      for (; all.length < n; words.at++) {
        const x = words.at < words.values.length ? finite(words.values[words.at]) : undefined;
        if (x === undefined) throw words.mismatch(`${name} ${all.length + 1} of ${n}`, 'a number');
        all.push(x);
      }
      // A copy has no spare room, and a model keeps these.
      into[name] = all.slice();
    },
  };
}

/** All the words up to the next flag of this command; perhaps none. */
export function rest<const N extends string>(name: N): Arg<Field<N, Value[]>> {
  return {
    usage: `${name}...`,
    takesAnyWords: true,
    fits: (words) => words.peek() !== undefined,
    read(words, into) {
      const start = words.at;
      while (words.peek() !== undefined) words.at++;
      words.isPathOpen = true;
      into[name] = words.values.slice(start, words.at);
    },
  };
}

/** One of some words. */
export function choice<const N extends string, const C extends string>(
  name: N,
  choices: readonly C[],
): Arg<Field<N, C>> {
  const pick = single(`one of ${choices.join(', ')}`, (word) => choices.find((one) => one === toText(word)));
  return { ...pick(name), usage: choices.join('|'), choices };
}

/** A word that must stand here, and gives no field. */
export function literal(...spellings: string[]): Arg {
  const arg = choice(spellings[0], spellings);
  return { ...arg, usage: spellings[0], read: (words, _into, model) => arg.read(words, {}, model) };
}

/** Turns the field of an argument into something else, such as a tag into its object. */
export function converted<const N extends string, From, To>(
  name: N,
  declare: (name: N) => Arg<Field<N, From>>,
  convert: (given: From, model: Model) => To,
): Arg<Field<N, To>> {
  const arg = declare(name) as Arg;
  return {
    ...arg,
    types: undefined,
    read(words, into, model) {
      arg.read(words, into, model);
      if (!words.isDry) into[name] = convert(into[name] as From, model);
    },
  };
}

type Source<T> = LibraryKind<T> | ((domain: Domain, model: Model) => Registry<T>);

function registryOf<T>(source: Source<T>, model: Model): Registry<T> {
  return typeof source === 'function' ? source(model.domain, model) : model.library(source);
}

/** A tag, whose field is the object that it names. */
export function reference<const N extends string, T>(name: N, source: Source<T>): Arg<Field<N, T>> {
  return converted<N, number, T>(name, int, (tag, model) => registryOf(source, model).get(tag));
}

export function references<const N extends string, T>(name: N, source: Source<T>): Arg<Field<N, T[]>> {
  return converted<N, number[], T[]>(name, ints, (tags, model) =>
    tags.map((tag) => registryOf(source, model).get(tag)),
  );
}

export function nodeTag<const N extends string>(name: N): Arg<Field<N, Node>> {
  return reference(name, (domain) => domain.nodes);
}

export function elementTag<const N extends string>(name: N): Arg<Field<N, Element>> {
  return reference(name, (domain) => domain.elements);
}

export function usageOf(args: readonly Arg[]): string {
  return args.reduce((text, { usage }) => (text && usage ? `${text} ${usage}` : text || usage), '');
}

export function defaultsOf(args: readonly Arg[]): Fields {
  return args.reduce<Fields>((all, { defaults }) => (defaults ? Object.assign(all, defaults) : all), {});
}

function choicesOf(args: readonly Arg[]): readonly string[] {
  return args.reduce<readonly string[]>((all, { choices }) => (choices?.length ? all.concat(choices) : all), []);
}

/** Within a group every word must be given; a fallback says what leaving out the whole group means. */
function groupUsage(args: readonly Arg[]): string {
  return usageOf(args.map((arg) => arg.required ?? arg));
}

function readGroup(args: readonly Arg[], words: Words, into: Fields, model: Model): void {
  for (const arg of args) (arg.required ?? arg).read(words, into, model);
}

/** Arguments that are all given or all left out; they are given if the next word fits the first. Groups may nest. */
export function optional<const A extends readonly Arg[]>(...args: A): Skippable<A> {
  return {
    usage: `?${groupUsage(args)}?`,
    choices: choicesOf(args),
    defaults: defaultsOf(args),
    fits: (words) => args[0].fits(words),
    read(words, into, model) {
      if (args[0].fits(words)) readGroup(args, words, into, model);
      else words.declined = words.at;
    },
  };
}

/** A flag and the arguments that must follow it. The first spelling is the one shown. */
export function flag<const A extends readonly Arg[]>(spellings: string | readonly string[], ...args: A): Skippable<A> {
  const flags = typeof spellings === 'string' ? [spellings] : spellings;
  return {
    usage: `?${`${flags[0]} ${groupUsage(args)}`.trim()}?`,
    flags,
    takesAnyWords: args.some((arg) => arg.takesAnyWords),
    choices: choicesOf(args),
    defaults: defaultsOf(args),
    fits: () => false,
    read: (words, into, model) => readGroup(args, words, into, model),
  };
}

/** A flag that stands alone. Its field has its name without the dash, and says whether it was given. */
export function toggle<const N extends string>(
  spelling: `-${N}`,
  ...others: string[]
): Arg<Field<N, boolean>, Field<N, boolean>> {
  const name = spelling.slice(1);
  return {
    usage: `?${spelling}?`,
    flags: [spelling, ...others],
    defaults: { [name]: false },
    fits: () => false,
    read: (_words, into) => void (into[name] = true),
  };
}

/** A flag that may come many times. Its field lists what each occurrence gave. */
export function repeated<const N extends string, const A extends readonly Arg[]>(
  name: N,
  spellings: string | readonly string[],
  ...args: A
): Arg<Field<N, Given<A>[]>, Field<N, Given<A>[]>> {
  const once = flag(spellings, ...args) as Arg;
  return {
    ...once,
    types: undefined,
    usage: `${once.usage}...`,
    defaults: { [name]: [] },
    read(words, into, model) {
      const fields = { ...once.defaults };
      once.read(words, fields, model);
      into[name] = [...(into[name] as Fields[]), fields];
    },
  };
}
