import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { wireframeOf } from '../../src/report/html/browser/geometry.js';
import { keptPositions } from '../../src/report/html/thinning.js';
import { root } from '../support/cli.js';
import { reportOf } from '../support/page.js';

describe('--report', () => {
  it('draws models that were wiped, and their recorders in every format', async () => {
    const { status, scenes, charts } = await reportOf('structures.tcl');
    expect(status).toBe(0);
    expect(scenes.map(({ dimensions, nodes }) => [dimensions, nodes.length])).toEqual([
      [2, 5],
      [3, 12],
    ]);
    expect(scenes[0].loads[0].member).toEqual([{ element: 3, force: [0, -5, 0], from: 0, to: 1 }]);
    expect(scenes[1].shapes.filter(({ isMode }) => isMode)).toHaveLength(4);
    // The script pushes the roof, the third node, to 0.2 at most.
    expect(scenes[0].shapes[0].motion[12]).toBeCloseTo(0.2, 2);
    const curve = (title) => charts.find((chart) => chart.title.startsWith(title)).series[0];
    // By equilibrium, the base force is the load, whose factor the script's own plot shows.
    const loads = curve('Load factor at the roof').y.map((load) => expect.closeTo(load, 2));
    expect(loads).toHaveLength(190);
    expect(curve('Base force').y).toEqual(loads);
    expect(curve('Cyclic response').y.slice(1)).toEqual(loads);
    // Steel02's upper asymptote is Fy + b·(E·ε − Fy).
    const { x, y } = curve('Hysteresis');
    expect(Math.max(...y) / (100 + 0.02 * (1e4 * Math.max(...x) - 100))).toBeCloseTo(1, 1);
  });

  it('counts in the base force what reaches a support through a tie', async () => {
    const { charts } = await reportOf('tied-base.tcl');
    // By statics it is the load, at every step and at every second one.
    expect(charts.filter(({ title }) => title.startsWith('Base force')).map(({ series }) => series[0].y)).toEqual(
      [
        [0, 10, 20, 30, 40, 50],
        [10, 30, 50],
      ].map((loads) => loads.map((load) => expect.closeTo(load, 6))),
    );
  });

  it('gives each reliability analysis its plots, with labelled axes', async () => {
    const { status, charts } = await reportOf('reliability.tcl');
    expect(status).toBe(0);
    const titles = ['Importance of the variables', 'History of the search', 'Convergence', 'Histogram of g', 'Swings'];
    expect(charts.map(({ title }) => title)).toEqual(expect.arrayContaining([...titles, 'Fragility curve', 'Levels']));
    expect(charts.filter(({ x, y }) => !x.label || !(y.label || y.rows))).toEqual([]);
    // By construction each level of subset simulation is ten times rarer than the one before.
    const levels = charts.find(({ title }) => title === 'Levels').series[0].y;
    expect(levels.slice(0, 2)).toEqual([expect.closeTo(0.1, 3), expect.closeTo(0.01, 4)]);
    expect(charts.filter(({ series }) => series.some((one) => (one.x ?? one.values).length === 0))).toEqual([]);
    const histogram = charts.find(({ title }) => title === 'Histogram of g');
    expect(histogram.series[0].y.reduce((sum, count) => sum + count)).toBe(20000);
  });

  it('shows why each analysis failed, and no probability', async () => {
    const { status, page } = await reportOf('reliability.tcl', 'sqrt(-1 - $par(1)*$xrv(1)**2)');
    expect(status).toBe(2);
    expect(page.match(/class="alert error"/g)).toHaveLength(22);
    expect(page.includes('<dt>Probability of failure')).toBe(false);
  });

  it('draws seismic results', async () => {
    const { status, charts, page } = await reportOf('seismic.tcl');
    expect(status).toBe(0);
    expect(charts.map(({ title }) => title)).toEqual(
      expect.arrayContaining(['Acceleration', 'Hazard curve', 'Loss curve', 'Interaction diagram']),
    );
    expect(charts.find(({ title }) => title === 'Fragility curve').series[1].y).toEqual([0.05, 0.3, 0.75, 0.95]);
    // 100 + 0.01·2000 against 0.1·2000
    expect(page.match(/class="value"[^>]*>\d+/g).map((text) => Number(text.split('>')[1]))).toEqual(
      expect.arrayContaining([120, 200]),
    );
  });

  it('keeps names as text, and is written after an error', async () => {
    const { status, page, charts } = await reportOf('names.tcl');
    expect(status).toBe(1);
    expect(page).toContain('Stopped by an error');
    expect(page).not.toContain('<img src=x');
    expect(charts.find(({ y }) => y.rows).y.rows).toContain('<b>R</b>&amp; (1)');
  });

  it("is no part of an ordinary run's code", () => {
    const drawsPages = (bundle) => readFileSync(join(root, 'dist', bundle), 'utf8').includes('<!doctype html>');
    const code = readdirSync(join(root, 'dist'), { recursive: true }).filter((name) => /\.(cjs|bundle)$/.test(name));
    expect(code.filter(drawsPages)).toEqual(['report.cjs']);
  });
});

describe('thinning', () => {
  it('keeps the ends and the extremes of both coordinates, in order', () => {
    const points = fc.array(fc.tuple(fc.integer(), fc.integer()), { minLength: 1, maxLength: 400, size: 'max' });
    const holds = (pairs) => {
      const [x, y] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
      const kept = keptPositions(x, y, 40);
      expect(kept.length).toBeLessThanOrEqual(40);
      expect([kept[0], kept.at(-1)]).toEqual([0, x.length - 1]);
      expect(kept).toEqual(kept.toSorted((a, b) => a - b));
      for (const values of [x, y]) {
        for (const pick of [Math.min, Math.max]) expect(pick(...kept.map((i) => values[i]))).toBe(pick(...values));
      }
    };
    fc.assert(fc.property(points, holds), { seed: 1, numRuns: 50 });
  });
});

describe('a deformed beam', () => {
  it("follows a cantilever's deflection under a tip load", () => {
    const scene = { nodes: [{ at: [0, 0, 0] }, { at: [2, 0, 0] }], elements: [{ form: 'beam', nodes: [0, 1] }] };
    // v = δ·s²·(3 − s)/2, with a tip slope of 3δ/2L; here δ is 0.1 along y and 0.2 along z.
    const motion = [0, 0, 0, 0, 0, 0, 0, 0.1, 0.2, 0, -0.15, 0.075];
    const middle = wireframeOf(scene, { motion, isMode: false }).lines[0].points[5];
    expect(middle).toEqual([1, 0.03125, 0.0625].map((value) => expect.closeTo(value, 12)));
  });
});
