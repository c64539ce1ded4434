import { demand, InputError } from '../../base/errors.js';
import { StepFailure } from '../../fem/analysis/failure.js';
import { modalProperties, takeModalPeak } from '../../fem/analysis/modal-properties.js';
import { modeNumbered } from '../../fem/domain/modes.js';
import { PathTimeSeries } from '../../fem/loads/path-series.js';
import {
  command,
  type Context,
  count,
  flag,
  form,
  type Parsed,
  real,
  reals,
  reference,
  text,
  toggle,
} from '../../session/declare/index.js';
import { timeSeriesLibrary } from '../loads/series.js';
import { writeText } from '../../session/output-files.js';
import { modalDict, modalReport } from './modal-report.js';

const modalPropertiesCommand = command('modalProperties', {
  summary: 'Periods, participation factors and participating masses of the modes that eigen found.',
  details:
    '-print shows the report, -file writes it, and -return gives a dict. With -unorm the factors are for shapes whose largest entry is 1.',
  replay: { kept: 'never', reads: 'modes', differentiable: false },
  args: [toggle('-print'), flag('-file', text('file')), toggle('-unorm'), toggle('-return')],
  run(args, { model, session }) {
    const properties = modalProperties(model.analysis.equations, args.unorm);
    const unstable = properties.modes.findIndex(({ eigenvalue }) => eigenvalue < 0);
    if (unstable >= 0) session.monitor.warn(`mode ${unstable + 1} has a negative eigenvalue, and so no period`);
    if (args.print) writeText(session, undefined, modalReport(properties));
    if (args.file !== undefined) writeText(session, args.file, modalReport(properties));
    return args.return ? modalDict(properties) : '';
  },
});

const spectrumArgs = [count('direction'), flag('-scale', real('scale', 1)), flag('-mode', count('mode'))] as const;

function respond(
  spectrum: (period: number) => number,
  { direction, scale, mode }: Parsed<typeof spectrumArgs>,
  { model }: Context,
): void {
  const { equations } = model.analysis;
  const { modes, factors, freeMass } = modalProperties(equations, false);
  demand(direction <= freeMass.length, `the ground moves in directions 1 to ${freeMass.length}, not ${direction}`);
  for (const number of mode === undefined ? modes.map((_, i) => i + 1) : [mode]) {
    const chosen = modeNumbered(modes, number);
    demand(chosen.eigenvalue > 0, `mode ${number} has no period, since its eigenvalue is ${chosen.eigenvalue}`);
    const acceleration = scale * spectrum((2 * Math.PI) / Math.sqrt(chosen.eigenvalue));
    try {
      takeModalPeak(equations, chosen, factors[number - 1][direction - 1], acceleration);
    } catch (error) {
      throw error instanceof StepFailure ? new InputError(`mode ${number}: ${error.message}`) : error;
    }
  }
}

/** Straight lines between the points, and level beyond them. */
function tabulated(periods: readonly number[], accelerations: readonly number[]): (period: number) => number {
  demand(
    periods.length === accelerations.length,
    `there are ${periods.length} periods for ${accelerations.length} accelerations`,
  );
  const order = [...periods.keys()].sort((a, b) => periods[a] - periods[b]);
  const sorted = (values: readonly number[]): Float64Array => Float64Array.from(order, (i) => values[i]);
  const series = new PathTimeSeries(1, sorted(periods), sorted(accelerations), true);
  return (period) => series.at(Math.max(period, periods[order[0]]));
}

const responseSpectrum = command('responseSpectrumAnalysis', {
  summary:
    "Puts the model in each mode's peak response to a spectrum, or one mode's, and records each. Combining them is the script's part.",
  details:
    'The spectrum gives the acceleration by period: as a time series, or as lists of periods (-Tn) or frequencies (-fn) and -Sa.',
  aliases: ['responseSpectrum'],
  replay: { kept: 'never', reads: 'modes', differentiable: false },
  forms: [
    form({
      args: [
        ...spectrumArgs,
        flag('-Tn', reals('periods')),
        flag('-fn', reals('frequencies')),
        flag('-Sa', reals('accelerations')),
      ],
      build({ frequencies, periods = frequencies?.map((f) => 1 / f), accelerations, ...args }, context) {
        demand(
          periods !== undefined && accelerations !== undefined,
          'it needs the tag of a time series, or -Tn and -Sa',
        );
        respond(tabulated(periods, accelerations), args, context);
      },
    }),
    form({
      args: [reference('series', timeSeriesLibrary), ...spectrumArgs],
      build: ({ series, ...args }, context) => respond((period) => series.at(period), args, context),
    }),
  ],
});

export const spectrumCommands = [modalPropertiesCommand, responseSpectrum];
