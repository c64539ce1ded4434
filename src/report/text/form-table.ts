// A FORM result for a person at a terminal.
import { formatE, formatF, formatG } from '../../base/printf.js';
import type { FormOutcome, FormSuccess } from '../../reliability/analyses/form.js';
import type { VariableDescription } from '../record.js';
import { textTable } from './table.js';

const BAR_LENGTH = 20;

/** Its name, or else what it is bound to. */
function variableLabel({ name, boundTo }: VariableDescription): string {
  return name ?? (boundTo.length > 1 ? `${boundTo[0]} (and ${boundTo.length - 1} more)` : (boundTo[0] ?? ''));
}

function brief(value: number): string {
  return Math.abs(value) >= 1e4 && Math.abs(value) < 1e9 ? String(Number(value.toPrecision(4))) : formatG(value, 4);
}

function odds(pf: number): string {
  return pf > 1e-12 && pf < 0.1 ? `  (1 in ${Number((1 / pf).toPrecision(2)).toLocaleString('en-US')})` : '';
}

function ranking({ gamma, x }: FormSuccess, variables: readonly VariableDescription[], most: number): string[] {
  const order = variables.map((_, i) => i).sort((a, b) => Math.abs(gamma[b]) - Math.abs(gamma[a]));
  const rows = order.slice(0, most).map((i) => {
    const { tag, type, mean } = variables[i];
    const share = gamma[i] ** 2;
    const numbers = [brief(mean), brief(x[i]), formatF(gamma[i], 3), `${formatF(100 * share, 1)}%`];
    return [String(tag), variableLabel(variables[i]), type, ...numbers, '#'.repeat(Math.round(BAR_LENGTH * share))];
  });
  const rest = order.slice(most).reduce((sum, i) => sum + gamma[i] ** 2, 0);
  return [
    ...textTable([['tag', 'variable', 'type', 'mean', 'design point', 'gamma', 'share', ''], ...rows], [1, 2, 7]),
    ...(order.length > most ? [`  The other ${order.length - most} share ${formatF(100 * rest, 1)}%.`] : []),
  ];
}

export function formTable(entry: FormOutcome, variables: readonly VariableDescription[], most: number): string {
  const title = `FORM, limit-state function ${entry.tag}`;
  if (entry.status !== 'converged') return `${title}\n  No result: ${entry.message}\n`;
  const summary = [
    ['reliability index', `beta = ${formatF(entry.beta, 4)}`],
    ['probability of failure', `pf   = ${formatE(entry.pf, 3)}${odds(entry.pf)}`],
    ['search', `${entry.history.length - 1} steps, ${entry.evaluations} evaluations`],
  ];
  const heading = 'Most important variables (gamma > 0: a larger value brings failure nearer)';
  return [title, ...textTable(summary, [0, 1]), '', heading, ...ranking(entry, variables, most), ''].join('\n');
}
