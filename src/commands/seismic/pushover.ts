import { demand } from '../../base/errors.js';
import { spectralAcceleration } from '../../seismic/hazard/design-spectra.js';
import { bilinearFit, pushoverCurve } from '../../seismic/pushover/bilinear-fit.js';
import { driftCapacity } from '../../seismic/pushover/drift-capacity.js';
import {
  c0OfStoreys,
  type CoefficientRule,
  fema273,
  fema440,
  SITE_FACTORS,
  targetDisplacement,
  targetOnCurve,
} from '../../seismic/pushover/target-displacement.js';
import type { Value } from '../../tcl/index.js';
import {
  choice,
  converted,
  count,
  family,
  flag,
  type Parsed,
  positive,
  real,
  toggle,
  value,
} from '../../session/declare/index.js';
import { calculation, listsIn, logResult, pure, tclValue, titleFlag } from './declare.js';
import { spectrumArg } from './hazard.js';
import { columnArgs, COLUMN } from '../elements/column-failure.js';

const curveArg = converted('curve', value, (word: Value) => {
  const [x, y] = listsIn(word, 'a pushover curve', 'x', 'y');
  return pushoverCurve({ x, y });
});

const fit = calculation('bilinearFit', {
  summary: 'Two lines of the same area as a pushover curve, the first through it at 60% of the yield shear.',
  details:
    'The curve is a dict of x and y, as a curve gauge gives it, and is fitted up to -to or its end. Keys: initialStiffness ' +
    'effectiveStiffness yieldShear yieldDisplacement postYieldRatio endDisplacement endShear.',
  args: [curveArg, flag('-to', positive('end')), titleFlag],
  run({ curve, end, title }, context) {
    const found = bilinearFit(curve, end);
    demand(
      found !== undefined,
      `the pushover does not yield up to a displacement of ${end ?? curve.x[curve.x.length - 1]}; push further`,
    );
    logResult(context, 'pushover', title, { curve, fit: found });
    return found;
  },
});

const buildingArgs = [
  positive('period'),
  positive('gravity'),
  flag('-spectrum', spectrumArg),
  flag('-sa', positive('sa')),
  flag('-storeys', count('storeys')),
  flag('-c0', positive('c0')),
  flag('-weight', positive('weight')),
  flag('-curve', curveArg),
  flag('-stiffness', positive('Ki'), positive('Ke')),
  flag('-yieldShear', positive('yieldShear')),
  flag('-postYieldRatio', real('postYieldRatio')),
  titleFlag,
] as const;

const target = family<Parsed<typeof buildingArgs> & { rule: CoefficientRule }>('targetDisplacement', {
  summary:
    'The roof displacement in an earthquake, by the coefficient method. Keys: displacement effectivePeriod sa c0 c1 c2 c3 fit.',
  details:
    "period is the elastic one, and gravity is g in the model's units; accelerations are in g. With -curve the bilinear fit is made to end at " +
    'the target; otherwise -stiffness, -yieldShear and -postYieldRatio describe it.',
  tag: 'none',
  install({ rule, spectrum, sa, storeys, c0, curve, Ki, Ke = 1, yieldShear, postYieldRatio, title, ...rest }, context) {
    demand((spectrum === undefined) !== (sa === undefined), 'give one of -spectrum and -sa');
    demand((storeys === undefined) !== (c0 === undefined), 'give one of -storeys and -c0');
    const building = {
      ...rest,
      c0: c0 ?? c0OfStoreys(storeys ?? 1),
      sa: (T: number) => (spectrum ? spectralAcceleration(spectrum, T) : (sa ?? 0)),
    };
    if (!curve)
      return tclValue(
        targetDisplacement(rule, building, {
          stiffnessRatio: (Ki ?? 1) / Ke,
          yieldShear,
          postYieldRatio: postYieldRatio ?? 0,
        }),
      );
    demand(
      (Ki ?? yieldShear ?? postYieldRatio) === undefined,
      '-curve takes the place of -stiffness, -yieldShear and -postYieldRatio',
    );
    const found = targetOnCurve(rule, building, curve);
    const { session } = context;
    if (!found.fit && !session.rerunning)
      session.monitor.warn(
        'targetDisplacement: the pushover has not yielded at the target, which is therefore the elastic one',
      );
    logResult({ ...context, type: 'targetDisplacement' }, 'pushover', title, { curve, fit: found.fit, target: found });
    return tclValue(found);
  },
});

const targetTypes = [
  target('FEMA273', {
    summary: "C1 and C3 by FEMA 273. T0 is the period at which the spectrum's plateau ends; -c2 is 1 unless given.",
    args: [...buildingArgs, positive('T0'), flag('-c2', positive('c2', 1))],
    build: (args) => ({ ...args, rule: fema273(args.T0, args.c2) }),
  }),
  target('FEMA440', {
    summary:
      'C1 and C2 by FEMA 440, for a site class. -cm is the effective mass factor, and -noDegradation makes C2 1.',
    args: [
      ...buildingArgs,
      choice('site', Object.keys(SITE_FACTORS) as (keyof typeof SITE_FACTORS)[]),
      flag('-cm', positive('cm', 1)),
      toggle('-noDegradation'),
    ],
    build: (args) => ({ ...args, rule: fema440(SITE_FACTORS[args.site], args.cm, !args.noDegradation) }),
  }),
];

const capacity = calculation('driftCapacity', {
  summary: 'The drift ratios at which a lightly tied concrete column fails, under a compression P. Keys: shear axial.',
  details: COLUMN,
  args: [...columnArgs, real('P')],
  run: ({ P, ...column }) => driftCapacity(column, P),
});

export const pushoverCommands = [fit, pure(target.command(targetTypes)), capacity];
