// Types that are named among the arguments of another command.
import type { Word } from '../../../grammar/index.js';
import { ruleWords } from '../../commands/elements/integration.js';
import type { TypeDeclaration } from '../../session/declare/index.js';
import { literalOf, valueAfter } from '../call.js';

export interface InnerType {
  /** The command that declares such types. */
  readonly family: string;
  /** Its value starts with the type's name, or is a tag. */
  readonly word: Word;
  /** Whether a word that is computed is most likely a tag. */
  readonly mayBeTag?: boolean;
}

const MOTION_FLAGS = ['-accel', '-acceleration', '-vel', '-velocity', '-disp', '-displacement'];

/** `type` is the command's own type, if it has types. */
export function innerTypes(name: string, type: TypeDeclaration | undefined, args: readonly Word[]): InnerType[] {
  const found = (family: string, words: (Word | undefined)[], mayBeTag = false): InnerType[] =>
    words.flatMap((word) => (word ? [{ family, word, mayBeTag }] : []));
  switch (name) {
    case 'pattern':
    case 'groundMotion': {
      const isPlain = name === 'pattern' && type?.name === 'Plain';
      return found('timeSeries', isPlain ? [args[2]] : MOTION_FLAGS.map((flag) => valueAfter(args, flag)), true);
    }
    case 'element':
      if (!type?.forms.some((form) => form.args.includes(ruleWords))) return [];
      return found('beamIntegration', [args[5], valueAfter(args, '-integration')], true);
    case 'eleLoad':
      return found('eleLoad', [valueAfter(args, '-type')]);
    case 'block2D':
      return found('element', [args[4]]);
    case 'block3D':
      return found('element', [args[5]]);
    case 'epistemicVariable':
      return found('randomVariable', [args[1]]);
    case 'randomVariablePositioner':
      return found('randomVariable', literalOf(args[1])?.startsWith('-createRV') ? [args[2]] : []);
    default:
      return [];
  }
}
