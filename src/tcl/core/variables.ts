import { evaluateAll } from '../compiler/calls.js';
import { constant } from '../compiler/compiler.js';
import { checkCount } from '../ensemble.js';
import { TclError } from '../errors.js';
import { checkStringLength } from '../limits.js';
import { tclAdd } from '../math/operators.js';
import { Reference } from '../reference.js';
import { toInteger, toText } from '../value.js';
import { valueCommand, type Behaviours } from './inline.js';

const set = valueCommand((args, compiler) => {
  checkCount(args, 1, 2, 'set varName ?newValue?');
  const target = compiler.reference(args[0]);
  if (args.length === 1) return (frame) => target(frame).read(frame);
  const { code } = args[1];
  const fixed = compiler.fixedReference(args[0]);
  if (fixed) return (frame) => fixed.write(frame, code(frame));
  return (frame) => target(frame).write(frame, code(frame));
});

const incr = valueCommand((args, compiler) => {
  checkCount(args, 1, 2, 'incr varName ?increment?');
  const target = compiler.reference(args[0]);
  const increment = args.length === 2 ? args[1].code : constant(1);
  return (frame) => {
    const reference = target(frame);
    const step = increment(frame);
    let value = reference.peek(frame);
    if (value === undefined) {
      reference.create(frame, 'read');
      value = 0;
    }
    return reference.write(frame, tclAdd(toInteger(value), toInteger(step)));
  };
});

const append = valueCommand((args, compiler) => {
  checkCount(args, 1, Infinity, 'append varName ?value ...?');
  const target = compiler.reference(args[0]);
  const codes = args.slice(1).map(({ code }) => code);
  if (codes.length === 0) return (frame) => target(frame).read(frame);
  return (frame) => {
    const reference = target(frame);
    const pieces = evaluateAll(codes, frame);
    // JavaScript joins strings without copying them, which keeps this linear in a loop.
    let text = toText(reference.peekUntraced(frame) ?? '');
    for (const piece of pieces) text += toText(piece);
    checkStringLength(text.length);
    return reference.write(frame, text);
  };
});

export const variableCommands: Behaviours = {
  set: {
    ...set,
    run: (args, interp, name) => {
      try {
        return set.run(args, interp, name);
      } catch (thrown) {
        const isComment = thrown instanceof TclError && args.length > 2 && toText(args[2]).startsWith('#');
        throw isComment ? thrown.withHint('a comment after a command starts with ";#"') : thrown;
      }
    },
  },
  incr,
  append,
  unset: (args, { frame }) => {
    const names = args.map(toText);
    const complain = names[0] !== '-nocomplain';
    if (!complain) names.shift();
    if (names[0] === '--') names.shift();
    for (const name of names) Reference.parse(name).unset(frame, complain);
    return '';
  },
};
