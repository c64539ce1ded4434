import { choose, ensemble } from '../../ensemble.js';
import { TclError, wrongArguments } from '../../errors.js';
import type { CommandFunction } from '../../interp.js';
import { toSafeInt, toText, type Value } from '../../value.js';
import { bytesOf, textOf } from '../encodings.js';
import { withUsage } from '../table.js';
import { binaryFormat, binaryScan } from './pack.js';

function encodeBase64(args: readonly Value[]): Value {
  if (args.length % 2 === 0) throw wrongArguments('binary encode base64 ?-maxlen len? ?-wrapchar char? data');
  let width = 0;
  let separator = '\n';
  for (let i = 0; i + 1 < args.length; i += 2) {
    if (choose(args[i], ['-maxlen', '-wrapchar']) === '-maxlen') width = toSafeInt(args[i + 1]);
    else separator = toText(args[i + 1]);
  }
  if (width < 0) throw new TclError('line length out of range', 'TCL BINARY ENCODE LINE_LENGTH');
  const text = bytesOf(args[args.length - 1]).toString('base64');
  return width === 0 ? text : text.replace(new RegExp(`.{${width}}(?=.)`, 'g'), (line) => line + separator);
}

/** Without `-strict`, base64 skips what does not belong, and hex skips white space. */
function decoder(kind: 'base64' | 'hex', noun: string, foreign: RegExp): CommandFunction {
  return withUsage(`binary decode ${kind} ?options? data`, 1, 2, (args) => {
    const strict = args.length === 2 && choose(args[0], ['-strict']);
    const text = toText(args[args.length - 1]);
    const bad = [...text.matchAll(foreign)].find(([character]) => strict || (kind === 'hex' && /\S/.test(character)));
    if (bad) throw new TclError(`invalid ${noun} "${bad[0]}" at position ${bad.index}`, 'TCL BINARY DECODE INVALID');
    return textOf(Buffer.from(text.replace(foreign, ''), kind));
  });
}

export const binaryCommand = ensemble('binary', {
  decode: ensemble('binary decode', {
    base64: decoder('base64', 'base64 character', /[^A-Za-z\d+/=]/g),
    hex: decoder('hex', 'hexadecimal digit', /[^\da-f]/gi),
  }),
  encode: ensemble('binary encode', {
    base64: encodeBase64,
    hex: withUsage('binary encode hex data', 1, 1, ([data]) => bytesOf(data).toString('hex')),
  }),
  format: withUsage('binary format formatString ?arg ...?', 1, Infinity, binaryFormat),
  scan: withUsage('binary scan value formatString ?varName ...?', 2, Infinity, binaryScan),
});
