// The loops over a law's points that are generated from its one function, `advance(constants, state, strain)`.
import type TS from 'typescript';
import type { Layout, StateLayout } from '../../src/kernels/kernel.js';
import { LanesPrinter } from './lanes.js';
import type { ScalarPrinter } from './scalar.js';
import { contains, OutsideSubset, ts } from './sources.js';
import { sizeOf } from './types.js';

/** The record of a law's task, as `KernelLaw` binds it. */
export const POINTS_CLASS = `@unmanaged class Points {
  constants: usize; pad0: i32; trial: usize; pad1: i32; committed: usize; pad2: i32; count: i32; pad3: i32;
  stride: i32; pad4: i32;
}`;

export class LawVariants {
  readonly state: StateLayout;
  readonly record: Layout;
  /** Why it runs one point at a time, if it does. */
  readonly singleBecause: string | undefined;
  private readonly constants: string;
  /** In bytes. */
  private readonly stride: number;
  /** The arguments after the state: the strain, the rate, the stress and the tangent. All but the rate are offsets. */
  private readonly inputs: (number | 'rate')[];

  constructor(
    private readonly scalar: ScalarPrinter,
    private readonly advance: TS.FunctionDeclaration,
    wantsOneLane: boolean,
  ) {
    const { types } = scalar;
    const [constants, state] = advance.parameters.map(({ type }) => type!);
    const layout = types.layout(types.interfaceOf(constants));
    this.constants = types.print(constants);
    this.state = types.stateLayout(types.interfaceOf(state));
    this.stride = 8 * sizeOf(this.state);
    this.inputs = ([0, 'rate', 8, 16] as const).slice(0, advance.parameters.length - 2);
    this.record = [
      ['constants', { record: layout }],
      ['trial', 'array'],
      ['committed', 'array'],
      ['count', 'int'],
      ['stride', 'int'],
    ];
    try {
      if (wantsOneLane) throw new OutsideSubset(advance, 'its definition asks for one lane');
      const isPlain = layout.every(([, type]) => type === 'real') && this.state.every(([, size]) => size === 1);
      if (!isPlain) throw new OutsideSubset(advance, 'two lanes need constants and a state of plain numbers');
      new LanesPrinter(scalar).print(advance, ['a', 'b', 'c', 'd'], '');
    } catch (error) {
      if (!(error instanceof OutsideSubset)) throw error;
      this.singleBecause = error.message;
    }
  }

  /** A function that takes every point from its committed state to its trial one. */
  update(name: string): string {
    const { stride, state, inputs } = this;
    const head = `function ${name}(points: Points, rate: f64): void {
      let c$ = changetype<${this.constants}>(points.constants), count = points.count;
      let trial = points.trial, committed = points.committed;`;
    if (this.singleBecause !== undefined) {
      const type = this.scalar.types.print(this.advance.parameters[1].type!);
      const hasList = state.at(-1)![1] === 0;
      return `${head}
        let stride = ${hasList ? '8 * points.stride' : stride};
        for (let i = 0; i < count; i++) {
          let to = trial + i * stride, from = committed + i * stride;
          ${inputs.map((at) => `let input${at} = ${at === 'rate' ? at : `load<f64>(to, ${at})`};`).join('\n')}
          ${hasList ? 'copyState(to, from, stride);' : copyOf(stride)}
          ${this.scalar.functionOf(this.advance)}(c$, changetype<${type}>(to), ${inputs.map((at) => `input${at}`)});
          store<f64>(to, input0);
        }
      }`;
    }
    return `${head}
      for (let i = 0; i < count; i += 2) {
        ${this.twoPoints(
          'i',
          'count',
          'committed',
          inputs.map((at) => (at === 'rate' ? 'both(rate)' : twoAt('trial', at))),
        )}
        ${this.stores('trial', 1)}
      }
    }`;
  }

  /** Defines a copy of a loop over points, with this law's arithmetic in place of `stressAt` and `tangentAt`. */
  fuse(loop: TS.FunctionDeclaration, name: string, writes: boolean): string {
    const { scalar } = this;
    const isCall = (node: TS.Node, callee: string): node is TS.CallExpression =>
      ts.isCallExpression(node) && node.expression.getText() === callee;
    const points = scalar.local(loop.parameters[0].name as TS.Identifier);
    return scalar.functionOf(loop, name, (node) => {
      if (isCall(node, 'tangentAt')) return 's$tangent';
      if (ts.isForStatement(node) && contains(node, (one) => isCall(one, 'stressAt'))) {
        const before = `let points$ = changetype<Points>(${points}.law.record), committed$ = points$.committed;
          let c$ = changetype<${this.constants}>(points$.constants), count$ = points$.count, trial$ = points$.trial;`;
        return `${before} ${scalar.plainly(node)}`;
      }
      const [declaration] = ts.isVariableStatement(node) ? node.declarationList.declarations : [];
      if (!declaration?.initializer || !isCall(declaration.initializer, 'stressAt')) return undefined;
      const [, i, strain] = declaration.initializer.arguments.map((argument) => scalar.expression(argument));
      const stress = scalar.local(declaration.name as TS.Identifier);
      const advance = this.twoPoints(i, 'count$', 'committed$', ['strain$', 'both(0)']);
      const stores = writes ? `s$strain = strain$; ${this.stores('trial$', 0)}` : '';
      return `let strain$ = ${strain};\n${advance}\n${stores}\nlet ${stress} = s$stress;`;
    });
  }

  /** Writes the two points' local variables to a state, from one field on. */
  private stores(array: string, firstField: number): string {
    const store = ([field]: StateLayout[number], k: number): string[] =>
      ['a$', 'b$'].map((at, lane) => `v128.store_lane<f64>(${array} + ${at}, s$${field}, ${lane}, ${8 * k});`);
    return this.state.map(store).slice(firstField).flat().join('\n');
  }

  /** Advances point i and the next, or the last one twice, into local variables. */
  private twoPoints(i: string, count: string, committed: string, inputs: readonly string[]): string {
    const places = `let a$ = <usize>(${i} * ${this.stride}), b$ = <usize>(min(${i} + 1, ${count} - 1) * ${this.stride});`;
    const loads = this.state.map(([field], k) => `s$${field} = ${twoAt(committed, 8 * k)};`);
    const advance = new LanesPrinter(this.scalar).print(this.advance, inputs, loads.join('\n'));
    return [places, ...loads.map((load) => `let ${load}`), advance].join('\n');
  }
}

const twoAt = (array: string, offset: number): string =>
  `v128.load_lane<f64>(${array} + b$, v128.load_zero<f64>(${array} + a$, ${offset}), 1, ${offset})`;

/** Copies a state of a known size from `from` to `to`. A short one needs no loop. */
function copyOf(bytes: number): string {
  if (bytes > 512) return 'copyState(to, from, stride);';
  const starts = Array.from({ length: Math.ceil(bytes / 16) }, (_, k) => Math.min(16 * k, bytes - 16));
  return starts.map((at) => `v128.store(to, v128.load(from, ${at}), ${at});`).join('\n');
}
