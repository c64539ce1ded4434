import { demand } from '../../base/errors.js';
import { rigidModeCount } from '../../fem/domain/rigid-body.js';
import { simpsonIntegral, trapezoidalIntegral } from '../../fem/loads/derived-series.js';
import { type GroundMotion, InterpolatedMotion, RecordedMotion } from '../../fem/loads/ground-motion.js';
import { MultipleSupport } from '../../fem/loads/multiple-support.js';
import { PathSeries } from '../../fem/loads/path-series.js';
import type { TimeSeries } from '../../fem/loads/time-series.js';
import { UniformExcitation } from '../../fem/loads/uniform-excitation.js';
import type { Model } from '../../fem/model.js';
import type { Value } from '../../tcl/index.js';
import {
  choice,
  command,
  type Context,
  count,
  family,
  flag,
  int,
  ints,
  literal,
  nodeTag,
  optional,
  type Parsed,
  positive,
  real,
  reals,
  text,
  toggle,
  value,
} from '../../session/declare/index.js';
import { dofOf } from '../../evaluation/problem/parameter-paths.js';
import { readRecord, seriesIn } from './path-series.js';
import { openPattern, pattern } from './patterns.js';
import { seriesFrom } from './series.js';

const DEFAULT_STEP = 0.01;

const motionArgs = [
  flag(['-accel', '-acceleration'], value('accel')),
  flag(['-vel', '-velocity'], value('vel')),
  flag(['-disp', '-displacement'], value('disp')),
  flag(['-fact', '-factor'], real('scale', 1)),
  flag(['-int', '-integrator'], choice('rule', ['Trapezoidal', 'Simpson'])),
  flag(['-dtInt', '-dtIntegrator', '-deltaT'], positive('dtInt', DEFAULT_STEP)),
] as const;

function recordedMotion(
  { accel, vel, disp, scale, rule, dtInt }: Parsed<typeof motionArgs>,
  context: Context,
): GroundMotion {
  const series = (word?: Value): TimeSeries | undefined => (word === undefined ? undefined : seriesFrom(word, context));
  const given = { accel: series(accel), vel: series(vel), disp: series(disp) };
  const integral = rule === 'Simpson' ? simpsonIntegral : trapezoidalIntegral;
  return new RecordedMotion(given, { scale, dtInt }, integral, context.domain.clock);
}

function excitation(
  { model, domain, tag }: Context,
  direction: number,
  motion: GroundMotion,
  vel0: number,
): UniformExcitation {
  const most = domain.nodes
    .all()
    .reduce((n, node) => Math.max(n, rigidModeCount(node.coordinates.length)), rigidModeCount(model.ndm));
  demand(direction <= most, `the ground moves in directions 1 to ${most}, not ${direction}`);
  return new UniformExcitation(domain, tag, direction - 1, motion, vel0);
}

const uniformExcitation = pattern('UniformExcitation', {
  summary: 'Accelerates the ground in one direction. Responses are relative to the ground.',
  details:
    'A rotation is about the origin. -vel0 is the relative velocity with which all free nodes start. Without -accel, ' +
    'the acceleration is derived from -vel or -disp by central differences.',
  args: [count('direction'), ...motionArgs, flag(['-vel0', '-initialVel'], real('vel0', 0))],
  build: (args, context) => ({
    make: () => excitation(context, args.direction, recordedMotion(args, context), args.vel0),
  }),
});

const uniform = pattern('Uniform', {
  summary: 'The old form of UniformExcitation, which reads the accelerations from a file.',
  args: [
    choice('direction', ['1', '2', '3', 'X', 'Y', 'Z', 'x', 'y', 'z']),
    real('factor'),
    literal('-accel'),
    text('file'),
    positive('dt'),
  ],
  build({ direction, factor, file, dt }, context) {
    const values = seriesIn(context.session, readRecord(context.session, file), dt);
    const accel = new PathSeries({ factor, dt, startTime: 0 }, values, false);
    const motion = new RecordedMotion(
      { accel },
      { scale: 1, dtInt: DEFAULT_STEP },
      trapezoidalIntegral,
      context.domain.clock,
    );
    return { make: () => excitation(context, ('123XYZxyz'.indexOf(direction) % 3) + 1, motion, 0) };
  },
});

const multipleSupport = pattern('MultipleSupport', {
  summary: 'Moves supports by groundMotion and imposedMotion commands. Responses are absolute.',
  aliases: ['MultiSupport', 'MultipleSupportExcitation'],
  args: [optional(value('body'))],
  build: ({ body }, { domain, tag }) => ({ make: () => new MultipleSupport(domain, tag), body }),
});

export const groundPatterns = [uniformExcitation, multipleSupport, uniform];

function supportPattern(model: Model): MultipleSupport {
  const open = openPattern(model);
  demand(open instanceof MultipleSupport, 'it must stand in or after a "pattern MultipleSupport"');
  return open;
}

const groundMotion = family<GroundMotion>('groundMotion', {
  summary: 'Defines a motion of a MultipleSupport pattern.',
  tag: 'before',
  install: (motion, { model, tag }) => supportPattern(model).motions.add(tag, motion),
});

const plain = groundMotion('Plain', {
  summary:
    'A motion given by time series. Those that are left out are differentiated, or integrated in steps of -dtInt.',
  aliases: ['Series'],
  args: motionArgs,
  build: recordedMotion,
});

const interpolated = groundMotion('Interpolated', {
  summary: 'A weighted sum of other motions of the pattern.',
  args: [ints('motions'), flag(['-fact', '-factor'], reals('factors'))],
  build({ motions, factors = [] }, { model }) {
    const known = supportPattern(model).motions;
    return new InterpolatedMotion(
      motions.map((tag) => known.get(tag)),
      factors,
    );
  },
});

const imposedMotion = command('imposedMotion', {
  summary: 'Makes a degree of freedom follow a groundMotion of the pattern, whether or not it is fixed.',
  aliases: ['imposedSupportMotion'],
  args: [nodeTag('node'), int('dof'), int('motion'), toggle('-other')],
  run({ node, dof, motion }, { model }) {
    const open = supportPattern(model);
    open.impose(node, dofOf(node, dof), open.motions.get(motion));
  },
});

export const groundCommands = [groundMotion.command([plain, interpolated]), imposedMotion];
