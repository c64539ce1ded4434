import { fstatSync, readFileSync } from 'node:fs';
import type { InputRequest, Reply } from '../protocol.js';

/** Standard input, as the main thread serves it to the interpreter. */
export interface Input {
  /** Replies when there is a line, or no more. */
  read(request: InputRequest): void;
  /** Gives up the read that is waiting, if one is. */
  cancel(): void;
  /** Takes the completions that it asked for. */
  offer?(candidates: readonly string[], word: string): void;
  close(): void;
}

/** Input from a pipe or a file, handed over as many whole lines at a time as have come. */
export class PipedInput implements Input {
  private chunks: Buffer[] = [];
  private started = false;
  private ended = false;
  private waiting = false;

  constructor(private readonly reply: (reply: Reply) => void) {}

  read(): void {
    this.waiting = true;
    if (!this.started) this.start();
    if (!this.ended) process.stdin.resume();
    this.serve();
  }

  private start(): void {
    this.started = true;
    const end = (): void => {
      this.ended = true;
      this.serve();
    };
    if (fstatSync(0).isFile()) {
      this.chunks.push(readFileSync(0));
      return end();
    }
    process.stdin.on('end', end).on('error', end);
    process.stdin.on('data', (chunk: Buffer) => {
      this.chunks.push(chunk);
      if (chunk.includes('\n')) this.serve();
    });
  }

  private serve(): void {
    if (!this.waiting) return;
    const bytes = Buffer.concat(this.chunks);
    // UTF-16 cannot be cut at a byte that looks like a line end.
    const cut = this.ended ? bytes.length : bytes[0] >= 0xfe ? 0 : bytes.lastIndexOf('\n') + 1;
    if (cut === 0 && !this.ended) return;
    this.chunks = [bytes.subarray(cut)];
    this.answer({ kind: 'lines', bytes: bytes.subarray(0, cut) });
  }

  private answer(reply: Reply): void {
    this.waiting = false;
    if (!this.ended) process.stdin.pause();
    this.reply(reply);
  }

  cancel(): void {
    if (this.waiting) this.answer({ kind: 'interrupted' });
  }

  close(): void {}
}
