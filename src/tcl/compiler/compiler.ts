import {
  literalText,
  parseScript,
  type CommandNode,
  type Extent,
  type Fault,
  type WordPart,
  type TextPart,
  type VariablePart,
  type Word,
} from '../../../grammar/index.js';
import { braceDepth } from '../../../grammar/escapes.js';
import type { Behaviour } from '../command-table.js';
import { blame, TclError } from '../errors.js';
import type { Code, CallFrame, SlotTable, Statement } from '../frame.js';
import type { Interp } from '../interp.js';
import { MAX_DEPTH } from '../limits.js';
import { Reference } from '../reference.js';
import { Span, type Source } from '../source.js';
import { literalValue, originOf, Text, toText, type Value } from '../value.js';
import { cached } from './cache.js';
import { compileCall, compileDynamicCall, evaluator } from './calls.js';

const UNUSUAL_DEPTH = 30;

/** A word of a command, as an inliner sees it. Its code is made when first asked for. */
export class Operand {
  private made: Code | undefined = undefined;

  constructor(
    /** The value, if it is known before the command runs. */
    readonly constant: Value | undefined,
    readonly word?: Word,
    private readonly compiler?: Compiler,
  ) {}

  get code(): Code {
    return (this.made ??= this.constant === undefined ? this.compiler!.word(this.word!) : constant(this.constant));
  }
}

export function constant(value: Value): Code {
  return () => value;
}

/** The values of operands, if all are known. */
export function constants(operands: readonly Operand[]): Value[] | undefined {
  const values = operands.map(({ constant }) => constant);
  return values.includes(undefined) ? undefined : (values as Value[]);
}

/** Turns a step into code, throwing its signal. */
export function valueOf(step: Statement): Code {
  return (frame) => {
    const result = step(frame);
    if (result === undefined) throw frame.signal;
    return result;
  };
}

/** Code that fails when it is reached. Each failure gets its own error, since errors gather their route. */
export function failing(message: string, code?: Value): Code {
  return () => {
    throw new TclError(message, code);
  };
}

export function compileScript(interp: Interp, layout: SlotTable, script: Value, depth = 0): Statement {
  return cached('script', layout, script, 0, () => {
    const { source, start, end } = originOf(script) ?? Span.of(toText(script));
    const { commands, fault } = parseScript(source.text, start, end);
    return new Compiler(interp, layout, source, depth).block(commands, fault);
  });
}

/** Compiles syntax trees of one source into closures for frames of one layout. */
export class Compiler {
  constructor(
    readonly interp: Interp,
    readonly layout: SlotTable,
    /** None for a command whose words are values already. */
    private readonly source?: Source,
    private readonly depth = 0,
  ) {}

  span({ start, end }: Extent): Span {
    return new Span(this.source!, start, end);
  }

