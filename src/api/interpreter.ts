import { demand } from '../base/errors.js';
import { nodeHost } from '../base/node-host.js';
import type { TypeDeclaration } from '../session/declare/index.js';
import { ExecutionResources } from '../evaluation/resources.js';
import { AnalysisLog } from '../session/results/analysis-log.js';
import { distributionDeclaration } from '../commands/reliability/problem/variables.js';
import { storedAnalyses } from '../session/results/analyses.js';
import { Session } from '../session/session.js';
import type { Analysis, Entry, EntryByCommand } from '../report/json/format.js';
import { asTclError, Exit, formatError, type Value } from '../tcl/index.js';
import { closeChannels, sourceFile } from '../tcl/library/index.js';
import { adoptDistribution, type DistributionDefinition } from './distribution.js';
import { declareMaterial, type UniaxialMaterialDefinition } from './material.js';
import { ScriptError } from './script-error.js';
import { declareDirection, type SearchDirectionDefinition } from './search-direction.js';
import { fromTcl, type ScriptArgument, type ScriptValue, toTcl } from './value.js';
import { builtInCommands } from '../commands/catalogue.js';

export interface InterpreterOptions {
  /** The folder in which scripts start. `cd` changes it for this interpreter alone. */
  readonly directory?: string;
  /** Tcl's `env`, which is empty by default. */
  readonly environment?: Readonly<Record<string, string | undefined>>;
  /** Makes warnings errors. */
  readonly strict?: boolean;
  /** The count of threads for large models and reliability analyses, the caller's included. They keep no program alive. */
  readonly workers?: number;
  /** Where `puts` and warnings go: into the result (the default), to this process's streams, or to a function. */
  readonly output?: 'capture' | 'inherit' | ((text: string, stream: 'stdout' | 'stderr') => void);
}

export interface RunResult {
  /** The result of the last command. */
  readonly value: ScriptValue;
  /** What was captured. Warnings and notices are in `stderr`. */
  readonly stdout: string;
  readonly stderr: string;
  /** The status with which the script called `exit`, if it did. */
  readonly exitStatus?: number;
  /** The reliability and seismic analyses that it ran. */
  readonly analyses: readonly Analysis[];
}

/** A Tcl interpreter with the OpenSees commands and a model of its own. It is synchronous, and runs in this thread. */
export class Interpreter {
  readonly #session: Session;
  #captured = { stdout: '', stderr: '' };
  #running = false;
  #closed = false;

  constructor({
    directory,
    environment = {},
    strict = false,
    workers = 1,
    output = 'capture',
  }: InterpreterOptions = {}) {
    const write = typeof output === 'function' ? output : this.#capture.bind(this);
    const streams = {
      writeOutput: (text: string) => write(text, 'stdout'),
      writeError: (text: string) => write(text, 'stderr'),
    };
    const host = nodeHost({ directory, environment, ...(output !== 'inherit' && streams) });
    demand(host.files.status(host.directory)?.type === 'directory', `there is no folder "${directory}"`);
    demand(Number.isInteger(workers) && workers >= 1, `workers must be a whole number of at least 1, got ${workers}`);
    this.#session = new Session(host, builtInCommands);
    this.#session.part(ExecutionResources).useThreads(workers);
    this.#session.interp.strict = strict;
    this.#setArguments('tsees', []);
  }

  /** Runs a script. Errors call it by `name`. Throws a ScriptError if it fails, and keeps what it built until then. */
  run(script: string, name = 'script'): RunResult {
    return this.#perform(() => this.#session.interp.evaluateFile(script, name));
  }

