import { demand } from '../../base/errors.js';
import { recordColumn, type RecordFile } from '../../base/records/record-file.js';
import { demandRising, evenlySpaced, curveAt } from '../../seismic/curve.js';
import { fourierSpectrum } from '../../seismic/records/fourier.js';
import { type Accelerogram, recordMeasures } from '../../seismic/records/measures.js';
import { responseSpectrum, scaleRecord } from '../../seismic/records/response-spectrum.js';
import { command, count, flag, optional, positive, real, reals, text } from '../../session/declare/index.js';
import { componentFlags, readRecord, seriesIn } from '../loads/path-series.js';
import type { Session } from '../../session/session.js';
import { calculation, logResult, recordArg, tclValue, titleFlag } from './declare.js';

export const dampingFlag = flag('-damping', real('damping', 0.05));

/** Printed times are rounded, so steps may differ by this part and still be equal. */
const EVEN_STEPS = 1e-2;

function timedRecord(file: RecordFile, wanted: number | undefined, { monitor }: Session): Accelerogram {
  demand(file.columns === 2, `${file.name} has ${file.columns} columns; choose one with -component or -column`);
  file.warnings.forEach((warning) => monitor.warn(warning));
  const [x, y] = [0, 1].map((column) => Array.from(recordColumn(file, column)));
  demandRising(x, `times in ${file.name}`);
  const span = x[x.length - 1] - x[0];
  const step = span / (x.length - 1);
  const even = x.every((time, i) => Math.abs(time - x[0] - i * step) <= EVEN_STEPS * step);
  if (even && Math.abs((wanted ?? step) - step) <= 1e-6 * step) return { dt: step, values: y };
  demand(wanted !== undefined, `the times in ${file.name} are not evenly spaced; give -dt to resample it`);
  demand(span / wanted < 1e7, `-dt ${wanted} would give more than ten million values`);
  monitor.notice(`resampling ${file.name} at steps of ${wanted}`);
  const values = Array.from({ length: Math.floor(span / wanted + 1e-9) + 1 }, (_, i) =>
    curveAt({ x, y }, x[0] + i * wanted),
  );
  return { dt: wanted, values };
}

const read = command('readRecord', {
  summary:
    "Reads a ground motion from an agency's file, a file of values, or one of times and values. Keys: dt values units.",
  details:
    'It reads the formats of PEER, K-NET, KiK-net, ESM, CSMIP, COSMOS, GeoNet and the USGS (SMC). The values are multiplied by ' +
    '-factor; without it, units are those that the file names. A file without a header or times needs -dt; one with ' +
    'times is resampled at -dt. -component or -column chooses among several components.',
  query: true,
  args: [text('file'), flag('-dt', positive('dt')), flag('-factor', real('factor', 1)), ...componentFlags],
  run({ file, dt, factor, ...choice }, { session }) {
    const found = readRecord(session, file, choice);
    const record = found.hasTimeColumn
      ? timedRecord(found, dt, session)
      : { dt: dt ?? found.dt, values: seriesIn(session, found, dt) };
    demand(record.dt !== undefined, `${found.name} does not give its time step; give -dt`);
    return tclValue({
      dt: record.dt,
      values: Array.from(record.values, (value) => factor * value),
      units: factor === 1 ? found.units : undefined,
    });
  },
});

const measures = calculation('recordMeasures', {
  summary: "A record's peaks and intensity. Keys: duration pga pgv pgd rms significantDuration arias.",
  details: "The Arias intensity needs -gravity, which is g in the record's units.",
  args: [recordArg, flag('-gravity', positive('gravity'))],
  run: ({ record, gravity }) => recordMeasures(record, gravity),
});

const fourier = calculation('fourierSpectrum', {
  summary: "A record's Fourier amplitudes. Keys: frequencies amplitudes.",
  details: 'The record is cut or padded to -points, a power of 2; by default the first that holds it all.',
  args: [recordArg, flag('-points', count('points')), titleFlag],
  run({ record, points, title }, context) {
    const spectrum = fourierSpectrum(record, points);
    logResult(context, 'fourierSpectrum', title, spectrum);
    return spectrum;
  },
});

const spectrum = calculation('recordSpectrum', {
  summary: "A record's elastic response spectrum, in the record's units. Keys: damping periods sd sv sa.",
  details:
    'sv and sa are pseudo-velocity and pseudo-acceleration. The default periods are 0, and 100 steps from 0.02 to 10.',
  args: [recordArg, optional(reals('periods')), dampingFlag, titleFlag],
  run({ record, periods, damping, title }, context) {
    const wanted = periods ?? [0, ...evenlySpaced(0, 1, 100).map((part) => 0.02 * 500 ** part)];
    const result = responseSpectrum(record, wanted, damping);
    if (wanted.length > 1) logResult(context, 'responseSpectrum', title, result);
    return result;
  },
});

const scale = calculation('scaleRecord', {
  summary: 'A record scaled to a pseudo-acceleration at a period, or to a peak at period 0. Keys: dt values factor.',
  args: [recordArg, real('period'), positive('sa'), dampingFlag],
  run: ({ record, period, sa, damping }) => scaleRecord(record, period, sa, damping),
});

export const recordCommands = [read, measures, fourier, spectrum, scale];
