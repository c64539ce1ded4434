// The draft of a ported script: the edits to each file, and the notes.
import { type CommandNode, isComplete, type Word } from '../../../grammar/index.js';
import { type Call, literalOf, locate, type ScriptText, spelling } from '../call.js';
import type { Remark } from '../walk.js';
import { comment, Edits } from './edits.js';
import type { PortPlan } from './plan.js';
import { type SectionReading, sectionReading } from './sections.js';

export class Draft {
  /** What is left in an older dialect. */
  readonly untranslated: Remark[] = [];
  /** Choices that were made, and what OpenSees 3.8 will not run alike. */
  readonly notes: Remark[] = [];
  /** Definitions that go before the first command. */
  readonly preamble = new Set<string>();
  private readonly edits = new Map<ScriptText, Edits>();
  private readonly writable = new Map<ScriptText, boolean>();

  readonly sectionReading: SectionReading;

  constructor(
    readonly plan: PortPlan,
    /** Whether tools that fail in OpenSees 3.8 are replaced. Otherwise tsees does the same arithmetic as before. */
    readonly isForOpenSees: boolean,
  ) {
    this.sectionReading = sectionReading(plan);
  }

  /** The edits to the script that holds a call. If that script cannot be rewritten, they are discarded. */
  of({ script }: Pick<Call, 'script'>): Edits {
    const edits = this.edits.get(script) ?? new Edits(script.text);
    this.edits.set(script, edits);
    return edits;
  }

  /** The main file can be written, and so can a sourced file that means the same when it stands in for its `source`. */
  canWrite(script: ScriptText): boolean {
    const { files, sourced, calls } = this.plan.walk;
    if (script === files.main || script.line !== undefined) return script === files.main;
    if (!this.writable.has(script)) {
      this.writable.set(script, false);
      const knowsItself = calls.some(
        ({ name, args, procedure, via, script: own }) =>
          own === script &&
          procedure === via?.procedure &&
          (name === 'return' || (name === 'info' && literalOf(args[0]) === 'script')),
      );
      const readers = [...sourced].filter(([, read]) => read.includes(script));
      const fits = readers.every(
        ([reader]) =>
          reader.name === 'source' &&
          this.filesOf(reader.command).size === 1 &&
          this.canWrite(reader.script) &&
          (!reader.nested || isComplete(`{${script.text}\n}`)),
      );
      this.writable.set(script, fits && !knowsItself);
    }
    return this.writable.get(script) === true;
  }

  /** The call itself, or else the nearest that brought it in and can be changed. */
  anchor(call: Call): Call {
    return this.canWrite(call.script) || !call.via ? call : this.anchor(call.via);
  }

  /** The whole command in whose brackets a call's anchor stands; with `once`, the loop or `if` around that too. */
  outermost(call: Call, once = false): Call {
    const anchor = this.anchor(call);
    const { script, block, procedure, command } = anchor;
    const encloses = (other: Call): boolean =>
      other.script === script &&
      other.procedure === procedure &&
      (once || other.block === block) &&
      other.command.start < command.start &&
      other.command.end >= command.end;
    return this.plan.walk.calls.filter(encloses).reduce((a, b) => (b.command.start < a.command.start ? b : a), anchor);
  }

  /** Applies a rule, and marks the call if the rule's edits cannot be written. */
  attempt(call: Call, rule: () => void): void {
    const edits = this.of(call);
    const { count } = edits;
    rule();
    if (edits.count === count || this.canWrite(call.script)) return;
    const where =
      call.script.line === undefined
        ? `is in ${call.script.name}, which cannot be copied here`
        : 'is put together as text';
    this.leave(call, `${call.name} ${where}`);
  }

  /** Marks what stays in an older dialect. */
  leave(call: Call, why: string): void {
    this.mark(call, `not translated: ${why}`);
    this.untranslated.push({ location: locate(call.script, call.command.start), message: why });
  }

  /** Says something once for the whole script. */
  note(call: Call, message: string): void {
    if (this.notes.some((note) => note.message === message)) return;
    this.mark(call, message);
    this.notes.push({ location: locate(call.script, call.command.start), message });
  }

  spelt(word: Word, call: Call): string {
    return spelling(call.script, word);
  }

  /** The command's name as a word, which follows `eval` if that is there. */
  nameWord({ command: { words }, args }: Call): Word {
    return words[words.length - args.length - 1];
  }

  rename(call: Call, name: string): void {
    this.of(call).replace(this.nameWord(call), name);
  }

  /** A word that can be written again. One with side effects is first put in a variable. */
  reusable(word: Word, call: Call, variable: string): string {
    const text = this.spelt(word, call);
    if (isPure(text)) return text;
    this.of(call).before(call.command, `set ${variable} ${text}`);
    this.of(call).replace(word, `$${variable}`);
    return `$${variable}`;
  }

  /** The main file's text. A sourced file that has changed stands in for its `source`. */
  write(script = this.plan.walk.files.main): string {
    const edits = this.of({ script });
    const done = new Set<CommandNode>();
    for (const [reader, [read]] of this.plan.walk.sourced) {
      if (reader.script !== script || !read || read === this.plan.walk.files.main) continue;
      if (!this.canWrite(read) || done.has(reader.command)) continue;
      done.add(reader.command);
      const text = this.write(read);
      if (text === read.text) continue;
      const lines = [comment(`start of ${read.name}`), text.replace(/(?<!\\)\n$/, ''), comment(`end of ${read.name}`)];
      const endsLine = script.text[reader.command.end] === '\n';
      edits.replace(reader.command, lines.join('\n') + (endsLine ? '' : '\n'));
    }
    return edits.apply();
  }

  private filesOf(command: CommandNode): Set<ScriptText | undefined> {
    return new Set([...this.plan.walk.sourced].flatMap(([call, read]) => (call.command === command ? read : [])));
  }

  private mark(call: Call, text: string): void {
    const anchor = this.outermost(call);
    const line = comment(text);
    // A script that is ported again keeps its marks.
    if (!anchor.script.text.slice(0, anchor.command.start).trimEnd().endsWith(line))
      this.of(anchor).above(anchor.command, line);
  }
}

/** Whether a word's only commands are plain arithmetic and list reading. */
export function isPure(text: string): boolean {
  return !/\[(?!\s*(?:expr|lindex|llength)\s)|rand\s*\(/.test(text);
}

export type Rule = (call: Call, draft: Draft) => void;
