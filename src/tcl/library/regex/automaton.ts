// Thompson's construction, run over all states at once: the time is linear in the text, whatever the pattern.
import { characterClasses } from '../text/characters.js';
import { regexFault, type Anchor, type CharacterTest, type RegexNode } from './syntax.js';

/** The text of a search. */
export interface Subject {
  readonly text: string;
  /** Where the search starts: `\A` holds here, and what comes before is unseen. */
  readonly origin: number;
  poll(): void;
}

type Condition = (subject: Subject, position: number) => boolean;

class State {
  /** The step that last reached this state. */
  seen = 0;
  /** Where the match that reached it began. */
  start = 0;
  private readonly known: Int8Array | undefined;

  /** A state takes a character that passes its test, or else leads straight on, perhaps under a condition. */
  constructor(
    readonly next: State[],
    readonly test: CharacterTest | undefined = undefined,
    readonly condition: Condition | undefined = undefined,
  ) {
    this.known = test && new Int8Array(128);
  }

  accepts(code: number): boolean {
    if (code >= 128) return this.test!(String.fromCharCode(code));
    return (this.known![code] ||= this.test!(String.fromCharCode(code)) ? 1 : -1) > 0;
  }
}

/** The states that wait for a character, each with where its match began, earliest first. */
class Front {
  readonly states: State[] = [];
  readonly starts: number[] = [];
  count = 0;
}

const isWord = ({ text, origin }: Subject, at: number): boolean =>
  at >= origin && characterClasses.wordchar.test(text.charAt(at));

const startsLine: Condition = ({ text }, at) => at === 0 || text[at - 1] === '\n';

const ANCHORS: Readonly<Record<Anchor, Condition>> = {
  '^': startsLine,
  $: ({ text }, at) => at === text.length || text[at] === '\n',
  start: (subject, at) => at === subject.origin && startsLine(subject, at),
  A: ({ origin }, at) => at === origin,
  Z: ({ text }, at) => at === text.length,
  m: (subject, at) => !isWord(subject, at - 1) && isWord(subject, at),
  M: (subject, at) => isWord(subject, at - 1) && !isWord(subject, at),
  y: (subject, at) => isWord(subject, at - 1) !== isWord(subject, at),
  Y: (subject, at) => isWord(subject, at - 1) === isWord(subject, at),
};

const MOST_STATES = 100_000;

/** Finds where a pattern can match. A back reference counts as any text, so such matches need checking. */
export class Automaton {
  private readonly goal = new State([]);
  private readonly entry: State;
  private size = 0;
  private step = 0;
  private readonly pending: State[] = [];
  /** They serve in turn, for this character and the next. */
  private readonly fronts = [new Front(), new Front()];

  /** A backward automaton reads the text from right to left. */
  constructor(
    pattern: RegexNode,
    private readonly backward = false,
  ) {
    this.entry = this.build(pattern, this.goal);
  }

  private build(pattern: RegexNode, next: State): State {
    if (++this.size > MOST_STATES) throw regexFault('ETOOBIG');
    switch (pattern.kind) {
      case 'character':
        return new State([next], pattern.test);
      case 'anchor':
        return new State([next], undefined, ANCHORS[pattern.anchor]);
      case 'lookahead': {
        const ahead = new Automaton(pattern.body);
        const holds: Condition = (subject, at) =>
          ahead.ends(subject, at, subject.text.length, true).length > 0 !== pattern.negated;
        return new State([next], undefined, holds);
      }
      case 'group':
        return this.build(pattern.body, next);
      case 'sequence':
        return (this.backward ? pattern.parts : pattern.parts.toReversed()).reduce(
          (rest, part) => this.build(part, rest),
          next,
        );
      case 'choice':
        return new State(pattern.parts.map((part) => this.build(part, next)));
      case 'backReference':
        return this.loop({ kind: 'character', test: () => true }, next);
      case 'repeat': {
        const { body, least, most } = pattern;
        let state = most === Infinity ? this.loop(body, next) : next;
        for (let i = least; i < most && most < Infinity; i++) state = new State([this.build(body, state), next]);
        for (let i = 0; i < least; i++) state = this.build(body, state);
        return state;
      }
    }
  }

  private loop(body: RegexNode, next: State): State {
    const fork = new State([next]);
    fork.next.push(this.build(body, fork));
    return fork;
  }

  /** Adds the states that take a character and that `from` leads to without one. */
  private reach(from: State, start: number, subject: Subject, at: number, front: Front): void {
    const { pending, step } = this;
    for (let state: State | undefined = from; state; state = pending.pop()) {
      if (state.seen === step) continue;
      state.seen = step;
      state.start = start;
      if (state.test) {
        front.states[front.count] = state;
        front.starts[front.count++] = start;
      } else if (!state.condition || state.condition(subject, at)) {
        for (let i = 0; i < state.next.length; i++) pending.push(state.next[i]);
      }
    }
  }

  /**
   * Runs from `from` towards `to`. `arrive` hears of each match, and returns the latest start that still matters.
   * A search begins anew at each position, until that start is passed.
   */
  private run(
    subject: Subject,
    from: number,
    to: number,
    latest: number,
    arrive: (start: number, end: number) => number,
  ): void {
    const direction = this.backward ? -1 : 1;
    const { entry, goal, backward } = this;
    let [front, before] = this.fronts;
    front.count = 0;
    while (this.pending.length > 0) this.pending.pop();
    this.step++;
    for (let at = from; ; at += direction) {
      if (at === from || (!backward && at <= latest)) this.reach(entry, at, subject, at, front);
      if (goal.seen === this.step) latest = arrive(goal.start, at);
      if (at === to || (front.count === 0 && (backward || at >= latest))) return;
      if ((++this.step & 0xffff) === 0) subject.poll();
      const code = subject.text.charCodeAt(backward ? at - 1 : at);
      const { states, starts, count } = front;
      const free = before;
      before = front;
      front = free;
      front.count = 0;
      for (let i = 0; i < count && starts[i] <= latest; i++) {
        if (states[i].accepts(code)) this.reach(states[i].next[0], starts[i], subject, at + direction, front);
      }
    }
  }

  /** The positions up to `to` at which a match from `from` can end, nearest first. */
  ends(subject: Subject, from: number, to: number, firstOnly = false): number[] {
    const found: number[] = [];
    this.run(subject, from, to, from, (_, end) => {
      found.push(end);
      return firstOnly ? -1 : from;
    });
    return found;
  }

  /** The span of the leftmost match from `from` on, as long or as short as can be. */
  search(subject: Subject, from: number, longest: boolean): [number, number] | undefined {
    let best: [number, number] | undefined;
    this.run(subject, from, subject.text.length, Infinity, (start, end) => {
      best = [start, end];
      return longest ? start : start - 1;
    });
    return best;
  }
}
