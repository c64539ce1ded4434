import { systemCode } from '../../../base/system-error.js';
import { TclError } from '../../errors.js';
import type { Interp } from '../../interp.js';
import { list, toText, type Value } from '../../value.js';
import { systemFault, trying } from '../paths/workspace.js';
import type { TclChannel } from './channel.js';
import { ConsoleChannel } from './console-channel.js';

const STANDARD = ['stdin', 'stdout', 'stderr'] as const;

/** An interpreter's open channels. */
export class Channels {
  readonly open = new Map<string, TclChannel>();
  /** Names that no new channel may take. */
  readonly reserved = new Set<string>();

  constructor(interp: Interp) {
    for (const name of STANDARD) this.open.set(name, new ConsoleChannel(name, interp.host, () => interp.poll()));
  }

  /** Names a channel. As in Tcl, it takes the place of a standard channel that has been closed. */
  add(channel: TclChannel): string {
    let number = 3;
    while (this.open.has(`file${number}`) || this.reserved.has(`file${number}`)) number++;
    const name = STANDARD.find((standard) => !this.open.has(standard)) ?? `file${number}`;
    this.open.set(name, channel);
    return name;
  }
}

export function channelNamed(interp: Interp, value: Value, purpose?: 'reading' | 'writing'): TclChannel {
  const name = toText(value);
  interp.effectGuard?.beforeChannel(name);
  const channel = interp.part(Channels).open.get(name);
  if (!channel) throw new TclError(`can not find channel named "${name}"`, list(['TCL', 'LOOKUP', 'CHANNEL', name]));
  if (purpose && !(purpose === 'reading' ? channel.readable : channel.writable)) {
    throw new TclError(`channel "${name}" wasn't opened for ${purpose}`);
  }
  return channel;
}

/**
 * Puts on disk whatever scripts have written to files that are still open. A failure waits for the next use of its
 * own channel, since the command that is running has nothing to do with it.
 */
export function flushChannels(interp: Interp): void {
  for (const channel of interp.part(Channels).open.values()) {
    try {
      channel.flush();
    } catch (error) {
      if (systemCode(error) === undefined) throw error;
      channel.failure = error;
    }
  }
}

/** Throws if an open file could not be written. */
export function confirmChannels(interp: Interp): void {
  for (const [name, channel] of interp.part(Channels).open) trying(`error flushing "${name}"`, () => channel.flush());
}

/** Closes the files that scripts have left open: all of them, even if some fail. */
export function closeChannels(interp: Interp): void {
  const { open } = interp.part(Channels);
  const failures: TclError[] = [];
  for (const [name, channel] of open) {
    if (channel instanceof ConsoleChannel) continue;
    open.delete(name);
    try {
      channel.close();
    } catch (error) {
      failures.push(systemFault(`error closing "${name}"`, error));
    }
  }
  if (failures.length > 0) throw failures[0];
}
