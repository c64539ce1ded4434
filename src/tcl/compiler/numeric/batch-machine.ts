import { End, Machine, Op, type Operator } from './machine.js';

/** So many rows go through each operation at a time. */
const BLOCK = 256;

/** Writes a block of results. Each operation has a loop of its own, so that none decides anything per row. */
function apply(operation: Op, f: Operator, cells: Float64Array, a: number, b: number, y: number): void {
  if (operation === Op.Add) for (let k = 0; k < BLOCK; k++) cells[y + k] = cells[a + k] + cells[b + k];
  else if (operation === Op.Subtract) for (let k = 0; k < BLOCK; k++) cells[y + k] = cells[a + k] - cells[b + k];
  else if (operation === Op.Multiply) for (let k = 0; k < BLOCK; k++) cells[y + k] = cells[a + k] * cells[b + k];
  else if (operation === Op.Divide) for (let k = 0; k < BLOCK; k++) cells[y + k] = cells[a + k] / cells[b + k];
  else if (operation === Op.Abs) for (let k = 0; k < BLOCK; k++) cells[y + k] = Math.abs(cells[a + k]);
  else
    for (let k = 0; k < BLOCK; k++)
      cells[y + k] = Number.isNaN(cells[a + k] + cells[b + k]) ? NaN : f(cells[a + k], cells[b + k]);
}

/** Runs one expression on many rows of doubles, such as the samples of a limit state. */
export class BatchMachine extends Machine {
  private readonly inputs: { readonly column: number; readonly register: number }[] = [];
  /** By the register of the result. */
  private readonly functions: Operator[] = [];

  /** A register that holds a column of each row. */
  input(column: number): number {
    const register = this.allocate();
    this.inputs.push({ column, register });
    return register;
  }

  override emitCall(f: Operator, a: number, b?: number, ofIntegers?: Operator): number {
    const register = super.emitCall(f, a, b, ofIntegers);
    this.functions[register] = f;
    return register;
  }

  /** Writes each row's result to every `stride`th place of `out`, or NaN where the machine gives up. */
  runRows(rows: Float64Array, width: number, result: number, out: Float64Array, stride: number): void {
    const { x, inputs, program, functions } = this;
    const count = rows.length / width;
    const varying = this.varyingOperations();
    // The first row that has a result also leaves the constant parts in their registers.
    let row = 0;
    for (let isReady = false; row < count && !isReady; row++) {
      for (const { column, register } of inputs) x[register] = rows[row * width + column];
      const isDone = this.run(0) === End.Done;
      out[row * stride] = isDone ? x[result] : NaN;
      isReady = isDone && varying !== undefined;
    }
    if (!varying) return;
    const cells = new Float64Array(x.length * BLOCK);
    x.forEach((value, register) => cells.fill(value, register * BLOCK, (register + 1) * BLOCK));
    for (; row < count; row += BLOCK) {
      const size = Math.min(BLOCK, count - row);
      for (const { column, register } of inputs)
        copy(rows, row * width + column, width, cells, register * BLOCK, 1, size);
      for (const i of varying)
        apply(
          program[i],
          functions[program[i + 3]],
          cells,
          program[i + 1] * BLOCK,
          program[i + 2] * BLOCK,
          program[i + 3] * BLOCK,
        );
      copy(cells, result * BLOCK, 1, out, row * stride, stride, size);
    }
  }

  /** The places of those that depend on an input. Undefined if one might branch or give an integer. */
  private varyingOperations(): number[] | undefined {
    const { program, functions } = this;
    const varies = new Set(this.inputs.map(({ register }) => register));
    const places: number[] = [];
    for (let i = 0; i < program.length; i += 4) {
      const [operation, a, b, target] = program.slice(i, i + 4);
      if (operation > Op.Abs && !(operation === Op.Act && functions[target])) return undefined;
      if (!varies.has(a) && !varies.has(b)) continue;
      varies.add(target);
      places.push(i);
    }
    return places;
  }
}

function copy(from: Float64Array, i: number, di: number, to: Float64Array, j: number, dj: number, count: number): void {
  for (let k = 0; k < count; k++) to[j + k * dj] = from[i + k * di];
}
