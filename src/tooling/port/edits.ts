// Changes to a script's text that leave the rest of it as it was.
import type { Extent } from '../../../grammar/index.js';

interface Edit extends Extent {
  readonly text: string;
  /** Whether it goes before the other insertions at its place. */
  readonly leads?: boolean;
}

/** Text that cannot end a comment, continue it, or unbalance the braces around it. */
export function comment(text: string): string {
  return `# tsees port: ${text.replace(/[\p{Cc}\p{Zl}\p{Zp}\\]+/gu, ' ').replace(/[{}]/g, (brace) => (brace === '{' ? '(' : ')'))}`;
}

export class Edits {
  private readonly all: Edit[] = [];

  constructor(readonly text: string) {}

  get count(): number {
    return this.all.length;
  }

  replace({ start, end }: Extent, text: string): void {
    if (this.text.slice(start, end) === text) return;
    if (!this.all.some((edit) => edit.start === start && edit.end === end && edit.text === text))
      this.all.push({ start, end, text });
  }

  insert(at: number, text: string): void {
    this.replace({ start: at, end: at }, text);
  }

  /** Removes words, with the space before them. */
  drop({ start, end }: Extent): void {
    let from = start;
    while (/[ \t]/.test(this.text[from - 1] ?? '')) from--;
    this.replace({ start: this.text[from - 1] === '\n' ? start : from, end }, '');
  }

  /** Removes a command, and its line if nothing else is on it. */
  remove(command: Extent): void {
    const rest = /^[ \t]*;?[ \t]*(?:\n|$)/.exec(this.text.slice(command.end, command.end + 200));
    const alone = rest && this.startsLine(command);
    this.replace(alone ? { start: this.lineStart(command), end: command.end + rest[0].length } : command, '');
  }

  before(command: Extent, statement: string): void {
    this.insert(command.start, statement + this.separator(command));
  }

  /** Also before what `before` and `above` put there. */
  first(command: Extent, statement: string): void {
    const { start } = command;
    const text = statement + this.separator(command);
    if (!this.all.some((edit) => edit.start === start && edit.text === text))
      this.all.push({ start, end: start, text, leads: true });
  }

  /** A comment at the end of the command's line stays with the command. */
  after(command: Extent, statement: string): void {
    const remark = /^[ \t]*(?:;[ \t]*(?:#[^\n\\{}]*)?)?(?=\n|$)/.exec(this.text.slice(command.end, command.end + 500));
    const at = command.end + (remark && this.startsLine(command) ? remark[0].length : 0);
    this.insert(at, this.separator(command) + statement);
  }

  /** Puts whole lines before a command, wherever on its line it stands. */
  above(command: Extent, lines: string): void {
    this.insert(command.start, `${lines}\n${this.indent(command)}`);
  }

  /** Of two edits that overlap, the one that starts first is made. */
  apply(): string {
    let [result, at] = ['', 0];
    const rank = ({ leads }: Edit): number => (leads ? 0 : 1);
    const sorted = this.all.toSorted((a, b) => a.start - b.start || a.end - b.end || rank(a) - rank(b));
    for (const { start, end, text } of sorted) {
      if (start < at && end > start) continue;
      result += this.text.slice(at, Math.max(at, start)) + text;
      at = Math.max(at, end);
    }
    return result + this.text.slice(at);
  }

  private lineStart({ start }: Extent): number {
    return start === 0 ? 0 : this.text.lastIndexOf('\n', start - 1) + 1;
  }

  private indent(command: Extent): string {
    return /^[ \t]*/.exec(this.text.slice(this.lineStart(command), command.start))?.[0] ?? '';
  }

  private startsLine(command: Extent): boolean {
    return this.indent(command).length === command.start - this.lineStart(command);
  }

  private separator(command: Extent): string {
    return this.startsLine(command) ? `\n${this.indent(command)}` : '; ';
  }
}
