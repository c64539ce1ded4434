// Tcl takes the longest match, not the first alternative that fits, and then shares it out among the groups from left
// to right. JavaScript's RegExp does neither, and can backtrack for ever.
import { lowerCase } from '../text/characters.js';
import { Automaton, type Subject } from './automaton.js';
import { parseRegex, type RegexNode, type RegexFlags, type Repeat } from './syntax.js';

/** The start and end of the match and of each group; undefined for a group that took no part. */
export type Spans = (readonly [number, number] | undefined)[];

/** Whether a pattern would rather be long; undefined if it has no preference. */
function prefersLong(pattern: RegexNode): boolean | undefined {
  switch (pattern.kind) {
    case 'choice':
      return true;
    case 'group':
      return prefersLong(pattern.body);
    case 'repeat':
      return pattern.greedy ?? prefersLong(pattern.body);
    case 'sequence':
      return pattern.parts.map(prefersLong).find((preference) => preference !== undefined);
    default:
      return undefined;
  }
}

/** The count of characters that a pattern takes, if that is fixed; otherwise NaN. */
function widthOf(pattern: RegexNode): number {
  switch (pattern.kind) {
    case 'character':
      return 1;
    case 'anchor':
    case 'lookahead':
      return 0;
    case 'group':
      return widthOf(pattern.body);
    case 'sequence':
      return pattern.parts.reduce((sum, part) => sum + widthOf(part), 0);
    default:
      return NaN;
  }
}

function flatten(pattern: RegexNode): RegexNode[] {
  if ('parts' in pattern) return [pattern, ...pattern.parts.flatMap(flatten)];
  return 'body' in pattern ? [pattern, ...flatten(pattern.body)] : [pattern];
}

/** A pattern, with what dividing a match among its parts needs. Most of that is made when first asked for. */
class Piece {
  readonly groups: readonly number[];
  readonly refersBack: boolean;
  readonly long: boolean;
  readonly width: number;
  private forwardAutomaton: Automaton | undefined;
  private backwardAutomaton: Automaton | undefined;
  private inner: Piece[] | undefined;

  constructor(readonly pattern: RegexNode) {
    const all = flatten(pattern);
    this.groups = all.flatMap((part) => (part.kind === 'group' ? [part.index] : []));
    this.refersBack = all.some((part) => part.kind === 'backReference');
    this.long = prefersLong(pattern) ?? true;
    this.width = widthOf(pattern);
  }

  get forward(): Automaton {
    return (this.forwardAutomaton ??= new Automaton(this.pattern));
  }

  get backward(): Automaton {
    return (this.backwardAutomaton ??= new Automaton(this.pattern, true));
  }

  /** The alternatives of a choice, the body of a group, or the two halves of a sequence or a repeat. */
  get parts(): Piece[] {
    return (this.inner ??= partsOf(this.pattern).map((part) => new Piece(part)));
  }
}

function partsOf(pattern: RegexNode): readonly RegexNode[] {
  switch (pattern.kind) {
    case 'sequence':
      return pattern.parts.length === 1
        ? pattern.parts
        : [pattern.parts[0], { ...pattern, parts: pattern.parts.slice(1) }];
    case 'repeat': {
      const earlier: Repeat = { ...pattern, least: Math.max(pattern.least - 1, 0), most: pattern.most - 1 };
      return [earlier, pattern.body];
    }
    case 'choice':
      return pattern.parts;
    default:
      return 'body' in pattern ? [pattern.body] : [];
  }
}

/** Shares out one match. Only back references can make that fail. */
class Division {
  readonly spans: Spans = [];

  constructor(private readonly subject: Subject) {}

  divide(piece: Piece, start: number, end: number): boolean {
    if (piece.groups.length === 0 && !piece.refersBack) return true;
    this.subject.poll();
    for (const index of piece.groups) this.spans[index] = undefined;
    const { pattern, parts } = piece;
    switch (pattern.kind) {
      case 'group':
        this.spans[pattern.index] = [start, end];
        return this.divide(parts[0], start, end);
      case 'backReference': {
        const span = this.spans[pattern.index];
        const read = (from: number, to: number): string => this.subject.text.slice(from, to);
        const fold = pattern.ignoreCase ? lowerCase : String;
        return span !== undefined && fold(read(...span)) === fold(read(start, end));
      }
      case 'choice':
        return parts.some((part) => this.fits(part, start, end) && this.divide(part, start, end));
      case 'repeat':
        return this.divideRepeat(piece, pattern, start, end);
      default:
        if (parts.length === 1) return this.divide(parts[0], start, end);
        return this.divideSequence(parts[0], parts[1], start, end);
    }
  }

