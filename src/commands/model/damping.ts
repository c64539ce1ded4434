import { demand } from '../../base/errors.js';
import { dampAll, dampRegion, type Region } from '../../fem/domain/damping.js';
import {
  command,
  type CommandDeclaration,
  type Context,
  elementTag,
  type Parsed,
  real,
  reals,
  flag,
  reference,
} from '../../session/declare/index.js';
import type { DamperMaker } from '../../fem/damping/damper.js';
import { LibraryKind } from '../../fem/model.js';

export const rayleighArgs = [real('alphaM'), real('betaK'), real('betaKinit'), real('betaKcomm')] as const;

/** The factors of an optional group of `rayleighArgs`, if it was given. */
export function rayleighIn(args: Partial<Parsed<typeof rayleighArgs>>): Region['rayleigh'] {
  const { alphaM, betaK = 0, betaKinit = 0, betaKcomm = 0 } = args;
  return alphaM === undefined ? undefined : { alphaM, betaK, betaKinit, betaKcomm };
}

/** Notes factors that follow `eigen`, unless the command spells them out. */
export function noteSource(factors: Region['rayleigh'], { domain, session }: Context): void {
  if (!factors || domain.modes.length === 0 || !Object.values(factors).some(Boolean)) return;
  if (/[$[]/.test(session.interp.site?.text ?? '$')) domain.journal.set(domain, 'rayleighAfterModes', factors);
}

const rayleigh = command('rayleigh', {
  summary:
    'Damps all present nodes and elements by their mass and their current, initial and last committed stiffness.',
  details: 'zeroLength, truss and link elements take part only with -doRayleigh.',
  args: rayleighArgs,
  run(factors, context) {
    dampAll(context.domain, factors);
    noteSource(factors, context);
  },
});

const elementRayleigh = command('setElementRayleighDampingFactors', {
  summary: 'Sets the Rayleigh factors of one element.',
  aliases: ['setElementRayleighFactors'],
  args: [elementTag('element'), ...rayleighArgs],
  run({ element, ...rayleigh }, context) {
    dampRegion(context.domain, { nodes: [], elements: [element], rayleigh });
    noteSource(rayleigh, context);
  },
});

function modalDamping(name: string, summary: string, inMatrix: boolean): CommandDeclaration {
  return command(name, {
    summary,
    details: 'One ratio applies to all modes that eigen found. The damping adds to any Rayleigh damping.',
    replay: { reads: 'modes' },
    args: [reals('ratios')],
    run({ ratios }, { domain }) {
      const count = domain.modes.length;
      demand(count > 0, 'there are no modes yet; run "eigen" first');
      if (ratios.length !== 1 && ratios.length !== count) {
        domain.monitor.warn(
          `${name}: ${ratios.length} ratios for ${count} modes; ${Math.min(count, ratios.length)} are damped`,
        );
      }
      const each = domain.modes.map((_, i) => ratios[ratios.length === 1 ? 0 : i] ?? 0);
      domain.journal.set(domain, 'modalDamping', { ratios: each, inMatrix }, domain.propertiesChanged);
    },
  });
}

export const dampingCommands = [
  rayleigh,
  elementRayleigh,
  modalDamping('modalDamping', 'Gives damping ratios to the modes that eigen found.', true),
  modalDamping(
    'modalDampingQ',
    'Like modalDamping, but left out of the matrix, so that steps take more iterations.',
    false,
  ),
];

export const dampers = new LibraryKind<DamperMaker>('damping');

export const dampFlag = flag('-damp', reference('damper', dampers));
