import { dirname, relative, resolve } from 'node:path';
import { decodeText } from '../base/decode.js';
import { asTclError, type Interp } from '../tcl/index.js';
import { findPath, readUserFile } from '../tcl/library/index.js';
import { plainScript } from '../tcl/typeset.js';
import type { ScriptText } from './call.js';

/** The files of a script, each read once. */
export class ScriptFiles {
  readonly main: ScriptText;
  /** The working folder, as far as `cd` has been followed. */
  directory: string;
  private readonly byPath = new Map<string, ScriptText>();

  constructor(
    private readonly interp: Interp,
    name: string,
  ) {
    const main = readUserFile(interp, name);
    this.main = { ...main, text: plainScript(main.text).plain };
    this.directory = interp.host.directory;
    this.byPath.set(this.main.path, this.main);
  }

  get count(): number {
    return this.byPath.size;
  }

  changeDirectory(name: string): void {
    const path = resolve(this.directory, name);
    if (this.interp.host.files.status(path)?.type === 'directory') this.directory = path;
  }

  /** Looks where `source` would, and beside the main script, in whose folder it is usually run. */
  find(name: string, from: ScriptText): ScriptText | undefined {
    const { files, directory } = this.interp.host;
    for (const folder of new Set([this.directory, dirname(from.path), dirname(this.main.path)])) {
      const path = this.search(resolve(folder, name));
      if (path === undefined || files.status(path)?.type !== 'file' || !files.permits(path, 'read')) continue;
      const known = this.byPath.get(path);
      const script = known ?? {
        path,
        name: relative(directory, path),
        text: plainScript(decodeText(files.readFile(path))).plain,
      };
      this.byPath.set(path, script);
      return script;
    }
    return undefined;
  }

  private search(path: string): string | undefined {
    try {
      return findPath(this.interp, path, false).path;
    } catch (error) {
      if (asTclError(error)) return undefined;
      throw error;
    }
  }
}
