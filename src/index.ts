// The library. Whatever is exported here is promised to every later release; docs/library.md describes it.
export { distribution } from './api/distribution.js';
export type { Distribution, DistributionDefinition, DistributionName, DistributionShape } from './api/distribution.js';
export { ScriptError } from './api/script-error.js';
export { Interpreter } from './api/interpreter.js';
export type { InterpreterOptions, RunResult } from './api/interpreter.js';
export type { UniaxialMaterialDefinition } from './api/material.js';
export { runForm, runSampling } from './api/reliability.js';
export type {
  FormOptions,
  FormResult,
  ReliabilityProblem,
  SamplingOptions,
  SamplingResult,
} from './api/reliability.js';
export { parseResults } from './api/results.js';
export type { SearchDirectionDefinition, SearchPoint } from './api/search-direction.js';
export type { ScriptArgument, ScriptValue } from './api/value.js';
export { InputError } from './base/errors.js';
export { version } from './base/version.js';
export type { Analysis, Entry, EntryByCommand, Results } from './report/json/format.js';
