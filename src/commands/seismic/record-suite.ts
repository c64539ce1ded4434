import { demand } from '../../base/errors.js';
import { fitFragility, whyUnfittable } from '../../seismic/hazard/fragility.js';
import type { Accelerogram } from '../../seismic/records/measures.js';
import { scaleRecord } from '../../seismic/records/response-spectrum.js';
import { toList, toText, tryDouble, type Value } from '../../tcl/index.js';
import { command, converted, flag, real, value } from '../../session/declare/index.js';
import { withStages } from '../../evaluation/stages/staged-runs.js';
import type { Session } from '../../session/session.js';
import { listArg, logResult, reading, recordOf, tclValue, titleFlag } from './declare.js';
import { dampingFlag } from './records.js';

/** The demand that the command returns. A run that ends on a failed analysis has none. */
function demandUnder(session: Session, words: readonly Value[], record: Accelerogram): number | null {
  const result = session.interp.invoke(toText(words[0]), [...words.slice(1), tclValue(record)]);
  if (session.model.analysis.failure) return null;
  const number = tryDouble(result);
  demand(
    number !== undefined && !Number.isNaN(number),
    `${toText(words[0])} must return the demand, but returned "${toText(result).slice(0, 40)}"`,
  );
  return number === Infinity ? null : number;
}

export const recordSuite = command('recordSuite', {
  summary: 'Runs every record at every intensity, and fits a fragility to the demands that reach a limit.',
  details:
    'Each record is scaled to each pseudo-acceleration at the period, and handed to the command, which analyses the model and ' +
    'returns the demand. Each run starts from the stages that the script has analysed, such as gravity, and what the command defines is undone. A run that ends on a failed ' +
    'analysis, or returns Inf, has a demand of Inf and counts as a failure. Keys: intensities demands failures unconverged median dispersion.',
  replay: { kept: 'never', differentiable: false },
  args: [
    converted('records', value, (word: Value) => reading('records', () => toList(word)).map(recordOf)),
    real('period'),
    listArg('intensities'),
    converted('command', value, (word: Value) => reading('command', () => toList(word))),
    flag('-limit', real('limit', Infinity)),
    dampingFlag,
    titleFlag,
  ],
  run({ records, period, intensities, command: words, limit, damping, title }, context) {
    const { session } = context;
    demand(
      records.length > 0 && intensities.length > 0 && words.length > 0,
      'it needs records, intensities and a command',
    );
    demand(
      intensities.every((sa) => sa > 0),
      'the intensities must be positive',
    );
    const demands = withStages(session, (afterStages) =>
      intensities.map((sa) =>
        records.map((record) => {
          const scaled = scaleRecord(record, period, sa, damping);
          return afterStages(() => demandUnder(session, words, scaled));
        }),
      ),
    );
    const failures = demands.map((row) => row.filter((peak) => (peak ?? Infinity) >= limit).length);
    const unconverged = demands.flat().filter((peak) => peak === null).length;
    const stripes = { intensities, runs: intensities.map(() => records.length), failures };
    const fault = whyUnfittable(stripes);
    const fit = fault === undefined ? fitFragility(stripes) : undefined;
    if (unconverged > 0)
      session.monitor.warn(
        `recordSuite: ${unconverged} of ${demands.flat().length} runs did not converge, and count as failures`,
      );
    if (fault && (limit < Infinity || unconverged > 0))
      session.monitor.warn(`recordSuite: no fragility is fitted: ${fault}`);
    logResult(context, 'fragility', title, { ...stripes, fit, demands, limit: limit < Infinity ? limit : undefined });
    return tclValue({
      intensities,
      demands: demands.map((row) => row.map((peak) => peak ?? 'Inf')),
      failures: failures.map(BigInt),
      unconverged: BigInt(unconverged),
      ...fit,
    });
  },
});
