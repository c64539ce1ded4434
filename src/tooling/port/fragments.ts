// The words that a limit state's text is made of, and the older dialects' tokens in them.
import type { Extent, Word } from '../../../grammar/index.js';
import { type LimitStateToken, scanLimitState } from '../../../grammar/limit-state-tokens.js';
import { elementsOf } from '../bodies.js';
import { type Call, meaningful } from '../call.js';
import type { Walk } from '../walk.js';

/** While a word is scanned, a number of this shape stands for each substitution, so that `{x_$i}` is a token too. */
export const HOLE = /97\d\d79/g;

const CHARACTER = /\\(?:\n[ \t]*|x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|[0-7]{1,3}|[^])|[^]/g;

export class Fragment {
  /** The word's value, with holes. */
  readonly text: string;
  readonly tokens: readonly LimitStateToken[];
  /** Where each character of `text` is written. */
  private readonly places: Extent[] = [];
  private readonly holes = new Map<string, string>();

  constructor(
    readonly call: Call,
    readonly word: Word,
    isWhole: boolean,
  ) {
    let text = '';
    const add = (characters: string, place: Extent): void => {
      text += characters;
      for (let i = 0; i < characters.length; i++) this.places.push(place);
    };
    // Only at the very start of a limit state is a bare name a token.
    if (!isWhole) add(' ', word);
    for (const part of word.parts) {
      const spelt = call.script.text.slice(part.start, part.end);
      if (part.kind === 'text') {
        for (const { 0: piece, index } of spelt.matchAll(word.kind === 'braced' ? /[^]/g : CHARACTER)) {
          const start = part.start + index;
          add(/^\\?[^\w\n]$|^\w$/.test(piece) ? piece.slice(-1) : ' ', { start, end: start + piece.length });
        }
      } else {
        const known = [...this.holes].find(([, other]) => other === spelt)?.[0];
        const hole = known ?? `97${String(this.holes.size).padStart(2, '0')}79`;
        if (this.holes.size < 100) this.holes.set(hole, spelt);
        add(this.holes.has(hole) ? hole : ' ', part);
      }
    }
    this.text = text;
    this.tokens = scanLimitState(text);
  }

  extentOf({ start, end }: Extent): Extent {
    return { start: this.places[start].start, end: this.places[end - 1].end };
  }

  hasHole(text: string): boolean {
    return (text.match(HOLE) ?? []).some((hole) => this.holes.has(hole));
  }

  /** Some text with the substitutions in its holes again. */
  filled(text: string): string {
    return text.replace(HOLE, (hole) => this.holes.get(hole) ?? hole);
  }

  /** How some of the word's value must be written inside the word. */
  written(value: string): string {
    if (this.word.kind === 'braced') return value;
    return this.filled(value.replace(this.word.kind === 'quoted' ? /[\\$[\]"]/g : /[\\$[\]"; ]/g, '\\$&'));
  }
}

/** The word of a command that holds a limit state's expression, or its derivative's. */
export function expressionWord({ name, args }: Call): Word | undefined {
  if (name === 'performanceFunction') return meaningful(args)[1];
  return name === 'gradPerformanceFunction' ? meaningful(args)[2] : undefined;
}

export function fragmentsOf(walk: Walk, calls: readonly Call[]): Fragment[] {
  const found = new Map<string, Fragment>();
  for (const use of calls) {
    const whole = expressionWord(use);
    for (const { call, word, isList } of whole ? walk.values.originsOf(whole, use) : []) {
      for (const one of isList && word.kind === 'braced' ? elementsOf(call.script.text, word) : [word]) {
        const key = `${call.script.path} ${call.script.line} ${one.start}`;
        if (!found.has(key)) found.set(key, new Fragment(call, one, one === whole));
      }
    }
  }
  return [...found.values()];
}
