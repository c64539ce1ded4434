import type { Value } from '../tcl/index.js';
import { type Source, Span } from '../tcl/source.js';
import type { FileLog } from '../parallel/files.js';
import type { ReplayRules } from './replay.js';

/** Beyond this, growing the array would cost more than starting another. */
const MOST_CELLS = 8000;

/** Consecutive commands that are just a name, a place and words, in one array: a large model has a million of them. */
export class PackedCommands implements RecordedCommand {
  readonly name = '';
  readonly words = [];
  weight = 0;
  /** For each command: its name, source, start, end, count of words, and the words. */
  private cells: (Value | Source | undefined)[] = [];

  /** Tells whether there is room for more. */
  add({ name, site, words }: RecordedCommand, weight: number): boolean {
    const { cells } = this;
    cells.push(name, site?.source, site?.start, site?.end, words.length);
    for (let i = 0; i < words.length; i++) cells.push(words[i]);
    this.weight += weight;
    if (cells.length < MOST_CELLS) return true;
    this.cells = cells.slice();
    return false;
  }

  unpack(): RecordedCommand[] {
    const { cells } = this;
    const commands: RecordedCommand[] = [];
    for (let at = 0; at < cells.length;) {
      const [name, source, start, end, count] = cells.slice(at, (at += 5)) as [string, Source?, ...number[]];
      const words = cells.slice(at, (at += count)) as Value[];
      commands.push({ name, words, site: source && new Span(source, start, end) });
    }
    return commands;
  }
}

/** A command that helped to define the model or its reliability problem. */
export interface RecordedCommand {
  readonly name: string;
  readonly words: readonly Value[];
  readonly site?: Span;
  /** The commands that its body called. They are repeated in place of the body, which may have read anything. */
  body?: RecordedCommand[];
  /** The files that it read, as they were then, and the current folder. */
  files?: FileLog;
  directory?: string;
  /** Whether it defines the reliability problem, and so outlives `wipe`. */
  ofProblem?: boolean;
  clears?: ReplayRules['clears'];
  /** Whether it is older than the last `wipe`. */
  outlived?: boolean;
  /** Whether the constants that it sets hold for the stages before it too. */
  redesigns?: boolean;
}

/** The name of a record that says: an analysis left the random variables at a point. */
export const KEPT_POINT = 'kept point';
