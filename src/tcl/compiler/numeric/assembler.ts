import {
  literalText,
  parseExpression,
  parseScript,
  type CommandNode,
  type WordPart,
  type Word,
} from '../../../../grammar/index.js';
import { TclList } from '../../collections.js';
import { clausesOf } from '../../if-clauses.js';
import { appended, withElement } from '../../list-edits.js';
import type { SlotTable } from '../../frame.js';
import { literalValue, toText, type Value } from '../../value.js';
import { holeOf, Template } from '../template.js';
import { Arithmetic, emitPure } from './arithmetic.js';
import { Machine, NONE, Op } from './machine.js';
import { Turns } from './turns.js';
import { HeldVariables } from './variables.js';

/** Thrown at whatever a machine cannot do. */
export class Unsuited {}

function suited<T>(thing: T | undefined | false): T {
  if (thing === undefined || thing === false || thing === NONE) throw new Unsuited();
  return thing;
}

/** Reads and assigns a variable or an element. */
interface Place {
  get(): number;
  set(register: number): void;
}

/** The jumps of a loop's `break` and `continue`, which have yet to land. */
interface Exits {
  readonly breaks: number[];
  readonly continues: number[];
}

const DEEPEST = 20;

function joined(values: readonly Value[], count = values.length): string {
  let text = '';
  for (let i = 0; i < count; i++) text += toText(values[i]);
  return text;
}

/**
 * Turns a loop into a machine's operations, if all that it does is compute and assign. Methods for values give their
 * register. Texts of scripts and expressions are parsed anew, since a machine reports no errors and needs no places.
 */
export class CodeEmitter {
  readonly machine = new Machine();
  readonly variables: HeldVariables;
  /** The length of the longest list that the machine has changed. Going back to its old value takes a copy. */
  longestEdited = 0;
  private readonly arithmetic: Arithmetic;
  private depth = 0;

  constructor(private readonly layout: SlotTable) {
    this.variables = new HeldVariables(this.machine, layout);
    this.arithmetic = new Arithmetic(this.machine, layout.namespace, (word) => this.parts(word.parts));
  }

  /** A `while`, or a `for` after its start. */
  loop(test: string, body: string, next = ''): void {
    this.repeat(() => this.test(test), body, next);
  }

  /** A `foreach`. Whoever runs it must start the turns. */
  iteration(groups: readonly (readonly string[])[], body: string): Turns {
    const turns = new Turns(groups.map(({ length }) => length));
    this.takeTurns(turns, groups, body);
    return turns;
  }

  private takeTurns(turns: Turns, groups: readonly (readonly string[])[], body: string): void {
    const { machine } = this;
    const assign = (): void =>
      groups.forEach((names, g) =>
        names.forEach((name, v) => this.scalar(name).set(machine.emitAction(() => turns.item(g, v)))),
      );
    this.repeat(() => machine.emitAction(() => (turns.advance() ? 1 : 0)), body, '', assign);
  }

  private repeat(test: () => number, body: string, next: string, begin?: () => void): void {
    const { machine } = this;
    const start = machine.place;
    const exits: Exits = { breaks: [machine.emitJump(test())], continues: [] };
    begin?.();
    this.script(body, exits);
    for (const jump of exits.continues) machine.land(jump);
    this.script(next);
    machine.emitJump(undefined, start);
    for (const jump of exits.breaks) machine.land(jump);
  }

  private script(text: string, exits?: Exits): void {
    suited(++this.depth < DEEPEST);
    const { commands, fault } = parseScript(text);
    suited(!fault);
    for (const command of commands) this.statement(command, exits);
    this.depth--;
  }

  /** The name under which a command was built in, if it is compiled inline. */
  private builtIn({ words }: CommandNode): string | undefined {
    const command = suited(this.layout.namespace.findCommand(suited(literalText(words[0]))));
    suited(!words.some(({ expand }) => expand));
    return (command.behaviour.inlineValue ?? command.behaviour.inlineControl) && command.birthName;
  }

  private statement(command: CommandNode, exits: Exits | undefined): void {
    const { machine } = this;
    const args = command.words.slice(1);
    const count = args.length;
    const texts = (): string[] => args.map((word) => suited(literalText(word)));
    const change = (edit: (old: number, given: number[]) => number): void => {
      const place = this.place(suited(args[0]));
      const given = args.slice(1).map(({ parts }) => this.parts(parts));
      place.set(edit(place.get(), given));
    };
    switch (this.builtIn(command)) {
      case '::set':
        suited(count === 2);
        return this.place(args[0]).set(this.parts(args[1].parts));
      case '::incr':
        suited(count <= 2);
        return change((old, [step = machine.constant(1)]) => machine.emit(Op.Increment, old, step));
      case '::lappend':
        return change((old, given) =>
          emitPure(machine, (all) => this.edited(appended(all[0], all.slice(1))), [old, ...given]),
        );
      case '::lset':
        suited(count >= 2);
        return change((old, given) =>
          emitPure(machine, (all) => this.edited(withElement(all[0], all.slice(1, -1), all[all.length - 1])), [
            old,
            ...given,
          ]),
        );
      case '::if':
        return this.branches(clausesOf(texts()).map(toText), exits);
      case '::while':
        suited(count === 2);
        return this.loop(texts()[0], texts()[1]);
      case '::for': {
        suited(count === 4);
        const [start, test, next, body] = texts();
        this.script(start);
        return this.loop(test, body, next);
      }
      case '::foreach':
        suited(count === 3);
        return this.foreach(args);
      case '::break':
        return void suited(count === 0 && exits).breaks.push(machine.emitJump());
      case '::continue':
        return void suited(count === 0 && exits).continues.push(machine.emitJump());
      default:
        throw new Unsuited();
    }
  }

