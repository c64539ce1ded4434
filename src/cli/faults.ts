import { systemCode, systemReason } from '../base/system-error.js';

/** Words for an error that is no fault of the script. */
export function describeFault(error: unknown): string {
  if (!(error instanceof Error)) return `internal error: ${String(error)}`;
  if (process.env.TSEES_DEBUG) return `internal error: ${error.stack}`;
  if (systemCode(error)?.startsWith('ERR_') === false) {
    return `${'path' in error ? `"${String(error.path)}"` : 'input or output failed'}: ${systemReason(error)}`;
  }
  return `internal error: ${error.message}\n  this is a fault in tsees; set TSEES_DEBUG=1 to see where it arose`;
}
