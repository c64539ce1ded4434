// Several runs of one script that pass messages, as OpenSeesMP's processes do.

/** What one rank asks of the others. Without a rank, a message goes to all others, or is awaited from rank 0's broadcast. */
export type RankRequest =
  | { readonly kind: 'send'; readonly to?: number; readonly text: string }
  | { readonly kind: 'receive'; readonly from?: number | 'any' }
  | { readonly kind: 'barrier' };

export type RankReply =
  { readonly kind: 'passed'; readonly text: string } | { readonly kind: 'stuck'; readonly reason: string };

/** A session's place among the ranks. */
export interface Rank {
  readonly index: number;
  readonly count: number;
  /** Blocks until the request is met, or never can be. */
  ask(request: RankRequest): RankReply;
}

type Wait = Exclude<RankRequest, { kind: 'send' }>;

interface Letter {
  /** None for a broadcast. */
  readonly from: number | undefined;
  readonly text: string;
}

function describe(wait: Wait): string {
  if (wait.kind === 'barrier') return 'at a barrier';
  return wait.from === undefined ? 'for a broadcast' : wait.from === 'any' ? 'for any rank' : `for rank ${wait.from}`;
}

/** Carries the ranks' messages. It sees all that wait, so it can tell those that would wait for ever. */
export class MessageRouter {
  private readonly boxes: Letter[][];
  private readonly waits = new Map<number, Wait>();
  private readonly ended = new Set<number>();

  constructor(
    private readonly count: number,
    private readonly reply: (rank: number, reply: RankReply) => void,
  ) {
    this.boxes = Array.from({ length: count }, () => []);
  }

  hear(rank: number, request: RankRequest): void {
    if (request.kind === 'send') {
      const { to, text } = request;
      if (to !== undefined) this.boxes[to].push({ from: rank, text });
      else this.boxes.forEach((box, other) => other !== rank && box.push({ from: undefined, text }));
      this.reply(rank, { kind: 'passed', text: '' });
    } else this.waits.set(rank, request);
    this.settle();
  }

  end(rank: number): void {
    this.ended.add(rank);
    this.settle();
  }

  /** Forgets what a rank waits for, and says whether it was waiting. */
  cancel(rank: number): boolean {
    return this.waits.delete(rank);
  }

  private answer(rank: number, reply: RankReply): void {
    this.waits.delete(rank);
    this.reply(rank, reply);
  }

  private settle(): void {
    const { waits, ended, count } = this;
    const allMeet = [...waits.values()].filter(({ kind }) => kind === 'barrier').length === count;
    for (const [rank, wait] of [...waits]) {
      const text = wait.kind === 'barrier' ? (allMeet ? '' : undefined) : this.collect(rank, wait.from);
      const reason = text === undefined ? this.hopeless(wait) : undefined;
      if (text !== undefined) this.answer(rank, { kind: 'passed', text });
      else if (reason) this.answer(rank, { kind: 'stuck', reason });
    }
    if (waits.size + ended.size < count) return;
    const all = [...waits].sort(([a], [b]) => a - b).map(([rank, wait]) => `rank ${rank} ${describe(wait)}`);
    const reason = `every rank that is left is waiting: ${all.join(', ')}`;
    for (const rank of [...waits.keys()]) this.answer(rank, { kind: 'stuck', reason });
  }

  private collect(rank: number, from: number | 'any' | undefined): string | undefined {
    const box = this.boxes[rank];
    const place = box.findIndex((letter) => (from === 'any' ? letter.from !== undefined : letter.from === from));
    return place < 0 ? undefined : box.splice(place, 1)[0].text;
  }

  private hopeless(wait: Wait): string | undefined {
    const { ended } = this;
    if (wait.kind === 'barrier')
      return ended.size > 0 ? `rank ${Math.min(...ended)} has ended without reaching it` : undefined;
    const { from = 0 } = wait;
    if (from === 'any') return ended.size === this.count - 1 ? 'all other ranks have ended' : undefined;
    return ended.has(from) ? `rank ${from} has ended without sending` : undefined;
  }
}
