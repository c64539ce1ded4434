// Where a search starts, when it ends, and what it writes on the way.
import {
  givenStart,
  meanStart,
  optimalityCheck,
  originStart,
  physicalStart,
  standardCheck,
  stepSearch,
} from '../../../reliability/search/index.js';
import { count, type Fields, flag, int, positive, real, text, toggle } from '../../../session/declare/index.js';
import { readNumbers } from '../../../session/text-files.js';
import { toolFamily } from './tool-family.js';

const startPoint = toolFamily('startPoint', 'start', {
  summary: 'Chooses where a search starts, and on what sampling is centred. The default is Given.',
});

const starts = [
  startPoint('Mean', { summary: 'The means.', args: [], build: () => meanStart }),
  startPoint('Given', { summary: "The variables' start values, or their means.", args: [], build: () => givenStart }),
  startPoint('Origin', {
    summary: 'The origin of standard normal space: the medians.',
    args: [],
    build: () => originStart,
  }),
  startPoint('-file', {
    summary: 'A file with one value for each variable, in the order of their tags.',
    args: [text('file')],
    build: ({ file }, { session }) => physicalStart(readNumbers(session.interp, file)),
  }),
];

const reliabilityConvergenceCheck = toolFamily('reliabilityConvergenceCheck', 'convergence', {
  summary: 'Chooses when a search has converged. The default is Standard -e1 1e-4.',
  details: '-print 1 shows the criteria of each step on standard error, and writes them to ConvergenceCheckLog.txt.',
});

const tolerances = [
  flag('-e1', positive('e1', 1e-3)),
  flag('-e2', positive('e2', 1e-3)),
  flag('-scaleValue', real('scale')),
  flag('-print', int('print', 0)),
] as const;

const checks = (
  [
    ['Standard', standardCheck, 'and u lies within e2 max(1, |u|) of the line of alpha'],
    ['OptimalityCondition', optimalityCheck, 'and 1 - |alpha.u|/|u| < e2'],
  ] as const
).map(([name, make, second]) =>
  reliabilityConvergenceCheck(name, {
    summary: `|G/scale| < e1, ${second}.`,
    args: tolerances,
    // A scale of 0 has always meant the value at the start.
    build: ({ e1, e2, scale, print }) => ({ ...make({ e1, e2, scaleValue: scale || undefined }), print: print !== 0 }),
  }),
);

const findDesignPoint = toolFamily('findDesignPoint', 'search', {
  summary: 'Chooses the search for the design point.',
});

const PRINTS = (['All', 'Design', 'Current'] as const).flatMap((points) =>
  (['x', 'u'] as const).map((space) => {
    const spelling = `-print${points}Point${points === 'All' ? 's' : ''}${space === 'x' ? 'X' : 'Y'}`;
    return { spelling, points, space };
  }),
);

const stepSearchType = findDesignPoint('StepSearch', {
  summary: 'Steps by the chosen direction and step size until the convergence check passes.',
  details:
    'The -print flags write points to a file, one number a line; Y is standard normal space. ' +
    '-noVerify saves the few evaluations that check the gradient and the sign of beta at the end.',
  aliases: ['NewStepSearch'],
  args: [
    flag('-maxNumIter', count('maxIterations', 100)),
    toggle('-noVerify'),
    ...PRINTS.map(({ spelling }) => flag(spelling, text(spelling))),
  ],
  build(args) {
    const prints = PRINTS.flatMap(({ spelling, points, space }) => {
      const file = (args as Fields)[spelling];
      return typeof file === 'string' ? [{ file, points, space }] : [];
    });
    return { search: stepSearch, maxIterations: args.maxIterations, verify: !args.noVerify, prints };
  },
});

export const searchCommands = [
  startPoint.command(starts),
  reliabilityConvergenceCheck.command(checks),
  findDesignPoint.command([stepSearchType]),
];
