// The expected values are those written into each made-up file.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseRecord, singleSeries } from '../../src/base/records/record-file.js';
import { root } from '../support/cli.js';

const sample = (name: string) => readFileSync(join(root, 'test/conformance/faults-input', name), 'utf8');
const series = (text: string, choice = {}) => [...singleSeries(parseRecord(text, 'a', choice), () => {})];

function cosmos(direction: string, kind: string, units: string, data: string) {
  const reals = Array.from({ length: 100 }, (_, i) => ({ 33: 0.02, 61: 5 })[i] ?? -999);
  return [
    'Corrected acceleration    (Format v01.20 with 13 text lines)',
    ...Array(7).fill('some text'),
    `Sta Chan   1:${direction} (Rcrdr Chan  1) Location:Ground`,
    ' 100 Real-header values follow on  20 lines, Format= (5F15.6)',
    ...reals
      .map((value) => value.toFixed(6).padStart(15))
      .join('')
      .match(/.{75}/g)!,
    '   0 Comment line(s) follow, each starting with a "|":',
    `       3 ${kind} pts, approx   0 secs, units=${units},Format=(10F8.5)`,
    data,
    'End-of-data for Chan 1\n',
  ].join('\n');
}

test('a COSMOS file gives the accelerations of the chosen channel, at the step of the processed series', () => {
  const text =
    cosmos(' 90 deg', 'acceleration', 'cm/sec2(04)', '-0.5000012.25000-3.00000') +
    cosmos(' 90 deg', 'velocity', 'cm/sec (05)', ' 9.00000 9.00000 9.00000') +
    cosmos('Up', 'acceleration', 'cm/sec2(04)', ' 1.00000 2.00000 3.00000');
  expect(parseRecord(text, 'a', { component: '090' })).toMatchObject({ dt: 0.005, units: 'cm/s2' });
  expect(series(text, { component: '90' })).toEqual([-0.5, 12.25, -3]);
  expect(series(text, { column: 2 })).toEqual([1, 2, 3]);
  expect(() => series(text)).toThrow(/holds 2 components \(90 deg, Up\); choose/);
  expect(() => series(text, { component: 'north' })).toThrow(/no component "north"/);
  expect(() => series(cosmos('Up', 'raw accel.', 'counts (50)', '1 2 3'))).toThrow(/raw counts/);
});

test.each(['_knet.NS', '_esm.ASC', '_csmip.V2', '_usgs.smc'])('%s names its units, and is refused when cut', (name) => {
  const lines = sample(name).trimEnd().split('\n');
  expect(parseRecord(sample(name), name).units).toBe('cm/s2');
  for (let kept = 4; kept < lines.length; kept++) {
    expect(() => series(`${lines.slice(0, kept).join('\n')}\n`), `${kept} lines`).toThrow();
  }
});

test('a fixed-width file cut within its last number is refused', () => {
  expect(() => series(sample('_knet.NS').trimEnd().slice(0, -2))).toThrow(/cut short/);
});

test('a bare count and step may come in either order, and show a file that is cut short', () => {
  const values = '0.5\n-0.25\n'.repeat(15);
  for (const header of ['30\n0.02', '0.02\n30', '30 0.02']) {
    expect(parseRecord(`${header}\n${values}`, 'a')).toMatchObject({ dt: 0.02, values: { length: 30 } });
  }
  expect(() => series(`40\n0.02\n${values}`)).toThrow(/cut short/);
});

test('columns are chosen by title or by number, and keep their times', () => {
  const table = 'Time(s)  N-S (g)  E-W (g)\n0.00 0.1 0.4\n0.01 -0.2 0.5\n0.02 0.3 -0.6\n';
  expect(() => series(table)).toThrow(/choose one with -component or -column/);
  for (const choice of [{ component: 'ew' }, { column: 3 }]) {
    const { values, ...record } = parseRecord(table, 'a', choice);
    expect([...values]).toEqual([0, 0.4, 0.01, 0.5, 0.02, -0.6]);
    expect(record).toMatchObject({ columns: 2, hasTimeColumn: true, units: 'g' });
  }
  expect(series('0.5 0.1 0.2\n0.4 0.3 0.9', { column: 2 })).toEqual([0.1, 0.3]);
  expect(() => series('NS EW UD\n0.5 0.1 0.2\n0.4 0.3 0.9')).toThrow(/NS, EW, UD/);
  expect(series('Kobe 1995 earthquake\n0.5 0.1 0.2\n0.4 0.3 0.9')).toHaveLength(6);
});
