import { demand } from '../../base/errors.js';
import { deriveAll } from '../../fem/component.js';
import { type DamperMaker, RateDamper } from '../../fem/damping/damper.js';
import { FilterDamper } from '../../fem/damping/filter-damper.js';
import { type LossPoint, profileFilters, uniformFilters } from '../../fem/damping/filters.js';
import { scratchSite } from '../../fem/scratch-site.js';
import { count, family, flag, positive, real, reals, reference } from '../../session/declare/index.js';
import { timeSeriesLibrary } from '../loads/series.js';
import { dampers } from '../model/damping.js';

const damping = family<DamperMaker>('damping', {
  summary:
    'Defines damping that follows from the restoring forces of the elements and regions that name it with -damp.',
  details: 'It acts in transient steps between the two times, scaled by the series of -fact.',
  tag: 'after',
  install(make, { model, session, tag }) {
    deriveAll(make({ site: scratchSite(session.monitor), size: 0, restoring: () => new Float64Array(0) }));
    model.library(dampers).add(tag, make);
  },
});

const schedule = [
  flag(['-activateTime', '-ActivateTime'], real('activateTime', 0)),
  flag(['-deactivateTime', '-DeactivateTime'], real('deactivateTime', 1e20)),
  flag(['-fact', '-factor'], reference('series', timeSeriesLibrary)),
] as const;

const secant = damping('SecStif', {
  summary: 'beta times the rate of the restoring forces.',
  aliases: ['SecStiff'],
  args: [real('beta'), ...schedule],
  build:
    ({ series, ...constants }) =>
    (place) =>
      new RateDamper(place, constants, series),
});

const uniform = damping('Uniform', {
  summary: 'The damping ratio zeta, within 5% of it, between two frequencies in Hz.',
  args: [real('zeta'), positive('freq1'), positive('freq2'), ...schedule],
  build({ freq1, freq2, series, ...constants }) {
    demand(freq1 !== freq2, 'the two frequencies must differ');
    const filters = uniformFilters(Math.min(freq1, freq2), Math.max(freq1, freq2));
    return (place) => new FilterDamper(place, constants, series, filters);
  },
});

const profile = damping('URD', {
  summary:
    'Damping by frequency, from n pairs of a frequency in Hz and a loss factor, which is twice the damping ratio.',
  args: [count('n'), reals('pairs'), ...schedule, flag('-tol', positive('tolerance', 0.05))],
  build({ n, pairs, tolerance, series, ...constants }) {
    demand(n >= 2 && pairs.length === 2 * n, `it needs n ≥ 2 and 2 n numbers, not n = ${n} and ${pairs.length}`);
    const points = Array.from({ length: n }, (_, i): LossPoint => [pairs[2 * i], pairs[2 * i + 1]]);
    points.sort(([a], [b]) => a - b);
    demand(
      points.every(([frequency], i) => frequency > (i === 0 ? 0 : points[i - 1][0])),
      'the frequencies must be positive, and differ',
    );
    const filters = profileFilters(points, tolerance);
    return (place) => new FilterDamper(place, constants, series, filters);
  },
});

export const dampingCommand = damping.command([secant, uniform, profile]);
