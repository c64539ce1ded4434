import { decodeText, unifyLineEnds } from '../../../base/decode.js';
import { choose } from '../../ensemble.js';
import { wrongArguments } from '../../errors.js';
import type { Interp } from '../../interp.js';
import { toText, type Value } from '../../value.js';
import { encodingNamed } from '../encodings.js';
import { readUserBytes } from '../paths/search.js';
import { Workspace } from '../paths/workspace.js';

/** Runs a script file, in the encoding named or else the one that it appears to have. */
export function sourceFile(interp: Interp, name: string, encoding?: string): Value {
  const { bytes, path, name: file } = readUserBytes(interp, name);
  const text = encoding === undefined ? decodeText(bytes) : unifyLineEnds(encodingNamed(encoding).decode(bytes));
  interp.part(Workspace).scripts.set(file, path);
  // Tcl stops at a Ctrl-Z, so that data may follow a script.
  return interp.evaluateFile(text.split('\x1a', 1)[0].replace(/^\ufeff/, ''), file);
}

export function source(args: readonly Value[], interp: Interp): Value {
  if (args.length === 1) return sourceFile(interp, toText(args[0]));
  if (args.length !== 3) throw wrongArguments('source ?-encoding name? fileName');
  choose(args[0], ['-encoding']);
  return sourceFile(interp, toText(args[2]), toText(args[1]));
}
