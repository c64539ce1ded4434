import type { Host } from '../../../base/host.js';
import { systemError } from '../../../base/system-error.js';
import { TclChannel } from './channel.js';

export type ConsoleName = 'stdin' | 'stdout' | 'stderr';

/** A standard channel. The host does the buffering, so that these stay in order with warnings and reports. */
export class ConsoleChannel extends TclChannel {
  /** What `read` has left of a line. */
  private rest = '';

  constructor(
    private readonly name: ConsoleName,
    private readonly host: Host,
    private readonly poll: () => void,
  ) {
    super(name === 'stdin', name !== 'stdin');
    this.buffering = name === 'stderr' ? 'none' : 'line';
  }

  readLine(): string | undefined {
    const line = this.rest === '' ? this.host.readLine() : this.rest.slice(0, -1);
    this.rest = '';
    this.poll();
    this.eof = line === undefined;
    return line;
  }

  read(count = Infinity): string {
    let text = '';
    while (text.length < count) {
      const line = this.readLine();
      if (line === undefined) return text;
      text += `${line}\n`;
    }
    this.rest = text.slice(count);
    return text.slice(0, count);
  }

  write(text: string): void {
    if (this.name === 'stdout') this.host.writeOutput(this.translateOutput(text));
    else this.host.writeError(this.translateOutput(text));
  }

  tell(): number {
    return -1;
  }

  seek(): void {
    throw systemError('ESPIPE');
  }

  truncate(): void {
    throw systemError('EINVAL');
  }

  flush(): void {}

  close(): void {}
}
