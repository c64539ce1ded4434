import { demandPositive } from '../../settings.js';
import { FARTHEST } from '../surface.js';
import { MOST_RETREATS, withinRadius, type StepSizeRule } from './step-size-rule.js';

/** The same size every time, with no merit check. It is halved only where the limit state has no value. */
export function fixedStep(stepSize = 1): StepSizeRule {
  demandPositive('the step size', stepSize);
  return {
    name: 'Fixed',
    choose(line) {
      let size = withinRadius(line, stepSize, FARTHEST, 0.5);
      for (let retreat = 0; retreat <= MOST_RETREATS; retreat++, size /= 2) {
        const trial = line.at(size);
        if (trial) return { size, trial, merit: 'passed' };
      }
      return undefined;
    },
  };
}