  private divideSequence(first: Piece, second: Piece, start: number, end: number): boolean {
    const divideAt = (cut: number): boolean => this.divide(first, start, cut) && this.divide(second, cut, end);
    // The two are known to fit, so one of a fixed width settles the cut.
    if (first.width >= 0) return divideAt(start + first.width);
    return second.width >= 0 ? divideAt(end - second.width) : this.cuts(first, second, start, end).some(divideAt);
  }

  private fits(piece: Piece, start: number, end: number): boolean {
    return piece.forward.ends(this.subject, start, end).at(-1) === end;
  }

  /** Where one piece can end and the next begin, in the order that the first prefers. */
  private cuts(first: Piece, second: Piece, start: number, end: number): number[] {
    const ends = first.forward.ends(this.subject, start, end);
    if (ends.length === 1) return ends;
    // These fall as those rise.
    const starts = second.backward.ends(this.subject, end, ends[0] ?? end);
    const cuts = ends.filter((cut) => {
      while (starts[starts.length - 1] < cut) starts.pop();
      return starts[starts.length - 1] === cut;
    });
    return first.long ? cuts.reverse() : cuts;
  }

  /** Groups keep what the last round gave them. */
  private divideRepeat(piece: Piece, { least, most }: Repeat, start: number, end: number): boolean {
    if (start === end && least === 0) return true;
    const [earlier, body] = piece.parts;
    if (most === 1) return this.divide(body, start, end);
    if (least === 0 && most === Infinity && !piece.refersBack)
      return this.divide(body, this.lastRound(piece, start, end), end);
    if (start === end) return this.divide(body, start, end);
    const cuts = this.cuts(earlier, body, start, end);
    if (!piece.refersBack) return this.divide(body, cuts.find((cut) => cut < end || least > 0) ?? start, end);
    return cuts.some((cut) => cut < end && this.divide(earlier, start, cut) && this.divide(body, cut, end));
  }

  /** Where the last round of `body*` starts, when each round in turn takes what it prefers. */
  private lastRound(piece: Piece, start: number, end: number): number {
    const body = piece.parts[1];
    const viable = new Set(piece.backward.ends(this.subject, end, start));
    for (let from = start; ;) {
      const ends = body.forward.ends(this.subject, from, end).filter((cut) => cut > from && viable.has(cut));
      const next = ends.at(body.long ? -1 : 0) ?? end;
      if (next === end) return from;
      from = next;
    }
  }
}

export class Regex {
  readonly groupCount: number;
  private readonly whole: Piece;
  private readonly automaton: Automaton;

  constructor(
    source: string,
    flags: RegexFlags,
    private readonly poll: () => void,
  ) {
    const { pattern, groups } = parseRegex(source, flags);
    this.groupCount = groups;
    this.whole = new Piece(pattern);
    this.automaton = this.whole.forward;
  }

  /** The first match from `origin` on. Without `withGroups`, only the span of the whole is sure to be there. */
  match(text: string, origin: number, withGroups: boolean): Spans | undefined {
    const { whole, automaton } = this;
    const subject: Subject = { text, origin, poll: this.poll };
    for (let from = origin; from <= text.length;) {
      const span = automaton.search(subject, from, whole.long);
      if (!span) break;
      if (!whole.refersBack && !withGroups) return [span];
      const [start] = span;
      const ends = whole.refersBack ? automaton.ends(subject, start, text.length) : [span[1]];
      const division = new Division(subject);
      const end = (whole.long ? ends.reverse() : ends).find((to) => division.divide(whole, start, to));
      if (end !== undefined) return [[start, end], ...division.spans.slice(1)];
      from = start + 1;
    }
    return undefined;
  }
}
