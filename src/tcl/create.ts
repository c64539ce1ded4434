import type { Host } from '../base/host.js';
import { installCore } from './core/index.js';
import { Interp } from './interp.js';
import { installLibrary } from './library/index.js';

/** An interpreter with all of Tcl's commands. */
export function createInterp(host: Host): Interp {
  const interp = new Interp(host);
  installCore(interp);
  installLibrary(interp);
  return interp;
}
