import { dirname } from 'node:path';
import { demand, InputError } from '../base/errors.js';
import { systemReason } from '../base/system-error.js';
import { FileOutlet } from '../fem/recorders/outlet.js';
import { resolveOutputPath } from '../tcl/library/index.js';
import type { Session } from './session.js';
import { asBytes } from './console-log.js';

/** The absolute path at which to write a file. Its folder is made if need be. */
export function outputPath({ interp, host, monitor }: Session, name: string): string {
  demand(name !== '', 'the name of the file is empty');
  const path = resolveOutputPath(interp, name);
  if (host.files.status(dirname(path))) return path;
  try {
    host.files.makeDirectory(dirname(path));
  } catch (error) {
    throw new InputError(`cannot make the folder of "${name}": ${systemReason(error)}`);
  }
  monitor.notice(`made the folder of "${name}"`);
  return path;
}

/** Writes to a file, or without one to standard output. */
export function writeText(session: Session, name: string | undefined, text: string, keepContents = false): void {
  if (name === undefined) return session.host.writeOutput(text);
  const outlet = new FileOutlet(session.host.files, outputPath(session, name), keepContents);
  outlet.append(asBytes(text));
  outlet.flush('');
}