  private edited(list: Value): Value {
    if (list instanceof TclList) this.longestEdited = Math.max(this.longestEdited, list.peek().length);
    return list;
  }

  private branches([test, body, ...others]: readonly string[], exits: Exits | undefined): void {
    if (body === undefined) return this.script(test ?? '', exits);
    const { machine } = this;
    const toOthers = machine.emitJump(this.test(test));
    this.script(body, exits);
    const toEnd = others.length > 0 ? machine.emitJump() : toOthers;
    machine.land(toOthers);
    this.branches(others, exits);
    machine.land(toEnd);
  }

  private foreach([variables, items, body]: readonly Word[]): void {
    const names = suited(/^\w+(?: \w+)*$/.exec(literalText(variables) ?? '')?.[0].split(' '));
    const turns = new Turns([names.length]);
    emitPure(this.machine, (lists) => (turns.start(lists, 0), ''), [this.parts(items.parts)]);
    this.takeTurns(turns, [names], suited(literalText(body)));
  }

  private test(text: string): number {
    const tree = parseExpression(text);
    return suited(tree.kind !== 'fault' && this.arithmetic.node(tree));
  }

  private expr(words: readonly Word[]): number {
    const text = words.length === 1 ? literalText(words[0]) : undefined;
    if (text !== undefined) {
      const tree = parseExpression(text);
      return suited(tree.kind !== 'fault' && this.arithmetic.result(tree));
    }
    const template = new Template(words);
    const holes = template.substitutions.map((part) => this.part(part));
    // Tcl substitutes even what the expression then skips.
    if (/&&|\|\||\?/.test(template.fill(() => ' '))) for (const hole of holes) this.arithmetic.number(hole);
    const arithmetic = new Arithmetic(this.machine, this.layout.namespace, (word) => holes[holeOf(word)]);
    return suited(arithmetic.result(suited(template.parse())));
  }

  private parts(parts: readonly WordPart[]): number {
    const registers = parts.map((part) => this.part(part));
    return registers.length === 1 ? registers[0] : emitPure(this.machine, joined, registers);
  }

  private part(part: WordPart): number {
    if (part.kind === 'text') return this.machine.constant(literalValue(part.text));
    if (part.kind === 'variable')
      return (part.index ? this.element(part.name, part.index) : this.scalar(part.name)).get();
    const command = suited(part.commands.length === 1 && part.commands[0]);
    const [name, ...args] = command.words;
    if (this.builtIn(command) === '::expr') return this.expr(args);
    const pure = suited(this.layout.namespace.findCommand(literalText(name)!)!.behaviour.pure);
    return emitPure(
      this.machine,
      pure,
      args.map(({ parts }) => this.parts(parts)),
    );
  }

  /** The variable that a word names. */
  private place({ parts }: Word): Place {
    const first = suited(parts[0]?.kind === 'text' && parts[0]);
    const open = first.text.indexOf('(');
    if (open < 0) return this.scalar(suited(parts.length === 1 && first.text));
    const key: WordPart[] = [{ ...first, text: first.text.slice(open + 1) }, ...parts.slice(1)];
    const last = key.pop()!;
    key.push(suited(last.kind === 'text' && last.text.endsWith(')') && { ...last, text: last.text.slice(0, -1) }));
    return this.element(
      first.text.slice(0, open),
      key.filter((part) => part.kind !== 'text' || part.text !== ''),
    );
  }

  private scalar(name: string): Place {
    const register = suited(this.variables.scalar(name));
    return { get: () => register, set: (from) => void this.machine.emit(Op.Copy, suited(from), from, register) };
  }

  private element(name: string, index: readonly WordPart[]): Place {
    const { machine } = this;
    const array = suited(this.variables.array(name));
    const key = index.map((part) => this.part(part));
    const keyOf = (args: readonly Value[]): string => joined(args, key.length);
    return {
      get: () => emitPure(machine, (args) => array.get(keyOf(args)), key),
      set: (from) => void emitPure(machine, (args) => array.set(keyOf(args), args[key.length]), [...key, suited(from)]),
    };
  }
}
