import { formatE } from '../../base/printf.js';
import { finiteDifference, type GradientEvaluator } from '../../reliability/search/index.js';
import type { Evaluation } from '../model/evaluation.js';
import { writeTextFile } from '../../session/text-files.js';
import { toolboxOf } from '../problem/toolbox.js';

/** The limit state's own derivatives, with differences for those that it lacks. */
function ownFirst(rest: GradientEvaluator): GradientEvaluator {
  let wasExact = false;
  return {
    name: rest.name,
    wasExact: () => wasExact,
    gradients(request) {
      const own: Float64Array[] = [];
      for (const index of request.functions) {
        const found = request.limitState.gradient?.(request.x, index);
        if (found && 'failure' in found) return found;
        own.push(found?.gradient ?? new Float64Array(request.x.length).fill(NaN));
      }
      wasExact = !own.some((gradient) => gradient.some(Number.isNaN));
      if (wasExact) return own;
      const filling = rest.gradients(request);
      if ('failure' in filling) return filling;
      return own.map((gradient, k) => gradient.map((slope, i) => (Number.isNaN(slope) ? filling[k][i] : slope)));
    },
    // A search that doubts its gradient gets plain differences, whatever it had before.
    steadier: rest.steadier,
  };
}

/** The script's gradient evaluator, for one analysis. */
export function scriptGradient(evaluation: Evaluation): GradientEvaluator {
  const { session } = evaluation;
  const { differences = finiteDifference(), direct = false, check = false } = toolboxOf(session).gradient ?? {};
  evaluation.differentiates = direct;
  const evaluator = ownFirst(differences);
  let unwritten = check;
  return {
    ...evaluator,
    gradients(request) {
      const found = evaluator.gradients(request);
      if (unwritten && !('failure' in found)) {
        const lines = found.flatMap((gradient) => Array.from(gradient, (slope) => `${formatE(slope, 14)}\n`));
        writeTextFile(session.interp, direct ? 'DDMgradients.out' : 'FFDgradients.out', lines.join(''));
        unwritten = false;
      }
      return found;
    },
  };
}
