import { demand, InputError } from '../../base/errors.js';
import { Beam } from '../../fem/elements/beams/beam.js';
import { ColumnFailure } from '../../fem/elements/links/column-failure.js';
import { memberChannels, sectionChannels } from '../../fem/gauges/channels.js';
import { CrossingGauge } from '../../fem/gauges/crossing.js';
import { CurveGauge } from '../../fem/gauges/curve.js';
import type { Gauge, Readings } from '../../fem/gauges/gauge.js';
import { type Channel, HysteresisGauge } from '../../fem/gauges/hysteresis.js';
import { InteractionGauge } from '../../fem/gauges/interaction.js';
import { PeakGauge } from '../../fem/gauges/peak.js';
import { elementSignal } from '../../fem/gauges/signals.js';
import { sum } from '../../numerics/vector.js';
import { beamColumnTerms } from '../../seismic/damage/beam-column.js';
import { weightedDamage } from '../../seismic/damage/indices.js';
import {
  command,
  type Context,
  count,
  elementTag,
  family,
  flag,
  form,
  int,
  ints,
  literal,
  optional,
  type Parsed,
  positive,
  real,
  reference,
  references,
  repeated,
  rest,
  text,
  toggle,
  value,
} from '../../session/declare/index.js';
import { damageModels } from '../recorders/damage.js';
import { tclValue } from './declare.js';
import { SIGNAL_USAGE, signalOf } from './signals.js';

const gauge = family<() => Gauge>('gauge', {
  summary: 'Follows a response from now on, step by step, for gaugeValue to read. A reset starts it over.',
  details: `A signal is one word: ${SIGNAL_USAGE}. A parameter reaches a gauge's constant by the path "gauge tag name".`,
  replay: { differentiable: false },
  tag: 'after',
  install(make, { domain, tag }) {
    demand(tag >= 0, 'the tag must not be negative');
    domain.addGauge(tag, make);
  },
});

const peak = gauge('peak', {
  summary: 'The largest magnitude of some signals. Readings: value min max time, and peaks, one for each signal.',
  args: [value('signal'), rest('signals')],
  build:
    ({ signal, signals }, context) =>
    () =>
      new PeakGauge(
        context.domain,
        [signal, ...signals].map((word) => signalOf(word, context)),
      ),
});

const curve = gauge('curve', {
  summary: 'One signal against another, such as a pushover curve. Readings: x y.',
  args: [value('xSignal'), value('ySignal'), flag('-steps', count('steps', 2000))],
  build({ xSignal, ySignal, steps }, context) {
    demand(steps <= 1e6, '-steps must not exceed a million');
    return () => new CurveGauge(context.domain, signalOf(xSignal, context), signalOf(ySignal, context), steps);
  },
});

const crossing = gauge('crossing', {
  summary:
    'The control signal when another first reaches its limit, interpolated within the step. Readings: reached value time.',
  details:
    'A negative limit is reached from above. With several conditions it is the first that counts, or with -all the last. ' +
    '-extrapolate carries the last step on while the limit is not reached. Constants: limit1, limit2 and so on.',
  args: [
    value('control'),
    repeated('conditions', '-when', value('signal'), real('limit')),
    toggle('-all'),
    toggle('-extrapolate'),
  ],
  build({ control, conditions, ...options }, context) {
    demand(conditions.length > 0, 'it needs at least one -when');
    const watched = conditions.map(({ signal, limit }) => ({ signal: signalOf(signal, context), limit }));
    return () => new CrossingGauge(context.domain, signalOf(control, context), watched, options);
  },
});

const collapse = gauge('collapse', {
  summary:
    'The control signal when all of some columnFailure elements have failed axially. Readings: reached value time.',
  details: '-any takes the first failure, and -shear failure in shear. -extrapolate is as for a crossing.',
  args: [
    value('control'),
    references('elements', (domain) => domain.elements),
    toggle('-any'),
    toggle('-shear'),
    toggle('-extrapolate'),
  ],
  build({ control, elements, any, shear, extrapolate }, context) {
    const conditions = elements.map((element) => {
      demand(element instanceof ColumnFailure, `element ${element.tag} is a ${element.type}, not a columnFailure`);
      return { signal: elementSignal(context.domain, element, ['excessDrift'], shear ? 0 : 1), limit: 0 };
    });
    return () => new CrossingGauge(context.domain, signalOf(control, context), conditions, { all: !any, extrapolate });
  },
});

const hysteresisFlags = [
  flag('-damage', reference('index', damageModels)),
  flag('-yield', positive('yieldDeformation'), positive('yieldForce')),
  flag('-stiffness', positive('stiffness')),
] as const;

