// Reads a command's words as a run would, as far as they are known, to find those that a run would refuse.
import type { Word } from '../../../../grammar/index.js';
import { InputError } from '../../../base/errors.js';
import { Model } from '../../../fem/model.js';
import { Journal } from '../../../fem/state/journal.js';
import type { CommandDeclaration, TypeDeclaration } from '../../declare/index.js';
import { StrayWord } from '../../declare/matching.js';
import { interpret } from '../../declare/reading.js';
import type { Session } from '../../session.js';
import { type Call, valueAfter } from '../call.js';
import { isKnown } from '../values.js';
import type { Walk } from '../walk.js';

/** Stands for a computed word. It fits a tag, a count and a number. */
const COMPUTED = '1';

export class StrayWords {
  /** An empty model for each count of dimensions that the script may have. */
  private readonly models: readonly Model[];

  constructor(
    private readonly session: Session,
    private readonly walk: Walk,
  ) {
    const given = walk.values.callsOf('model').map((call) => this.known(valueAfter(call.args, '-ndm'), call));
    const isOpen = given.length === 0 || given.includes(undefined) || walk.gaps.length > 0;
    this.models = [1, 2, 3]
      .filter((ndm) => isOpen || given.includes(String(ndm)))
      .map((ndm) => Object.assign(new Model(new Journal(), session.monitor), { ndm }));
  }

  /** The word that every reading refuses, and why. */
  find(command: CommandDeclaration, type: TypeDeclaration, call: Call): { word: Word; cause: string } | undefined {
    const { session } = this;
    if (call.args.some(({ expand }) => expand)) return undefined;
    const known = call.args.map((word) => this.known(word, call));
    const values = known.map((value) => value ?? COMPUTED);
    const errors = this.models.map((model) => {
      try {
        const reader = { session, model, command: command.name, type: type.name, isDry: true };
        return void interpret(type.forms, values, command.headLength ?? 0, reader);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return error instanceof StrayWord && known[error.progress] !== undefined ? error : undefined;
      }
    });
    const error = errors.includes(undefined) ? undefined : errors.at(-1);
    return error && { word: call.args[error.progress], cause: error.message };
  }

  private known(word: Word | undefined, call: Call): string | undefined {
    const values = word ? this.walk.values.of(word, call) : [];
    return values.length === 1 && isKnown(values[0]) ? values[0] : undefined;
  }
}
