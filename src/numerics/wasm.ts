// As much of a WebAssembly assembler as the kernels need. Opcodes are those of the core specification, release 2.0.

/** Instructions in binary form. An expression is the code that leaves its value on the stack. */
export type Code = readonly number[];

const I32 = 0x7f;
const F64 = 0x7c;
const V128 = 0x7b;
const NO_RESULT = 0x40;
const ELSE = 0x05;
const END = 0x0b;
const PAGE_BYTES = 65536;

/** LEB128, in a form that reads the same whether signed or not. */
function natural(n: number): Code {
  return n < 64 ? [n] : [(n & 127) | 128, ...natural(n >>> 7)];
}

function littleEndian(x: number): Uint8Array {
  const bytes = new Uint8Array(8);
  new DataView(bytes.buffer).setFloat64(0, x, true);
  return bytes;
}

export const join = (...parts: Code[]): Code => ([] as number[]).concat(...parts);
const list = (items: readonly Code[]): Code => join(natural(items.length), ...items);
const sized = (code: Code): Code => join(natural(code.length), code);
const text = (name: string): Code => sized([...name].map((letter) => letter.charCodeAt(0)));
const operator =
  (...opcode: number[]) =>
  (...operands: Code[]): Code =>
    join(...operands, opcode);
const access =
  (...opcode: number[]) =>
  (...operands: Code[]): Code =>
    join(...operands, opcode, [0, 0]);
const vector = (opcode: number): Code => [0xfd, ...natural(opcode)];

export const i32 = {
  of: (n: number): Code => [0x41, ...natural(n)],
  load: access(0x28),
  equal: operator(0x46),
  and: operator(0x71),
  below: operator(0x49),
  add: operator(0x6a),
  multiply: operator(0x6c),
  shiftLeft: operator(0x74),
  truncate: operator(0xaa),
};

export const f64 = {
  of: (x: number): Code => [0x44, ...littleEndian(x)],
  /** Of the entry at an index, in an array at an address. */
  loadAt: (address: Code, index: number): Code => join(address, [0x2b, 3], natural(8 * index)),
  storeAt: (address: Code, index: number, value: Code): Code => join(address, value, [0x39, 3], natural(8 * index)),
  equal: operator(0x61),
  below: operator(0x63),
  above: operator(0x64),
  atMost: operator(0x65),
  abs: operator(0x99),
  load: access(0x2b),
  store: access(0x39),
  add: operator(0xa0),
  subtract: operator(0xa1),
  multiply: operator(0xa2),
  divide: operator(0xa3),
};

export const f64x2 = {
  zero: [0xfd, 0x0c, ...new Array<number>(16).fill(0)] as Code,
  load: access(0xfd, 0x00),
  loadTwice: access(0xfd, 0x0a),
  store: access(0xfd, 0x0b),
  lane: (pair: Code, lane: 0 | 1): Code => [...pair, 0xfd, 0x21, lane],
  add: operator(...vector(0xf0)),
  subtract: operator(...vector(0xf1)),
  multiply: operator(...vector(0xf2)),
};

/** A variable is the code that reads it. */
export const assign = (variable: Code, value: Code): Code => [...value, 0x21, ...variable.slice(1)];
export const increase = (variable: Code, step: Code): Code => assign(variable, i32.add(variable, step));
export const when = (condition: Code, ...body: Code[]): Code => join(condition, [0x04, NO_RESULT], ...body, [END]);
export const either = (condition: Code, yes: Code[], no: Code[]): Code => when(condition, ...yes, [ELSE], ...no);
export const doWhile = (condition: Code, ...body: Code[]): Code =>
  join([0x03, NO_RESULT], ...body, condition, [0x0d, 0, END]);
export const whileDo = (condition: Code, ...body: Code[]): Code => when(condition, doWhile(condition, ...body));

/** A function of integers that returns nothing. */
export class Routine {
  readonly parameters: Code[];
  private readonly types: number[] = [];
  private body: Code = [];

  constructor(parameterCount: number) {
    this.parameters = Array.from({ length: parameterCount }, () => this.integer());
  }

  integer(): Code {
    return [0x20, ...natural(this.types.push(I32) - 1)];
  }

  real(): Code {
    return [0x20, ...natural(this.types.push(F64) - 1)];
  }

  reals(count: number): Code[] {
    return Array.from({ length: count }, () => this.real());
  }

  pair(): Code {
    return [0x20, ...natural(this.types.push(V128) - 1)];
  }

  define(...statements: Code[]): this {
    this.body = join(...statements);
    return this;
  }

  signature(): Code {
    return join([0x60], list(this.parameters.map(() => [I32])), list([]));
  }

  code(): Code {
    const locals = this.types.slice(this.parameters.length).map((type) => [1, type]);
    return sized(join(list(locals), this.body, [END]));
  }
}

/** Node has this global, unless it runs without a compiler, but its types come only with those of the browser. */
declare const WebAssembly:
  | {
      validate(binary: Uint8Array): boolean;
      Module: new (binary: Uint8Array) => object;
      Memory: new (pages: { initial: number; maximum: number }) => Memory;
      Instance: new (module: object, imports: object) => { exports: object };
    }
  | undefined;

export interface Memory {
  readonly buffer: ArrayBuffer;
}

export type Routines<Name extends string = string> = Record<Name, (...integers: number[]) => void>;

/** It is garbage collected and never grows. Undefined where WebAssembly or the address space is not to be had. */
export function newMemory(bytes: number): Memory | undefined {
  if (typeof WebAssembly === 'undefined') return undefined;
  try {
    const pages = Math.ceil(bytes / PAGE_BYTES);
    return new WebAssembly.Memory({ initial: pages, maximum: pages });
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Compiles routines when they are first needed. The result binds them to a memory, unless the processor lacks SIMD. */
export function lazyModule<Name extends string>(
  define: () => Record<Name, Routine>,
): (memory: Memory) => Routines<Name> | undefined {
  let module: object | undefined;
  return (memory) => {
    if (typeof WebAssembly === 'undefined') return undefined;
    if (module === undefined) {
      const binary = assemble(define());
      if (!WebAssembly.validate(binary)) return undefined;
      module = new WebAssembly.Module(binary);
    }
    return new WebAssembly.Instance(module, { host: { memory } }).exports as Routines<Name>;
  };
}

function assemble(routines: Record<string, Routine>): Uint8Array {
  const entries = Object.entries(routines);
  const section = (id: number, items: Code[]): Code => join([id], sized(list(items)));
  const header = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const types = entries.map(([, routine]) => routine.signature());
  const imports = [join(text('host'), text('memory'), [2, 0, 0])];
  const functions = entries.map((_, index) => [index]);
  const exports = entries.map(([name], index) => join(text(name), [0, index]));
  const code = entries.map(([, routine]) => routine.code());
  return Uint8Array.from(
    join(header, section(1, types), section(2, imports), section(3, functions), section(7, exports), section(10, code)),
  );
}
