import { demand } from '../../../base/errors.js';
import { sourceDistributions } from '../../../reliability/distributions/earthquake-source.js';
import {
  type Marginal,
  type DistributionType,
  distributionTypes,
  userDefined,
} from '../../../reliability/distributions/index.js';
import { toText, type Value } from '../../../tcl/index.js';
import {
  applyForms,
  type Context,
  family,
  findType,
  flag,
  form,
  real,
  reals,
  text,
  type TypeDeclaration,
  rest,
} from '../../../session/declare/index.js';
import { readNumbers } from '../../../session/text-files.js';
import { definitionsOf, type ProblemVariable } from '../../../evaluation/problem/definition.js';
import { truncated } from '../../../reliability/distributions/truncated.js';

export interface DeclaredVariable {
  readonly distribution: Marginal;
  readonly start?: number;
  readonly name?: string;
}

export function addVariable(
  { distribution, start, name }: DeclaredVariable,
  { session, tag }: Context,
): ProblemVariable {
  const value = start ?? (Number.isFinite(distribution.mean) ? distribution.mean : distribution.quantile(0.5));
  const variable = { tag, distribution, start, name, value, correlations: new Map() };
  definitionsOf(session).variables.add(tag, variable);
  return variable;
}

const randomVariable = family<DeclaredVariable>('randomVariable', {
  summary: 'Defines a random variable by its moments or by its own parameters.',
  details:
    'Bare numbers are the older spelling: mean and stdv, or four parameters with placeholders for those unused, ' +
    'and in either case perhaps a start value. -name labels it in tables.',
  replay: { kept: 'problem' },
  tag: 'before',
  install: (declared, context) => void addVariable(declared, context),
});

const startFlag = flag('-startPoint', real('start'));
const nameFlag = flag('-name', text('name'));

/** A family of one parameter takes it from the mean. */
function fromMoments(type: DistributionType, mean: number, stdv: number | undefined, { session }: Context): Marginal {
  demand(stdv !== undefined || type.parameterNames.length === 1, 'missing -stdv');
  const distribution = type.fromMoments(mean, stdv ?? 0);
  if (stdv && type.parameterNames.length === 1 && Math.abs(distribution.stdv - stdv) > 1e-3 * stdv) {
    const actual = Number(distribution.stdv.toPrecision(6));
    session.monitor.warn(`${type.name}: its mean fixes the standard deviation at ${actual}; ignoring ${stdv}`);
  }
  return distribution;
}

/** The older dialects let two moments define type3SmallestValue too, though it has three parameters. */
function fromOldMoments(type: DistributionType, mean: number, stdv: number, context: Context): Marginal {
  if (type !== distributionTypes.type3SmallestValue) return fromMoments(type, mean, stdv, context);
  context.session.monitor.notice(`${type.name}: taking its lower bound epsilon as 0`);
  return type.fromParameters([0, 1, 1]).withMoments(mean, stdv);
}

/** Declares a family of distributions as a type of `randomVariable`. */
export function distributionDeclaration(type: DistributionType): TypeDeclaration<DeclaredVariable> {
  const byFlags = form({
    args: [
      flag('-mean', real('mean')),
      flag('-stdv', real('stdv')),
      flag('-parameters', reals('parameters')),
      startFlag,
      nameFlag,
    ],
    build({ mean, stdv, parameters, start, name }, context): DeclaredVariable {
      if (parameters) return { distribution: type.fromParameters(parameters), start, name };
      demand(mean !== undefined, `give -mean and -stdv, or -parameters ${type.parameterNames.join(' ')}`);
      return { distribution: fromMoments(type, mean, stdv, context), start, name };
    },
  });
  const byPosition = form({
    args: [reals('numbers'), startFlag, nameFlag],
    build({ numbers, start, name }, context): DeclaredVariable {
      const { length } = numbers;
      demand(length >= 2 && length <= 5, `expected mean stdv ?start? or p1 p2 p3 p4 ?start?, got ${length} numbers`);
      const distribution =
        length < 4
          ? fromOldMoments(type, numbers[0], numbers[1], context)
          : type.fromParameters(numbers.slice(0, type.parameterNames.length));
      return { distribution, start: length % 2 === 1 ? numbers[length - 1] : start, name };
    },
  });
  const details = `Its parameters are: ${type.parameterNames.join(' ')}.`;
  return randomVariable(type.name, { summary: type.summary, details, forms: [byFlags, byPosition] });
}

const userdefined = randomVariable('userdefined', {
  summary: 'A piecewise-linear density through the points x1 f1 x2 f2 ..., raised or lowered to unit area.',
  aliases: ['userDefined'],
  args: [flag(['-list', '-parameters'], reals('points')), flag('-file', text('file')), startFlag, nameFlag],
  build({ points, file, start, name }, { session }) {
    const table = file === undefined ? points : readNumbers(session.interp, file);
    demand(table !== undefined, 'give -list or -file');
    return { distribution: userDefined(table), start, name };
  },
});

const truncatedType: TypeDeclaration<DeclaredVariable> = randomVariable('truncated', {
  summary: 'Another distribution, cut off at one or two bounds: truncated normal -mean 40 -stdv 8 -lower 24.',
  details: 'The moments or parameters are those before the cut.',
  args: [
    rest('distribution'),
    flag('-lower', real('lower')),
    flag('-upper', real('upper')),
    flag('-startPoint', real('start')),
    flag('-name', text('name')),
  ],
  build({ distribution: words, lower, upper, start, name }, context) {
    demand(lower !== undefined || upper !== undefined, 'give -lower, -upper or both');
    const parent = readVariable(words, context);
    return {
      start: start ?? parent.start,
      name,
      distribution: truncated(parent.distribution, lower ?? -Infinity, upper ?? Infinity),
    };
  },
});

const variableTypes = [
  ...[...Object.values(distributionTypes), ...sourceDistributions].map(distributionDeclaration),
  userdefined,
  truncatedType,
];

/** Reads `type ...` as `randomVariable` does, for other commands that describe a distribution. */
export function readVariable(words: readonly Value[], context: Context): DeclaredVariable {
  const added = (context.session.addedTypes.get('randomVariable') ?? []) as TypeDeclaration<DeclaredVariable>[];
  return applyForms(findType([...added, ...variableTypes], toText(words[0] ?? '')).forms, words, 1, context);
}

export const randomVariableCommand = randomVariable.command(variableTypes);
