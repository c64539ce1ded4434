import { matchingBrace } from '../../../../grammar/escapes.js';
import { choose } from '../../ensemble.js';
import { TclError, wrongArguments } from '../../errors.js';
import { splitList } from '../../list-syntax.js';
import { isInteger } from '../../numbers.js';
import { toText, tryBoolean, tryNumber, type Value } from '../../value.js';
import { withUsage, truth } from '../table.js';
import { characterClasses } from './characters.js';

// In the order of Tcl's message.
const CLASSES = [
  ...(['alnum', 'alpha', 'ascii', 'control', 'boolean', 'digit', 'double', 'entier', 'false', 'graph'] as const),
  ...(['integer', 'list', 'lower', 'print', 'punct', 'space', 'true', 'upper', 'wideinteger', 'wordchar'] as const),
  'xdigit' as const,
];

const INTEGER_START = /^\s*[+-]?(?:0x[\da-f]+|0b[01]+|0o?[0-7]+|[1-9]\d*|0)\s*/i;
const DOUBLE_START = /^\s*[+-]?(?:(?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?|\d+e[+-]?\d+|inf(?:inity)?|nan)\s*/i;

function integerFault(value: Value, bits: number): number | undefined {
  const number = tryNumber(value);
  if (!isInteger(number)) return INTEGER_START.exec(toText(value))?.[0].length ?? 0;
  return bits === Infinity || (number < 2 ** bits && number > -(2 ** bits)) ? undefined : -1;
}

/** Where the first malformed element of a list starts. */
function listFault(text: string): number | undefined {
  const starts: number[] = [];
  try {
    splitList(text, 'list', starts);
    return undefined;
  } catch (error) {
    if (!(error instanceof TclError)) throw error;
    // An element with junk after it was begun. An unclosed one was not, and follows what is well formed.
    const last = starts.at(-1);
    if (toText(error.code).endsWith('JUNK')) return last! - 1;
    const end = last === undefined ? 0 : text[last - 1] === '{' ? matchingBrace(text, last - 1, text.length) : last;
    return end + text.slice(end).search(/(?<!\S)[{"]/);
  }
}

/** Where a value stops being of a class: undefined if it never does, -1 for a number out of range. */
function fault(kind: (typeof CLASSES)[number], value: Value): number | undefined {
  const text = toText(value);
  switch (kind) {
    case 'boolean':
    case 'true':
    case 'false': {
      const meaning = /^(?:[01]|[a-z]+)$/i.test(text) && !/^inf/i.test(text) ? tryBoolean(text) : undefined;
      return meaning !== undefined && (kind === 'boolean' || kind === String(meaning)) ? undefined : 0;
    }
    case 'double':
      if (tryNumber(value) !== undefined) return undefined;
      return (DOUBLE_START.exec(text) ?? INTEGER_START.exec(text))?.[0].length ?? 0;
    case 'integer':
      return integerFault(value, 32);
    case 'wideinteger':
      return integerFault(value, 64);
    case 'entier':
      return integerFault(value, Infinity);
    case 'list':
      return listFault(text);
    default: {
      const index = Array.from(text).findIndex((character) => !characterClasses[kind].test(character));
      return index < 0 ? undefined : index;
    }
  }
}

export const stringIs = withUsage('string is class ?-strict? ?-failindex var? str', 2, 5, (args, interp) => {
  const kind = choose(args[0], CLASSES, 'class');
  let strict = false;
  let variable: string | undefined;
  for (let i = 1; i < args.length - 1; i++) {
    if (choose(args[i], ['-strict', '-failindex']) === '-strict') strict = true;
    else if (++i < args.length - 1) variable = toText(args[i]);
    else throw wrongArguments(`string is ${kind} ?-strict? ?-failindex var? str`);
  }
  const value = args[args.length - 1];
  const index = toText(value) !== '' ? fault(kind, value) : strict && kind !== 'list' ? 0 : undefined;
  if (index !== undefined && variable !== undefined) interp.setVariable(variable, index);
  return truth(index === undefined);
});
