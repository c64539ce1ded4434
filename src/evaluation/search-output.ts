import { formatE, formatF } from '../base/printf.js';
import { norm } from '../numerics/vector.js';
import { type ConvergenceCheck, type DesignPointSearch, stepSearch } from '../reliability/search/index.js';
import type { Session } from '../session/session.js';
import { writeTextFile } from '../session/text-files.js';
import { type PointFile, toolboxOf } from './problem/toolbox.js';

const LOG_FILE = 'ConvergenceCheckLog.txt';

/** A convergence check that also prints and logs each step, as -print asks. */
function aloud(check: ConvergenceCheck, { interp, host }: Session): ConvergenceCheck {
  let step = 0;
  return {
    name: check.name,
    check(point, scale) {
      const verdict = check.check(point, scale);
      const [first, second] = verdict.criteria.map((criterion) => formatE(criterion, 3));
      const line = `check1=(${first.padStart(11)}), check2=(${second.padStart(10)}), dist=${formatF(norm(point.u), 14)}\n`;
      host.writeError(` STEP #${step++}: ${line}`);
      writeTextFile(interp, LOG_FILE, line, 'a');
      return verdict;
    },
  };
}

function pointsFor({ points, space }: PointFile, outcome: ReturnType<DesignPointSearch>): readonly number[] {
  if (points === 'All') return outcome.history.flatMap((step) => step[space]);
  return points === 'Design' && outcome.status !== 'converged' ? [] : (outcome.history.at(-1)?.[space] ?? []);
}

/** The script's search, with the output that it asked for. */
export function scriptSearch(session: Session): DesignPointSearch {
  const { search: { search = stepSearch, prints = [] } = {}, convergence } = toolboxOf(session);
  let logged = false;
  return (surface, tools) => {
    if (convergence?.print) {
      if (!logged) writeTextFile(session.interp, LOG_FILE, '');
      logged = true;
      session.host.writeError(`Limit-state function number: ${surface.tag}\n`);
    }
    const outcome = search(
      surface,
      convergence?.print ? { ...tools, convergence: aloud(tools.convergence, session) } : tools,
    );
    for (const print of prints) {
      writeTextFile(
        session.interp,
        print.file,
        pointsFor(print, outcome)
          .map((value) => `${formatE(value, 5)}\n`)
          .join(''),
      );
    }
    return outcome;
  };
}
