import { basename } from 'node:path';
import type { FileSystem } from '../../../base/host.js';
import type { SceneResults, Recording } from '../../scene.js';
import { chart, grid, remark, type PageSection, table } from '../blocks.js';
import type { Chart } from '../chart.js';
import { type Markup, markup } from '../markup.js';
import { thinned } from '../thinning.js';
import { groupBy, type RecordedHistory, historyOf, largest, quantityOf } from './channels.js';
import { curvesOf } from './curves.js';
import { readColumns } from './reading.js';

const MOST_FILES = 40;
const MOST_CHARTS_OF_A_FILE = 6;

/** Time, where it runs forward. Under displacement control it is a load factor, which may fall. */
function abscissa({ time, length, transient }: RecordedHistory): {
  label: string;
  values: Float64Array;
  whole?: boolean;
} {
  if (time?.every((t, i) => i === 0 || t >= time[i - 1]) && time[length - 1] > time[0]) {
    return { label: transient ? 'Time' : 'Pseudo-time, or load factor', values: time };
  }
  return { label: 'Recorded step', values: Float64Array.from({ length }, (_, i) => i + 1), whole: true };
}

/** A chart for each quantity, since their units differ. The two ends of an element share one. */
function historyCharts(history: RecordedHistory, remarks: string[]): Chart[] {
  const { values: x, ...axis } = abscissa(history);
  const groups = groupBy(history.channels, ({ label }) => label.replace(/_[12]$/, ''));
  const moving = groups.filter(([, channels]) => channels.some(({ peak }) => peak > 0));
  const drawn = moving.slice(0, MOST_CHARTS_OF_A_FILE);
  const names = (some: typeof groups): string => some.map(([label]) => label).join(', ');
  const still = groups.filter((group) => !moving.includes(group));
  if (still.length > 0) remarks.push(`${history.file}: zero throughout, and not drawn: ${names(still)}.`);
  if (moving.length > drawn.length) remarks.push(`${history.file}: not drawn: ${names(moving.slice(drawn.length))}.`);
  return drawn.map(([label, channels]) => {
    const { kept, note } = largest(channels, ({ peak }) => peak);
    const quantity = quantityOf(history, label);
    return {
      title: kept.length === 1 ? `${quantity}, of ${kept[0].subject}` : quantity,
      note: history.file + note,
      x: axis,
      y: { label: quantity },
      series: kept.map((channel) => ({
        kind: 'line',
        name: channel.label === label ? channel.subject : `${channel.subject} ${channel.label}`,
        ...thinned(x, channel.values),
      })),
    };
  });
}

function valueTable({ file, response, rows, columns: names }: Recording, columns: readonly Float64Array[]): Markup {
  const head = rows === 'envelope' ? ['Least', 'Greatest', 'Largest magnitude'] : ['Value'];
  const body = names.flatMap((name, i) => (name === 'time' ? [] : [[name, ...columns[i].subarray(0, head.length)]]));
  return table([response, ...head], body, file);
}

function requestedChart(plot: SceneResults['plots'][number], { recordings }: SceneResults, files: FileSystem): Markup {
  const sources = [plot.paths[0], plot.paths.at(-1)!].map((path) => {
    const recording = recordings.find((one) => one.path === path);
    const columns = readColumns(files, path, recording?.format, recording?.columns.length);
    const nameOf = (column: number): string => recording?.columns[column - 1] ?? `column ${column}`;
    return { file: recording?.file ?? basename(path), columns, nameOf, response: recording?.response };
  });
  for (const [side, { file, columns }] of sources.entries()) {
    const lacking = plot.columns.find((pair) => !columns[pair[side] - 1]);
    const reason = typeof columns === 'string' ? columns : lacking && `it has no column ${lacking[side]}`;
    if (reason) return remark(`"${plot.title}" cannot be drawn from ${file}: ${reason}.`);
  }
  const [xs, ys] = sources.map(({ columns }) => columns as Float64Array[]);
  const length = Math.min(xs[0].length, ys[0].length);
  const pairs = plot.columns.length > 0 ? plot.columns : [[1, Math.min(2, ys.length)]];
  const [x, y] = sources.map(({ nameOf, response, file }, side) => {
    const names = [...new Set(pairs.map((pair) => nameOf(pair[side])))];
    return { label: names.length > 2 ? (response ?? file) : names.join(', ') };
  });
  return chart({
    ...{ title: plot.title, note: [...new Set(sources.map(({ file }) => file))].join(' and '), x, y },
    series: pairs.map(([i, j]) => ({
      kind: 'line',
      name: `${sources[1].nameOf(j)} against ${sources[0].nameOf(i)}`,
      ...thinned(xs[i - 1].subarray(0, length), ys[j - 1].subarray(0, length)),
    })),
  });
}

export function recorderSections(findings: SceneResults, files: FileSystem): PageSection[] {
  const { recordings, plots, scenes } = findings;
  const histories: RecordedHistory[] = [];
  const tables: Markup[] = [];
  const remarks = recordings.length > MOST_FILES ? [`The first ${MOST_FILES} of ${recordings.length} files.`] : [];
  for (const recording of recordings.slice(0, MOST_FILES)) {
    const columns = readColumns(files, recording.path, recording.format, recording.columns.length);
    if (typeof columns === 'string') remarks.push(`${recording.file} is not drawn: ${columns}.`);
    else if (recording.rows === 'envelope' || columns[0].length === 1) tables.push(valueTable(recording, columns));
    else histories.push(historyOf(recording, columns));
  }
  const curves = [
    ...plots.map((plot) => requestedChart(plot, findings, files)),
    ...curvesOf(histories, scenes).map(chart),
  ];
  const charts = histories.flatMap((history) => historyCharts(history, remarks)).map(chart);
  const recorders = markup`${grid(charts)}${grid(tables)}${remarks.map(remark)}`;
  return [
    ...(curves.length > 0 ? [{ title: 'Response curves', body: grid(curves) }] : []),
    ...(recordings.length > 0 ? [{ title: 'Recorders', body: recorders }] : []),
  ];
}
