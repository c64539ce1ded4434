import type { Analysis } from '../../json/format.js';
import type { Chart } from '../chart.js';
import type { Markup } from '../markup.js';

export type Item = Chart | Markup | false | undefined;

/** How one command's results are shown, beyond the figures and the plain table that every result gets. */
export interface View {
  readonly title: string;
  items(entry: unknown, analysis: Analysis): readonly Item[];
}

/** `Result` is what the command's entries are. They come here whatever their status. */
export function view<Result>(title: string, items: (entry: Result, analysis: Analysis) => readonly Item[]): View {
  return { title, items };
}

/** A view of the entries that converged. */
export function convergedView<Result extends { readonly status: string }>(
  title: string,
  items: (entry: Extract<Result, { status: 'converged' }>, analysis: Analysis) => readonly Item[],
): View {
  return view<Extract<Result, { status: 'converged' }>>(title, (entry, analysis) =>
    entry.status === 'converged' ? items(entry, analysis) : [],
  );
}

export function variableNames({ variables }: Analysis): string[] {
  return variables.map(({ tag, name, boundTo }) =>
    name !== undefined ? `${name} (${tag})` : boundTo.length === 1 ? `${boundTo[0]} (${tag})` : `variable ${tag}`,
  );
}

const MOST_BARS = 15;

interface Ranked {
  readonly name?: string;
  readonly values: readonly number[];
  readonly errors?: readonly number[];
}

/** Bars in the order of the first series's magnitudes. */
export function ranking(title: string, label: string, names: readonly string[], ...series: readonly Ranked[]): Chart {
  const size = (i: number): number => Math.abs(series[0].values[i]) || 0;
  const order = [...names.keys()].sort((a, b) => size(b) - size(a)).slice(0, MOST_BARS);
  const picked = <T>(values: readonly T[]): T[] => order.map((i) => values[i]);
  return {
    title,
    note: names.length > MOST_BARS ? `The ${MOST_BARS} largest of ${names.length}.` : undefined,
    x: { label },
    y: { label: '', rows: picked(names) },
    series: series.map(({ name, values, errors }) => ({
      ...{ kind: 'bars', name },
      ...{ values: picked(values), errors: errors && picked(errors) },
    })),
  };
}
