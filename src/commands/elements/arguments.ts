// Arguments that several kinds of element share.
import { type Arg, flag, int, nodeTag, UsageError } from '../declare/index.js';

export const ends = [nodeTag('iNode'), nodeTag('jNode')] as const;

export const doRayleigh = flag('-doRayleigh', int('doRayleigh', 0));

/** Ends a short form, which must not be taken for a longer one with a mistyped word. */
export const noMore: Arg = {
  usage: '',
  fits: () => true,
  read(words) {
    if (words.peek() !== undefined) throw new UsageError('too many words', words.at);
  },
};
