// Scripts written on Windows name files with backslashes, in any letter case, and as seen from their own folder.
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { decodeText } from '../../../base/decode.js';
import type { FileSystem } from '../../../base/host.js';
import { didYouMean } from '../../../base/suggest.js';
import { systemCode } from '../../../base/system-error.js';
import { TclError } from '../../errors.js';
import type { Interp } from '../../interp.js';
import { announceAccess, resolvePath, systemFault, Workspace } from './workspace.js';

export interface FoundFile {
  /** Absolute. */
  readonly path: string;
  /** The name that was given, or else one that reaches the file from the current folder. */
  readonly name: string;
}

export function namesIn(files: FileSystem, folder: string): string[] {
  try {
    return files.list(folder);
  } catch (error) {
    if (systemCode(error) === undefined) throw error;
    return [];
  }
}

/** The paths that exist and differ from this one in letter case at most; itself alone if it exists. */
function inAnyCase(files: FileSystem, path: string): string[] {
  if (files.status(path)) return [path];
  if (dirname(path) === path) return [];
  const fold = (name: string): string => name.normalize().toLowerCase();
  const wanted = fold(basename(path));
  return inAnyCase(files, dirname(path)).flatMap((folder) =>
    namesIn(files, folder)
      .filter((name) => fold(name) === wanted)
      .map((name) => join(folder, name)),
  );
}

function shown(interp: Interp, path: string): string {
  const name = relative(interp.part(Workspace).directory, path) || '.';
  return name.startsWith(join('..', '..')) ? path : name;
}

export function withSlashes(name: string): string {
  return name.replaceAll('\\', '/');
}

function besideCaller(interp: Interp, name: string): string[] {
  const script = interp.part(Workspace).scripts.get(interp.location()?.file ?? interp.scriptFile);
  if (script === undefined || isAbsolute(name)) return [];
  // Of a path on its author's own drive, only some tail can be here.
  const parts = name.split('/');
  const tails = /^[a-z]:\//i.test(name) ? parts.slice(1).map((_, i) => parts.slice(i + 1).join('/')) : [name];
  return tails.map((tail) => resolve(dirname(script), tail));
}

/** Where a name that is not found may have meant, and how that was found. */
export function searchFor(interp: Interp, name: string, beside: boolean): (FoundFile & { how: string }) | undefined {
  const slashed = withSlashes(name);
  const here = resolvePath(interp, slashed);
  for (const place of [here, ...(beside ? besideCaller(interp, slashed) : [])]) {
    const [path, rival] = inAnyCase(interp.host.files, place).sort();
    if (path === undefined) continue;
    if (rival !== undefined) {
      const both = `"${shown(interp, path)}" or "${shown(interp, rival)}"`;
      throw new TclError(`"${name}" does not exist, and may mean ${both}`, 'POSIX ENOENT {no such file or directory}');
    }
    const steps = [
      slashed !== name && 'reading backslashes as separators',
      path !== place && 'ignoring letter case',
      place !== here && 'looking beside the script',
    ];
    return { path, name: shown(interp, path), how: steps.filter(Boolean).join(' and ') };
  }
  return undefined;
}

/** The file or folder that a name means, with a notice if that took a search. One that is not found keeps its name. */
export function findPath(interp: Interp, name: string, beside = true): FoundFile {
  const path = resolvePath(interp, name);
  const found = name === '' || interp.host.files.status(path) ? undefined : searchFor(interp, name, beside);
  if (found) interp.monitor.notice(`found "${name}" as "${found.name}", by ${found.how}`);
  return found ?? { path, name };
}

/** The absolute path at which to write a file, whose folder may be named with backslashes or in another letter case. */
export function resolveOutputPath(interp: Interp, name: string): string {
  const path = resolvePath(interp, name);
  const { files } = interp.host;
  if (name === '' || (name.includes('\\') ? files.status(path) : files.status(dirname(path)))) return path;
  const slashed = resolvePath(interp, withSlashes(name));
  const [folder, rival] = inAnyCase(files, dirname(slashed));
  const found = folder === undefined || rival !== undefined ? slashed : join(folder, basename(slashed));
  if (found !== path) interp.monitor.notice(`writing "${name}" as "${shown(interp, found)}"`);
  return found;
}

/** Tcl's error for a file that could not be read, with where it was looked for. */
export function unreadable(interp: Interp, context: string, path: string, error: unknown): TclError {
  const fault = systemFault(context, error);
  if (systemCode(error) !== 'ENOENT' || path === '') return fault;
  const guess = didYouMean(basename(path), namesIn(interp.host.files, dirname(path)));
  return fault.withHint(`looked for ${path}${guess}`);
}

export function readUserBytes(interp: Interp, name: string): FoundFile & { bytes: Uint8Array } {
  const found = findPath(interp, name);
  announceAccess(interp, found.path);
  try {
    return { ...found, bytes: interp.host.files.readFile(found.path) };
  } catch (error) {
    throw unreadable(interp, `couldn't read file "${name}"`, found.path, error);
  }
}

/** The text of a script or a data file, wherever a search finds it and however it was saved. */
export function readUserFile(interp: Interp, name: string): FoundFile & { text: string } {
  const { bytes, ...found } = readUserBytes(interp, name);
  return { ...found, text: decodeText(bytes) };
}
