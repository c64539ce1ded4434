import { formatG } from '../../../base/printf.js';
import { threefry } from '../../../numerics/random.js';
import type { Finding } from '../../../reliability/analyses/result.js';
import { list, toText } from '../../../tcl/index.js';
import { count, flag, int, optional, text } from '../../../session/declare/index.js';
import { PointFailure } from '../../../evaluation/model/rerun.js';
import { writeTextFile } from '../../../session/text-files.js';
import { ProcessDraws } from '../../../evaluation/problem/process-series.js';
import { analysisCommand } from './analysis.js';

interface Responses extends Finding {
  readonly samples: number;
  readonly unconverged: number;
  readonly message?: string;
}

export const runMonteCarloResponseAnalysis = analysisCommand('runMonteCarloResponseAnalysis', {
  summary: 'Applies one sample of the variables after another, and runs a script on each. It needs no limit state.',
  details:
    'Before the script the earlier stages are repeated and the analysis is wiped; recorders are on. The file gets the sampled values, ' +
    'one a line. The one entry is keyed response, and has the keys samples unconverged.',
  fileFlag: ['-outPutFile', '-outputfile'],
  args: [
    flag(['-maxNum', '-maxnum'], count('samples', 1000)),
    flag(['-tclFileToRun', '-TclFileToRun'], text('script')),
    flag(['-print', '-printFlag'], optional(int('print'))),
  ],
  entryKey: 'response',
  run({ file, samples, script }, { session, transformation, evaluation: { rerun }, toolbox, seed }) {
    const stream = (toolbox.generator ?? threefry)(seed);
    const draws = session.part(ProcessDraws);
    const causes: string[] = [];
    rerun.loaded = script === undefined ? undefined : { script: `wipeAnalysis; ${toText(list(['source', script]))}` };
    rerun.tracker.needs.recorders = true;
    try {
      for (let k = 0; k < samples; k++) {
        session.monitor.poll();
        stream.select((draws.sample = k));
        const x = transformation.toPhysical(Float64Array.from(transformation.variables, () => stream.normal()));
        writeTextFile(session.interp, file, Array.from(x, (value) => `${formatG(value, 15)}\n`).join(''), 'a');
        const outcome = rerun.loaded && rerun.at(x, () => session.flush());
        if (outcome instanceof PointFailure) causes.push(`sample ${k + 1}: ${outcome.cause}`);
      }
    } finally {
      draws.sample = 0;
    }
    const message = `${causes.length} of ${samples} samples failed (the first was ${causes[0]})`;
    const common = { tag: 0, evaluations: rerun.loaded ? samples : 0, samples, unconverged: causes.length };
    const entry: Responses =
      causes.length === samples
        ? { ...common, status: 'evaluationFailed', message, warnings: [] }
        : { ...common, status: 'converged', warnings: causes.length > 0 ? [message] : [] };
    return { results: [entry], warnings: [] };
  },
  report: () => undefined,
  keys: ({ samples, unconverged }) => ({ samples, unconverged }),
});
