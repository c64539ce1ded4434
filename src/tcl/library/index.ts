// Tcl's everyday commands, beyond those of the language itself.
import type { Interp } from '../interp.js';
import { binaryCommand } from './binary/command.js';
import { channelCommands } from './channels/commands.js';
import { flushChannels } from './channels/registry.js';
import { clock } from './clock/command.js';
import { dictCommand } from './dict.js';
import { encoding } from './encodings.js';
import { defineEnvironment } from './environment.js';
import { fileCommands } from './files/commands.js';
import { onFileAccess } from './paths/workspace.js';
import { listEditing } from './lists/edit.js';
import { lsearch } from './lists/lsearch.js';
import { lsort } from './lists/lsort.js';
import { processCommands } from './process.js';
import { exec } from './exec.js';
import { regexCommands } from './regex/commands.js';
import type { Builtins } from './table.js';
import { format } from './text/format.js';
import { scan } from './text/scan.js';
import { string } from './text/string.js';

export { closeChannels, confirmChannels, flushChannels } from './channels/registry.js';
export { findPath, namesIn, readUserFile, resolveOutputPath } from './paths/search.js';
export { sourceFile } from './files/source.js';
export { onFileAccess, resolvePath } from './paths/workspace.js';

const commands: Builtins = {
  ...channelCommands,
  ...fileCommands,
  ...listEditing,
  ...processCommands,
  ...regexCommands,
  binary: binaryCommand,
  clock,
  dict: dictCommand,
  encoding,
  exec,
  format,
  lsearch,
  lsort,
  scan,
  string,
};

export function installLibrary(interp: Interp): void {
  for (const [name, run] of Object.entries(commands)) interp.define(name, run);
  defineEnvironment(interp);
  onFileAccess(interp, () => flushChannels(interp));
}
