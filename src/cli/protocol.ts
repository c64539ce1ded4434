// What the main thread and the interpreter's thread say to each other. The interpreter is synchronous: it sends a
// request, and sleeps on a shared counter until the main thread has put a reply on the port.
import type { MessagePort } from 'node:worker_threads';
import type { RankReply, RankRequest } from '../parallel/ranks.js';
import type { Invocation } from './command-line.js';

export interface Setup {
  readonly invocation: Invocation;
  /** The path of the `tsees` command. */
  readonly executable: string;
  /** From 0. */
  readonly rank: number;
  readonly port: MessagePort;
  /** Takes the memory of the recorders' buffers. */
  readonly rows: MessagePort;
  /** Counts the replies. */
  readonly bell: Int32Array;
  /** The host's flag for Ctrl-C. */
  readonly interrupt: Int32Array;
  /** For each standard descriptor, whether it is a terminal. */
  readonly shown: readonly boolean[];
  /** Whether a person is typing standard input. */
  readonly atTerminal: boolean;
}

export interface InputRequest {
  readonly kind: 'input';
  readonly prompt: string;
  /** A command is completed and kept in the history; an answer to `gets stdin` is not. */
  readonly isCommand: boolean;
}

export type Request =
  | InputRequest
  | RankRequest
  | { readonly kind: 'completions'; readonly candidates: readonly string[]; readonly word: string }
  | { readonly kind: 'write'; readonly descriptor: 1 | 2; readonly text: string }
  | { readonly kind: 'finished'; readonly status: number };

export type Reply =
  | RankReply
  /** Whole lines. The interpreter's thread decodes them, so that the main thread need not load the encodings. */
  | { readonly kind: 'lines'; readonly bytes: Uint8Array }
  | { readonly kind: 'end' | 'interrupted' | 'written' }
  /** Comes while a command is being typed. The interpreter sends completions, and waits on. */
  | { readonly kind: 'complete'; readonly text: string };

/** The shell's convention: 128 and the number of the signal. */
export const signalStatus = { SIGHUP: 129, SIGINT: 130, SIGPIPE: 141, SIGTERM: 143 } as const;
