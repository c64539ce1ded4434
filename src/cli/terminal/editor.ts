import { createRequire } from 'node:module';
import type { CompleterResult, Interface } from 'node:readline';
import type { InputRequest, Reply } from '../protocol.js';
import { addToHistory, HISTORY_SIZE, loadHistory } from './history.js';
import type { Input } from './input.js';
import { Keyboard } from './keyboard.js';
import { askQuestion } from './question.js';

/** Input from a terminal, with editing, history and completion. */
export class Editor implements Input {
  private keyboard: Keyboard | undefined;
  private editor: Interface | undefined;
  private request: InputRequest | undefined;
  private dropQuestion: (() => void) | undefined;
  private showCompletions: ((error: null, result: CompleterResult) => void) | undefined;

  constructor(private readonly reply: (reply: Reply) => void) {}

  private get output(): NodeJS.WriteStream {
    return process.stdout.isTTY ? process.stdout : process.stderr;
  }

  private open(input: Keyboard): Interface {
    // A script's run need not wait for it to load.
    const { createInterface } = createRequire(import.meta.url)('node:readline') as typeof import('node:readline');
    const earlier = loadHistory();
    const editor = createInterface({
      input,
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
      if (this.request?.isCommand) addToHistory((latest = history[0]));
      else history.shift();
    });
    editor.on('line', (line) => this.answer({ kind: 'lines', bytes: Buffer.from(`${line}\n`) }));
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
    // An open prompt may hold pasted answers already, and on Windows readline-sync garbles all but ASCII.
    if (request.isCommand || this.keyboard || process.platform === 'win32') this.edit(request);
    else this.dropQuestion = askQuestion(this.reply, () => this.edit(request));
  }

  private edit(request: InputRequest): void {
    if (!this.keyboard) {
      this.keyboard = new Keyboard();
      // A terminal that has hung up must not keep the recorders from being closed.
      this.output.on('error', () => {});
    }
    if (this.keyboard.writableEnded) return this.reply({ kind: 'end' });
    this.request = request;
    this.editor ??= this.open(this.keyboard);
    this.editor.setPrompt(request.prompt);
    this.editor.prompt();
    this.keyboard.listen();
  }

  private answer(reply: Reply): void {
    this.request = undefined;
    this.keyboard?.rest();
    this.reply(reply);
  }

  offer(candidates: readonly string[], word: string): void {
    this.showCompletions?.(null, [[...candidates], word]);
  }

  cancel(): void {
    this.dropQuestion?.();
    this.keyboard?.discard();
    if (!this.request || !this.editor) return;
    const typed = this.editor.line;
    this.editor.write(null, { ctrl: true, name: 'e' });
    this.editor.write(null, { ctrl: true, name: 'u' });
    this.output.write(`${typed}^C\n`);
    this.answer({ kind: 'interrupted' });
  }

  close(): void {
    this.dropQuestion?.();
    this.request = undefined;
    this.editor?.close();
  }
}
