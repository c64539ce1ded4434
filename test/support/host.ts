import type { Host } from '../../src/base/host.js';
import { nodeHost } from '../../src/base/node-host.js';
import { scratchFolder } from './cli.js';

export interface TestHost extends Host {
  /** What has been written to standard output and to standard error. */
  output: string;
  errors: string;
}

/** A host for the running test: a scratch folder with the given files, captured output, and lines of input. */
export function testHost(files: Parameters<typeof scratchFolder>[0] = {}, input: string[] = []): TestHost {
  const lines = [...input];
  const host: TestHost = {
    ...nodeHost({ directory: scratchFolder(files), environment: { PATH: process.env.PATH }, processId: process.pid }),
    output: '',
    errors: '',
    writeOutput: (text) => void (host.output += text),
    writeError: (text) => void (host.errors += text),
    readLine: () => lines.shift(),
  };
  return host;
}
