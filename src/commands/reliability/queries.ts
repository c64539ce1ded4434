import { demand } from '../../base/errors.js';
import { formatE } from '../../base/printf.js';
import { normalCdf, normalPdf, normalQuantile } from '../../numerics/special/normal.js';
import type { Marginal } from '../../reliability/distributions/index.js';
import { double, list, type Value } from '../../tcl/index.js';
import {
  command,
  type CommandDeclaration,
  type Context,
  flag,
  form,
  int,
  numbers,
  optional,
  positive,
  real,
  reals,
  text,
} from '../../session/declare/index.js';
import { readNumbers, writeTextFile } from '../../session/text-files.js';
import { type ProblemDefinition, definitionsOf } from '../../evaluation/problem/definition.js';
import { transformationOf } from '../../evaluation/study.js';
import { Positioners } from '../../evaluation/problem/positioner.js';

function probability(p: number): number {
  demand(p >= 0 && p <= 1, `a probability must lie between 0 and 1, got ${p}`);
  return p;
}

function distributionOf(tag: number, { session }: Context): Marginal {
  return definitionsOf(session).variables.get(tag).distribution;
}

function momentQuery(name: string, moment: 'mean' | 'stdv', summary: string): CommandDeclaration {
  return command(name, {
    summary,
    query: true,
    args: [int('variable')],
    run: ({ variable }, context) => double(distributionOf(variable, context)[moment]),
  });
}

/** The queries of one function: for a random variable, and for the standard normal distribution. */
function functionQueries(
  suffix: string,
  what: string,
  argument: 'x' | 'p',
  general: (distribution: Marginal, at: number) => number,
  standard: (at: number) => number,
): CommandDeclaration[] {
  const checked = (at: number): number => (argument === 'p' ? probability(at) : at);
  return [
    command(`get${suffix}`, {
      summary: `A random variable's ${what}.`,
      query: true,
      args: [int('variable'), real(argument)],
      run: (args, context) => double(general(distributionOf(args.variable, context), checked(args[argument]))),
    }),
    command(`getStdNormal${suffix}`, {
      summary: `The standard normal ${what}.`,
      query: true,
      args: [real(argument)],
      run: (args) => double(standard(checked(args[argument]))),
    }),
  ];
}

const invNormalCDF = command('invNormalCDF', {
  summary: 'The quantile of a normal distribution.',
  query: true,
  args: [real('p'), optional(real('mean', 0), positive('stdv', 1))],
  run: ({ p, mean, stdv }) => double(mean + stdv * normalQuantile(probability(p))),
});

function listQuery(
  name: string,
  summary: string,
  tags: (definitions: ProblemDefinition) => number[],
): CommandDeclaration {
  return command(name, { summary, query: true, args: [], run: (_, { session }) => list(tags(definitionsOf(session))) });
}

function transformCommand(name: string, summary: string, method: 'toPhysical' | 'toStandard'): CommandDeclaration {
  const transform = (values: readonly number[], { session }: Context): Float64Array => {
    const transformation = transformationOf(session);
    const { length } = transformation.variables;
    demand(
      values.length === length,
      `expected a value for each of the ${length} random variables, got ${values.length}`,
    );
    return transformation[method](Float64Array.from(values));
  };
  return command(name, {
    summary,
    details: 'It takes a list and returns one, or reads one file and writes the other.',
    replay: { kept: 'never' },
    forms: [
      form({ args: [reals('values')], build: ({ values }, context): Value => numbers(transform(values, context)) }),
      form({
        args: [flag('-fileX', text('fileX')), flag('-fileU', text('fileU'))],
        build({ fileX, fileU }, context): Value {
          demand(fileX !== undefined && fileU !== undefined, 'give a list of values, or -fileX and -fileU');
          const [from, to] = method === 'toPhysical' ? [fileU, fileX] : [fileX, fileU];
          const result = transform(readNumbers(context.session.interp, from), context);
          writeTextFile(context.session.interp, to, Array.from(result, (x) => `${formatE(x, 15)}\n`).join(''));
          return numbers(result);
        },
      }),
    ],
  });
}

export const problemQueries = [
  momentQuery('getMean', 'mean', "A random variable's mean."),
  momentQuery('getStdv', 'stdv', "A random variable's standard deviation."),
  ...functionQueries('PDF', 'probability density', 'x', (distribution, x) => distribution.pdf(x), normalPdf),
  ...functionQueries('CDF', 'distribution function', 'x', (distribution, x) => distribution.cdf(x), normalCdf),
  ...functionQueries('InverseCDF', 'quantile', 'p', (distribution, p) => distribution.quantile(p), normalQuantile),
  invNormalCDF,
  listQuery('getRVTags', 'The tags of all random variables.', ({ variables }) => variables.tags()),
  listQuery('getLSFTags', 'The tags of all limit-state functions.', ({ functions }) => functions.tags()),
  listQuery('getCutsetTags', 'The tags of all cut sets.', ({ cutsets }) => cutsets.tags()),
  listQuery(
    'getRVPositioners',
    'Pairs of tags: a random variable, and a parameter that a positioner gives its value.',
    (definitions) =>
      definitions
        .part(Positioners)
        .variablePositioners.all()
        .flatMap(({ variable, parameterTag }) =>
          variable && parameterTag !== undefined ? [variable.tag, parameterTag] : [],
        ),
  ),
  transformCommand('transformUtoX', 'Maps a point from standard normal space to the variables.', 'toPhysical'),
  transformCommand('transformXtoU', 'Maps values of the variables to standard normal space.', 'toStandard'),
].map((declaration) => ({ ...declaration, pure: declaration.query }));
