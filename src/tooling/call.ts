// The commands and words that a walk over scripts finds.
import { type CommandNode, literalText, type Word } from '../../grammar/index.js';
import type { SourceLocation } from '../tcl/index.js';
import { startsComment } from '../session/declare/words.js';

/** A file's text, or a script that a command puts together from its words. */
export interface ScriptText {
  readonly text: string;
  /** How messages call the file. */
  readonly name: string;
  readonly path: string;
  /** For a script that is put together: the line of the command that does so. */
  readonly line?: number;
}

/** The body of an `if`, a loop or the like. Its parents are the bodies around it, up to a proc or the main script. */
export interface ScriptBlock {
  readonly parent?: ScriptBlock;
  readonly loops: boolean;
}

export interface ScriptProc {
  /** Without its namespace. */
  readonly name: string;
  readonly parameters: readonly { readonly name: string; readonly fallback?: string }[];
  /** The variables that it declares with `global`, `variable` or `upvar`. */
  readonly linked: Set<string>;
}

/** The place of a command: its script, its proc and the bodies around it. */
export interface Place {
  readonly script: ScriptText;
  readonly block: ScriptBlock;
  readonly procedure?: ScriptProc;
  /** The command that brought the script in, such as `source` or `eval`. */
  readonly via?: Call;
  /** True after `return` or `exit`, and under `if 0`. */
  readonly dead?: boolean;
  /** True within braces or brackets. */
  readonly nested?: boolean;
}

/** One occurrence of a command. A file that is sourced twice gives two calls for each of its commands. */
export interface Call extends Place {
  readonly command: CommandNode;
  /** Without its namespace; empty if it is computed. */
  readonly name: string;
  /** The words after the name. In `eval name …`, one that may hold several has `expand`. */
  readonly args: readonly Word[];
  /** Its rank in the walk, which within a proc or the main script is the order of running. */
  readonly order: number;
}

/** A name without its namespace. Two names that differ only in that are taken for one. */
export function tail(name: string): string {
  return name.replace(/^.*::/, '');
}

export function literalOf(word: Word | undefined): string | undefined {
  return word && !word.expand ? literalText(word) : undefined;
}

export function locate({ name, text, line }: ScriptText, offset: number): SourceLocation {
  if (line !== undefined) return { file: name, line };
  let count = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) count++;
  return { file: name, line: count };
}

/** The arguments before a comment that lacks its semicolon. */
export function meaningful(args: readonly Word[]): readonly Word[] {
  const comment = args.findIndex(({ parts: [first] }) => first?.kind === 'text' && startsComment(first.text));
  return comment < 0 ? args : args.slice(0, comment);
}

export function isFlag(text: string | undefined): text is string {
  return text !== undefined && /^-(?!inf$|infinity$|nan$)[a-z]\w*$/i.test(text);
}

/** A word as it is written. */
export function spelling({ text }: ScriptText, { start, end, expand }: Word): string {
  return (expand && text.startsWith('{*}', start - 3) ? '{*}' : '') + text.slice(start, end);
}

/** The word after the first of these flags. */
export function valueAfter(args: readonly Word[], ...flags: string[]): Word | undefined {
  const at = args.findIndex((word) => flags.includes(literalOf(word) ?? ''));
  return at < 0 ? undefined : args[at + 1];
}
