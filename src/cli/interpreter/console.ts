import { receiveMessageOnPort } from 'node:worker_threads';
import { decodeText } from '../../base/decode.js';
import { writeAll } from '../../base/descriptors.js';
import { Interrupted } from '../../base/errors.js';
import { systemCode } from '../../base/system-error.js';
import type { RankReply, RankRequest } from '../../parallel/ranks.js';
import { Exit } from '../../tcl/index.js';
import { signalStatus, type Reply, type Request, type Setup } from '../protocol.js';

export type Completer = (text: string) => { readonly candidates: readonly string[]; readonly word: string };

/** The console, as the interpreter's thread sees it. Output is written at once, so it is in order and never lost. */
export class Console {
  /** The lines that have come but are not yet used, last first. */
  private ahead: string[] = [];
  /** What stands on the terminal's current line. */
  private unfinished = '';

  /** Whether the terminal's current line tells of progress. */
  private showsProgress = false;
  private readonly broken = [false, false, false];
  /** How many lines have been read. */
  lineNumber = 0;

  constructor(private readonly setup: Setup) {}

  get atTerminal(): boolean {
    return this.setup.atTerminal;
  }

  private ask(request: Request): Reply {
    const { port, bell } = this.setup;
    port.postMessage(request);
    for (;;) {
      const count = Atomics.load(bell, 0);
      const received = receiveMessageOnPort(port);
      if (received) return received.message as Reply;
      Atomics.wait(bell, 0, count);
    }
  }

  askRanks(request: RankRequest): RankReply {
    const reply = this.ask(request);
    if (reply.kind !== 'passed' && reply.kind !== 'stuck') throw new Interrupted();
    return reply;
  }

  /** When the reader of standard output has gone, the script ends quietly, as other programs do. */
  write(descriptor: 1 | 2, text: string): void {
    if (this.broken[descriptor]) return;
    if (this.setup.shown[descriptor]) {
      if (this.showsProgress) this.showProgress();
      this.unfinished = (this.unfinished + text).slice(-500).replace(/^[^]*[\r\n]/, '');
      // Only Node's own stream writes Unicode to a Windows console.
      if (process.platform === 'win32') return void this.ask({ kind: 'write', descriptor, text });
    }
    try {
      writeAll(descriptor, text);
    } catch (error) {
      this.broken[descriptor] = descriptor === 2 || systemCode(error) === 'EPIPE';
      if (descriptor === 1) throw this.broken[1] ? new Exit(signalStatus.SIGPIPE) : error;
    }
  }

  /** Writes a line that the next output replaces, unless the script has begun a line. Without a text, clears it. */
  showProgress(text?: string): void {
    if (!this.setup.shown[2] || this.unfinished !== '' || (text === undefined && !this.showsProgress)) return;
    this.showsProgress = false;
    // Wrapping is off meanwhile, since only one row can be cleared.
    this.write(2, text === undefined ? '\r\x1b[K\r' : `\r\x1b[K\x1b[?7l${text}\x1b[?7h\r`);
    this.showsProgress = text !== undefined;
  }

  /** Starts a new line on the terminal, unless one has just begun. */
  freshLine(): void {
    if (this.unfinished !== '') this.write(this.setup.shown[1] ? 1 : 2, '\n');
  }

  /** An answer for `gets stdin`. The editor redraws its line, so the script's question is its prompt. */
  readLine(): string | undefined {
    return this.read(this.unfinished);
  }

  readCommandLine(prompt: string, complete: Completer): string | undefined {
    this.freshLine();
    return this.read(prompt, complete);
  }

  private read(prompt: string, complete?: Completer): string | undefined {
    if (this.ahead.length === 0) {
      let reply = this.ask({ kind: 'input', prompt, isCommand: complete !== undefined });
      while (reply.kind === 'complete') reply = this.ask({ kind: 'completions', ...complete!(reply.text) });
      if (this.atTerminal) this.unfinished = '';
      if (reply.kind === 'interrupted') throw new Interrupted();
      const text = reply.kind === 'lines' ? decodeText(reply.bytes) : '';
      if (text === '') return undefined;
      this.ahead = text.replace(/\n$/, '').split('\n').reverse();
    }
    this.lineNumber++;
    return this.ahead.pop();
  }
}
