import { demand } from '../../base/errors.js';
import type { Pattern } from '../../fem/loads/pattern.js';
import { PlainPattern } from '../../fem/loads/plain-pattern.js';
import type { Model } from '../../fem/model.js';
import type { Value } from '../../tcl/index.js';
import {
  command,
  family,
  flag,
  int,
  nodeTag,
  optional,
  real,
  reals,
  reference,
  toggle,
  value,
} from '../declare/index.js';
import { dofOf, perDof } from '../model/nodes.js';
import { seriesFrom } from './series.js';

/** The pattern that `load` and its kin add to: the one last defined. */
class OpenPattern {
  pattern: Pattern | undefined = undefined;
}

export const pattern = family<{ make: () => Pattern; body?: Value }>('pattern', {
  summary: 'Defines loads or motions that vary together.',
  tag: 'after',
  install({ make, body }, { model, domain, session, tag }) {
    const created = domain.place(make);
    domain.patterns.add(tag, created);
    model.journal.set(model.part(OpenPattern), 'pattern', created);
    if (body !== undefined) session.interp.evaluate(body);
  },
});

const plain = pattern('Plain', {
  summary: 'Loads and displacements, scaled by a time series that is given by its tag or written out.',
  args: [value('series'), flag(['-fact', '-factor'], real('scale', 1)), optional(value('body'))],
  build({ series, scale, body }, context) {
    return { make: () => new PlainPattern(context.domain, context.tag, seriesFrom(series, context), scale), body };
  },
});

export const patternTypes = [plain];

/** `-pattern tag`, for a load that goes to another pattern than the one last defined. */
export const patternFlag = flag(
  '-pattern',
  reference('pattern', (domain) => domain.patterns),
);

export function plainPattern(model: Model, named: Pattern | undefined): PlainPattern {
  const chosen = named ?? model.part(OpenPattern).pattern;
  const open = chosen instanceof PlainPattern && model.domain.patterns.find(chosen.tag) === chosen;
  demand(open, 'it must stand in or after a "pattern Plain"');
  return chosen;
}

const load = command('load', {
  summary: 'Adds a nodal load to the pattern. With -const it acts in full from the start.',
  args: [nodeTag('node'), reals('forces'), toggle('-const'), patternFlag],
  run: (args, { model }) =>
    plainPattern(model, args.pattern).addNodalLoad(args.node, perDof(args.node, args.forces, 'forces'), args.const),
});

const sp = command('sp', {
  summary: 'Prescribes a displacement in the pattern. With -const it acts in full from the start.',
  args: [nodeTag('node'), int('dof'), real('value'), toggle('-const'), patternFlag],
  run: (args, { model }) =>
    plainPattern(model, args.pattern).addDisplacement(args.node, dofOf(args.node, args.dof), args.value, args.const),
});

const loadConst = command('loadConst', {
  summary: 'Holds all present patterns at their present factors, and may set the time.',
  args: [flag('-time', real('time'))],
  run({ time }, { domain }) {
    for (const held of domain.patterns.all()) {
      domain.journal.set(held, 'heldAt', held.factor, domain.loadsChanged);
      held.committed.set(held.trial);
    }
    if (time !== undefined) domain.clock.set(time);
  },
});

export const patternCommands = [load, sp, loadConst];