function hysteresisOf(
  { index, yieldDeformation, yieldForce, stiffness }: Parsed<typeof hysteresisFlags>,
  channels: Channel[],
  { domain }: Context,
): () => Gauge {
  const given = Object.entries({ yieldDeformation, yieldForce, stiffness }).filter(
    ([, number]) => number !== undefined,
  );
  demand(channels.length > 0, 'there is nothing to follow; give -dof');
  return () => new HysteresisGauge(domain, Object.fromEntries(given) as Record<string, number>, channels, index);
}

const hysteresis = gauge('hysteresis', {
  summary:
    'Energy and damage of a member, a section or a pair of signals. Readings: value damage energy work peak ductility normalisedEnergy.',
  details:
    "It follows a beam's end rotations, a section's curvatures or a spring's directions, or the components that -dof names. Energies add " +
    'over them, and the damage is their largest. Deformation is inelastic beyond force over -stiffness; by default the initial stiffness of a beam or ' +
    "section, or else that of -yield, or else a spring's initial stiffness.",
  forms: [
    form({
      args: [
        literal('-element'),
        elementTag('element'),
        flag('-section', count('point')),
        flag('-dof', ints('dofs')),
        ...hysteresisFlags,
      ],
      build({ element, point, dofs, ...args }, context) {
        demand(!dofs?.some((dof) => dof < 1), '-dof counts from 1');
        const components = dofs?.map((dof) => dof - 1);
        const channels =
          point === undefined
            ? memberChannels(context.domain, element, components)
            : sectionChannels(element, point - 1, components);
        return hysteresisOf(args, channels, context);
      },
    }),
    form({
      args: [value('deformation'), value('force'), ...hysteresisFlags],
      build({ deformation, force, ...args }, context) {
        demand(
          (args.stiffness ?? args.yieldForce) !== undefined,
          'a pair of signals needs -stiffness or -yield, to tell elastic from inelastic',
        );
        const channel = { deformation: signalOf(deformation, context), force: signalOf(force, context) };
        return hysteresisOf(args, [channel], context);
      },
    }),
  ],
});

const interaction = gauge('interaction', {
  summary:
    "The peak of a steel beam-column's interaction sum by AISC LRFD, at its ends and about z. Readings: value axial bending time.",
  details:
    'Z is the plastic modulus, r the radius of gyration for buckling, and K times the length of the element the buckling length.',
  args: [
    elementTag('element'),
    positive('Fy'),
    positive('E'),
    positive('A'),
    positive('Z'),
    positive('r'),
    positive('K', 1),
  ],
  build({ element, ...constants }, { domain }) {
    demand(element instanceof Beam, `element ${element.tag} is a ${element.type}, not a beam`);
    return () => new InteractionGauge(domain, constants, element, beamColumnTerms);
  },
});

function readingOf(tag: number, name: string, { domain }: Context): Readings[string] {
  const found = domain.gauges.get(tag);
  const readings = found.readings();
  if (Object.hasOwn(readings, name) && readings[name] !== undefined) return readings[name];
  throw new InputError(
    `gauge ${tag} has no reading "${name}": ${found.whyMissing(name) ?? `it has ${Object.keys(readings).join(', ')}`}`,
  );
}

const gaugeValue = command('gaugeValue', {
  summary: 'A reading of a gauge, by default its value. -all gives a dict of them all.',
  query: true,
  replay: { reads: 'response' },
  args: [int('tag'), optional(text('reading', 'value')), toggle('-all')],
  run({ tag, reading, all }, context) {
    if (!all) return tclValue(readingOf(tag, reading, context));
    const found = context.domain.gauges.get(tag);
    const readings = found.readings();
    demand(Object.keys(readings).length > 0, `gauge ${tag} has no readings: ${found.whyMissing('')}`);
    return tclValue(readings);
  },
});

const buildingDamage = command('buildingDamage', {
  summary:
    "The damage of a building from its members' hysteresis gauges. Keys: damage worst damages energy normalisedEnergy.",
  details:
    "damage is the mean weighted by energy. normalisedEnergy needs -yield, the building's yield displacement and base shear.",
  query: true,
  replay: { reads: 'response' },
  args: [ints('gauges'), flag('-yield', positive('yieldDisplacement'), positive('yieldShear'))],
  run({ gauges, yieldDisplacement, yieldShear = 1 }, context) {
    demand(gauges.length > 0, 'it needs at least one gauge');
    const [damages, energies] = ['damage', 'energy'].map((name) =>
      gauges.map((tag) => Number(readingOf(tag, name, context))),
    );
    const energy = sum(energies);
    const normalisedEnergy = yieldDisplacement && energy / (yieldDisplacement * yieldShear);
    return tclValue({
      damage: weightedDamage(damages, energies),
      worst: Math.max(...damages),
      damages,
      energy,
      normalisedEnergy,
    });
  },
});

export const gaugeCommands = [
  gauge.command([peak, curve, crossing, collapse, hysteresis, interaction]),
  gaugeValue,
  buildingDamage,
];
