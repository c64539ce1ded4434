// The twins of src/kernels/subset.ts in AssemblyScript. The generator adds `run`, `fused` and the kernels.

type int = i32;
type Pair = v128;

@external("env", "host")
declare function host(index: i32, x: f64, work: Reals): bool;

export function clear(start: usize, bytes: usize): void { memory.fill(start, 0, bytes); }

@unmanaged @final class Reals {
  @inline ahead(i: i32): Reals { return realsFrom(this, i); }
  @inline @operator("[]") get(i: i32): f64 { return load<f64>(changetype<usize>(this) + (<usize>i << 3)); }
  @inline @operator("[]=") set(i: i32, value: f64): void { store<f64>(changetype<usize>(this) + (<usize>i << 3), value); }
}

@unmanaged @final class Ints {
  @inline ahead(i: i32): Ints { return intsFrom(this, i); }
  @inline @operator("[]") get(i: i32): i32 { return load<i32>(changetype<usize>(this) + (<usize>i << 2)); }
  @inline @operator("[]=") set(i: i32, value: i32): void { store<i32>(changetype<usize>(this) + (<usize>i << 2), value); }
}

@unmanaged @final class List<T> {
  length: i32;
  @inline ahead(i: i32): List<T> { return changetype<List<T>>(changetype<usize>(this) + (<usize>i << 3)); }
  @inline @operator("[]") get(i: i32): T { return load<T>(changetype<usize>(this) + (<usize>i << 3), 8); }
}

@unmanaged @final class Task {
  kind: i32;
  record: usize;
}

@unmanaged class LawPoints {
  law: Task; pad0: i32;
  trial: Reals; pad1: i32;
  stride: i32; pad2: i32;
  count: i32; pad3: i32;
}

@inline function address(array: Reals, i: i32): usize { return changetype<usize>(array) + (<usize>i << 3); }
@inline function realsFrom(array: Reals, start: i32): Reals { return changetype<Reals>(address(array, start)); }
@inline function intsFrom(array: Ints, start: i32): Ints { return changetype<Ints>(changetype<usize>(array) + (<usize>start << 2)); }
@inline function intsOf(array: Reals): Ints { return changetype<Ints>(array); }
@inline function toInt(x: f64): i32 { return <i32>x; }

@inline function pair(a: f64, b: f64): v128 { return f64x2.replace_lane(f64x2.splat(a), 1, b); }
@inline function both(x: f64): v128 { return f64x2.splat(x); }
@inline function bothAt(array: Reals, at: i32): v128 { return v128.load_splat<f64>(address(array, at)); }
@inline function pairAt(array: Reals, at: i32): v128 { return v128.load(address(array, at)); }
@inline function gather(array: Reals, a: i32, b: i32): v128 {
  return v128.load_lane<f64>(address(array, b), v128.load_zero<f64>(address(array, a)), 1);
}
@inline function add(a: v128, b: v128): v128 { return f64x2.add(a, b); }
@inline function sub(a: v128, b: v128): v128 { return f64x2.sub(a, b); }
@inline function mul(a: v128, b: v128): v128 { return f64x2.mul(a, b); }
@inline function first(a: v128): f64 { return f64x2.extract_lane(a, 0); }
@inline function second(a: v128): f64 { return f64x2.extract_lane(a, 1); }
@inline function total(a: v128): f64 { return first(a) + second(a); }
@inline function setPair(array: Reals, at: i32, value: v128): void { v128.store(address(array, at), value); }

@inline function stressAt(points: LawPoints, i: i32, strain: v128): v128 {
  return gather(points.trial, i * points.stride + 1, min(i + 1, points.count - 1) * points.stride + 1);
}
@inline function tangentAt(points: LawPoints, i: i32): v128 {
  return gather(points.trial, i * points.stride + 2, min(i + 1, points.count - 1) * points.stride + 2);
}

// A state has at least three numbers, so its last two can be copied together.
@inline function copyState(to: usize, from: usize, bytes: i32): void {
  for (let at = 0; at < bytes - 16; at += 16) v128.store(to + at, v128.load(from + at));
  v128.store(to + bytes - 16, v128.load(from + bytes - 16));
}

// What the generator's two-lane code uses. A mask has all bits set in the lanes where it holds.
@inline function lanes$sign(x: v128): v128 {
  return v128.bitselect(both(1), v128.bitselect(both(-1), x, f64x2.lt(x, both(0))), f64x2.gt(x, both(0)));
}
