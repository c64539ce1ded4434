import { formatG } from '../../../base/printf.js';
import { repairCorrelations } from '../../../reliability/fields/repair.js';
import { dict, double, list, type Value } from '../../../tcl/index.js';
import { command } from '../../../session/declare/index.js';
import type { Session } from '../../../session/session.js';
import { correlatePairs, correlationsAmong } from '../../../evaluation/problem/correlations.js';
import { definitionsOf, type ProblemVariable } from '../../../evaluation/problem/definition.js';

/** Mends the correlations among some variables, says what it changed, and returns that as the keys of a dict. */
export function mendCorrelations(
  session: Session,
  subject: string,
  variables: readonly ProblemVariable[],
): Record<string, Value> {
  const { changes, leastEigenvalue = 0 } = repairCorrelations(
    variables,
    correlationsAmong(variables),
    session.monitor.poll,
  );
  correlatePairs(changes.map(({ first, second, rho }) => [variables[first], variables[second], rho]));
  const rows = changes.map(({ first, second, before, rho }) =>
    list([variables[first].tag, variables[second].tag, double(before), double(rho)]),
  );
  if (changes.length === 0) return { largestChange: double(0), changes: list([]) };
  const [{ first, second, before, rho }] = changes;
  session.monitor.notice(
    `${subject}: changed ${changes.length} correlations, of a matrix whose least eigenvalue was ${formatG(leastEigenvalue, 3)}; ` +
      `the largest change is from ${formatG(before, 6)} to ${formatG(rho, 6)}, between random variables ${variables[first].tag} and ${variables[second].tag}`,
  );
  return {
    leastEigenvalue: double(leastEigenvalue),
    largestChange: double(Math.abs(rho - before)),
    changes: list(rows),
  };
}

export const repairCommand = command('repairCorrelations', {
  summary: 'Replaces correlations that are not positive definite by the nearest that are, and says what it changed.',
  details:
    'Groups of variables whose correlations are sound are left alone. It returns a dict: largestChange, leastEigenvalue, ' +
    'and changes, a list of {first second before after} with the largest first.',
  replay: { kept: 'problem' },
  args: [],
  run: (_, { session }) =>
    dict(Object.entries(mendCorrelations(session, 'repairCorrelations', definitionsOf(session).variables.all()))),
});
