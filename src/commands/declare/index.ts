export * from './args.js';
export * from './command.js';
export { applyForms, type Context, form, type Form, NO_MODEL } from './form.js';
export { numbers } from './results.js';
export { UsageError, type Words } from './words.js';
