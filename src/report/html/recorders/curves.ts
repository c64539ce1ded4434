// Forces against deformations, from the columns that belong together in one file or in two.
import type { Scene } from '../../scene.js';
import type { Chart } from '../chart.js';
import { reverses } from '../models.js';
import { thinned } from '../thinning.js';
import { type HistoryColumn, groupBy, type RecordedHistory, largest, quantityOf } from './channels.js';

/** A force's label, and that of the deformation on which it does work. */
const CONJUGATES = new Map(
  Object.entries({ sigma11: 'eps11', P: 'eps', Mz: 'kappaZ', My: 'kappaY', Vy: 'gammaY', Vz: 'gammaZ', T: 'theta' }),
);

type Pair = readonly [deformation: HistoryColumn, force: HistoryColumn];

function inStep(a: RecordedHistory, b: RecordedHistory): boolean {
  return (
    a.model === b.model && a.length === b.length && (!a.time || !b.time || a.time.every((t, i) => t === b.time![i]))
  );
}

/** The part of the element that a response is about, such as `section 2`. */
function partOf({ response }: RecordedHistory): string {
  return response.replace(/\s*\S+$/, '');
}

function pairsOf(deformations: RecordedHistory, forces: RecordedHistory): Pair[] {
  // A whole element's basic forces match its deformations one by one, whatever their labels.
  const basic =
    /^(basic|axial)Forces?$/.test(forces.response) &&
    /^(basicD|d)eformations?$/.test(deformations.response) &&
    forces.channels.length === deformations.channels.length;
  const byName = new Map(deformations.channels.map((one) => [`${one.subject} ${one.label}`, one]));
  return forces.channels.flatMap((force, i): Pair[] => {
    const match = basic ? deformations.channels[i] : byName.get(`${force.subject} ${CONJUGATES.get(force.label)}`);
    return match?.subject === force.subject && match.peak > 0 && force.peak > 0 ? [[match, force]] : [];
  });
}

function loops(deformations: RecordedHistory, forces: RecordedHistory): Chart[] {
  return groupBy(pairsOf(deformations, forces), ([, force]) => force.label).map(([label, pairs]) => {
    const { kept, note } = largest(pairs, ([deformation]) => deformation.peak);
    const kind = kept.some(([x]) => reverses(x.values)) ? 'Hysteresis' : 'Force and deformation';
    return {
      title: [kind, kept.length === 1 && kept[0][1].subject, partOf(forces)].filter(Boolean).join(', '),
      note: [...new Set([forces.file, deformations.file])].join(' and ') + note,
      x: { label: quantityOf(deformations, kept[0][0].label) },
      y: { label: quantityOf(forces, label) },
      series: kept.map(([x, y]) => ({ kind: 'line', name: y.subject, ...thinned(x.values, y.values) })),
    };
  });
}

/** Of the translations in some files, the one that goes furthest. */
function leading(
  histories: readonly RecordedHistory[],
  dofs: readonly number[],
): [RecordedHistory, HistoryColumn] | undefined {
  const all = histories.flatMap((history) =>
    history.channels.map((channel): [RecordedHistory, HistoryColumn] => [history, channel]),
  );
  const moving = all.filter(([, { label, peak }]) => peak > 0 && dofs.some((dof) => label === `D${dof}`));
  return moving.sort(([, a], [, b]) => b.peak - a.peak)[0];
}

function against([history, x]: [RecordedHistory, HistoryColumn], label: string, y: Float64Array, note: string): Chart {
  return {
    title: `${label.replace(/,.*/, '')} against displacement`,
    note,
    x: { label: `${quantityOf(history, x.label)}, of ${x.subject}` },
    y: { label },
    series: [{ kind: 'line', ...thinned(x.values, y) }],
  };
}

/** A value for each row of a history, from one for each step. Rows that `record` wrote before the first step get 0. */
function byRow(
  { length, time }: RecordedHistory,
  times: readonly number[],
  values: readonly number[],
): Float64Array | undefined {
  const rows = new Float64Array(length);
  let step = times.length - 1;
  const skips = length < times.length;
  if (skips && !time) return undefined;
  for (let row = length - 1; row >= 0 && step >= 0; row--) {
    while (skips && step > 0 && Math.abs(times[step] - time![row]) > 1e-5 * Math.abs(time![row])) step--;
    rows[row] = values[step--];
  }
  return rows;
}

function baseForce(
  reactions: RecordedHistory,
  displacements: readonly RecordedHistory[],
  translations: readonly number[],
): Chart[] {
  const dofs = translations.filter((dof) => reactions.channels.some(({ label }) => label === `R${dof}`));
  const found = leading(displacements, dofs);
  if (!found) return [];
  const dof = found[1].label.slice(1);
  const { times = [], shears = [] } = reactions.tiedBase ?? {};
  const tied = shears[Number(dof) - 1];
  if (tied) {
    const shear = byRow(reactions, times, tied);
    const source = `${found[0].file}, and the base shear of all supports with what reaches them through ties`;
    return shear ? [against(found, `Base force, dof ${dof}`, shear, source)] : [];
  }
  const parts = reactions.channels.filter(({ label }) => label === `R${dof}`);
  const force = parts[0].values.map((_, row) => parts.reduce((sum, { values }) => sum - values[row], 0));
  const note = `${found[0].file}, and minus the sum of the reactions in ${reactions.file}`;
  return [against(found, `Base force, dof ${dof}`, force, note)];
}

export function curvesOf(histories: readonly RecordedHistory[], scenes: readonly Scene[]): Chart[] {
  const recorded = (type: string, response: RegExp): RecordedHistory[] =>
    histories.filter((history) => history.type === type && response.test(history.response) && history.length > 2);
  const sceneOf = ({ model }: RecordedHistory): Scene | undefined => scenes.find(({ number }) => number === model);
  const translations = (history: RecordedHistory): number[] => [1, 2, 3].slice(0, sceneOf(history)?.dimensions ?? 2);
  const displacements = recorded('Node', /^disp$/);
  const reactions = recorded('Node', /^reaction$/);
  const base = reactions.flatMap((history) =>
    baseForce(
      history,
      displacements.filter((other) => inStep(history, other)),
      translations(history),
    ),
  );
  const factors = displacements.flatMap((history) => {
    const shown = sceneOf(history)?.paths.length || reactions.some((other) => inStep(history, other));
    const found = leading([history], translations(history));
    return found && history.time && !history.transient && !shown
      ? against(found, 'Pseudo-time, or load factor', history.time, history.file)
      : [];
  });
  const elements = recorded('Element', /./);
  const material = elements.flatMap((forces) => {
    const own = loops(forces, forces);
    if (own.length > 0) return own;
    const partners = elements.filter((other) => partOf(other) === partOf(forces) && inStep(forces, other));
    return partners.flatMap((deformations) => loops(deformations, forces));
  });
  return [...base, ...factors, ...material];
}
