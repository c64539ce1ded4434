import { demand, InputError } from '../../../base/errors.js';
import { toText, tryInt, type Value } from '../../../tcl/index.js';
import {
  command,
  type Context,
  count,
  flag,
  form,
  int,
  ints,
  literal,
  rest,
  text,
} from '../../../session/declare/index.js';
import { PlaceholderParameter } from '../../../evaluation/problem/parameter-kinds.js';
import type { Session } from '../../../session/session.js';
import { readNumbers } from '../../../session/text-files.js';
import { definitionsOf, type ProblemVariable } from '../../../evaluation/problem/definition.js';
import { Positioner, positionersOf } from '../../../evaluation/problem/positioner.js';
import { addVariable, readVariable } from './variables.js';

/** Whose tags the 2003 dialect's sensitivity queries name. */
class SensitivityTags {
  of: 'variables' | 'parameters' = 'variables';
}

/** Lets `sensNodeDisp` and its kin find a positioner under its variable's tag, unless a parameter has that tag. */
function standIn({ model }: Session, positioner: Positioner): void {
  const tag = positioner.variable?.tag ?? positioner.tag;
  if (positioner.parameterTag !== undefined) return;
  if (!model.parameters.has(tag))
    model.parameters.add(tag, new PlaceholderParameter(tag, positioner.variable?.value ?? 0));
  const parameter = model.parameters.get(tag);
  if (parameter instanceof PlaceholderParameter) model.journal.push(parameter.bindings, positioner);
}

/** Chooses which kind of positioner has stand-ins among the model's parameters, and makes them anew. */
export function renewStandIns(session: Session, of = definitionsOf(session).part(SensitivityTags).of): void {
  const definitions = definitionsOf(session);
  const { parameters } = session.model;
  session.journal.set(definitions.part(SensitivityTags), 'of', of);
  for (const parameter of parameters.all())
    if (parameter instanceof PlaceholderParameter) parameters.remove(parameter.tag);
  const positioners =
    of === 'variables' ? positionersOf(session).variablePositioners : positionersOf(session).parameterPositioners;
  for (const positioner of positioners.all()) standIn(session, positioner);
}

function addPositioner(session: Session, tag: number, target: readonly Value[], variable?: ProblemVariable): void {
  const definitions = definitionsOf(session);
  const positioner = new Positioner(session, tag, target.map(toText), variable);
  (variable ? positionersOf(session).variablePositioners : positionersOf(session).parameterPositioners).add(
    tag,
    positioner,
  );
  if (definitions.part(SensitivityTags).of === (variable ? 'variables' : 'parameters')) standIn(session, positioner);
}

/** The flag's digit counts the type and the numbers that follow it. */
const creating = [3, 4, 5, 6].map((words) =>
  form({
    args: [int('tag'), literal(`-createRV${words}`), text('type'), rest('numbersAndTarget')],
    build({ tag, type, numbersAndTarget }, context) {
      const declared = readVariable([type, ...numbersAndTarget.slice(0, words - 1)], context);
      addPositioner(
        context.session,
        tag,
        numbersAndTarget.slice(words - 1),
        addVariable(declared, { ...context, tag }),
      );
    },
  }),
);

const randomVariablePositioner = command('randomVariablePositioner', {
  summary: 'Makes a constant of the model take the value of a random variable (2003 and 2008 dialects).',
  details:
    'The target is -element e, -node n or -loadPattern p with a path, or -parameter p. ' +
    "-createRV3 to -createRV6 define the variable too, under the positioner's tag, from the 2 to 5 numbers " +
    'that randomVariable takes.',
  replay: { kept: 'problem', needsModel: true },
  forms: [
    form({
      args: [int('tag'), literal('-rvNum'), int('variable'), rest('target')],
      build: ({ tag, variable, target }, { session }) =>
        addPositioner(session, tag, target, definitionsOf(session).variables.get(variable)),
    }),
    ...creating,
  ],
});

const parameterPositioner = command('parameterPositioner', {
  summary: 'Names a constant of the model for a parametric analysis (2003 and 2008 dialects).',
  replay: { kept: 'problem', needsModel: true },
  args: [int('tag'), rest('target')],
  run: ({ tag, target }, { session }) => addPositioner(session, tag, target),
});

export function removePositioner(session: Session, tag: number): void {
  positionersOf(session).variablePositioners.remove(tag);
  renewStandIns(session);
}

/** Removes a variable and its positioners. What they moved keeps its present value. */
export function removeVariable(session: Session, tag: number): void {
  const { variables } = definitionsOf(session);
  const { variablePositioners } = positionersOf(session);
  const removed = variables.remove(tag);
  for (const positioner of variablePositioners.all()) {
    if (positioner.variable === removed) variablePositioners.remove(positioner.tag);
  }
  renewStandIns(session);
}

function keptTags(
  { list, file, size }: { list?: number[]; file?: string; size?: number },
  { session }: Context,
): number[] {
  if (list) return list;
  if (file === undefined) throw new InputError('give -list or -file');
  const numbers = readNumbers(session.interp, file).slice(0, size);
  demand(numbers.length === size, `"${file}" holds ${numbers.length} tags, not ${size}`);
  demand(
    numbers.every((tag) => tryInt(tag) !== undefined),
    `"${file}" must hold whole numbers`,
  );
  return numbers;
}

const rvReduction = command('rvReduction', {
  summary: 'Keeps only some random variables, with their correlations and positioners, and numbers them from 1.',
  details: 'Limit states name the variables by their new numbers.',
  replay: { kept: 'problem' },
  args: [flag('-list', ints('list')), flag('-file', text('file'), count('size'))],
  run(args, context) {
    const { session } = context;
    const { variables } = definitionsOf(session);
    const { variablePositioners } = positionersOf(session);
    const kept = keptTags(args, context).map((tag) => variables.get(tag));
    demand(new Set(kept).size === kept.length, 'a variable is listed twice');
    for (const { tag } of variables.all()) variables.remove(tag);
    for (const { tag, variable } of variablePositioners.all())
      if (!kept.includes(variable as ProblemVariable)) variablePositioners.remove(tag);
    kept.forEach((variable, i) => {
      session.journal.set(variable, 'tag', i + 1);
      variables.add(i + 1, variable);
    });
    renewStandIns(session);
  },
});

export const positionerCommands = [randomVariablePositioner, parameterPositioner, rvReduction];
