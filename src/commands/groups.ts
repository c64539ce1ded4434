import type { CommandGroup } from './declare/index.js';
import { shelves } from './shelves.js';

/** Every command beyond Tcl's own, in the order of the reference. */
export const commandGroups: readonly CommandGroup[] = shelves.flatMap((shelf) => shelf());
