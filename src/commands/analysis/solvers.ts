import type { Penalty } from '../../fem/analysis/penalties.js';
import { family, optional, positive, real, toggle } from '../declare/index.js';
import { choose } from './settings.js';

const constraints = family<Penalty | undefined>('constraints', {
  summary: 'Chooses how supports and ties are enforced.',
  tag: 'none',
  install: (penalty, context) => choose(context, 'penalty', penalty),
});

const handlers = [
  constraints('Plain', { summary: 'Eliminates constraints exactly.', args: [], build: () => undefined }),
  constraints('Transformation', { summary: 'Eliminates constraints exactly.', args: [], build: () => undefined }),
  constraints('Lagrange', {
    summary: 'Enforces constraints exactly. They are eliminated, so the scale factors have no effect.',
    args: [optional(real('alphaS'), real('alphaM'))],
    build: () => undefined,
  }),
  constraints('Penalty', {
    summary: 'Enforces supports and ties by springs of the given stiffnesses.',
    args: [positive('alphaS'), positive('alphaM')],
    build: ({ alphaS, alphaM }) => ({ single: alphaS, tie: alphaM }),
  }),
];

const hint = { summary: 'Accepted as a hint.', build: (): void => {} };

const system = family<void>('system', {
  summary: 'A hint: the solver is chosen from the matrix itself, and all names give the same results.',
  tag: 'none',
  install() {},
});

const numberer = family<void>('numberer', {
  summary: 'A hint: the solver orders the equations itself.',
  tag: 'none',
  install() {},
});

const SYSTEMS = ['BandGeneral', 'BandSPD', 'ProfileSPD', 'FullGeneral', 'UmfPack', 'SparseGeneral'];

export const solverCommands = [
  constraints.command(handlers),
  system.command(SYSTEMS.map((name) => system(name, { ...hint, args: [toggle('-piv')] }))),
  numberer.command(['Plain', 'RCM', 'AMD'].map((name) => numberer(name, { ...hint, args: [] }))),
];
