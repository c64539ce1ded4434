// The subcommands of `file` that make, move and remove files.
import { tmpdir } from 'node:os';
import { basename, dirname, extname, join, resolve, sep } from 'node:path';
import { systemCode, systemError } from '../../../base/system-error.js';
import { checkCount, choose } from '../../ensemble.js';
import { TclError } from '../../errors.js';
import type { CommandFunction, Interp } from '../../interp.js';
import { toText, type Value } from '../../value.js';
import { openChannel } from '../channels/open.js';
import { Channels } from '../channels/registry.js';
import { withUsage, type Builtins } from '../table.js';
import { joinNames } from './names.js';
import { findPath, resolveOutputPath } from '../paths/search.js';
import { announceAccess, resolvePath, systemFault, trying } from '../paths/workspace.js';

function readForce(args: readonly Value[]): { force: boolean; names: string[] } {
  const names = args.map(toText);
  let force = false;
  while (names[0]?.startsWith('-')) {
    const option = names.shift();
    if (option === '--') break;
    if (option !== '-force') throw new TclError(`bad option "${option}": must be -force or --`);
    force = true;
  }
  return { force, names };
}

function transferOne(interp: Interp, verb: 'copy' | 'rename', source: string, target: string, force: boolean): void {
  const { files } = interp.host;
  const doing = `error ${verb === 'copy' ? 'copying' : 'renaming'} "${source}"`;
  const context = `${doing} to "${target}"`;
  const from = verb === 'copy' ? findPath(interp, source).path : resolvePath(interp, source);
  const to = resolveOutputPath(interp, target);
  announceAccess(interp, from);
  const [old, replaced] = [files.status(from, true), files.status(to, true)];
  if (!old) throw systemFault(doing, systemError('ENOENT'));
  if (replaced) {
    if (!force) throw systemFault(context, systemError('EEXIST'));
    if (from === to) return;
    const [oldKind, replacedKind] = [old, replaced].map(({ type }) => (type === 'directory' ? type : 'file'));
    if (oldKind !== replacedKind)
      throw new TclError(`can't overwrite ${replacedKind} "${target}" with ${oldKind} "${source}"`);
    if (oldKind === 'directory') throw systemFault(context, systemError('EEXIST'));
  }
  if (to.startsWith(from + sep))
    throw new TclError(`${context}: trying to rename a volume or move a directory into itself`);
  if (!files.status(dirname(to))) throw systemFault(context, systemError('ENOENT'));
  trying(context, () => files[verb](from, to));
}

function transfer(verb: 'copy' | 'rename'): CommandFunction {
  return (args, interp) => {
    const { force, names } = readForce(args);
    checkCount(names, 2, Infinity, `file ${verb} ?-option value ...? source ?source ...? target`);
    const target = names.pop()!;
    const intoFolder = interp.host.files.status(resolvePath(interp, target))?.type === 'directory';
    if (!intoFolder && names.length > 1) {
      throw new TclError(`error ${verb === 'copy' ? 'copying' : 'renaming'}: target "${target}" is not a directory`);
    }
    for (const name of names)
      transferOne(interp, verb, name, intoFolder ? joinNames([target, basename(name)]) : target, force);
    return '';
  };
}

/** Names are taken exactly: nothing is deleted on a guess. */
function remove(args: readonly Value[], interp: Interp): Value {
  const { force, names } = readForce(args);
  const { files } = interp.host;
  for (const name of names) {
    const path = resolvePath(interp, name);
    announceAccess(interp, path);
    if (files.status(path, true)) trying(`error deleting "${name}"`, () => files.remove(path, force));
  }
  return '';
}

function makeFolders(names: readonly Value[], interp: Interp): Value {
  for (const name of names.map(toText)) {
    try {
      interp.host.files.makeDirectory(resolveOutputPath(interp, name));
    } catch (error) {
      throw systemFault(
        `can't create directory "${name}"`,
        systemCode(error) === 'ENOTDIR' ? systemError('EEXIST') : error,
      );
    }
  }
  return '';
}

function link(args: readonly Value[], interp: Interp): Value {
  const { files } = interp.host;
  const kind = args.length === 3 && choose(args[0], ['-symbolic', '-hard']) === '-hard' ? 'hard' : 'symbolic';
  const [name, target] = args.slice(-2).map(toText);
  const path = resolvePath(interp, name);
  if (target === undefined) return trying(`could not read link "${name}"`, () => files.readLink(path));
  const destination = kind === 'hard' ? resolvePath(interp, target) : resolve(dirname(path), target);
  const context = `could not create new link "${name}"`;
  if (files.status(path, true)) throw new TclError(`${context}: that path already exists`);
  if (!files.status(destination)) throw new TclError(`${context}: target "${target}" doesn't exist`);
  trying(context, () => files.link(path, kind === 'hard' ? destination : target, kind));
  return target;
}

function temporaryFile([variable, template = '']: readonly Value[], interp: Interp): Value {
  const model = toText(template);
  const folder = model.includes('/') ? resolvePath(interp, dirname(`${model}_`)) : tmpdir();
  const extension = extname(model);
  const stem = (model.endsWith('/') ? '' : basename(model, extension)) || 'tcl';
  const path = join(folder, `${stem}_${Math.random().toString(36).slice(2, 10)}${extension}`);
  const channel = openChannel(interp, path, new Set(['RDWR', 'CREAT', 'EXCL']), 0o600);
  if (variable === undefined) interp.host.files.remove(path);
  else interp.setVariable(toText(variable), path);
  return interp.part(Channels).add(channel);
}

export const changeSubcommands: Builtins = {
  copy: transfer('copy'),
  delete: remove,
  link: withUsage('file link ?-linktype? linkname ?target?', 1, 3, link),
  mkdir: makeFolders,
  rename: transfer('rename'),
  tempfile: withUsage('file tempfile ?nameVar? ?template?', 0, 2, temporaryFile),
};
