// The task of a continuum law, which hands one point to the law's function. src/fem/materials/nd/define.ts has its twin.
import type TS from 'typescript';
import type { Layout, StateLayout } from '../../src/kernels/kernel.js';
import type { ScalarPrinter } from './scalar.js';

export const ND_POINTS_CLASS = `@unmanaged class NdLawPoints {
  constants: usize; pad0: i32; trial: Reals; pad1: i32; stride: i32; pad2: i32;
  moduliStart: i32; pad3: i32; moduliStride: i32; pad4: i32;
}`;

/** Places in the work array, as `NdWork` in src/fem/materials/nd/points.ts has them. */
const [LENT_TANGENT, SCRATCH] = [8, 44];

export function ndLawTask(
  scalar: ScalarPrinter,
  advance: TS.FunctionDeclaration,
  name: string,
): { record: Layout; state: StateLayout; text: string } {
  const { types } = scalar;
  const [constants, state] = advance.parameters.map(({ type }) => type!);
  const args = [
    'constants[min(point, constants.length - 1)]',
    `changetype<${types.print(state)}>(realsFrom(points.trial, point * points.stride))`,
    'work',
    `points.moduliStride == 0 ? realsFrom(work, ${LENT_TANGENT})
      : realsFrom(points.trial, points.moduliStart + point * points.moduliStride)`,
    `realsFrom(work, ${SCRATCH})`,
    'point',
  ];
  return {
    record: [
      ['constants', { list: { record: types.layout(types.interfaceOf(constants)) } }],
      ['trial', 'array'],
      ['stride', 'int'],
      ['moduliStart', 'int'],
      ['moduliStride', 'int'],
    ],
    state: types.stateLayout(types.interfaceOf(state)),
    text: `export function ${name}(points: NdLawPoints, point: i32, work: Reals): bool {
      let constants = changetype<List<${types.print(constants)}>>(points.constants);
      return ${scalar.functionOf(advance)}(${args.slice(0, advance.parameters.length)});
    }`,
  };
}
