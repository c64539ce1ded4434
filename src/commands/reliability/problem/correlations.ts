import { demand } from '../../../base/errors.js';
import { correlationStructures } from '../../../reliability/transformation/correlation-structures.js';
import { command, type Context, family, int, positive, real } from '../../../session/declare/index.js';
import { readNumbers } from '../../../session/text-files.js';
import { definitionsOf } from '../../../evaluation/problem/definition.js';
import { type CorrelatedPair, correlatePairs } from '../../../evaluation/problem/correlations.js';

interface Range {
  readonly first: number;
  readonly last: number;
}

function pairsIn(
  { first, last }: Range,
  { session }: Context,
  rho: (a: number, b: number) => number,
): CorrelatedPair[] {
  const { variables } = definitionsOf(session);
  demand(variables.get(first).tag <= variables.get(last).tag, `the first tag, ${first}, is above the last, ${last}`);
  const group = variables.all().filter(({ tag }) => tag >= first && tag <= last);
  return group.flatMap((a, i) => group.slice(i + 1).map((b): CorrelatedPair => [a, b, rho(a.tag, b.tag)]));
}

const correlate = command('correlate', {
  summary: 'Sets the correlation coefficient of two random variables.',
  replay: { kept: 'problem' },
  args: [int('first'), int('second'), real('rho')],
  run({ first, second, rho }, { session }) {
    const { variables } = definitionsOf(session);
    correlatePairs([[variables.get(first), variables.get(second), rho]]);
  },
});

const correlateGroup = command('correlateGroup', {
  summary: 'Gives every pair of variables in a range of tags the same correlation.',
  replay: { kept: 'problem' },
  args: [int('first'), int('last'), real('rho')],
  run: (args, context) => correlatePairs(pairsIn(args, context, () => args.rho)),
});

const correlationStructure = family<CorrelatedPair[]>('correlationStructure', {
  summary: 'Correlates the variables in a range of tags by the difference d of their tags.',
  replay: { kept: 'problem' },
  tag: 'none',
  install: correlatePairs,
});

const FORMULAS: Record<keyof typeof correlationStructures, string> = {
  homogeneous1: 'exp(-d/theta)',
  homogeneous2: 'exp(-(d/theta)^2)',
  homogeneous3: '1/(theta d^2)',
  homogeneous4: '1 - d/theta, and 0 beyond theta',
};

const homogeneous = Object.entries(correlationStructures).map(([name, rho]) =>
  correlationStructure(name, {
    summary: `rho = ${FORMULAS[name as keyof typeof FORMULAS]}.`,
    args: [int('first'), int('last'), positive('theta')],
    build: (args, context) => pairsIn(args, context, (a, b) => rho(b - a, args.theta)),
  }),
);

const VECTOR_FILE = 'correlationVector.txt';

const vectorProduct = correlationStructure('vectorProduct', {
  summary: `rho = theta vi vj, where vi is the i-th number of ${VECTOR_FILE} for the variable with tag i.`,
  args: [int('first'), int('last'), real('theta')],
  build(args, context) {
    const v = readNumbers(context.session.interp, VECTOR_FILE);
    demand(args.first >= 1 && args.last <= v.length, `${VECTOR_FILE} has numbers for the tags 1 to ${v.length} only`);
    return pairsIn(args, context, (a, b) => args.theta * v[a - 1] * v[b - 1]);
  },
});

export const correlationCommands = [
  correlate,
  correlateGroup,
  correlationStructure.command([...homogeneous, vectorProduct]),
];
