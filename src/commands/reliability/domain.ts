import { formatG } from '../../base/printf.js';
import { textTable } from '../../report/text/table.js';
import { toText } from '../../tcl/index.js';
import { command, int, optional } from '../../session/declare/index.js';
import { PlaceholderParameter, VariableParameter } from '../../evaluation/problem/parameter-kinds.js';
import { Published } from '../../evaluation/model/inputs.js';
import { correlationsAmong } from '../../evaluation/problem/correlations.js';
import { resolvePositioners } from '../../evaluation/problem/positioner.js';
import { ProblemDefinition, definitionsOf, ReliabilityState } from '../../evaluation/problem/definition.js';
import { transformationOf } from '../../evaluation/study.js';

const reliability = command('reliability', {
  summary: 'Starts the reliability part of a script. The reliability commands work without it too.',
  replay: { kept: 'problem' },
  args: [],
  run() {},
});

const wipeReliability = command('wipeReliability', {
  summary: 'Deletes all random variables with their parameters, and all limit states, positioners and tools.',
  replay: { kept: 'problem', clears: 'problem' },
  args: [],
  run(_, { session, model }) {
    session.journal.set(session.part(ReliabilityState), 'definitions', new ProblemDefinition(session.journal));
    for (const parameter of model.parameters.all()) {
      if (parameter instanceof VariableParameter || parameter instanceof PlaceholderParameter)
        model.parameters.remove(parameter.tag);
    }
    if (session.rerunning) return;
    const { names } = session.part(Published);
    for (const name of names) session.interp.unsetVariable(`::${name}`);
    names.clear();
  },
});

const inputCheck = command('inputCheck', {
  summary: 'Checks that the correlations are possible and that every positioner matches. Each analysis does so too.',
  replay: { kept: 'never' },
  args: [],
  run(_, { session }) {
    transformationOf(session);
    resolvePositioners(session);
  },
});

/** A titled table, or nothing if it has no rows. `left` lists its columns of text. */
function section(title: string, head: string[], rows: (string | number)[][], left: number[]): string[] {
  const cells = rows.map((row) => row.map((cell) => (typeof cell === 'number' ? formatG(cell, 9) : cell)));
  return rows.length === 0 ? [] : [title, ...textTable([head, ...cells], left)];
}

const printReliability = command('printReliability', {
  summary: 'Prints the random variables, correlations, limit states and cut sets.',
  replay: { kept: 'never' },
  args: [optional(int('flag'))],
  run(_, { session }) {
    const { variables, functions, cutsets } = definitionsOf(session);
    const all = variables.all();
    const lines = [
      ...section(
        'Random variables',
        ['tag', 'type', 'mean', 'stdv', 'name'],
        all.map(({ tag, distribution: { type, mean, stdv }, name = '' }) => [tag, type, mean, stdv, name]),
        [1, 4],
      ),
      ...section(
        'Correlations',
        ['first', 'second', 'rho'],
        correlationsAmong(all).map(({ first, second, rho }) => [all[first].tag, all[second].tag, rho]),
        [],
      ),
      ...section(
        'Limit-state functions',
        ['tag', 'expression'],
        functions.all().map(({ tag, formula }) => [tag, toText(formula.source)]),
        [1],
      ),
      ...section(
        'Cut sets',
        ['tag', 'limit states'],
        cutsets.tags().map((tag) => [tag, cutsets.get(tag).join(' ')]),
        [1],
      ),
    ];
    session.interp.invoke('puts', [lines.join('\n')]);
  },
});

export const domainCommands = [reliability, wipeReliability, inputCheck, printReliability];
