import { demand } from '../../base/errors.js';
import type { Kinematics } from '../../fem/domain/motion.js';
import type { Parameter } from '../../fem/domain/parameter.js';
import type { Element } from '../../fem/elements/element.js';
import { Sensitivities } from '../../fem/sensitivity/sensitivities.js';
import { double, toText, type Value } from '../../tcl/index.js';
import {
  command,
  type CommandDeclaration,
  type Context,
  count,
  elementTag,
  form,
  int,
  nodeTag,
  numbers,
  reference,
  rest,
  toggle,
} from '../../session/declare/index.js';
import { responseOf } from '../queries/elements.js';
import { atNode } from '../queries/nodes.js';
import { renewStandIns } from '../reliability/problem/positioners.js';
import { CatchUp } from '../../evaluation/stages/catch-up.js';

const parameterTag = reference('parameter', (_, model) => model.parameters);

function sensitivitiesOf({ session, model }: Context): Sensitivities {
  session.part(CatchUp).run();
  return model.part(Sensitivities);
}

const sensitivityAlgorithm = command('sensitivityAlgorithm', {
  summary: 'Makes every step carry the derivatives of the response with respect to all parameters.',
  details:
    'It may come before or after the analysis command, and steps that came before it are taken again. Both -compute ' +
    'flags compute at each step, since a single solve at the end is wrong for a response that depends on its path. ' +
    'With -constantDamping, damping that was taken from eigen counts as a constant; otherwise there are no ' +
    'derivatives by a parameter that may change the modes.',
  replay: { key: 'sensitivityAlgorithm' },
  args: [
    toggle('-computeAtEachStep'),
    toggle('-computeByCommand'),
    toggle('-randomVariables'),
    toggle('-parameters'),
    toggle('-constantDamping'),
  ],
  run({ parameters, constantDamping }, { model, session }) {
    session.part(CatchUp);
    model.journal.set(model.part(Sensitivities), 'constantDamping', constantDamping);
    model.journal.set(model.part(Sensitivities), 'everyParameter', true);
    renewStandIns(session, parameters ? 'parameters' : 'variables');
  },
});

const sensitivityIntegrator = command('sensitivityIntegrator', {
  summary: 'Accepted for older scripts. Every integrator carries sensitivities.',
  args: [toggle('-static'), toggle('-definedAbove')],
  run() {},
});

const computeGradients = command('computeGradients', {
  summary: 'Checks that the sensitivities are there. They are computed at each step.',
  replay: { kept: 'never' },
  args: [],
  run: (_, { model }) => demand(model.part(Sensitivities).everyParameter, 'say sensitivityAlgorithm before analyze'),
});

function motionQuery(name: string, what: string, field: keyof Kinematics): CommandDeclaration {
  return command(name, {
    summary: `The derivative of a node's ${what} with respect to a parameter.`,
    query: true,
    replay: { reads: 'sensitivities' },
    args: [nodeTag('node'), int('dof'), parameterTag],
    run: ({ node, dof, parameter }, context) => atNode(sensitivitiesOf(context).motion(parameter, field), node, dof),
  });
}

function sectionForceDerivative(
  { element, point, dof, parameter }: { element: Element; point?: number; dof: number; parameter: Parameter },
  context: Context,
): Value {
  const response = responseOf(element, point === undefined ? ['section', 'force'] : ['section', `${point}`, 'force']);
  const derivatives = sensitivitiesOf(context).derivative(parameter, () => response.read());
  demand(dof <= derivatives.length, `the section has ${derivatives.length} forces, not ${dof}`);
  return double(derivatives[dof - 1]);
}

const sensSectionForce = command('sensSectionForce', {
  summary: 'The derivative of a section force with respect to a parameter.',
  query: true,
  replay: { reads: 'sensitivities' },
  forms: [
    form({ args: [elementTag('element'), count('point'), count('dof'), parameterTag], build: sectionForceDerivative }),
    form({ args: [elementTag('element'), count('dof'), parameterTag], build: sectionForceDerivative }),
  ],
});

const sensEleResponse = command('sensEleResponse', {
  summary: 'The derivatives of any eleResponse with respect to a parameter.',
  query: true,
  replay: { reads: 'sensitivities' },
  args: [elementTag('element'), parameterTag, rest('response')],
  run({ element, parameter, response: path }, context) {
    const response = responseOf(element, path.map(toText));
    return numbers(sensitivitiesOf(context).derivative(parameter, () => response.read()));
  },
});

const sensLambda = command('sensLambda', {
  summary: "The derivative of a pattern's load factor with respect to a parameter.",
  query: true,
  replay: { reads: 'sensitivities' },
  args: [reference('pattern', (domain) => domain.patterns), parameterTag],
  run: ({ pattern, parameter }, context) =>
    double(sensitivitiesOf(context).derivative(parameter, () => [pattern.factor])[0]),
});

export const sensitivityCommands = [
  sensitivityAlgorithm,
  sensitivityIntegrator,
  computeGradients,
  motionQuery('sensNodeDisp', 'displacement', 'u'),
  motionQuery('sensNodeVel', 'velocity', 'v'),
  motionQuery('sensNodeAccel', 'acceleration', 'a'),
  sensSectionForce,
  sensEleResponse,
  sensLambda,
];
