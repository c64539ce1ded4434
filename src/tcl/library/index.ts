import type { Interp } from '../interp.js';

export function installLibrary(_interp: Interp): void {}
