// The sentences in which the automatic analysis reports each of its steps.
import { counted } from '../../../base/counted.js';
import { formatF, formatG } from '../../../base/printf.js';
import { normalCdf } from '../../../numerics/special/normal.js';
import type { FormOutcome } from '../form.js';
import type { Estimate } from './estimate.js';
import type { Regions } from './exploration.js';

/** FORM is trusted if its probability is this close, beyond the sampling error. */
const FORM_TOLERANCE = 0.1;

export function describeSearch(form: FormOutcome): string {
  return form.status === 'converged'
    ? `FORM found a design point with beta = ${formatF(form.beta, 3)}, which suggests pf = ${formatG(form.pf, 3)}.`
    : `FORM found no design point: ${form.message}.`;
}

export function describeEstimate(result: {
  readonly status: string;
  readonly pf?: number;
  readonly cov?: number;
}): string {
  const { status, pf, cov } = result;
  if (pf === undefined || cov === undefined) return status === 'noFailures' ? 'met no failure' : 'got no values';
  return `gave pf = ${formatG(pf, 3)} with a c.o.v. of ${formatG(cov, 2)}`;
}

export function describeRegions({ designPoints, centres }: Regions): string {
  const count = designPoints.length;
  const each = designPoints.map(({ beta }) => formatF(beta, 3));
  const betas = count > 6 ? `${each[0]} to ${each[count - 1]}` : each.join(', ');
  const found = count === 0 ? 'no design point' : `${counted(count, 'design point')} (beta = ${betas})`;
  const others = centres.length - count;
  const rest =
    others > 0 ? `, and ${counted(others, 'place')} on the surface where g jumps or no search converged` : '';
  return `A hunt for other failure regions ended with ${found}${rest}.`;
}

export function verdictOnForm(
  form: FormOutcome,
  estimate: Estimate,
  regions: number,
  isChecked: boolean,
): { formTrusted: boolean; verdict: string } {
  if (form.status !== 'converged')
    return { formTrusted: false, verdict: 'FORM cannot be used here: its search fails.' };
  // Where failure is likely, it is the probability of survival that sets β.
  const likely = estimate.beta < 0;
  const pf = normalCdf(-Math.abs(estimate.beta));
  const cov = (estimate.cov * estimate.pf) / pf;
  const subject = likely ? 'its probability of survival' : 'its probability';
  const ratio = normalCdf(likely ? form.beta : -form.beta) / pf;
  const error = Math.abs(Math.log(ratio));
  const agrees = error <= FORM_TOLERANCE + 2 * cov;
  // Regions that were not found could only raise the estimate, so they cannot save a FORM that is too low already.
  if (!isChecked && (agrees || ratio > 1))
    return {
      formTrusted: false,
      verdict: 'There is no verdict on FORM: the look for other failure regions was cut short.',
    };
  if (agrees) {
    if (cov > 0.15)
      return { formTrusted: false, verdict: 'The sampling is too rough to say whether FORM can be trusted.' };
    return {
      formTrusted: true,
      verdict: `FORM can be trusted here: ${subject} is within ${Math.ceil(100 * Math.abs(ratio - 1))}% of the estimate.`,
    };
  }
  const size = `${formatG(Math.exp(error), 2)} times too ${ratio > 1 ? 'high' : 'low'}`;
  const cause =
    regions > 1 && ratio < 1
      ? 'there are several failure regions, and it sees one'
      : form.onKink
        ? 'its design point lies on a kink'
        : 'the failure domain is far from a half-space';
  return { formTrusted: false, verdict: `FORM cannot be trusted here: ${subject} is ${size}, because ${cause}.` };
}
