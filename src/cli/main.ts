#!/usr/bin/env node
import { createRequire } from 'node:module';
import { writeAll } from '../base/descriptors.js';
import { InputError } from '../base/errors.js';
import { version } from '../base/version.js';
import { type Invocation, parseCommandLine, usageText, withoutPassword } from './command-line.js';
import { checkParallelOptions } from './parallel-options.js';
import { supervise } from './supervisor.js';

/** The worker has a bundle of its own, so that other runs do not load what it needs. */
function work(invocation: Invocation): Promise<void> {
  return (createRequire(import.meta.url)('./worker.cjs') as typeof import('./worker.js')).work(invocation);
}

try {
  const invocation = parseCommandLine(process.argv.slice(2));
  checkParallelOptions(invocation);
  if (invocation.options.help) writeAll(1, usageText());
  else if (invocation.options.version) writeAll(1, `tsees ${version}\n`);
  else if (invocation.subcommand === 'worker') void work(invocation);
  else supervise(invocation);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  writeAll(2, `tsees: ${withoutPassword(error.message)}\n  see "tsees --help"\n`);
  process.exitCode = 1;
}
