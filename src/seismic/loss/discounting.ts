// Interest is a real rate, compounded continuously.
import { demand } from '../../base/errors.js';

/** The present value of a unit that is spent evenly from `start` to `end`, or at once if they are equal. */
export function spendingFactor(interest: number, start: number, end: number): number {
  demand(end >= start, `the end, ${end}, comes before the start, ${start}`);
  const span = interest * (end - start);
  return Math.exp(-interest * start) * (span === 0 ? 1 : -Math.expm1(-span) / span);
}

/** The expected present value of a unit that is lost at the first Poisson event, if that comes between two times. */
export function eventFactor(rate: number, interest: number, start = 0, end = Infinity): number {
  demand(end >= start, `the end, ${end}, comes before the start, ${start}`);
  const decay = rate + interest;
  demand(decay > 0, 'the sum of the rate of events and the interest must be positive');
  return (rate / decay) * Math.exp(-decay * start) * -Math.expm1(-decay * (end - start));
}