  /** Runs a file as the `tsees` command does, with these words in `argv`. */
  runFile(path: string, args: readonly ScriptArgument[] = []): RunResult {
    return this.#perform(() => {
      this.#setArguments(path, args);
      return sourceFile(this.#session.interp, path);
    });
  }

  /** Calls one command or proc. Nothing in its arguments is substituted. */
  call(command: string, ...args: readonly ScriptArgument[]): ScriptValue {
    const words = toTcl([command, ...args]);
    return this.#perform(() => this.#session.interp.evaluateGlobal(words)).value;
  }

  /** A global variable or an element such as `betaFORM(1)`; undefined if it is not set. */
  get(name: string): ScriptValue | undefined {
    const value = this.#session.interp.globalVariable(name).get();
    return value === undefined ? undefined : fromTcl(value);
  }

  set(name: string, value: ScriptArgument): void {
    this.call('::set', name, value);
  }

  /** The analyses so far, oldest first: all, or those of one command. */
  analyses<Command extends string = string>(
    command?: Command,
  ): Analysis<Command extends keyof EntryByCommand ? EntryByCommand[Command] : Entry>[];
  analyses(command?: string): Analysis[] {
    const first =
      this.#session.catalogue.commands.find(({ aliases }) => aliases?.includes(command ?? ''))?.name ?? command;
    return storedAnalyses(this.#session).filter((analysis) => first === undefined || analysis.command === first);
  }

  /** Adds a type to `randomVariable`. */
  registerDistribution<Parameter extends string>(definition: DistributionDefinition<Parameter>): void {
    this.#register('randomVariable', distributionDeclaration(adoptDistribution(definition)));
  }

  /** Adds a type to `searchDirection`. */
  registerSearchDirection<Option extends string = never>(definition: SearchDirectionDefinition<Option>): void {
    this.#register('searchDirection', declareDirection(definition as SearchDirectionDefinition));
  }

  /** Adds a type to `uniaxialMaterial`. */
  registerUniaxialMaterial<Constant extends string, History extends string = never>(
    definition: UniaxialMaterialDefinition<Constant, History>,
  ): void {
    this.#register('uniaxialMaterial', declareMaterial(definition as UniaxialMaterialDefinition));
  }

  /** Closes the recorders and the files that scripts left open. Nothing runs afterwards, but results can be read. */
  close(): void {
    if (this.#closed) return;
    this.#perform(() => {
      this.#closed = true;
      this.#session.close();
      closeChannels(this.#session.interp);
      return '';
    });
  }

  #capture(text: string, stream: 'stdout' | 'stderr'): void {
    this.#captured[stream] += text;
  }

  #setArguments(script: string, args: readonly ScriptArgument[]): void {
    const values = { argv0: script, argv: args, argc: args.length, tcl_interactive: 0 };
    for (const [name, value] of Object.entries(values)) this.#session.interp.setVariable(name, toTcl(value));
  }

  /** A type hides a built-in one of its name, so that a program outlives a release that adds the name. */
  #register(family: string, type: TypeDeclaration): void {
    demand(typeof type.name === 'string' && /^\S+$/.test(type.name), `a type of ${family} needs a name of one word`);
    const { addedTypes } = this.#session;
    addedTypes.set(family, [type, ...(addedTypes.get(family) ?? []).filter(({ name }) => name !== type.name)]);
  }

  #perform(action: () => Value): RunResult {
    demand(!this.#closed, 'the interpreter is closed');
    demand(!this.#running, 'the interpreter is running already');
    const session = this.#session;
    const before = session.part(AnalysisLog).records.length;
    const captured = (this.#captured = { stdout: '', stderr: '' });
    let outcome: { value: Value; exitStatus?: number };
    this.#running = true;
    try {
      try {
        outcome = { value: action() };
      } finally {
        session.confirmOutput();
      }
    } catch (thrown) {
      if (!(thrown instanceof Exit)) throw explained(thrown, captured);
      outcome = { value: '', exitStatus: thrown.status };
    } finally {
      this.#running = false;
    }
    // Spreading the parts would take as long as a simple command does.
    const { stdout, stderr } = captured;
    const result = { value: fromTcl(outcome.value), stdout, stderr, analyses: storedAnalyses(session, before) };
    return outcome.exitStatus === undefined ? result : { ...result, exitStatus: outcome.exitStatus };
  }
}

function explained(thrown: unknown, captured: { stdout: string; stderr: string }): unknown {
  const error = asTclError(thrown);
  if (!error) return thrown;
  return new ScriptError(formatError(error), { reason: error.message, ...error.location, ...captured });
}
