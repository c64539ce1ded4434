import { demand } from '../../base/errors.js';
import { formatG } from '../../base/printf.js';
import { fullMatrix } from '../../fem/analysis/full-matrix.js';
import type { Model } from '../../fem/model.js';
import type { Registry } from '../../fem/state/registry.js';
import type { Value } from '../../tcl/index.js';
import {
  command,
  type Context,
  flag,
  int,
  ints,
  numbers,
  optional,
  type Parsed,
  text,
  toggle,
} from '../../session/declare/index.js';
import { listed } from '../model/selection.js';
import { writeText } from '../../session/output-files.js';
import { modelJson } from './model-json.js';
import { ModelText } from './model-text.js';

class PrintSettings {
  precision = 6;
}

function checkedPrecision(precision: number): number {
  demand(precision >= 0 && precision <= 100, 'the precision must lie between 0 and 100');
  return precision;
}

const printArgs = [
  toggle('-JSON', '-json'),
  flag(['-file', 'file'], text('file')),
  toggle('-node', 'node'),
  toggle('-ele', 'ele', '-element', 'element'),
  toggle('-algorithm', 'algorithm', '-integrator', 'integrator'),
  flag(['-flag', 'flag'], int('detail', 0)),
  optional(ints('tags')),
  optional(text('file')),
  optional(ints('tags')),
] as const;

function settingsText({ analysis }: Model): string {
  const { kind = 'none', spelt } = analysis.settings;
  return Object.entries({ analysis: kind, ...spelt })
    .map(([name, words]) => `${name} ${words}\n`)
    .join('');
}

function printed(args: Parsed<typeof printArgs>, { model, domain, session }: Context): string {
  const writer = new ModelText(model, session.part(PrintSettings).precision);
  const chosen = <T>(registry: Registry<T>): readonly T[] =>
    args.tags ? listed(registry, args.tags, session.monitor, 'print') : registry.all();
  if (args.JSON) return modelJson(model);
  if (args.algorithm) return settingsText(model);
  if (args.node)
    return chosen(domain.nodes)
      .map((node) => (args.detail === 1 ? writer.briefNode(node) : writer.node(node)))
      .join('');
  return args.ele
    ? chosen(domain.elements)
        .map((element) => writer.element(element))
        .join('')
    : writer.whole();
}

const print = command('print', {
  summary: 'Shows the model and its state, or some nodes or elements, or the settings of the analysis.',
  details:
    'A file is appended to, except that -JSON replaces it. -JSON gives the definition in the layout of OpenSees. ' +
    'With -flag 1, each node is one line: its tag and its displacements.',
  aliases: ['printModel'],
  replay: { kept: 'never' },
  args: printArgs,
  run: (args, context) => writeText(context.session, args.file, printed(args, context), !args.JSON),
});

const setPrecision = command('setPrecision', {
  summary: 'Sets the significant digits of print.',
  replay: { kept: 'never' },
  args: [int('digits')],
  run: ({ digits }, { session }) => void (session.part(PrintSettings).precision = checkedPrecision(digits)),
});

const matrixArgs = [
  flag(['-file', 'file'], text('file')),
  toggle('-ret', 'ret'),
  flag(['-precision', 'precision'], int('precision', 6)),
] as const;

function showRows(
  rows: Float64Array[],
  { file, ret, precision }: Parsed<typeof matrixArgs>,
  { session }: Context,
): Value | void {
  if (ret) return numbers(rows.flatMap((row) => [...row]));
  const digits = checkedPrecision(precision);
  writeText(
    session,
    file,
    rows.map((row) => `${Array.from(row, (x) => `${formatG(x, digits)} `).join('')}\n`).join(''),
  );
}

const printA = command('printA', {
  summary:
    "Shows the matrix of an iteration in full, or with -ret returns it by rows. Equations follow the nodes' tags.",
  details: 'In a transient analysis it has the weights of the last step. "integrator GimmeMCK" chooses others.',
  replay: { kept: 'never' },
  args: matrixArgs,
  run: (args, context) => showRows(fullMatrix(context.model.analysis), args, context),
});

const printB = command('printB', {
  summary: 'Shows the unbalanced force of each equation, or with -ret returns them.',
  replay: { kept: 'never' },
  args: matrixArgs,
  run(args, context) {
    const { equations, integrator } = context.model.analysis;
    const residual = new Float64Array(equations.size);
    integrator.residual(equations, residual);
    return showRows([residual], args, context);
  },
});

export const printCommands = [print, setPrecision, printA, printB];
