import {
  parseExpression,
  type Expression,
  type WordPart,
  type VariablePart,
  type Word,
} from '../../../grammar/index.js';
import { concatTexts } from '../list-syntax.js';

/** Text that would be substituted a second time, and operators to which the spelling of a number matters. */
const NEEDS_SECOND_PASS = /[$[{"\\]|eq|ne|(?<![a-z])(?:in|ni)/;

/** The words of an unbraced `expr`, with numbered holes where their substitutions go. */
export class Template {
  readonly substitutions: WordPart[] = [];
  private readonly words: readonly (readonly (string | number)[])[];

  constructor(words: readonly Word[]) {
    this.words = words.map(({ parts }) =>
      parts.map((part) => (part.kind === 'text' ? part.text : this.substitutions.push(part) - 1)),
    );
  }

  /** Joins the words as `expr` joins its arguments. */
  fill(spell: (hole: number) => string): string {
    const texts = this.words.map((word) =>
      word.map((piece) => (typeof piece === 'string' ? piece : spell(piece))).join(''),
    );
    return texts.length === 1 ? texts[0] : concatTexts(texts);
  }

  /** The tree that holds whenever each hole is a number, if there is one. */
  parse(): Expression | undefined {
    if (NEEDS_SECOND_PASS.test(this.fill(() => ' '))) return undefined;
    const tree = parseExpression(this.fill((hole) => `\${${hole}}`));
    return tree.kind === 'fault' ? undefined : tree;
  }
}

/** In a template's tree, hole 3 is spelt as a variable named 3. */
export function holeOf({ parts }: Word): number {
  return Number((parts[0] as VariablePart).name);
}
