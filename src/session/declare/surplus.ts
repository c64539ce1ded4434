// Which words may be dropped. OpenSees ignores most words that it does not expect; we do so only where that cannot
// change a result.
import { toText, tryDouble, type Value } from '../../tcl/index.js';
import type { Context } from './form.js';
import { type Match, StrayWord } from './matching.js';
import { abridged } from './words.js';

/**
 * Commands and types after whose last argument OpenSees reads no number, and a number could mean nothing. Elsewhere it
 * may be a load, a coordinate or a constant, or show that the numbers before it are out of place.
 */
const END_AFTER_LAST_ARGUMENT = new Set(
  `algorithm analysis analyze constraints integrator test model rayleigh setTime fiber patch layer nDMaterial:ElasticIsotropic
  uniaxialMaterial:Elastic uniaxialMaterial:Hardening uniaxialMaterial:SelfCentering section:ElasticMembranePlateSection
  recorder:Drift recorder:EnvelopeDrift`.split(/\s+/),
);

type Subject = Pick<Context, 'session' | 'command' | 'type'>;

/** Whether words look like a second command on the line. `wipe analysis` does not, since that command needs more. */
export function startsCommand({ session }: Subject, name: string, hasArguments: boolean): boolean {
  if (!session.interp.root.findCommand(name)) return false;
  return hasArguments || session.catalogue.byName.get(name)?.usages[0] === name;
}

/** The error for the first surplus word that could matter, if there is one. */
export function refusal(
  { form, surplus, end }: Match<unknown>,
  values: readonly Value[],
  subject: Subject,
): StrayWord | undefined {
  const { command, type, session } = subject;
  const dropsNumbers =
    form.args.length === 0 ||
    END_AFTER_LAST_ARGUMENT.has(command) ||
    END_AFTER_LAST_ARGUMENT.has(`${command}:${type}`) ||
    session.catalogue.byName.get(command)?.query;
  for (const { at, fillsPlace } of surplus) {
    // A body that holds only comments is as good as empty.
    const text = toText(values[at])
      .replace(/^\s*#.*/gm, '')
      .trim();
    const refuse = (reason: string): StrayWord => new StrayWord(`"${abridged(text)}" ${reason}`, at);
    if (tryDouble(text) === 0 || !/[-\p{L}\d]/u.test(text)) continue;
    if (startsCommand(subject, text, at + 1 < end)) return refuse('is a command; start a new line or put ; before it');
    if (fillsPlace) return refuse('does not fit here');
    if (tryDouble(text) === undefined ? /^[-+.\d]|\s/.test(text) : !dropsNumbers) return refuse('is one word too many');
  }
  return undefined;
}
