// Searches with derivatives of their own, on surfaces made of planes. The design points are those of the planes.
import { expect, test } from 'vitest';
import { started } from '../support/reliability-script.js';

function search(g: string, slopes: string[]) {
  const variables = slopes.map((_, i) => `randomVariable ${i + 1} normal -mean 0 -stdv 1`);
  const derivatives = slopes.map((slope, i) => `gradPerformanceFunction 1 ${i + 1} {${slope}}`);
  const script = ['reliability', ...variables, `performanceFunction 1 {${g}}`, ...derivatives].join('\n');
  const { run, host } = started(`${script}\nfunctionEvaluator Tcl; gradientEvaluator Implicit`);
  return { beta: Number(run('dict get [runFORMAnalysis form.out] 1 beta')), warnings: host.errors };
}

test('a design point on the ridge of two planes is found', () => {
  const isFirst = '3 - $xrv(1) > 2 - $xrv(2)';
  const { beta, warnings } = search('max(3 - $xrv(1), 2 - $xrv(2))', [`${isFirst} ? -1 : 0`, `${isFirst} ? 0 : -1`]);
  expect(beta).toBeCloseTo(Math.hypot(3, 2), 2);
  expect(warnings).not.toMatch(/noisy/);
});

test('a kink just beyond the design point is reported as one, and not as noise', () => {
  const { beta, warnings } = search('2 - $xrv(1) - max(0, $xrv(1) - 2.002)', ['$xrv(1) > 2.002 ? -2 : -1']);
  expect(beta).toBeCloseTo(2, 6);
  expect(warnings).toMatch(/has a kink within/);
});
