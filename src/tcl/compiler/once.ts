import { literalText, parseInPieces, type CommandNode, type Word } from '../../../grammar/index.js';
import { blame } from '../errors.js';
import type { CallFrame } from '../frame.js';
import type { Interp } from '../interp.js';
import { smallInteger } from '../numbers.js';
import type { Span } from '../source.js';
import { literalValue, type Value } from '../value.js';
import { Compiler } from './compiler.js';

const REMEMBERED = 256;

/** Runs commands without keeping their code. Those that are only calls get none at all. */
class Runner {
  readonly compiler: Compiler;
  /** Recent literals by a hash of their text. Generated models repeat a few, which are then read and stored once. */
  private readonly texts = new Array<string>(REMEMBERED);
  private readonly values = new Array<Value>(REMEMBERED);

  constructor(
    private readonly interp: Interp,
    private readonly frame: CallFrame,
    { source }: Span,
  ) {
    this.compiler = new Compiler(interp, frame.layout, source);
  }

  run(command: CommandNode, site: Span): Value | undefined {
    const { frame } = this;
    const { words } = command;
    const name = literalText(words[0]);
    const behaviour = name === undefined ? undefined : frame.namespace.findCommand(name)?.behaviour;
    if (!behaviour || behaviour.inlineValue || behaviour.inlineControl || words.some(({ expand }) => expand)) {
      const { step } = this.compiler.command(command, site);
      frame.fitSlots();
      return step(frame);
    }
    const args = new Array<Value>(words.length - 1);
    for (let i = 1; i < words.length; i++) args[i - 1] = this.valueOf(words[i]);
    // A substitution may have redefined the command.
    return this.interp.call(frame.namespace.findCommand(name!), name!, args, site);
  }

  private valueOf(word: Word): Value {
    const text = word.kind === 'bare' ? literalText(word) : undefined;
    if (text !== undefined) return smallInteger(text) ?? this.literal(text);
    const { code } = this.compiler.operand(word);
    this.frame.fitSlots();
    return code(this.frame);
  }

  private literal(text: string): Value {
    let hash = 0;
    for (let i = 0; i < text.length; i++) hash = (31 * hash + text.charCodeAt(i)) & (REMEMBERED - 1);
    if (this.texts[hash] === text) return this.values[hash];
    this.texts[hash] = text;
    return (this.values[hash] = literalValue(text));
  }
}

/** Runs a script in the current frame, a command at a time. */
export function runOnce(interp: Interp, script: Span): Value {
  const { frame } = interp;
  const runner = new Runner(interp, frame, script);
  const { compiler } = runner;
  let result: Value | undefined = '';
  for (const { commands, fault } of parseInPieces(script.source.text, script.start, script.end)) {
    for (const command of commands) {
      interp.poll();
      const site = compiler.span(command);
      try {
        result = runner.run(command, site);
      } catch (thrown) {
        throw blame(thrown, site);
      }
      if (result === undefined) throw frame.signal;
    }
    if (fault) throw blame(compiler.syntaxError(fault), compiler.span(fault));
  }
  return result;
}
