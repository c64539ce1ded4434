import type { Handler } from '../../fem/analysis/numbering.js';
import { type Context, family, optional, positive, real, rest } from '../../session/declare/index.js';
import { refuseJointModel } from '../ranks.js';
import { chooseSetting } from './settings.js';

const constraints = family<Handler>('constraints', {
  summary: 'Chooses how supports and ties are enforced.',
  replay: { stage: 'setting', key: 'constraints' },
  tag: 'none',
  install: (handler, context) => chooseSetting(context, 'handler', handler),
});

const handlers = [
  constraints('Plain', {
    summary: 'Eliminates constraints exactly. A support that is added to a deformed model holds its node where it is.',
    args: [],
    build: () => 'Plain',
  }),
  constraints('Transformation', {
    summary: 'Eliminates constraints exactly. A support that is added to a deformed model takes its node back to zero.',
    args: [],
    build: () => 'Transformation',
  }),
  constraints('Lagrange', {
    summary: 'Enforces constraints exactly. They are eliminated, so the scale factors have no effect.',
    args: [optional(real('alphaS'), optional(real('alphaM')))],
    build: () => 'Lagrange',
  }),
  constraints('Auto', {
    summary: 'The same as Transformation. No penalties are needed, so its options have no effect.',
    args: [rest('options')],
    build: () => 'Transformation',
  }),
  constraints('Penalty', {
    summary: 'Enforces supports and ties by springs of the given stiffnesses.',
    args: [positive('alphaS'), positive('alphaM')],
    build: ({ alphaS, alphaM }) => ({ single: alphaS, tie: alphaM }),
  }),
];

const hint = { summary: 'Accepted as a hint, with any options.', args: [rest('options')], build: (): void => {} };

const jointHint = {
  ...hint,
  summary: `${hint.summary} It is refused when there are several ranks, whose models it would join.`,
  build: (_: unknown, { session, type }: Context): void => refuseJointModel(session, type),
};

const system = family<void>('system', {
  summary: 'A hint: the solver is chosen from the matrix itself, and all names but Diagonal give the same results.',
  details: 'With Diagonal, explicit Newmark steps drop the rest of their matrix. All other steps use the whole of it.',
  // The solver is a hint. Where it changes a result, the values at a checkpoint's first point show that.
  replay: { stage: 'setting', key: 'system', incidental: true },
  tag: 'none',
  install: (_, context) => chooseSetting(context, 'diagonal', context.type === 'Diagonal'),
});

const numberer = family<void>('numberer', {
  summary: 'A hint: the solver orders the equations itself.',
  replay: { kept: 'never' },
  tag: 'none',
  install() {},
});

/** Each name with its other spellings. */
const SYSTEMS = [
  ['BandGeneral', 'BandGEN', 'BandGen'],
  ['BandSPD'],
  ['ProfileSPD', 'SProfileSPD', 'SkylineSPD'],
  ['FullGeneral'],
  ['UmfPack', 'Umfpack'],
  ['SparseGeneral', 'SparseGEN', 'SuperLU'],
  ['SparseSYM', 'SparseSPD'],
  ['Diagonal'],
];

const JOINT_SYSTEMS = ['Mumps', 'ParallelProfileSPD', 'MPIDiagonal'];
const NUMBERERS = ['Plain', 'RCM', 'AMD'];
const JOINT_NUMBERERS = ['ParallelPlain', 'ParallelRCM', 'Parallel'];

export const solverCommands = [
  constraints.command(handlers),
  system.command([
    ...SYSTEMS.map(([name, ...aliases]) => system(name, { ...hint, aliases })),
    ...JOINT_SYSTEMS.map((name) => system(name, jointHint)),
  ]),
  numberer.command([
    ...NUMBERERS.map((name) => numberer(name, hint)),
    ...JOINT_NUMBERERS.map((name) => numberer(name, jointHint)),
  ]),
];
