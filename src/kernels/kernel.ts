import { signatures } from '#kernels';

/** A function of a record, which the build also compiles to WebAssembly. */
export interface Kernel<R> {
  readonly name: string;
  readonly body: (record: R, x: number, work: Float64Array) => boolean | void;
}

/** Declares a kernel. The build finds it by this call, so `name` is a literal and `body` a function's name. */
export function kernel<R>(name: string, body: (record: R, x: number, work: Float64Array) => boolean | void): Kernel<R> {
  return { name, body };
}

/** How a field is stored. A record's fields take eight bytes each. */
export type FieldType =
  'real' | 'int' | 'boolean' | 'array' | 'task' | { readonly record: Layout } | { readonly list: FieldType };

export type Layout = readonly (readonly [name: string, type: FieldType])[];

/** The fields of a law's state, each a number (1), an array of some length, or more fields. */
export type StateLayout = readonly (readonly [name: string, size: number | StateLayout])[];

/** Turns the state that starts at a place of an array into an object, and back. The build writes one for each law. */
export interface StateCopier<State> {
  /** The count of numbers, without a last array of no fixed size. */
  readonly size: number;
  read(array: Float64Array, at: number): State;
  write(s: State, array: Float64Array, at: number): void;
}

/** What the build knows of a kernel that it has compiled. */
export interface Signature {
  /** Its place in the module's switch. */
  readonly kind: number;
  readonly record: Layout;
  /** For a law: how many points it advances at once, and whether `fused` has copies of loops for it. */
  readonly lanes?: number;
  readonly fuses?: boolean;
}

export const signatureOf = (name: string): Signature | undefined => signatures[name];
