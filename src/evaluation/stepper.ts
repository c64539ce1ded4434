import { demand } from '../base/errors.js';
import { toText, tryDouble, tryInt } from '../tcl/index.js';
import type { Study } from './study.js';

/** The evaluator's script, with its last command, `analyze n dt`, open to other counts of steps. */
interface Stepper {
  readonly steps: number;
  readonly dt: number;
  /** Makes the evaluator run so many steps, and then perhaps one more of another length. */
  use(steps: number, extra?: number): void;
}

export function stepperOf({ evaluation: { rerun } }: Study): Stepper {
  const script = toText(rerun.loaded?.script ?? '');
  const last = /(?<=^|[;\n])\s*analyze\s+(\S+)\s+(\S+?)[;\s]*$/.exec(script);
  const [steps, dt] = [tryInt(last?.[1] ?? ''), tryDouble(last?.[2] ?? '')];
  demand(
    last !== null && steps !== undefined && dt !== undefined,
    'it needs "gFunEvaluator OpenSees -analyze steps dt", or a script that ends in analyze with those two numbers',
  );
  const { file } = rerun.loaded ?? {};
  return {
    steps,
    dt,
    use(count, extra) {
      const analyze = `analyze ${count} ${dt}`;
      const ending = extra === undefined ? analyze : `if {[${analyze}] == 0} { analyze 1 ${extra} }`;
      rerun.loaded = { file, script: script.slice(0, last.index) + ending };
    },
  };
}
