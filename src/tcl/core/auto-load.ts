// Procs that are loaded when first called. A file `tclIndex` in a folder of `auto_path` sets an element of the array
// `auto_index` for each, which holds the script that defines it.
import { matchGlob } from '../glob-match.js';
import type { Interp } from '../interp.js';
import { toList, toText, type Value } from '../value.js';

const READ_INDEX = `dir {
  global auto_index
  if {[file exists $dir/tclIndex]} { source $dir/tclIndex }
}`;

class IndexedFolders {
  readonly names = new Set<string>();
}

export function autoPath(interp: Interp): string[] {
  return toList(interp.getVariable('::auto_path') ?? '').map(toText);
}

/** The scripts by the commands' full names. The folders are read last to first, so that the first has priority. */
function loaders(interp: Interp): Map<string, Value> {
  const indexed = interp.part(IndexedFolders).names;
  for (const folder of autoPath(interp).reverse()) {
    if (indexed.has(folder)) continue;
    indexed.add(folder);
    interp.invoke('::apply', [READ_INDEX, folder]);
  }
  return new Map(interp.arrayEntries('::auto_index').map(([name, script]) => [name.replace(/^(?!::)/, '::'), script]));
}

/** Defines a command that an index has, as named from the current namespace. Returns whether it now exists. */
export function autoLoad(interp: Interp, name: string): boolean {
  const { namespace } = interp.frame;
  const scripts = loaders(interp);
  const fullNames = name.startsWith('::') ? [name] : [namespace.qualify(name), `::${name}`];
  const script = fullNames.map((one) => scripts.get(one)).find((one) => one !== undefined);
  if (script === undefined) return false;
  interp.evaluateGlobal(script);
  return namespace.findCommand(name) !== undefined;
}

/** Defines the commands that `namespace import` is about to look for. */
export function autoImport(interp: Interp, fullPattern: string): void {
  for (const [name, script] of loaders(interp))
    if (matchGlob(fullPattern, name) && !interp.root.findCommand(name)) interp.evaluateGlobal(script);
}
