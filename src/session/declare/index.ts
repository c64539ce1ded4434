export * from './args.js';
export * from './command.js';
export { type Context, form, type Form, NO_MODEL } from './form.js';
export { applyForms } from './reading.js';
export { numbers } from './results.js';
export { UsageError, type Words } from './words.js';