  /** The error lies at the fault itself, which may be many lines below the start of its command. */
  syntaxError({ message, end }: Fault): TclError {
    const error = new TclError(message);
    error.location = this.span({ start: end - 1, end }).location;
    const isTouching = message.endsWith('after close-brace') && /[{\w]/.test(this.source!.text[end - 1]);
    return error.withHint(isTouching ? 'Tcl needs a space after the closing brace' : undefined);
  }

  /** Compiles a script that is an argument of the command being compiled. */
  body(script: Value): Statement {
    // Each level scans all that it holds, so a hopeless nest is best seen long before its bottom.
    const isHopeless = this.depth === UNUSUAL_DEPTH && braceDepth(toText(script)) > MAX_DEPTH;
    if (isHopeless || this.depth >= MAX_DEPTH)
      return failing('too many nested compilations (infinite loop?)', 'TCL LIMIT STACK');
    return compileScript(this.interp, this.layout, script, this.depth + 1);
  }

  /** A sequence of commands. It compiles itself anew when a command that it may have inlined is redefined. */
  block(commands: readonly CommandNode[], fault?: Fault): Statement {
    const table = this.interp.commands;
    const sites = commands.map((command) => this.span(command));
    const steps = commands.map((command, i) => this.command(command, sites[i]).step);
    const count = commands.length;
    if (fault) {
      sites.push(this.span(fault));
      steps.push(() => {
        throw this.syntaxError(fault);
      });
    }
    let epoch = table.inlineEpoch;
    return (frame) => {
      let i = 0;
      try {
        let result: Value | undefined = '';
        for (; i < steps.length && result !== undefined; i++) {
          if (epoch !== table.inlineEpoch) {
            this.recompile(sites.slice(0, count), steps);
            epoch = table.inlineEpoch;
          }
          result = steps[i](frame);
        }
        return result;
      } catch (thrown) {
        throw blame(thrown, sites[i]);
      }
    };
  }

  private recompile(sites: readonly Span[], steps: Statement[]): void {
    sites.forEach((site, i) => {
      steps[i] = this.command(parseScript(site.source.text, site.start, site.end).commands[0], site).step;
    });
  }

  /** `signals` tells whether the step can give undefined. */
  command({ words }: CommandNode, site: Span): { step: Statement; signals: boolean } {
    const name = literalText(words[0]);
    const operands = words.map((word) => this.operand(word));
    if (name === undefined || words.some(({ expand }) => expand)) {
      return { step: compileDynamicCall(this.interp, operands, site), signals: false };
    }
    const args = operands.slice(1);
    const behaviour = this.layout.namespace.findCommand(name)?.behaviour;
    const inlined = behaviour && this.inline(behaviour, args, site);
    if (inlined) return { step: inlined, signals: behaviour.inlineControl !== undefined };
    const values = constants(args);
    const evaluate = values ? () => values : evaluator(args.map(({ code }) => code));
    return { step: compileCall(this.interp, this.layout.namespace, name, evaluate, site), signals: false };
  }

  /** A command that is used wrongly is left to fail when it runs, after its words have been substituted. */
  private inline(behaviour: Behaviour, args: readonly Operand[], site: Span): Statement | undefined {
    try {
      return (behaviour.inlineValue ?? behaviour.inlineControl)?.(args, this, site);
    } catch (thrown) {
      if (thrown instanceof TclError) return undefined;
      throw thrown;
    }
  }

  operand(word: Word): Operand {
    const text = literalText(word);
    if (text === undefined) return new Operand(undefined, word, this);
    const isSpeltOut = word.kind === 'braced' || (word.kind === 'quoted' && text.length === word.end - word.start - 2);
    if (!isSpeltOut) return new Operand(literalValue(text), word);
    return new Operand(new Text(text, new Span(this.source!, word.start + 1, word.end - 1)), word);
  }

  /** A word with substitutions. One that spans lines may be a body, and keeps its place in the file. */
  word(word: Word): Code {
    const code = this.parts(word.parts);
    if (word.kind !== 'quoted' || this.source?.file === undefined) return code;
    const spelling = this.span(word);
    const lines = countLines(spelling.text);
    if (lines === 1) return code;
    const { file, line } = spelling.location!;
    return (frame) => {
      const text = toText(code(frame));
      return countLines(text) === lines ? new Text(text, Span.of(text, file, line)) : text;
    };
  }

  parts(parts: readonly WordPart[]): Code {
    const codes = parts.map((part) => this.part(part));
    return codes.length === 1 ? codes[0] : concatenation(codes);
  }

  part(part: WordPart): Code {
    if (part.kind === 'text') return constant(part.text);
    if (part.kind === 'variable') return this.variable(part);
    const [first] = part.commands;
    if (part.commands.length !== 1) return valueOf(this.block(part.commands));
    const { step, signals } = this.command(first, this.span(first));
    return signals ? valueOf(step) : (step as Code);
  }

  private variable({ name, index }: VariablePart): Code {
    if (!index) return read(Reference.parse(name, this.layout));
    const slot = this.layout.slotOf(name);
    const isFixed = index.length === 1 && index[0].kind === 'text';
    return isFixed
      ? read(new Reference(name, slot, (index[0] as TextPart).text))
      : readElement(name, slot, this.parts(index));
  }

  /** Compiles a word that names a variable. The name of an array gets a slot even when the key is computed. */
  reference(operand: Operand): (frame: CallFrame) => Reference {
    const fixed = this.fixedReference(operand);
    if (fixed) return () => fixed;
    const parts = operand.word!.parts;
    const first = parts[0];
    const last = parts[parts.length - 1];
    if (first.kind !== 'text' || last.kind !== 'text' || !first.text.includes('(') || !last.text.endsWith(')')) {
      const { code } = operand;
      return (frame) => Reference.parse(toText(code(frame)));
    }
    const open = first.text.indexOf('(');
    const name = first.text.slice(0, open);
    const slot = this.layout.slotOf(name);
    const inner = [
      { ...first, text: first.text.slice(open + 1) },
      ...parts.slice(1, -1),
      { ...last, text: last.text.slice(0, -1) },
    ];
    const key = this.parts(inner.filter((part) => part.kind !== 'text' || part.text !== ''));
    return (frame) => new Reference(name, slot, toText(key(frame)));
  }

  /** The reference for a name that is known. Names that a script computed get no slot, lest they pile up. */
  fixedReference({ constant }: Operand): Reference | undefined {
    return constant === undefined ? undefined : Reference.parse(toText(constant), this.source && this.layout);
  }
}

function countLines(text: string): number {
  let count = 1;
  for (let i = text.indexOf('\n'); i >= 0; i = text.indexOf('\n', i + 1)) count++;
  return count;
}

function concatenation(codes: readonly Code[]): Code {
  return (frame) => {
    let text = '';
    for (let i = 0; i < codes.length; i++) text += toText(codes[i](frame));
    return text;
  };
}

function read(reference: Reference): Code {
  const { slot } = reference;
  if (reference.key !== undefined) return (frame) => reference.read(frame);
  return (frame) => {
    const value = frame.slots[slot]?.value;
    return value === undefined || typeof value === 'string' ? reference.read(frame) : value;
  };
}

function readElement(name: string, slot: number, key: Code): Code {
  return (frame) => new Reference(name, slot, toText(key(frame))).read(frame);
}
