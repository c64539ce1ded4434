import type { Host } from '../base/host.js';
import type { Monitor } from '../base/monitor.js';
import type { SourceLocation } from './source.js';
import type { Value } from './value.js';

/** A command's implementation. The arguments exclude its name, and it may keep the array. */
export type CommandFunction = (args: readonly Value[], interp: Interp) => Value;

export interface VariableHandle {
  get(): Value | undefined;
  set(value: Value): void;
}

export declare class Interp {
  constructor(host: Host);
  readonly host: Host;
  readonly monitor: Monitor;
  strict: boolean;
  /** What `info script` returns. */
  scriptFile: string;
  define(name: string, run: CommandFunction): void;
  evaluate(script: Value): Value;
  evaluateGlobal(script: Value): Value;
  evaluateFile(text: string, file: string): Value;
  /** Runs a loop's body; undefined after `continue`, and null after `break`. */
  evaluateLoopBody(script: Value): Value | undefined | null;
  invoke(name: string, args: readonly Value[]): Value;
  compileExpression(text: Value): () => Value;
  getVariable(name: string): Value | undefined;
  /** Like getVariable, with Tcl's error when there is none. */
  readVariable(name: string): Value;
  setVariable(name: string, value: Value): Value;
  unsetVariable(name: string): void;
  globalVariable(name: string): VariableHandle;
  location(): SourceLocation | undefined;
  commandNames(): string[];
  variableNames(): string[];
  isComplete(text: string): boolean;
}
