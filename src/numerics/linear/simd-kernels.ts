import { BLOCK, type Kernels } from './kernels.js';
import {
  assign,
  doWhile,
  f64,
  f64x2,
  i32,
  increase,
  join,
  lazyModule,
  newMemory,
  Routine,
  when,
  whileDo,
  type Code,
} from '../wasm.js';

/** A tile's sums and operands must fit the registers that V8 has on x86-64; 3 × 3 spills. */
const TILE_ROWS = 3;
const TILE_COLUMNS = 2;
const ROWS_AT_ONCE = 4;
const PAIR_BYTES = i32.of(16);

const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i);
const plus = (value: Code, n: number): Code => i32.add(value, i32.of(n));
const realBytes = (index: Code): Code => i32.shiftLeft(index, i32.of(3));
const entry = (table: Code, index: Code): Code => i32.load(i32.shiftLeft(i32.add(table, index), i32.of(2)));
const toBytes = (...variables: Code[]): Code => variables.flatMap((variable) => assign(variable, realBytes(variable)));

const instantiate = lazyModule(() => ({
  subtractProducts: subtractProducts(),
  subtractRows: subtractRows(),
  finishRows: finishRows(),
}));

/** The kernels on pairs of doubles in WebAssembly, if it can be had. */
export function simdKernels(bytes: number): Kernels | undefined {
  const memory = newMemory(bytes);
  const routines = memory && instantiate(memory);
  return routines && { ...routines, reals: new Float64Array(memory.buffer), integers: new Int32Array(memory.buffer) };
}

function subtractProducts(): Routine {
  const routine = new Routine(9);
  const [a, b, stride, depth, rows, columns, base, rowTable, columnTable] = routine.parameters;
  const [i, j, p, q, end, row, target] = range(7).map(() => routine.integer());
  const sums = range(TILE_ROWS).map(() => range(TILE_COLUMNS).map(() => routine.pair()));
  const right = range(TILE_COLUMNS).map(() => routine.pair());
  const left = routine.pair();
  const loadRow = (first: Code, n: number): Code => f64x2.load(i32.add(first, i32.multiply(stride, i32.of(n))));

  const tile = (height: number, width: number): Code => {
    const eachRow = (code: (r: number) => Code[]): Code => join(...range(height).flatMap(code));
    const eachColumn = (code: (c: number) => Code[]): Code => join(...range(width).flatMap(code));
    return join(
      assign(p, i32.add(a, i32.multiply(i, stride))),
      assign(q, i32.add(b, i32.multiply(j, stride))),
      assign(end, i32.add(p, depth)),
      eachRow((r) => [eachColumn((c) => [assign(sums[r][c], f64x2.zero)])]),
      doWhile(
        i32.below(p, end),
        eachColumn((c) => [assign(right[c], loadRow(q, c))]),
        eachRow((r) => [
          assign(left, loadRow(p, r)),
          eachColumn((c) => [assign(sums[r][c], f64x2.add(sums[r][c], f64x2.multiply(left, right[c])))]),
        ]),
        increase(p, PAIR_BYTES),
        increase(q, PAIR_BYTES),
      ),
      eachRow((r) => [
        assign(row, i32.add(base, entry(rowTable, plus(i, r)))),
        eachColumn((c) => [
          assign(target, realBytes(i32.add(row, entry(columnTable, plus(j, c))))),
          f64.store(
            target,
            f64.subtract(f64.load(target), f64.add(f64x2.lane(sums[r][c], 0), f64x2.lane(sums[r][c], 1))),
          ),
        ]),
      ]),
      increase(j, i32.of(width)),
    );
  };

  /** Whole tiles as far as the diagonal or the last column, then single columns. */
  const strips = (height: number): Code =>
    whileDo(
      i32.below(plus(i, height - 1), rows),
      assign(j, i32.of(0)),
      ...[TILE_COLUMNS, 1].map((width) =>
        whileDo(i32.and(i32.below(plus(j, width - 1), columns), i32.below(j, plus(i, height))), tile(height, width)),
      ),
      increase(i, i32.of(height)),
    );
  return routine.define(toBytes(a, b, stride, depth), strips(TILE_ROWS), strips(1));
}

function subtractRows(): Routine {
  const routine = new Routine(7);
  const [a, y, stride, depth, rows, base, rowTable] = routine.parameters;
  const [i, p, q] = range(3).map(() => routine.integer());
  const factors = range(ROWS_AT_ONCE).map(() => routine.pair());
  const term = (r: number): Code => f64x2.multiply(f64x2.load(i32.add(p, i32.multiply(stride, i32.of(r)))), factors[r]);

  const strips = (height: number): Code =>
    whileDo(
      i32.below(plus(i, height - 1), rows),
      ...range(height).map((r) =>
        assign(factors[r], f64x2.loadTwice(realBytes(i32.add(base, entry(rowTable, plus(i, r)))))),
      ),
      assign(p, i32.add(a, i32.multiply(i, stride))),
      assign(q, y),
      doWhile(
        i32.below(q, i32.add(y, depth)),
        f64x2.store(
          q,
          range(height).reduce((sum, r) => f64x2.subtract(sum, term(r)), f64x2.load(q)),
        ),
        increase(p, PAIR_BYTES),
        increase(q, PAIR_BYTES),
      ),
      increase(i, i32.of(height)),
    );
  return routine.define(toBytes(a, y, stride, depth), strips(ROWS_AT_ONCE), strips(1));
}

function finishRows(): Routine {
  const routine = new Routine(7);
  const [a, w, b, stride, rows, columns, reciprocals] = routine.parameters;
  const end = routine.integer();
  const sum = routine.real();
  const finished = range(BLOCK).map(() => routine.real());
  const at = (row: Code, j: number): Code => plus(row, 8 * j);

  const column = (j: number): Code => {
    const term = (k: number): Code =>
      f64.multiply(finished[k], f64.load(at(i32.add(b, i32.multiply(stride, i32.of(j))), k)));
    return join(
      assign(
        sum,
        range(j).reduce((rest, k) => f64.subtract(rest, term(k)), f64.load(at(a, j))),
      ),
      assign(finished[j], f64.multiply(sum, f64.load(at(reciprocals, j)))),
      f64.store(at(w, j), sum),
      f64.store(at(a, j), finished[j]),
    );
  };
  const unrolled = (width: number): Code =>
    whileDo(i32.below(a, end), ...range(width).map(column), increase(a, stride), increase(w, stride));
  return routine.define(
    toBytes(a, w, b, stride, reciprocals),
    assign(end, i32.add(a, i32.multiply(rows, stride))),
    ...range(BLOCK).map((j) => when(i32.equal(columns, i32.of(j + 1)), unrolled(j + 1))),
  );
}
