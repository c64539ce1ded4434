import { InputError } from '../../base/errors.js';
import { didYouMean } from '../../base/suggest.js';
import { TclError, toText, tryInt, type Value } from '../../tcl/index.js';
import type { Session } from '../session.js';
import { absence } from './absent-types.js';
import type { Arg, Parsed } from './args.js';
import { GivenArguments } from './definitions.js';
import { type Context, form, type Form, type FormSpec } from './form.js';
import { applyForms, readForms } from './reading.js';
import { UsageError, Words } from './words.js';
import type { CommandTraits, ReplayRules } from '../replay.js';

interface Described {
  /** One sentence. */
  readonly summary: string;
  /** More for `help` and the reference page: conventions, defaults, sources. */
  readonly details?: string;
  /** Other spellings of the name. */
  readonly aliases?: readonly string[];
}

interface Named extends Described {
  readonly name: string;
}

/** One type of a family, such as `Steel01` of `uniaxialMaterial`. */
export interface TypeDeclaration<R = unknown> extends Named {
  readonly forms: readonly Form<R>[];
  /** One line per form, starting with the command's name. */
  readonly usages: readonly string[];
}

/** A command: either with forms of its own, or a family of types. */
export interface CommandDeclaration extends TypeDeclaration, CommandTraits {
  readonly types?: readonly TypeDeclaration[];
  /** The types that follow one of its flags. */
  readonly innerTypes?: readonly TypeDeclaration[];
  /** Where a family's type stands among the arguments, from 0. */
  readonly typePosition?: number;
  /** How many of a family's words come before the type's arguments: its name, and perhaps a tag. */
  readonly headLength?: number;
  run(values: readonly Value[], session: Session): Value | void;
}

/** Commands that belong on one page of the reference. */
export interface CommandGroup {
  readonly title: string;
  readonly commands: readonly CommandDeclaration[];
}

type Outcome = Value | void;

type CommandSpec<A extends readonly Arg[]> = Described &
  Partial<Pick<CommandTraits, 'query' | 'replay'>> &
  (
    | { readonly args: A; readonly run: (args: Parsed<A>, context: Context) => Outcome }
    | { readonly forms: readonly Form<Outcome>[] }
  );

type TypeSpec<A extends readonly Arg[], R> = Described & (FormSpec<A, R> | { readonly forms: readonly Form<R>[] });

function usagesOf(prefix: string, forms: readonly Form<unknown>[]): string[] {
  return forms.map(({ usage, ndm }) => `${prefix} ${usage}`.trim() + (ndm ? `   (${ndm}D)` : ''));
}

function contextOf(session: Session, command: string, type: string, tag: number, words?: readonly Value[]): Context {
  const { model } = session;
  return { session, model, domain: model.domain, command, type, tag, words };
}

/** Puts the command's first words before the cause, and the usage below it when the words were at fault. */
function explained(error: unknown, subject: string, usages: readonly string[]): unknown {
  if (!(error instanceof InputError)) return error;
  const hint = error instanceof UsageError ? usages.map((usage) => `usage: ${usage}`).join('\n') : undefined;
  return new TclError(`${subject}: ${error.message}`).withHint(hint);
}

/** Declares a command that has no types. */
export function command<const A extends readonly Arg[]>(name: string, spec: CommandSpec<A>): CommandDeclaration {
  const forms = 'forms' in spec ? spec.forms : [form({ args: spec.args, build: spec.run })];
  const { summary, details, aliases, query, replay = {} } = spec;
  const usages = usagesOf(name, forms);
  const run = (values: readonly Value[], session: Session): Outcome => {
    try {
      return applyForms(forms, values, 0, contextOf(session, name, name, 0, values));
    } catch (error) {
      throw explained(error, name, usages);
    }
  };
  return { name, summary, details, aliases, query, replay, forms, usages, run };
}

interface FamilySpec<R> extends Described {
  readonly replay?: ReplayRules;
  /** Whether a tag comes after the type's name, before it, or not at all. */
  readonly tag: 'after' | 'before' | 'none';
  /** Puts what a type built where it belongs. */
  readonly install: (product: R, context: Context) => Outcome;
}

/** A command whose arguments start with the name of a type. Calling it declares a type. */
export interface Family<R> {
  <const A extends readonly Arg[]>(name: string, spec: TypeSpec<A, R>): TypeDeclaration<R>;
  /** The command, with these types and any that the session's user registers. */
  command(types: readonly TypeDeclaration<R>[]): CommandDeclaration;
}

const NO_FLAGS: ReadonlyMap<string, Arg> = new Map();

/** The type of that name, or an error that offers the nearest. */
export function findType<R>(types: readonly TypeDeclaration<R>[], word: string): TypeDeclaration<R> {
  const type = types.find(({ name, aliases }) => name === word || aliases?.includes(word));
  if (type) return type;
  const names = types.map(({ name }) => name);
  const guess = absence(word) ?? (didYouMean(word, names) || `; the types are ${names.join(', ')}`);
  throw new InputError(`the type "${word}" is unknown or not supported${guess}`);
}

export function family<R>(
  name: string,
  { tag: tagPlace, install, replay = {}, ...described }: FamilySpec<R>,
): Family<R> {
  const [head, tail] = [tagPlace === 'before' ? `${name} tag` : name, tagPlace === 'after' ? ' tag' : ''];
  const prefixOf = (type: string): string => `${head} ${type}${tail}`;

  const declare = <const A extends readonly Arg[]>(type: string, spec: TypeSpec<A, R>): TypeDeclaration<R> => {
    const forms = 'forms' in spec ? spec.forms : [form(spec)];
    const { summary, details, aliases } = spec;
    return { name: type, summary, details, aliases, forms, usages: usagesOf(prefixOf(type), forms) };
  };

  const toCommand = (types: readonly TypeDeclaration<R>[]): CommandDeclaration => {
    const general = [`${prefixOf('type')} ...`];
    const found = new Map<string, TypeDeclaration<R>>();
    const typeOf = (word: string, added: readonly TypeDeclaration<R>[] | undefined): TypeDeclaration<R> => {
      if (added) return findType([...added, ...types], word);
      return found.get(word) ?? found.set(word, findType(types, word)).get(word)!;
    };
    const run = (values: readonly Value[], session: Session): Outcome => {
      const words = new Words(values, 0, NO_FLAGS);
      let usages: readonly string[] = general;
      let read = 0;
      try {
        let tag = tagPlace === 'before' ? words.take('tag', 'an integer', tryInt) : 0;
        const added = session.addedTypes.get(name) as TypeDeclaration<R>[] | undefined;
        const type = typeOf(words.take('type', 'a word', toText), added);
        ({ usages } = type);
        read = words.at;
        if (tagPlace === 'after') tag = words.take('tag', 'an integer', tryInt);
        read = words.at;
        const context = contextOf(session, name, type.name, tag);
        const { form, fields } = readForms(type.forms, values, read, context);
        if (tagPlace !== 'none')
          context.model.part(GivenArguments).note(name, { tag, type: type.name, fields, usage: form.usage });
        return install(form.build(fields, context), context);
      } catch (error) {
        throw explained(error, [name, ...values.slice(0, read).map(toText)].join(' '), usages);
      }
    };
    const [typePosition, headLength] = [tagPlace === 'before' ? 1 : 0, tagPlace === 'none' ? 1 : 2];
    return { name, ...described, replay, forms: [], usages: general, types, typePosition, headLength, run };
  };

  return Object.assign(declare, { command: toCommand });
}
