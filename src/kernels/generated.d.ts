// What scripts/kernels/build.ts writes to build/kernels.js.
import type { Signature, StateCopier } from './kernel.js';

/** The WebAssembly module, in base 64. */
export const binary: string;
/** The bytes at the start of a memory that the module keeps for its own tables. */
export const reserved: number;
export const signatures: Readonly<Record<string, Signature | undefined>>;
export const copiers: Readonly<Record<string, StateCopier<unknown> | undefined>>;
