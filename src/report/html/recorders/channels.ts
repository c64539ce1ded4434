import type { Recording } from '../../scene.js';

/** One column of a history. */
export interface HistoryColumn {
  /** Such as `node 3`. */
  readonly subject: string;
  /** Such as `D1`. */
  readonly label: string;
  readonly values: Float64Array;
  /** The largest magnitude. */
  readonly peak: number;
}

export interface RecordedHistory extends Recording {
  readonly length: number;
  readonly time?: Float64Array;
  readonly channels: readonly HistoryColumn[];
}

export function peakOf(values: Float64Array): number {
  return values.reduce((peak, value) => (Math.abs(value) > peak ? Math.abs(value) : peak), 0);
}

export function historyOf(recording: Recording, columns: readonly Float64Array[]): RecordedHistory {
  const channels = recording.columns.flatMap((name, i) => {
    const cut = name.lastIndexOf(' ');
    const values = columns[i];
    return name === 'time'
      ? []
      : { subject: name.slice(0, cut), label: name.slice(cut + 1), values, peak: peakOf(values) };
  });
  return { ...recording, length: columns[0].length, time: columns[recording.columns.indexOf('time')], channels };
}

const NODE_QUANTITIES: Readonly<Record<string, string>> = {
  D: 'Displacement',
  V: 'Velocity',
  A: 'Acceleration',
  R: 'Reaction',
};

const ELEMENT_QUANTITIES: Readonly<Record<string, string>> = {
  sigma11: 'Stress σ11',
  eps11: 'Strain ε11',
  C11: 'Tangent',
  kappaZ: 'Curvature κz',
  kappaY: 'Curvature κy',
  eps: 'Axial strain',
  drift: 'Drift ratio',
};

/** Words for an axis. */
export function quantityOf({ type, response }: Recording, label: string): string {
  const [, symbol = '', dof] = /^([DVAR])(\d+)$/.exec(label) ?? [];
  if (type === 'Node' && dof) return `${NODE_QUANTITIES[symbol]}, dof ${dof}`;
  return Object.hasOwn(ELEMENT_QUANTITIES, label) ? ELEMENT_QUANTITIES[label] : `${response}: ${label}`;
}

export function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): [string, T[]][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups];
}

const MOST_CURVES = 8;

/** As many curves as one chart can tell apart, in their own order, and a note if some were left out. */
export function largest<T>(items: readonly T[], sizeOf: (item: T) => number): { kept: T[]; note: string } {
  const chosen = new Set(items.toSorted((a, b) => sizeOf(b) - sizeOf(a)).slice(0, MOST_CURVES));
  const note = items.length > MOST_CURVES ? ` · the ${MOST_CURVES} largest of ${items.length}` : '';
  return { kept: items.filter((item) => chosen.has(item)), note };
}
