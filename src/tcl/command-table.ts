import type { Compiler, Operand } from './compiler/compiler.js';
import type { ScriptEnsemble } from './core/script-ensembles.js';
import type { Code, Statement } from './frame.js';
import type { Interp } from './interp.js';
import type { Namespace } from './namespace.js';
import type { Procedure } from './procedure.js';
import type { Span } from './source.js';
import { toText, type Value } from './value.js';

/** Compiles one use of a command, or gives undefined when too little of it is known before it runs. */
export type Inliner<Result extends Statement = Statement> = (
  args: readonly Operand[],
  compiler: Compiler,
  site: Span | undefined,
) => Result | undefined;

/** What a command does. */
export interface Behaviour {
  /** `name` is the word by which it was called. */
  readonly run: (args: readonly Value[], interp: Interp, name: Value) => Value;
  /** Inline code that always gives a value. */
  readonly inlineValue?: Inliner<Code>;
  /** Inline code that may signal. */
  readonly inlineControl?: Inliner;
  /** Inline code for a function in an expression. */
  readonly inlineFunction?: (args: readonly Code[]) => Code | undefined;
  /** For a function of one or two doubles: what it computes. Its `length` is the count of arguments. */
  readonly onDoubles?: (x: number, y: number) => number;
  /** For a command without effects, whose result follows from its arguments: what it computes. It must not keep them. */
  readonly pure?: (args: readonly Value[]) => Value;
  readonly procedure?: Procedure;
  readonly ensemble?: ScriptEnsemble;
  /** For an alias: the words that it stands for. */
  readonly alias?: readonly Value[];
  /** The command that this one was imported from. */
  readonly original?: Command;
}

export function pureCommand(pure: (args: readonly Value[]) => Value): Behaviour {
  return { run: pure, pure };
}

export class Command {
  /** The full name under which it was defined, which `rename` does not change. */
  readonly birthName: string;
  readonly imports = new Set<Command>();

  constructor(
    public namespace: Namespace,
    public name: string,
    public behaviour: Behaviour,
  ) {
    this.birthName = this.fullName;
  }

  get fullName(): string {
    return this.namespace.qualify(this.name);
  }

  /** The command at the end of the chain of imports. */
  get origin(): Command {
    return this.behaviour.original?.origin ?? this;
  }
}

/** The words that define a proc or an alias. */
function definitionOf({ procedure, alias }: Behaviour): string | undefined {
  const words = procedure ? ['proc', procedure.signature, procedure.body] : alias && ['alias', ...alias];
  return words?.map(toText).join('\0');
}

/** Makes every change to the commands of the namespaces, so that compiled code can tell when it is stale. */
export class CommandTable {
  /** Changes whenever a name may have come to mean another command. */
  epoch = 0;
  /** Changes only when that name is one that the compiler inlines. */
  inlineEpoch = 0;
  /** Like `epoch`, but a proc or an alias that is defined again in the same words is no change. */
  revision = 0;
  /** Hears that `revision` is about to change, and may forbid that by throwing. */
  beforeChange: (() => void) | undefined = undefined;
  private readonly inlinedNames = new Set<string>();

  /** Defines or redefines a command. Imports of the old one follow the new. */
  define(namespace: Namespace, name: string, behaviour: Behaviour): Command {
    const command = new Command(namespace, name, behaviour);
    const old = namespace.commands.get(name);
    const before = old && definitionOf(old.behaviour);
    if (before === undefined || before !== definitionOf(behaviour)) this.revise();
    old?.behaviour.original?.imports.delete(old);
    for (const imported of old?.imports ?? []) this.link(imported, command);
    if (behaviour.inlineValue ?? behaviour.inlineControl ?? behaviour.inlineFunction ?? behaviour.pure)
      this.inlinedNames.add(name);
    this.place(command);
    return command;
  }

  import(namespace: Namespace, original: Command, name = original.name): void {
    if (namespace.commands.get(name)?.behaviour.original === original) return;
    this.link(this.define(namespace, name, { run: original.behaviour.run }), original);
  }

  private link(imported: Command, original: Command): void {
    imported.behaviour = { original, run: (args, interp, name) => original.behaviour.run(args, interp, name) };
    original.imports.add(imported);
  }

  rename(command: Command, namespace: Namespace, name: string): void {
    this.revise();
    this.displace(command);
    if (this.inlinedNames.has(command.name)) this.inlinedNames.add(name);
    command.namespace = namespace;
    command.name = name;
    command.behaviour.procedure?.moveTo(namespace);
    this.place(command);
  }

  remove(command: Command): void {
    if (command.namespace.commands.get(command.name) !== command) return;
    this.revise();
    this.displace(command);
    command.behaviour.original?.imports.delete(command);
    for (const imported of command.imports) this.remove(imported);
  }

  /** Notes a change in where commands are looked for. */
  invalidate(): void {
    this.revise();
    this.epoch++;
    this.inlineEpoch++;
  }

  private revise(): void {
    this.beforeChange?.();
    this.revision++;
  }

  private place(command: Command): void {
    command.namespace.commands.set(command.name, command);
    this.touch(command.name);
  }

  private displace(command: Command): void {
    command.namespace.commands.delete(command.name);
    this.touch(command.name);
  }

  private touch(name: string): void {
    this.epoch++;
    if (this.inlinedNames.has(name)) this.inlineEpoch++;
  }
}
