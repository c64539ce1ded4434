import { join, resolve } from 'node:path';
import { systemCode, systemReason } from '../../../base/system-error.js';
import { TclError } from '../../errors.js';
import type { Interp } from '../../interp.js';
import { list, toText } from '../../value.js';

/** Hears that a script is about to use a file, by its absolute path, or any file, as a program may. */
export type AccessListener = (path: string | undefined) => void;

/** An interpreter's place among the files. Its current folder is its own, not the process's. */
export class Workspace {
  directory: string;
  readonly listeners: AccessListener[] = [];
  /** The absolute paths of the scripts, by the names under which they were sourced. */
  readonly scripts = new Map<string, string>();

  constructor(interp: Interp) {
    this.directory = interp.host.directory;
  }
}

export function environmentOf(interp: Interp): Record<string, string> {
  return Object.fromEntries(interp.arrayEntries('::env').map(([name, value]) => [name, toText(value)]));
}

export function expandHome(interp: Interp, name: string): string {
  if (name !== '~' && !name.startsWith('~/')) return name;
  const { HOME, USERPROFILE } = environmentOf(interp);
  const home = HOME ?? USERPROFILE;
  if (home === undefined) throw new TclError("couldn't find HOME environment variable to expand path");
  return join(home, name.slice(1));
}

/** The absolute path for a name in a script. The empty name stays empty, and so names nothing. */
export function resolvePath(interp: Interp, name: string): string {
  return name === '' ? '' : resolve(interp.part(Workspace).directory, expandHome(interp, name));
}

/** Registers what must happen before a script opens, reads, measures, copies, sources or runs anything. */
export function onFileAccess(interp: Interp, listener: AccessListener): void {
  interp.part(Workspace).listeners.push(listener);
}

export function announceAccess(interp: Interp, path?: string): void {
  for (const listener of interp.part(Workspace).listeners) listener(path);
}

export function systemFault(context: string, error: unknown): TclError {
  const reason = systemReason(error);
  return new TclError(`${context}: ${reason}`, list(['POSIX', systemCode(error)!, reason]));
}

/** Runs an operation of the host. Its failure becomes Tcl's error: the context, then the reason. */
export function trying<T>(context: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    throw systemFault(context, error);
  }
}
