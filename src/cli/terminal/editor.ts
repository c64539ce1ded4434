import { createRequire } from 'node:module';
import type { CompleterResult, Interface } from 'node:readline';
import type { InputRequest, Reply } from '../protocol.js';
import { addToHistory, HISTORY_SIZE, loadHistory } from './history.js';
import type { Input } from './input.js';

/**
 * Input from a terminal, with editing, history and completion. Between reads the terminal is in its normal mode, so
 * that Ctrl-C is a signal and the programs that a script runs can use it.
 */
export class Editor implements Input {
  private editor: Interface | undefined;
  private request: InputRequest | undefined;
  /** The further lines of a paste. */
  private readonly pasted: string[] = [];
  private showCompletions: ((error: null, result: CompleterResult) => void) | undefined;

  constructor(private readonly reply: (reply: Reply) => void) {}

  private get output(): NodeJS.WriteStream {
    return process.stdout.isTTY ? process.stdout : process.stderr;
  }

  private open(): Interface {
    // Loaded only when needed, to keep a script's start short.
    const readline = createRequire(import.meta.url)('node:readline') as typeof import('node:readline');
    const earlier = loadHistory();
    const editor = readline.createInterface({
      input: process.stdin,
      output: this.output,
      history: earlier,
      historySize: HISTORY_SIZE,
      completer: (text: string, show: (error: null, result: CompleterResult) => void) => {
        if (!this.request?.isCommand) return show(null, [[], text]);
        this.showCompletions = show;
        this.reply({ kind: 'complete', text });
      },
    });
    let latest = earlier[0];
    editor.on('history', (history) => {
      if (history[0] === latest) return;
      if (this.request?.isCommand === false) history.shift();
      else addToHistory((latest = history[0]));
    });
    editor.on('line', (line) =>
      this.request ? this.answer({ kind: 'lines', lines: [line] }) : this.pasted.push(line),
    );
    editor.on('SIGINT', () => process.emit('SIGINT', 'SIGINT'));
    editor.on('SIGCONT', () => editor.prompt(true));
    editor.on('close', () => {
      // Ctrl-D ends one read; after `gets stdin` the prompt goes on.
      this.editor = undefined;
      if (!this.request) return;
      this.output.write('\n');
      this.answer({ kind: 'end' });
    });
    return editor;
  }

  read(request: InputRequest): void {
    this.request = request;
    if (this.pasted.length > 0) return this.answer({ kind: 'lines', lines: this.pasted.splice(0, 1) });
    this.editor ??= this.open();
    process.stdin.setRawMode(true);
    this.editor.setPrompt(request.prompt);
    this.editor.prompt(true);
  }

  private answer(reply: Reply): void {
    this.request = undefined;
    // The rest of a paste is echoed before the command's output starts.
    setImmediate(() => {
      this.editor?.pause();
      if (process.stdin.isRaw) process.stdin.setRawMode(false);
      this.reply(reply);
    });
  }

  offer(candidates: readonly string[], word: string): void {
    this.showCompletions?.(null, [[...candidates], word]);
  }

  cancel(): void {
    this.pasted.length = 0;
    if (!this.request) return;
    this.editor?.write(null, { ctrl: true, name: 'e' });
    const typed = this.editor?.line ?? '';
    this.editor?.write(null, { ctrl: true, name: 'u' });
    this.output.write(`${typed}^C\n`);
    this.answer({ kind: 'interrupted' });
  }

  close(): void {
    this.request = undefined;
    this.editor?.close();
  }
}
