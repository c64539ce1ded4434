export { asTclError, Exit, formatError, formatLocation, TclError, wrongArguments } from './errors.js';
export { Interp, type CommandFunction, type VariableHandle } from './interp.js';
export type { SourceLocation } from './source.js';
export { changedVariables, exportState, importState, takeSnapshot, type ScriptState, type Snapshot } from './state.js';
export {
  dict,
  double,
  integer,
  list,
  toBoolean,
  toDict,
  toDouble,
  toInt,
  toList,
  toText,
  tryBoolean,
  tryDouble,
  tryInt,
  type Value,
} from './value.js';
