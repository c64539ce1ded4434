// The tools that take a search from one point to the next.
import {
  adkZhang,
  armijo,
  criteriaReduction,
  fixedStep,
  gradientProjection,
  hlrf,
  type MeritCheck,
  polakHe,
  type SearchDirection,
  secant,
  sqp,
} from '../../../reliability/search/index.js';
import { count, flag, int, positive, real, type TypeDeclaration } from '../../../session/declare/index.js';
import { toolFamily } from './tool-family.js';
import { toolboxOf } from '../../../evaluation/problem/toolbox.js';

export const searchDirection = toolFamily('searchDirection', 'direction', {
  summary: 'Chooses the direction of each step of a search. The default is SQP.',
});

const directions = [
  searchDirection('iHLRF', {
    summary: 'Towards the point of the tangent plane that is nearest the origin.',
    aliases: ['HLRF'],
    args: [],
    build: () => hlrf,
  }),
  searchDirection('PolakHe', {
    summary: "Polak and He's method of feasible directions.",
    args: [flag('-gamma', positive('gamma', 1)), flag('-delta', positive('delta', 1))],
    build: polakHe,
  }),
  searchDirection('SQP', {
    summary: 'Sequential quadratic programming, with a BFGS Hessian.',
    args: [flag('-c_bar', positive('cBar', 200)), flag('-e_bar', positive('eBar', 0.5))],
    build: sqp,
  }),
  searchDirection('GradientProjection', {
    summary: 'A step along the tangent plane, then back to the surface by the rootFinding tool.',
    args: [],
    build: (_, { session }) => gradientProjection(toolboxOf(session).rootFinder),
  }),
];

const meritFunctionCheck = toolFamily('meritFunctionCheck', 'merit', {
  summary:
    "Chooses how the Armijo rule judges a step. The default is a chosen direction's own, or AdkZhang -factor 0.1.",
});

/** The check that shares a direction's constants: those of the chosen one, if it is of that kind. */
function ownMerit(name: string, standard: () => SearchDirection): TypeDeclaration<MeritCheck> {
  return meritFunctionCheck(name, {
    summary: `The merit function of the ${name} direction.`,
    args: [flag('-factor', real('factor', 0.5))],
    build({ factor }, { session }) {
      const { direction } = toolboxOf(session);
      return (direction?.name === name ? direction : standard()).ownMerit?.(factor) as MeritCheck;
    },
  });
}

const merits = [
  meritFunctionCheck('AdkZhang', {
    summary: 'Half the squared distance from the origin, plus a penalty on |G|.',
    args: [flag('-multi', real('multiplier', 2)), flag('-add', real('addend', 10)), flag('-factor', real('factor', 0))],
    build: adkZhang,
  }),
  ownMerit('PolakHe', polakHe),
  ownMerit('SQP', sqp),
  meritFunctionCheck('criteriaReduction', {
    summary: 'Accepts a step that brings the convergence criteria down.',
    args: [],
    build: () => criteriaReduction,
  }),
];

const stepSizeRule = toolFamily('stepSizeRule', 'stepSize', {
  summary: 'Chooses the length of each step of a search. The default is Armijo.',
  details: 'Under either rule, a step to a point at which the structure does not converge is shortened.',
});

const stepRules = [
  stepSizeRule('Armijo', {
    summary: 'Shortens the step by the base until the merit check passes.',
    details: '-initial scales the first few steps. -sphere keeps trials within a radius, which grows when it hinders.',
    args: [
      flag('-maxNum', int('maxReductions', 10)),
      flag('-base', positive('base', 0.5)),
      flag('-initial', positive('size', 1), int('steps', 2)),
      flag('-sphere', positive('radius', 50), real('distance', 0.1), real('growth', 0.5)),
      flag('-print', int('print', 0)),
    ],
    build: ({ maxReductions, base, size, steps, radius, distance, growth }) =>
      armijo({ maxReductions, base, initial: { size, steps }, sphere: { radius, distance, growth } }),
  }),
  stepSizeRule('Fixed', {
    summary: 'The same fraction of the full step each time.',
    args: [flag('-stepSize', positive('size', 1))],
    build: ({ size }) => fixedStep(size),
  }),
];

const rootFinding = toolFamily('rootFinding', 'rootFinder', {
  summary: 'Chooses how the limit-state surface is found along a line.',
});

const secantRoots = rootFinding('Secant', {
  summary: 'The secant method, with steps of limited length in standard normal space.',
  args: [
    flag('-maxIter', count('maxIterations', 50)),
    flag('-tol', positive('tolerance', 1e-3)),
    flag('-maxStepLength', positive('maxStepLength', 1)),
  ],
  build: secant,
});

export const stepCommands = [
  searchDirection.command(directions),
  meritFunctionCheck.command(merits),
  stepSizeRule.command(stepRules),
  rootFinding.command([secantRoots]),
];
