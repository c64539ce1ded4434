import { platform } from 'node:os';
import { resolve } from 'node:path';

import { writeAll } from './descriptors.js';
import type { Host } from './host.js';
import { nodeFiles } from './node-files.js';
import { nodePrograms } from './node-programs.js';

/**
 * A host on this machine's files and clock. Unless the options say otherwise, it starts in the current folder with an
 * empty environment, writes to standard output and error, and has no input.
 */
export function nodeHost(options: Partial<Host> = {}): Host {
  const interrupt = options.interrupt ?? new Int32Array(new SharedArrayBuffer(4));
  const alarm = interrupt.buffer instanceof SharedArrayBuffer ? interrupt : new Int32Array(new SharedArrayBuffer(4));
  return {
    files: nodeFiles,
    programs: nodePrograms,
    environment: {},
    processId: 0,
    platform: platform(),
    writeOutput: (text) => writeAll(1, text),
    writeError: (text) => writeAll(2, text),
    readLine: () => undefined,
    now: () => performance.timeOrigin + performance.now(),
    sleep: (milliseconds) => void Atomics.wait(alarm, 0, 0, milliseconds),
    ...options,
    directory: resolve(options.directory ?? '.'),
    interrupt,
  };
}
