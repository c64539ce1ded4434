// Which commands give a variable a value, and which of those values can reach a place where it is read.
import type { Word } from '../../grammar/index.js';
import { splitList } from '../tcl/list-syntax.js';
import { asTclError } from '../tcl/index.js';
import { type ScriptBlock, type Call, literalOf, tail } from './call.js';

export interface ScriptAssignment {
  readonly call: Call;
  /** Where the value comes from; nothing if it is computed. */
  readonly word?: Word;
  /** For one of a list's elements: the first that it takes, and the step to the next. */
  readonly element?: readonly [first: number, step: number];
  /** For `append` and `lappend`: the words that are added, and what stands before each. */
  readonly adds?: readonly [words: readonly Word[], separator: string];
  /** False if an earlier value may survive it, as that of an array's other elements does. */
  readonly replaces: boolean;
}

/** A list's elements, or nothing if it is no list. */
export function elements(text: string): string[] | undefined {
  try {
    return splitList(text);
  } catch (error) {
    if (asTclError(error)) return undefined;
    throw error;
  }
}

/** An array's elements all go by its name. */
export function variableName(spelt: string): string {
  return tail(spelt.replace(/\([^]*/, ''));
}

function leadingText(word: Word | undefined): string {
  return word?.parts[0]?.kind === 'text' ? word.parts[0].text : '';
}

type Made = readonly [name: string, how: Omit<ScriptAssignment, 'call' | 'replaces'>];

function loopVariables(args: readonly Word[]): Made[] {
  return args.slice(0, -1).flatMap((names, i) => {
    const all = i % 2 === 0 ? (elements(literalOf(names) ?? '') ?? []) : [];
    return all.map((name, k): Made => [name, { word: args[i + 1], element: [k, all.length] }]);
  });
}

function madeBy({ name, args }: Call): Made[] {
  const computed = (words: readonly Word[]): Made[] => words.map((word) => [leadingText(word), {}]);
  switch (name) {
    case 'set':
    case 'variable':
      return args.length > 1 ? [[leadingText(args[0]), { word: args[1] }]] : [];
    case 'append':
    case 'lappend':
      return [[leadingText(args[0]), { adds: [args.slice(1), name === 'append' ? '' : ' '] }]];
    case 'foreach':
    case 'lmap':
      return loopVariables(args);
    case 'lassign':
      return args.slice(1).map((word, k) => [leadingText(word), { word: args[0], element: [k, Infinity] }]);
    case 'array':
      if (literalOf(args[0]) !== 'set') return [];
      return [[`${leadingText(args[1])}(`, { word: args[2], element: [1, 2] }]];
    case 'dict':
      if (literalOf(args[0]) === 'for') return loopVariables(args.slice(1));
      return ['set', 'lappend', 'append'].includes(literalOf(args[0]) ?? '') ? computed(args.slice(1, 2)) : [];
    case 'incr':
    case 'lset':
      return computed(args.slice(0, 1));
    case 'gets':
    case 'catch':
      return computed(args.slice(1));
    case 'scan':
    case 'regexp':
      return computed(args.slice(2));
    case 'regsub':
      return computed(args.slice(3).slice(-1));
    default:
      return [];
  }
}

function encloses(outer: ScriptBlock, inner: ScriptBlock | undefined): boolean {
  return inner !== undefined && (inner === outer || encloses(outer, inner.parent));
}

export class Assignments {
  private readonly byName = new Map<string, (ScriptAssignment & { readonly shared: boolean })[]>();

  note(call: Call): void {
    const { name, args, procedure } = call;
    if (name === 'global' || name === 'variable' || name === 'upvar')
      for (const word of args) procedure?.linked.add(leadingText(word));
    if (call.dead) return;
    for (const [spelt, how] of madeBy(call)) {
      const key = variableName(spelt);
      const shared = !procedure || spelt.includes('::') || procedure.linked.has(key);
      const all = this.byName.get(key) ?? [];
      this.byName.set(key, all);
      all.push({ call, ...how, replaces: !spelt.includes('('), shared });
    }
  }

  /** Whether any variable's name, as far as it is literal, passes a test. */
  some(test: (name: string) => boolean): boolean {
    return [...this.byName.keys()].some(test);
  }

  /** The assignments whose value a command may read. `complete` says that one of them is sure to have run. */
  reaching(spelt: string, use: Call): { found: ScriptAssignment[]; complete: boolean } {
    const name = variableName(spelt);
    const all = this.byName.get(name) ?? [];
    const isShared = !use.procedure || spelt.includes('::') || use.procedure.linked.has(name);
    const own = all.filter(({ call }) => call.procedure === use.procedure);
    const sure = own.findLast(
      ({ call, replaces }) => replaces && call.order < use.order && encloses(call.block, use.block),
    );
    // In a loop, an assignment below the command also reaches it in the next turn, unless the certain one above is in
    // the loop too.
    let loop: ScriptBlock | undefined;
    for (let block: ScriptBlock | undefined = use.block; block && block !== sure?.call.block; block = block.parent)
      if (block.loops) loop = block;
    const found = own.filter(({ call }) =>
      call.order < use.order ? call.order >= (sure?.call.order ?? 0) : loop && encloses(loop, call.block),
    );
    const foreign = all.filter(({ call, shared }) => shared && call.procedure !== use.procedure);
    const fromOthers = isShared && !(sure && use.procedure) ? foreign : [];
    return { found: [...found, ...fromOthers], complete: sure !== undefined };
  }
}
