import type { Command } from '../command-table.js';
import type { Code, CallFrame } from '../frame.js';
import type { Interp } from '../interp.js';
import { checkListLength } from '../limits.js';
import type { Namespace } from '../namespace.js';
import type { Span } from '../source.js';
import { peekList, toText, type Value } from '../value.js';
import type { Operand } from './compiler.js';

export function evaluateAll(codes: readonly Code[], frame: CallFrame): Value[] {
  const values = new Array<Value>(codes.length);
  for (let i = 0; i < codes.length; i++) values[i] = codes[i](frame);
  return values;
}

export function evaluator(codes: readonly Code[]): (frame: CallFrame) => Value[] {
  return (frame) => evaluateAll(codes, frame);
}

/** A call of a command whose name is spelt out. It looks the name up again only after commands have changed. */
export function compileCall(
  interp: Interp,
  namespace: Namespace,
  name: string,
  evaluate: (frame: CallFrame) => readonly Value[],
  site: Span | undefined,
): Code {
  const table = interp.commands;
  let command: Command | undefined;
  let epoch = -1;
  return (frame) => {
    const args = evaluate(frame);
    if (epoch !== table.epoch) {
      command = namespace.findCommand(name);
      epoch = table.epoch;
    }
    return interp.call(command, name, args, site);
  };
}

/** A call with a computed name, or with `{*}`. */
export function compileDynamicCall(interp: Interp, operands: readonly Operand[], site: Span): Code {
  const codes = operands.map(({ code }) => code);
  const expands = operands.map(({ word }) => word!.expand);
  return (frame) => {
    const words: Value[] = [];
    for (let i = 0; i < codes.length; i++) {
      const value = codes[i](frame);
      if (expands[i]) for (const item of peekList(value)) words.push(item);
      else words.push(value);
      checkListLength(words.length);
    }
    const name = words.shift();
    return name === undefined ? '' : interp.call(frame.namespace.findCommand(toText(name)), name, words, site);
  };
}
