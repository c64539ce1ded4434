import { isComplete } from '../../grammar/index.js';
import { Interrupted } from '../base/errors.js';
import type { Host } from '../base/host.js';
import type { Monitor } from '../base/monitor.js';
import { CommandTable, type Behaviour, type Command } from './command-table.js';
import { compileScript } from './compiler/compiler.js';
import { checkExpression, compileExpression } from './compiler/expression.js';
import { runOnce } from './compiler/once.js';
import { unknownCommand } from './core/unknown.js';
import type { Ensemble } from './ensemble.js';
import { asTclError, blame, formatLocation, leavingScript, TclError, TOO_DEEP } from './errors.js';
import { CallFrame } from './frame.js';
import { MAX_DEPTH } from './limits.js';
import { Namespace, prefixOf, tailOf } from './namespace.js';
import { Reference, visibleVariables } from './reference.js';
import { BREAK, CONTINUE, ControlSignal } from './signal.js';
import { Source, Span, type SourceLocation } from './source.js';
import { plainScript, plainText, TYPESET_NOTICE } from './typeset.js';
import { toList, toText, wordsOfPlainCommand, type Value } from './value.js';

/** A command's implementation. The arguments exclude its name, and it may keep the array. */
export type CommandFunction = (args: readonly Value[], interp: Interp) => Value;

export interface VariableHandle {
  get(): Value | undefined;
  set(value: Value): void;
}

/** Hears of the effects that do not pass through the host, and may forbid one by throwing. */
export interface EffectGuard {
  /** Takes a warning or a notice in place of the console. */
  hearRemark(line: string): void;
  beforeRandom(): void;
  beforeTrace(): void;
  beforeChannel(name: string): void;
}

/** A Tcl interpreter. */
export class Interp {
  readonly root = new Namespace();
  readonly commands = new CommandTable();
  readonly globalFrame = new CallFrame(this.root.layout, undefined);
  /** The frame whose variables scripts see now. */
  frame = this.globalFrame;
  /** How many procs and scripts are running, one within another. */
  depth = 0;
  /** The value of `tcl_precision`. */
  precision = 0;
  /** Whether warnings are errors. */
  strict = false;
  /** What `info script` returns. */
  scriptFile = '';
  /** What `info nameofexecutable` returns. */
  executable = '';
  /** How many commands have been called, not counting those that were compiled inline. */
  callCount = 0;
  /** The innermost running command that lies in a file. */
  site: Span | undefined = undefined;
  effectGuard: EffectGuard | undefined = undefined;
  private readonly interrupt: Int32Array;
  private readonly parts = new Map<unknown, object>();
  private readonly reported = new Set<string>();

  readonly monitor: Monitor = {
    warn: (message) => {
      if (this.strict) throw new TclError(message);
      this.report('warning', message);
    },
    notice: (message) => this.report('notice', message),
    poll: () => this.poll(),
  };

  constructor(readonly host: Host) {
    this.interrupt = host.interrupt;
  }

  /** This interpreter's one instance of a class, made when first asked for. */
  part<Part extends object>(kind: new (interp: Interp) => Part): Part {
    let part = this.parts.get(kind);
    if (!part) this.parts.set(kind, (part = new kind(this)));
    return part as Part;
  }

  /** Defines a command. A qualified name makes its namespaces. */
  define(name: string, run: CommandFunction): void {
    this.install(name, { run });
  }

  install(name: string, behaviour: Behaviour): Command {
    return this.commands.define(this.root.descend(prefixOf(name), true)!, tailOf(name), behaviour);
  }

  /** Runs a script in the current frame. Its `break`, `continue` or `return` passes to whatever runs this. */
  evaluate(script: Value): Value {
    return this.depth === 0 ? this.evaluateGlobal(script) : this.evaluateIn(this.frame, script);
  }

  /** Runs a script at the global level, as a whole: `return` gives its result, and `break` is an error. */
  evaluateGlobal(script: Value): Value {
    return this.contain(() => this.evaluateIn(this.globalFrame, script));
  }

