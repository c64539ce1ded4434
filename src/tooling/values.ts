// The values that a word can have, as far as literal assignments tell.
import { dirname } from 'node:path';
import type { WordPart, VariablePart, Word } from '../../grammar/index.js';
import { quoteElement } from '../tcl/list-syntax.js';
import { type ScriptAssignment, Assignments, elements } from './assignments.js';
import { type Call, literalOf, tail } from './call.js';

/** Stands in a value for a stretch that is known only when the script runs. It is a private-use character. */
export const UNKNOWN = '\ue000';

const MOST_VALUES = 64;
const LONGEST_VALUE = 20_000;
/** How many assignments one question may follow. */
const EFFORT = 2000;

export function isKnown(value: string): boolean {
  return !value.includes(UNKNOWN);
}

function bounded(values: readonly string[]): string[] {
  const distinct = [...new Set(values.map((value) => (value.length > LONGEST_VALUE ? UNKNOWN : value)))];
  return distinct.length > MOST_VALUES ? [...distinct.slice(0, MOST_VALUES - 1), UNKNOWN] : distinct;
}

/** Every way to join one value of each piece. A piece that would make too many is unknown. */
export function joinedValues(pieces: readonly (readonly string[])[], separator: string): string[] {
  return bounded(
    pieces.slice(1).reduce(
      (heads, piece) => {
        const ends = heads.length * piece.length > MOST_VALUES ? [UNKNOWN] : piece;
        return heads.flatMap((head) => ends.map((end) => head + separator + end));
      },
      pieces[0] ?? [''],
    ),
  );
}

/** A word, and the command that has it. */
export interface ValueOrigin {
  readonly call: Call;
  readonly word: Word;
  /** Whether it is a list, of which only the elements are used. */
  readonly isList: boolean;
}

export class Values {
  readonly assignments = new Assignments();
  private readonly callers = new Map<string, Call[]>();
  /** What the present query is evaluating, so that a variable defined by itself ends the recursion. */
  private readonly open = new Set<ScriptAssignment | Call>();
  private effort = 0;
  private visited: ValueOrigin[] | undefined;

  constructor(private readonly directory: () => string) {}

  note(call: Call): void {
    this.assignments.note(call);
    const all = this.callers.get(call.name) ?? [];
    this.callers.set(call.name, all);
    all.push(call);
  }

  callsOf(name: string): readonly Call[] {
    return this.callers.get(name) ?? [];
  }

  /** At least one. */
  of(word: Word, call: Call): string[] {
    this.effort = EFFORT;
    return this.word(word, call);
  }

  /** The words whose text may become part of a word's value, itself included. */
  originsOf(word: Word, call: Call): ValueOrigin[] {
    const visited: ValueOrigin[] = (this.visited = []);
    this.of(word, call);
    this.visited = undefined;
    return visited;
  }

  private word(word: Word, call: Call, isList = false): string[] {
    const first = this.visited?.push({ call, word, isList }) ?? 0;
    const pieces = word.parts.map((part) => this.part(part, call));
    // A list may have been given its text earlier, by `set`.
    const given = isList ? this.visited?.[first] : undefined;
    if (given?.call.name === 'set') this.visited?.splice(first, 1, { ...given, isList });
    return joinedValues(pieces, '');
  }

  private part(part: WordPart, call: Call): string[] {
    if (part.kind === 'text') return [part.text];
    if (part.kind === 'variable') return this.variable(part, call);
    return part.commands.length === 1 ? this.result(part.commands[0].words, call) : [UNKNOWN];
  }

  private following(step: ScriptAssignment | Call, find: () => string[]): string[] {
    if (this.open.has(step) || this.open.size > 40 || this.effort-- <= 0) return [UNKNOWN];
    this.open.add(step);
    const values = find();
    this.open.delete(step);
    return values;
  }

  private variable({ name }: Pick<VariablePart, 'name'>, call: Call): string[] {
    if (this.effort <= 0) return [UNKNOWN];
    const { found, complete } = this.assignments.reaching(name, call);
    const values = found.flatMap((one) => this.following(one, () => this.assigned(name, one)));
    const all = [...values, ...(complete ? [] : this.argument(name, call))];
    return all.length === 0 ? [UNKNOWN] : bounded(all);
  }

  private assigned(name: string, { call, word, element, adds }: ScriptAssignment): string[] {
    if (adds) {
      const [words, separator] = adds;
      const added = separator ? [this.list(words, call)] : words.map((one) => this.word(one, call));
      const isNew = this.assignments.reaching(name, call).found.length === 0;
      return joinedValues([...(isNew ? [] : [this.variable({ name }, call)]), ...added], separator);
    }
    if (!word) return [UNKNOWN];
    const values = this.word(word, call, element !== undefined);
    if (!element) return values;
    const [first, step] = element;
    return values.flatMap((value) => {
      const all = elements(value);
      if (!all || value === UNKNOWN) return [UNKNOWN];
      return all.filter((_, i) => i >= first && (i - first) % step === 0);
    });
  }

  /** What the callers of a proc give one of its parameters. */
  private argument(name: string, { procedure }: Call): string[] {
    const at = procedure?.parameters.findIndex((parameter) => parameter.name === name) ?? -1;
    if (!procedure || at < 0) return [];
    return this.callsOf(procedure.name).flatMap((caller) =>
      this.following(caller, () => {
        const { args, dead, procedure: around } = caller;
        if (dead || (around && this.callsOf(around.name).length === 0)) return [];
        if (args.slice(0, at + 1).some(({ expand }) => expand)) return [UNKNOWN];
        if (name === 'args') return this.list(args.slice(at), caller);
        return at < args.length ? this.word(args[at], caller) : [procedure.parameters[at].fallback ?? UNKNOWN];
      }),
    );
  }

  private list(words: readonly Word[], call: Call): string[] {
    const spelt = (word: Word): string[] =>
      this.word(word, call).map((value) => (word.expand ? value : quoteElement(value)));
    return joinedValues(words.map(spelt), ' ');
  }

  /** The result of the few commands that scripts use to put together types, series and paths. */
  private result([first, ...args]: readonly Word[], call: Call): string[] {
    const valuesOf = (words: readonly Word[]): string[][] => words.map((word) => this.word(word, call));
    const name = tail(literalOf(first) ?? '');
    const [operand = [UNKNOWN]] = name === 'file' ? valuesOf(args.slice(1, 2)) : [];
    switch (name === 'file' || name === 'info' ? `${name} ${literalOf(args[0])}` : name) {
      case 'list':
        return this.list(args, call);
      case 'concat':
        return joinedValues(valuesOf(args), ' ');
      case 'lindex':
        if (args.length !== 2) return [UNKNOWN];
        return bounded(
          this.word(args[0], call, true).flatMap((value) => {
            const [all, index] = [elements(value) ?? [], literalOf(args[1]) ?? ''];
            if (all.length === 0 || value === UNKNOWN) return [UNKNOWN];
            return /^\d+$/.test(index) ? [all[Number(index)] ?? UNKNOWN] : all;
          }),
        );
      case 'join':
      case 'format':
        // Their arguments count as origins, although their results are not computed.
        for (const word of args) this.word(word, call, name === 'join');
        return [UNKNOWN];
      case 'pwd':
        return [this.directory()];
      case 'info script':
        return [call.script.path];
      case 'file join':
        return joinedValues(valuesOf(args.slice(1)), '/');
      case 'file dirname':
        return operand.map((path) => (isKnown(path) ? dirname(path) : UNKNOWN));
      case 'file normalize':
        return operand;
      default:
        return [UNKNOWN];
    }
  }
}
