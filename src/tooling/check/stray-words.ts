// Reads a command's words as a run would, as far as they are known, to find those that a run would refuse.
import type { Word } from '../../../grammar/index.js';
import { InputError } from '../../base/errors.js';
import { Model } from '../../fem/model.js';
import { Journal } from '../../fem/state/journal.js';
import { tryDouble } from '../../tcl/index.js';
import type { CommandDeclaration, TypeDeclaration } from '../../session/declare/index.js';
import { StrayWord } from '../../session/declare/matching.js';
import { matchForms } from '../../session/declare/reading.js';
import type { Session } from '../../session/session.js';
import { type Call, literalOf, valueAfter } from '../call.js';
import { isKnown } from '../values.js';
import type { Walk } from '../walk.js';

/** Stands for a computed word. It fits a tag, a count and a number. */
const COMPUTED = '1';

/**
 * A number is certainly surplus only if no word before it is computed, since a computed word may be a flag that takes
 * it.
 */
function isSure(known: readonly (string | undefined)[], at: number): boolean {
  const word = known[at];
  return word !== undefined && (tryDouble(word) === undefined || !known.slice(0, at).includes(undefined));
}

export class StrayWords {
  /** An empty model for each count of dimensions that the script may have. */
  private readonly models: readonly Model[];

  constructor(
    private readonly session: Session,
    private readonly walk: Walk,
  ) {
    const given = walk.values.callsOf('model').map((call) => literalOf(valueAfter(call.args, '-ndm')));
    const isOpen = given.length === 0 || given.includes(undefined) || walk.gaps.length > 0;
    this.models = [1, 2, 3]
      .filter((ndm) => isOpen || given.includes(String(ndm)))
      .map((ndm) => Object.assign(new Model(new Journal(), session.monitor, undefined), { ndm }));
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
        return void matchForms(type.forms, values, command.headLength ?? 0, reader);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return error instanceof StrayWord && isSure(known, error.progress) ? error : undefined;
      }
    });
    const error = errors.includes(undefined) ? undefined : errors.at(-1);
    return error && { word: call.args[error.progress], cause: error.message };
  }

  private known(word: Word, call: Call): string | undefined {
    const values = this.walk.values.of(word, call);
    return values.length === 1 && isKnown(values[0]) ? values[0] : undefined;
  }
}