  evaluateIn(frame: CallFrame, script: Value): Value {
    const outer = this.frame;
    this.descend();
    this.frame = frame;
    try {
      const words = wordsOfPlainCommand(script);
      if (words) return this.invokeWords(words, script);
      const result = compileScript(this, frame.layout, script)(frame);
      if (result === undefined) throw frame.signal;
      return result;
    } catch (thrown) {
      throw leavingScript(thrown);
    } finally {
      this.frame = outer;
      this.depth--;
    }
  }

  private invokeWords(words: readonly Value[], script: Value): Value {
    try {
      return words.length === 0 ? '' : this.invoke(words[0], words.slice(1));
    } catch (thrown) {
      throw blame(thrown, Span.of(toText(script)));
    }
  }

  /** Runs a loop's body; undefined after `continue`, and null after `break`. */
  evaluateLoopBody(script: Value): Value | undefined | null {
    try {
      return this.evaluateIn(this.frame, script);
    } catch (thrown) {
      const code = thrown instanceof ControlSignal ? thrown.visibleCode : undefined;
      if (code !== BREAK && code !== CONTINUE) throw thrown;
      return code === BREAK ? null : undefined;
    }
  }

  /** Runs the text of a file in the current frame, a command at a time. */
  evaluateFile(text: string, file: string): Value {
    const run = (): Value => {
      const outer = this.scriptFile;
      const script = Span.of(this.asTyped(text, file), file);
      this.descend();
      this.scriptFile = file;
      try {
        return runOnce(this, script);
      } catch (thrown) {
        if (thrown instanceof ControlSignal) return thrown.leaveLevel();
        const error = asTclError(thrown);
        error?.passScript(`file "${file}"`, script);
        if (this.site) error?.callers.push({ context: `in ${file}, sourced`, location: this.location() });
        throw error ?? thrown;
      } finally {
        this.scriptFile = outer;
        this.depth--;
      }
    };
    return this.depth === 0 ? this.contain(run) : run();
  }

  /** A script's text with plain dashes and spaces in its code. A notice says if it had others. */
  asTyped(text: string, file?: string, firstLine = 1): string {
    const { plain, first } = plainScript(text);
    if (first === undefined) return text;
    this.report('notice', TYPESET_NOTICE, new Span(new Source(text, file, firstLine), first, first).location);
    return plain;
  }

  /** Runs something from which no signal may escape. */
  private contain(run: () => Value): Value {
    try {
      try {
        return run();
      } catch (thrown) {
        if (thrown instanceof ControlSignal) return thrown.leaveLevel();
        throw thrown;
      }
    } catch (thrown) {
      const error = thrown instanceof ControlSignal ? thrown.toStrayError() : asTclError(thrown);
      if (error) this.remember(error);
      throw error ?? thrown;
    }
  }

  /** Sets `errorInfo` and `errorCode` for an error that has been caught. */
  remember(error: TclError): void {
    for (const [name, value] of [
      ['errorInfo', error.info ?? error.message] as const,
      ['errorCode', error.code] as const,
    ]) {
      const variable = this.globalFrame.lookup(name, true)!;
      if (!variable.elements) variable.scalar = value;
    }
  }

  /** Calls a command by name, as seen from the current frame. */
  invoke(name: Value, args: readonly Value[]): Value {
    return this.call(this.frame.namespace.findCommand(toText(name)), name, args, undefined);
  }

  /** Calls a command that has been looked up already, or the handler of unknown commands if none was found. */
  call(command: Command | undefined, name: Value, args: readonly Value[], site: Span | undefined): Value {
    const outer = this.site;
    this.callCount++;
    if (site?.source.file !== undefined) this.site = site;
    try {
      return command ? command.behaviour.run(args, this, name) : this.callUnknown(name, args);
    } catch (thrown) {
      throw blame(thrown, site);
    } finally {
      this.site = outer;
    }
  }

