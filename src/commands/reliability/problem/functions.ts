import { demand } from '../../../base/errors.js';
import { double, list, toText, type Value } from '../../../tcl/index.js';
import { command, type Context, form, int, ints, value } from '../../../session/declare/index.js';
import { Evaluation } from '../../../evaluation/model/evaluation.js';
import { parseFormula } from '../../../evaluation/model/expression.js';
import { definitionsOf } from '../../../evaluation/problem/definition.js';

/** At the variables' present values and the model's present state. Nothing is analysed. */
function presentValue(tag: number, { session }: Context): Value {
  const evaluation = new Evaluation(session);
  const { inputs } = evaluation;
  try {
    inputs.links.forEach(({ variable }, i) => inputs.show(i, variable.value));
    inputs.showParameters(true);
    return double(evaluation.expressionOf(tag).value());
  } finally {
    evaluation.close();
  }
}

const performanceFunction = command('performanceFunction', {
  summary:
    'Defines a limit-state function, which is zero or negative at failure. With the tag alone, gives its present value.',
  details:
    'It is a Tcl expression. A variable is $xrv(1), $x_1, {x_1} or, through a parameter, $par(p); ' +
    'a response is a command such as [nodeDisp 3 1], or a token such as {u_3_1} or $u(3,1).',
  replay: { kept: (words) => (words.length < 2 ? 'never' : 'problem') },
  forms: [
    form({
      args: [int('tag'), value('expression')],
      build({ tag, expression }, { session }): void {
        demand(toText(expression).trim() !== '', 'the expression is empty');
        const formula = parseFormula(session.interp, expression);
        definitionsOf(session).functions.add(tag, { tag, formula, derivatives: new Map() });
        if (/[$[{]|[a-z]\w*\(/i.test(toText(expression))) return;
        session.monitor.warn(
          `limit-state function ${tag} is the constant "${toText(expression)}"; within quotes Tcl substitutes $ and ` +
            '[...] at once, so put the expression in braces',
        );
      },
    }),
    form({ args: [int('tag')], build: ({ tag }, context): Value | void => presentValue(tag, context) }),
  ],
});

const gradPerformanceFunction = command('gradPerformanceFunction', {
  summary: 'Supplies the total derivative of a limit-state function with respect to a random variable.',
  details: "If one of a function's tags is no variable's, all are read as parameters' tags, as until OpenSees 3.4.",
  replay: { kept: 'problem' },
  args: [int('function'), int('variable'), value('expression')],
  run(args, { session, model }) {
    const { functions, variables } = definitionsOf(session);
    const known = variables.has(args.variable) || model.parameters.has(args.variable);
    demand(known, `there is no random variable or parameter ${args.variable}`);
    functions.get(args.function).derivatives.set(args.variable, parseFormula(session.interp, args.expression));
  },
});

const cutset = command('cutset', {
  summary: 'Defines a cut set: limit states that fail the system when all fail. A negative tag is one that survives.',
  replay: { kept: 'problem' },
  args: [int('tag'), ints('functions')],
  run({ tag, functions }, { session }) {
    demand(new Set(functions.map(Math.abs)).size === functions.length, 'a limit-state function is listed twice');
    definitionsOf(session).cutsets.add(tag, functions);
  },
});

const getCutsetComponents = command('getCutsetComponents', {
  summary: 'The limit states of a cut set.',
  query: true,
  args: [int('cutset')],
  run: (args, { session }) => list([...definitionsOf(session).cutsets.get(args.cutset)]),
});

export const functionCommands = [performanceFunction, gradPerformanceFunction, cutset, getCutsetComponents];
