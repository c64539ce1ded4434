// What a kernel may use besides plain arithmetic. These definitions serve when a kernel runs as TypeScript, and
// scripts/kernels/prelude.as has their twins for WebAssembly. docs/kernels.md describes the subset.

/** A 32-bit integer, for counts and indices. Every other number is a double. */
export type int = number;
/** In a kernel these are bare addresses, and have no `length`. */
export type Reals = Float64Array;
export type Ints = Int32Array;
/** An array within a law's state. */
export type Fixed<Length extends number> = Float64Array & { readonly length: Length };
/** Nested states of one kind within a law's state. */
export type Rows<Row, Length extends number> = Readonly<Record<int, Row>> & { readonly rows?: Length };

/** A kernel bound to its record, or a function of the host. It returns false if it fails. */
export interface Task {
  /** `work` is lent for input, output and scratch, and must lie in the task's heap. */
  run(x?: number, work?: Reals): boolean;
}

export function run(task: Task, x: number, work?: Reals): boolean {
  return task.run(x, work);
}

/** The part of an array from `start` on. */
export function realsFrom(array: Reals, start: int): Reals {
  return array.subarray(start);
}

export function intsFrom(array: Ints, start: int): Ints {
  return array.subarray(start);
}

/** The same bytes as integers, two for each number. */
export function intsOf(array: Reals): Ints {
  return new Int32Array(array.buffer, array.byteOffset, 2 * array.length);
}

/** Drops a number's fraction. */
export function toInt(x: number): int {
  return x | 0;
}

/** Two doubles, which one instruction of the processor works on together. */
export interface Pair {
  readonly first: number;
  readonly second: number;
}

export const pair = (first: number, second: number): Pair => ({ first, second });
export const both = (x: number): Pair => pair(x, x);
/** `both(array[at])` in one instruction. */
export const bothAt = (array: Reals, at: int): Pair => both(array[at]);
export const pairAt = (array: Reals, at: int): Pair => pair(array[at], array[at + 1]);
/** Two numbers of an array that need not be neighbours. */
export const gather = (array: Reals, first: int, second: int): Pair => pair(array[first], array[second]);
export const add = (a: Pair, b: Pair): Pair => pair(a.first + b.first, a.second + b.second);
export const sub = (a: Pair, b: Pair): Pair => pair(a.first - b.first, a.second - b.second);
export const mul = (a: Pair, b: Pair): Pair => pair(a.first * b.first, a.second * b.second);
export const first = (a: Pair): number => a.first;
export const second = (a: Pair): number => a.second;
export const total = (a: Pair): number => a.first + a.second;

export function setPair(array: Reals, at: int, value: Pair): void {
  array[at] = value.first;
  array[at + 1] = value.second;
}

/** The points of a law, as a loop over them sees it. Point i's state starts at `i * stride`. */
export interface LawPoints {
  readonly law: Task;
  readonly trial: Reals;
  readonly stride: int;
  readonly count: int;
}

/** The stresses of point i and the next, or twice of the last. `_strain` is for the copies that `fused` runs. */
export function stressAt({ trial, stride, count }: LawPoints, i: int, _strain: Pair): Pair {
  return gather(trial, i * stride + 1, Math.min(i + 1, count - 1) * stride + 1);
}

export function tangentAt({ trial, stride, count }: LawPoints, i: int): Pair {
  return gather(trial, i * stride + 2, Math.min(i + 1, count - 1) * stride + 2);
}

/**
 * Runs a copy of a loop in which the law's own arithmetic stands for `stressAt` and `tangentAt`. The law's trial state
 * is written only if `_writes`. It returns false if the law has no such copy, as none has in TypeScript.
 */
export function fused<P extends LawPoints>(
  _loop: (points: P, out: Reals) => void,
  _points: P,
  _out: Reals,
  _writes: boolean,
): boolean {
  return false;
}
