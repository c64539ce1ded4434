// The files that options name. They are all checked before any is touched.
import { resolve } from 'node:path';
import { demand } from '../../base/errors.js';
import { isReplaceable, isSameFile, isStream } from '../../base/output-files.js';
import { CHECKPOINT_SIGNATURE } from '../../parallel/checkpoint-format.js';
import { scriptOf } from '../parallel-options.js';
import type { CliRun } from './outcome.js';

/** How the files of every release begin, and what messages call them. */
const OUTPUTS = {
  json: { signature: /^\s*\{\s*"format"\s*:\s*"tsees-results"/, noun: 'results of tsees' },
  report: { signature: /^<!doctype \w+>[^]*? · tsees<\/title>/, noun: 'a report of tsees' },
  checkpoint: { signature: CHECKPOINT_SIGNATURE, noun: 'a checkpoint' },
} as const;

export type OutputKind = keyof typeof OUTPUTS;

/** Throws if an option would destroy a file that tsees did not write, or what another option writes. */
export function checkOutputs({ session, invocation }: CliRun, names: Partial<Record<OutputKind, string>>): void {
  const { files, directory } = session.host;
  const script = scriptOf(invocation);
  const outputs = (Object.entries(names) as [OutputKind, string | undefined][]).flatMap(([kind, name]) =>
    name === undefined ? [] : [{ kind, name, path: resolve(directory, name) }],
  );
  for (const { kind, name, path } of outputs) {
    // A default name that is taken costs only the checkpoints, and that only if the run needs any.
    if (invocation.options[kind] === undefined || (kind !== 'checkpoint' && isStream(files, path))) continue;
    const rival = outputs.find((other) => other.kind !== kind && isSameFile(files, path, other.path));
    demand(!rival, `tsees: --${kind} and --${rival?.kind} name the same file`);
    const refusal = `tsees: --${kind} would overwrite "${name}"`;
    const isScript =
      /\.tcl$/i.test(name) || (script !== undefined && isSameFile(files, path, resolve(directory, script)));
    demand(!isScript, `${refusal}; name the file to write first, and then the script`);
    const { signature, noun } = OUTPUTS[kind];
    demand(isReplaceable(files, path, signature), `${refusal}, which is not ${noun}; give another name, or remove it`);
  }
}
