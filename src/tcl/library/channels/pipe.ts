import type { OpenFile } from '../../../base/host.js';
import { systemError } from '../../../base/system-error.js';
import { TclError } from '../../errors.js';
import type { Interp } from '../../interp.js';
import type { TclChannel } from './channel.js';
import { FileChannel, type Access } from './file-channel.js';
import { checkOutcome, preparePipeline, runPipeline } from './pipeline.js';

/** `open |program`. One that is read from runs at once, and one that is written to runs when the channel closes. */
export function openPipeline(interp: Interp, words: readonly string[], access: Access): TclChannel {
  if (access.readable && access.writable) {
    throw new TclError('a pipe can be opened for reading or for writing, but not for both', 'TCL UNSUPPORTED');
  }
  const pipeline = preparePipeline(interp, words);
  const outcome = access.readable ? runPipeline(interp, pipeline) : undefined;
  const output = outcome?.output ?? new Uint8Array();
  const written: Uint8Array[] = [];
  const file: OpenFile = {
    read(into, position) {
      const bytes = output.subarray(position, position + into.length);
      into.set(bytes);
      return bytes.length;
    },
    write: (bytes) => void written.push(bytes),
    size: () => output.length,
    truncate() {
      throw systemError('EINVAL');
    },
    close() {
      const fed = { output: { channel: 'stdout' }, ...pipeline, input: Buffer.concat(written) };
      checkOutcome(outcome ?? runPipeline(interp, fed), '');
    },
  };
  const channel = new FileChannel(
    file,
    access,
    () => {},
    () => interp.host.now(),
  );
  channel.processIds = outcome?.results.map(({ pid }) => pid) ?? [];
  return channel;
}
