// Arguments that several kinds of element share.
import { type Arg, int, nodeTag, UsageError } from '../../session/declare/index.js';

export const ends = [nodeTag('iNode'), nodeTag('jNode')] as const;

/** A flag that means 1 when it stands alone. */
export function onOff<const N extends string>(name: N, otherwise: number): Arg<Record<N, number>, Record<N, number>> {
  const value = int(name);
  return {
    usage: `?-${name} ?0|1??`,
    flags: [`-${name}`],
    defaults: { [name]: otherwise },
    fits: () => false,
    read(words, into, model) {
      if (value.fits(words)) value.read(words, into, model);
      else into[name] = 1;
    },
  };
}

export const doRayleigh = onOff('doRayleigh', 0);

/** Ends a short form, which must not be taken for a longer one with a mistyped word. */
export const noMore: Arg = {
  usage: '',
  fits: () => true,
  read(words) {
    if (words.peek() !== undefined) throw new UsageError('too many words', words.at);
  },
};
