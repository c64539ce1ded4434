// Arithmetic formulas, computed for a whole batch at a time. The digits are Tcl's: whatever depends on a random variable
// is a double, and every part that does not is computed by Tcl itself.
import { type Expression as Tree, literalText, parseExpression } from '../../../grammar/index.js';
import { type Interp, tryDouble, type Value } from '../../tcl/index.js';

/** The points of a batch, row by row. */
export interface Batch {
  readonly points: Float64Array;
  readonly dimension: number;
  /** The values of the formula's constant parts. */
  readonly constants: readonly number[];
}

/** Writes a value for each point. NaN or an infinity marks a point that Tcl must judge. */
type Column = (batch: Batch, out: Float64Array) => void;

export interface ColumnFormula {
  /** The parts that name no random variable. */
  readonly constants: readonly (() => number | undefined)[];
  readonly compute: Column;
}

export interface Surroundings {
  readonly interp: Interp;
  /** The place of the random variable that a Tcl variable such as `xrv(3)` holds. */
  placeOf(name: string): number | undefined;
  compile(text: string): () => Value;
}

class Unsuited extends Error {}

type Combine = (out: Float64Array, other: Float64Array) => void;

// A loop of its own for each, so that none makes a call per point. These pass on whatever is not finite.
const COMBINE: Readonly<Record<string, Combine>> = {
  '+'(out, other) {
    for (let k = 0; k < out.length; k++) out[k] += other[k];
  },
  '-'(out, other) {
    for (let k = 0; k < out.length; k++) out[k] -= other[k];
  },
  '*'(out, other) {
    for (let k = 0; k < out.length; k++) out[k] *= other[k];
  },
  '/'(out, other) {
    for (let k = 0; k < out.length; k++) out[k] = Number.isFinite(other[k]) ? out[k] / other[k] : NaN;
  },
};

function pointwise(f: (x: number, y: number) => number): Combine {
  return (out, other) => {
    for (let k = 0; k < out.length; k++) out[k] = Number.isFinite(out[k] + other[k]) ? f(out[k], other[k]) : NaN;
  };
}

function combined(left: Column, right: Column, combine: Combine): Column {
  let other = new Float64Array(0);
  return (batch, out) => {
    if (other.length !== out.length) other = new Float64Array(out.length);
    left(batch, out);
    right(batch, other);
    combine(out, other);
  };
}

function mapped(operand: Column, f: (x: number) => number): Column {
  return (batch, out) => {
    operand(batch, out);
    for (let k = 0; k < out.length; k++) out[k] = Number.isFinite(out[k]) ? f(out[k]) : NaN;
  };
}

const ARITY: Readonly<Record<string, number>> = { atan2: 2, fmod: 2, hypot: 2, pow: 2 };

class Compiler {
  readonly constants: (() => number | undefined)[] = [];

  constructor(
    private readonly text: string,
    private readonly surroundings: Surroundings,
  ) {}

  column(tree: Tree): Column {
    if (!this.varies(tree)) return this.constant(tree);
    if (tree.kind === 'group') return this.column(tree.inner);
    if (tree.kind === 'call') return this.call(tree.name, tree.args);
    if (tree.kind === 'unary' && tree.operator === '+') return this.column(tree.operand);
    if (tree.kind === 'unary' && tree.operator === '-') return mapped(this.column(tree.operand), (x) => -x);
    if (tree.kind === 'binary' && tree.operator === '**') return this.call('pow', [tree.left, tree.right]);
    if (tree.kind === 'binary' && Object.hasOwn(COMBINE, tree.operator)) {
      return combined(this.column(tree.left), this.column(tree.right), COMBINE[tree.operator]);
    }
    const place = this.placeOf(tree);
    if (place === undefined) throw new Unsuited();
    return ({ points, dimension }, out) => {
      for (let k = 0; k < out.length; k++) out[k] = points[k * dimension + place];
    };
  }

  private call(name: string, args: readonly Tree[]): Column {
    const columns = args.map((arg) => this.column(arg));
    // Among constants the extreme could be an integer, and divide as one.
    if ((name === 'min' || name === 'max') && args.every((arg) => this.varies(arg))) {
      return columns.reduce((left, right) => combined(left, right, pointwise(Math[name])));
    }
    const f = this.surroundings.interp.root.findCommand(`tcl::mathfunc::${name}`)?.behaviour.onDoubles;
    if (!f || args.length !== (ARITY[name] ?? 1)) throw new Unsuited();
    return args.length === 2 ? combined(columns[0], columns[1], pointwise(f)) : mapped(columns[0], (x) => f(x, 0));
  }

  private constant({ start, end }: Tree): Column {
    const compiled = this.surroundings.compile(this.text.slice(start, end));
    const index = this.constants.push(() => tryDouble(compiled())) - 1;
    return ({ constants }, out) => out.fill(constants[index]);
  }

  private placeOf(tree: Tree): number | undefined {
    if (tree.kind !== 'word' || tree.word.kind !== 'bare') return undefined;
    const [part] = tree.word.parts;
    if (part?.kind !== 'variable') return undefined;
    const index = part.index && literalText({ ...tree.word, parts: part.index });
    if (part.index && index === undefined) throw new Unsuited();
    return this.surroundings.placeOf(part.index ? `${part.name}(${index})` : part.name);
  }

  private varies(tree: Tree): boolean {
    switch (tree.kind) {
      case 'literal':
        return false;
      case 'word':
        return tree.word.kind !== 'bare' || this.placeOf(tree) !== undefined;
      case 'group':
        return this.varies(tree.inner);
      case 'unary':
        return this.varies(tree.operand);
      case 'binary':
        return this.varies(tree.left) || this.varies(tree.right);
      case 'choice':
        return [tree.test, tree.yes, tree.no].some((part) => this.varies(part));
      case 'call':
        return tree.name.endsWith('rand') || tree.args.some((arg) => this.varies(arg));
    }
  }
}

/** Undefined for a formula with more than arithmetic and real functions of the random variables. */
export function compileColumns(text: string, surroundings: Surroundings): ColumnFormula | undefined {
  const tree = parseExpression(text);
  if (tree.kind === 'fault') return undefined;
  const compiler = new Compiler(text, surroundings);
  try {
    return { compute: compiler.column(tree), constants: compiler.constants };
  } catch (error) {
    if (error instanceof Unsuited) return undefined;
    throw error;
  }
}
