import type * as PlotlyTypes from 'plotly.js';
import type { Axis, Bars, Chart, Contours, LineTrace, ChartSeries } from '../chart.js';
import { colour, FAINT, FONT, INK, MUTED } from './palette.js';

declare const Plotly: typeof PlotlyTypes;
type Trace = Record<string, unknown>;

const LONGEST_ROW_NAME = 36;

/** Plotly reads tags and entities in all its text. */
function literal(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

function curveTrace({ kind, x, y }: LineTrace, color: string): Trace {
  if (kind === 'columns')
    return { type: 'bar', x, y, width: x[1] - x[0], marker: { color, line: { color: '#fff', width: 0.5 } } };
  const mode = kind === 'points' ? 'markers' : kind === 'marked' ? 'lines+markers' : 'lines';
  const line = {
    color,
    width: x.length > 500 ? 1.1 : 2,
    dash: kind === 'dashed' ? 'dash' : 'solid',
  };
  return { type: 'scatter', mode, x, y, line, marker: { color, size: 6 } };
}

function barTrace({ values, base = 0, errors }: Bars, color: string, { y, series, overlay }: Chart): Trace {
  const alone = series.length === 1;
  return {
    ...{ type: 'bar', orientation: 'h', base, x: values.map((value) => value - base), y: [...values.keys()] },
    // Two bars on one line may lie on the same side.
    marker: {
      color: alone ? values.map((value) => (value < 0 ? colour(1) : color)) : color,
      opacity: overlay ? 0.8 : 1,
    },
    error_x: errors && { array: errors, color: INK, thickness: 1, width: 3 },
    hovertext: values.map((value, i) => literal(`${y.rows?.[i]}: ${Number(value?.toPrecision(4))}`)),
    hoverinfo: 'text',
  };
}

function contourTraces({ x, y, z }: Contours): Trace[] {
  const colorscale = [
    [0, colour(1)],
    [0.5, '#fff'],
    [1, colour(0)],
  ];
  const zero = { coloring: 'none', start: 0, end: 0, size: 1 };
  return [
    {
      type: 'contour',
      x,
      y,
      z,
      zmid: 0,
      contours: { coloring: 'heatmap' },
      colorscale,
      line: { color: FAINT },
      colorbar: { thickness: 10, outlinewidth: 0 },
    },
    {
      type: 'contour',
      x,
      y,
      z,
      autocontour: false,
      contours: zero,
      line: { color: INK, width: 2 },
      showscale: false,
      hoverinfo: 'skip',
    },
  ];
}

function tracesOf(series: ChartSeries, color: string, chart: Chart): Trace[] {
  if (series.kind === 'contours') return contourTraces(series);
  if (series.kind === 'bars') return [barTrace(series, color, chart)];
  if (series.kind !== 'band') return [curveTrace(series, color)];
  // The band of a single point has no area.
  const width = series.x.length === 1 ? 12 : 0;
  const [x, y] = [
    [...series.x, ...series.x.toReversed()],
    [...series.low, ...series.high.toReversed()],
  ];
  return [
    {
      type: 'scatter',
      mode: 'lines',
      x,
      y,
      fill: 'toself',
      fillcolor: `${color}2e`,
      line: { width, color: `${color}40` },
      hoverinfo: 'skip',
    },
  ];
}

/** Every decade of a wide range, or its 1, 2 and 5 in full. */
function logTicks(values: readonly number[]): Partial<PlotlyTypes.LayoutAxis> {
  const exponents = values.filter((value) => value > 0).map(Math.log10);
  const decades =
    exponents.reduce((a, b) => Math.max(a, b), -Infinity) - exponents.reduce((a, b) => Math.min(a, b), Infinity);
  return decades > 2.5
    ? { dtick: Math.ceil(decades / 8) }
    : { tickformat: '~g', ...(decades > 0.8 && { dtick: 'D2' }) };
}

function axisOf({ label, log, whole, range, rows }: Axis, values: readonly number[]): Partial<PlotlyTypes.LayoutAxis> {
  const common = { title: { text: literal(label), standoff: 8 }, automargin: true, linecolor: FAINT, showline: true };
  if (rows) {
    const short = (name: string): string =>
      name.length > LONGEST_ROW_NAME ? `${name.slice(0, LONGEST_ROW_NAME - 9)}…${name.slice(-8)}` : name;
    const ticktext = rows.map((name) => `${literal(short(name))} `);
    return {
      ...common,
      tickvals: [...rows.keys()],
      ticktext,
      range: [rows.length - 0.5, -0.5],
      showgrid: false,
      zeroline: false,
      fixedrange: true,
    };
  }
  const few = whole && values.every((value) => Math.abs(value) <= 8);
  return {
    ...{ ...common, gridcolor: '#edf0f4', zerolinecolor: FAINT, exponentformat: 'power', hoverformat: '.5~g' },
    ...(log && { type: 'log', ...logTicks(values) }),
    ...(few && { dtick: 1 }),
    ...(range && { range: range.map((end) => (log ? Math.log10(end) : end)) }),
  };
}

export async function plot(element: HTMLElement, chart: Chart): Promise<void> {
  const { series, rules = [] } = chart;
  const traces = series.flatMap((one, i) =>
    tracesOf(one, colour(one.colour ?? i), chart).map((trace) => ({
      ...trace,
      name: literal(one.name ?? ''),
      showlegend: !!one.name,
      // Zero has no place on a logarithmic axis, and would be drawn as a plunge.
      ...(chart.y.log && 'y' in one && { y: one.y.map((value) => (value > 0 ? value : null)) }),
      ...(chart.x.log && 'y' in one && { x: one.x.map((value) => (value > 0 ? value : null)) }),
    })),
  );
  const shapes = rules.map(({ axis, at, label }) => {
    const other = axis === 'x' ? 'y' : 'x';
    return {
      ...{
        type: 'line',
        [`${axis}0`]: at,
        [`${axis}1`]: at,
        [`${other}ref`]: 'paper',
        [`${other}0`]: 0,
        [`${other}1`]: 1,
      },
      line: { color: INK, width: 1, dash: 'dot' },
      label: {
        text: literal(label ?? ''),
        textposition: 'end',
        textangle: 0,
        yanchor: axis === 'x' ? 'top' : 'bottom',
        xanchor: axis === 'x' ? 'left' : 'right',
      },
    } as Partial<PlotlyTypes.Shape>;
  });
  const layout: Partial<PlotlyTypes.Layout> = {
    font: { family: FONT, size: 12, color: MUTED },
    margin: { l: 56, r: 14, t: 10, b: 44 },
    xaxis: axisOf(
      chart.x,
      series.flatMap((one) => ('x' in one ? one.x : [])),
    ),
    yaxis: axisOf(
      chart.y,
      series.flatMap((one) => ('y' in one ? one.y : [])),
    ),
    showlegend: series.filter(({ name }) => name).length > 1,
    legend: { orientation: 'h', x: 0, y: 1.01, yanchor: 'bottom', traceorder: 'normal' },
    barmode: chart.overlay ? 'overlay' : 'group',
    bargap: 0.3,
    hovermode: 'closest',
    hoverlabel: { namelength: -1 },
    shapes,
  };
  await Plotly.newPlot(element, traces as PlotlyTypes.Data[], layout, {
    responsive: true,
    displaylogo: false,
    modeBarButtons: [['zoom2d', 'pan2d', 'resetScale2d', 'toImage']],
  });
}