  private callUnknown(name: Value, args: readonly Value[]): Value {
    const { namespace } = this.frame;
    const [handler, ...prefix] = toList(namespace.unknownHandler ?? this.root.unknownHandler ?? '::unknown');
    const command = namespace.findCommand(toText(handler));
    if (!command) throw unknownCommand(this, toText(name));
    return command.behaviour.run([...prefix, name, ...args], this, handler);
  }

  /** Compiles an expression, to be evaluated at the global level many times. A syntax error is thrown at once. */
  compileExpression(text: Value): () => Value {
    const frame = this.globalFrame;
    checkExpression(this, frame.layout, text);
    const code = compileExpression(this, frame.layout, text);
    return () => {
      const outer = this.frame;
      this.frame = frame;
      try {
        return code(frame);
      } catch (thrown) {
        throw thrown instanceof ControlSignal ? thrown.toStrayError() : blame(thrown, undefined);
      } finally {
        this.frame = outer;
      }
    };
  }

  getVariable(name: string): Value | undefined {
    return Reference.parse(name).peek(this.frame);
  }

  /** Like `getVariable`, with Tcl's error when there is no value. */
  readVariable(name: string): Value {
    return Reference.parse(name).read(this.frame);
  }

  setVariable(name: string, value: Value): Value {
    return Reference.parse(name).write(this.frame, value);
  }

  /** Unsets a variable or an element, if it is set. */
  unsetVariable(name: string): void {
    Reference.parse(name).unset(this.frame, false);
  }

  /** The elements of an array; none if there is no such array. */
  arrayEntries(name: string): [string, Value][] {
    return this.frame.lookup(name, false)?.entries() ?? [];
  }

  /** A quick way to a global variable or array element, which need not exist yet. */
  globalVariable(name: string): VariableHandle {
    const frame = this.globalFrame;
    const reference = Reference.parse(name, frame.layout);
    return { get: () => reference.peek(frame), set: (value) => void reference.write(frame, value) };
  }

  /** Where the running command is. For a command in computed text, that is the command that runs the text. */
  location(): SourceLocation | undefined {
    return this.site?.location;
  }

  /** The commands that the current frame can call without qualifiers. */
  commandNames(): string[] {
    const { namespace } = this.frame;
    return [...new Set([namespace, ...namespace.path, this.root].flatMap(({ commands }) => [...commands.keys()]))];
  }

  /** The subcommands of a command such as `string`, sorted; none for other commands. */
  subcommandNames(name: string): readonly string[] {
    const behaviour = this.frame.namespace.findCommand(name)?.origin.behaviour;
    return behaviour?.ensemble?.names() ?? (behaviour?.run as Partial<Ensemble> | undefined)?.subcommands ?? [];
  }

  /** The variables that the current frame can use without qualifiers. */
  variableNames(): string[] {
    return visibleVariables(this.frame);
  }

  isComplete(text: string): boolean {
    return isComplete(plainText(text));
  }

  get isInterrupted(): boolean {
    return this.interrupt[0] !== 0;
  }

  /** Throws Interrupted after Ctrl-C. */
  poll(): void {
    if (this.interrupt[0] !== 0) throw new Interrupted();
  }

  /** Counts one more level of nesting. The caller lowers `depth` again. */
  descend(): void {
    this.poll();
    if (this.depth >= MAX_DEPTH) throw new TclError(TOO_DEEP, 'TCL LIMIT STACK');
    this.depth++;
  }

  /** Writes a warning or a notice that names its place, unless it has been written before. */
  remark(line: string): void {
    if (this.effectGuard) return this.effectGuard.hearRemark(line);
    if (this.reported.has(line)) return;
    this.reported.add(line);
    this.host.writeError(line);
  }

  private report(kind: string, message: string, location = this.location()): void {
    const line = `${location ? `${formatLocation(location)}: ` : ''}${kind}: ${message}\n`;
    if (location) this.remark(line);
    else this.host.writeError(line);
  }
}
