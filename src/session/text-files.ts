import { dirname } from 'node:path';
import { demand, InputError } from '../base/errors.js';
import { systemReason } from '../base/system-error.js';
import type { Interp } from '../tcl/index.js';
import { announceAccess } from '../tcl/library/paths/workspace.js';
import { readUserFile, resolveOutputPath } from '../tcl/library/index.js';

/** The words of a text file, line by line, without its blank lines. */
export function readRows(interp: Interp, name: string): string[][] {
  const lines = readUserFile(interp, name).text.split('\n');
  return lines.map((line) => line.split(/[\s,;"]+/).filter(Boolean)).filter((row) => row.length > 0);
}

/** A file that holds numbers and nothing else. */
export function readNumbers(interp: Interp, name: string): number[] {
  return readRows(interp, name)
    .flat()
    .map((word) => {
      const number = Number(word);
      demand(Number.isFinite(number), `"${name}" holds "${word}", which is no number`);
      return number;
    });
}

/** Writes a whole file, or adds to its end. Makes its folder if need be. */
export function writeTextFile(interp: Interp, name: string, text: string, mode: 'w' | 'a' = 'w'): void {
  const { files } = interp.host;
  const path = resolveOutputPath(interp, name);
  announceAccess(interp, path);
  try {
    if (path !== '' && !files.status(dirname(path))) {
      files.makeDirectory(dirname(path));
      interp.monitor.notice(`made the folder for "${name}"`);
    }
    const file = files.open(path, mode);
    try {
      file.write(new TextEncoder().encode(text));
    } finally {
      file.close();
    }
  } catch (error) {
    throw new InputError(`cannot write "${name}": ${systemReason(error)}`);
  }
}
