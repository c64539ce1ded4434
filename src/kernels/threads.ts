import { BackOff } from './back-off.js';
import type { KernelMemory } from './memory.js';
import { MOST_THREADS } from './queues.js';
import { Team } from './team.js';

/** In milliseconds: each such stretch of work that could be shared earns one more thread. Starting one takes about 30. */
const WORK_PER_HELPER = 60;
/** A thread joins a run only for this much work, since the hand-over and its cold caches cost some microseconds. */
export const LEAST_SHARE = 0.02;

/** Decides when a session's kernels run on several threads. docs/parallel.md has the rules. */
export class KernelThreads {
  /** The most threads, the caller's included. */
  limit = 1;
  /** Whether the cores have other work of ours just now. */
  areCoresTaken = (): boolean => false;
  /** Set during a shared run, so that a list within it runs in order. */
  isSharing = false;
  private team: Team | undefined;
  private earned = 0;

  /** `entry` is the built helper, which by default lies beside this bundle. */
  constructor(
    private readonly entry?: URL,
    readonly backOff = new BackOff(),
  ) {}

  /** Notes milliseconds of work in a memory, done or in sight, and starts the threads that they repay. */
  expect(memory: KernelMemory, work: number): void {
    if (this.limit < 2 || this.isSharing || this.areCoresTaken()) return;
    if (this.team && (this.team.memory !== memory || this.team.isGone)) this.close();
    const team = (this.team ??= new Team(memory, this.entry ?? new URL('./kernel-thread.cjs', import.meta.url)));
    this.earned += work;
    const wanted = Math.min(this.limit, MOST_THREADS, 1 + Math.floor(this.earned / WORK_PER_HELPER));
    while (team.size < wanted) team.addHelper();
  }

  /** The team for a run that starts now, unless the caller should do it alone. */
  teamFor(memory: KernelMemory, now: number): Team | undefined {
    const { team } = this;
    const isFree = team?.memory === memory && team.isReady && !this.isSharing && !this.areCoresTaken();
    return isFree && this.backOff.allows(now) ? team : undefined;
  }

  /** Ends the threads. Further work may earn new ones. */
  close(): void {
    this.team?.dismiss();
    this.team = undefined;
    this.earned = 0;
  }
}
