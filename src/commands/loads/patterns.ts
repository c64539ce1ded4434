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
} from '../../session/declare/index.js';
import { perDof } from '../model/nodes.js';
import { dofOf } from '../../evaluation/problem/parameter-paths.js';
import { seriesFrom } from './series.js';

/** The pattern that `load` and its kin add to: the one last defined. */
class OpenPattern {
  pattern: Pattern | undefined = undefined;
}

export const pattern = family<{ make: () => Pattern; body?: Value }>('pattern', {
  summary: 'Defines loads or motions that vary together.',
  replay: { movesOn: true },
  tag: 'after',
  install({ make, body }, { model, domain, session, tag }) {
    const created = domain.place(make);
    domain.patterns.add(tag, created);
    model.journal.repeatable(() => {
      // In a rerun it may still be held from the run before.
      model.journal.set(created, 'heldAt', undefined);
      created.launch?.();
    });
    model.journal.set(model.part(OpenPattern), 'pattern', created);
    if (body !== undefined) session.history.body(() => session.interp.evaluate(body));
  },
});

export const plain = pattern('Plain', {
  summary: 'Loads and displacements, scaled by a time series that is given by its tag or written out.',
  args: [value('series'), flag(['-fact', '-factor'], real('scale', 1)), optional(value('body'))],
  build({ series, scale, body }, context) {
    return { make: () => new PlainPattern(context.domain, context.tag, seriesFrom(series, context), scale), body };
  },
});

/** `-pattern tag`, for a load that goes to another pattern than the one last defined. */
export const patternFlag = flag(
  '-pattern',
  reference('pattern', (domain) => domain.patterns),
);

/** The pattern last defined, unless it was removed. */
export function openPattern(model: Model): Pattern | undefined {
  const open = model.part(OpenPattern).pattern;
  return open && model.domain.patterns.find(open.tag) === open ? open : undefined;
}

export function plainPattern(model: Model, named: Pattern | undefined): PlainPattern {
  const chosen = named ?? openPattern(model);
  demand(chosen instanceof PlainPattern, 'it must stand in or after a "pattern Plain"');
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
  details: 'The displacement counts from the undeformed position, or with -subtractInit from the present one.',
  args: [nodeTag('node'), int('dof'), real('value'), toggle('-const'), toggle('-subtractInit'), patternFlag],
  run(args, { model }) {
    const dof = dofOf(args.node, args.dof);
    plainPattern(model, args.pattern).addDisplacement(args.node, dof, args.value, args.const, args.subtractInit);
  },
});

const loadConst = command('loadConst', {
  summary: 'Holds all present patterns at their present factors, and may set the time.',
  replay: { kept: 'never', stage: 'hold', movesOn: true },
  args: [flag('-time', real('time'))],
  run({ time }, { domain }) {
    for (const held of domain.patterns.all()) {
      domain.journal.set(held, 'heldAt', held.factor, domain.loadsChanged);
      held.committed.set(held.trial);
    }
    if (time !== undefined) domain.clock.set(time);
  },
});

const setTime = command('setTime', {
  summary: 'Sets the time, or the pseudo-time of a static analysis.',
  replay: { kept: 'never', stage: 'time', movesOn: true },
  args: [real('time')],
  run: ({ time }, { domain }) => domain.clock.set(time),
});

export const patternCommands = [load, sp, loadConst, setTime];
