export { createInterp } from './create.js';
export { asTclError, Exit, formatError, formatLocation, TclError } from './errors.js';
export type { CommandFunction, Interp, VariableHandle } from './interp.js';
export type { SourceLocation } from './source.js';
export { changedVariables, exportState, importState, takeSnapshot, type ScriptState, type Snapshot } from './state.js';
export { dict, double, list, toDict, toDouble, toSafeInt, toList, toText, tryDouble, tryInt } from './value.js';
export type { Value } from './value.js';
