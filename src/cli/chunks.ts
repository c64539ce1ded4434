// Loads the interpreter's code, which scripts/build/interpreter.mjs has split into chunks, each one function in ASCII.
// Beside each lies V8's cache of its compiled code. Without one, or with one from another version of Node, the start is
// merely slower.
import { readFileSync, writeFileSync } from 'node:fs';
import { sep } from 'node:path';
import { Script } from 'node:vm';

type Chunk = (require: NodeJS.Require, load: (name: string) => object, url: string) => object;

function cacheOf(filename: string): Buffer | undefined {
  try {
    return readFileSync(`${filename}.cache`);
  } catch {
    return undefined;
  }
}

export class Chunks {
  private readonly exports = new Map<string, object>();
  private readonly scripts = new Map<string, Script>();
  private readonly loading: string[] = [];

  readonly load = (name: string): object => {
    const loaded = this.exports.get(name);
    if (loaded) return loaded;
    if (this.loading.includes(name))
      throw new Error(`a deferred module is read at the top level of one that it needs: ${this.loading.join(', ')}`);
    const filename = `${__dirname}${sep}${name === 'interpreter' ? '' : `chunks${sep}`}${name}.bundle`;
    const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData: cacheOf(filename) });
    this.scripts.set(filename, script);
    this.loading.push(name);
    try {
      const exports = (script.runInThisContext() as Chunk)(require, this.load, import.meta.url);
      this.exports.set(name, exports);
      return exports;
    } finally {
      this.loading.pop();
    }
  };

  /** A cache holds the functions that have run. */
  writeCaches(): void {
    for (const [filename, script] of this.scripts) writeFileSync(`${filename}.cache`, script.createCachedData());
  }
}
