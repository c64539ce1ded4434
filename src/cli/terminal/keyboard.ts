import { PassThrough } from 'node:stream';

/**
 * The terminal's keys, let through a line at a time. The rest of a paste waits for the next prompt, so each of its
 * commands is shown where it runs. While no keys are wanted the terminal is in its normal mode, in which Ctrl-C is a
 * signal and the programs that a script runs can use it.
 */
export class Keyboard extends PassThrough {
  private held = '';
  private wanted = false;

  constructor() {
    super();
    const hangUp = (): void => void this.end();
    process.stdin.setEncoding('utf8').on('end', hangUp).on('error', hangUp);
    process.stdin.on('data', (keys: string) => {
      this.held += keys;
      this.release();
    });
  }

  /** Readline calls this too, as around Ctrl-Z. */
  setRawMode(raw: boolean): void {
    process.stdin.setRawMode(raw);
  }

  listen(): void {
    this.wanted = true;
    this.setRawMode(true);
    process.stdin.resume();
    this.release();
  }

  rest(): void {
    this.wanted = false;
    process.stdin.pause();
    this.setRawMode(false);
  }

  discard(): void {
    this.held = '';
  }

  private release(): void {
    if (!this.wanted || this.held === '' || this.writableEnded) return;
    const [, keys, end] = /^([^\r\n]*)(\r\n?|\n|)/.exec(this.held)!;
    this.held = this.held.slice(keys.length + end.length);
    this.wanted = end === '';
    // Node 20 puts keys that come together at the end of the line, wherever the cursor is. So they go one by one,
    // except that a tab goes with the key after it: one that was pasted must not complete anything.
    for (const [key] of (keys + (end && '\r')).matchAll(/\t*[^]/gu)) this.write(key);
  }
}
