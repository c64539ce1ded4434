import type { Checkpoints } from '../parallel/checkpoints.js';
import type { WorkerPool } from '../parallel/pool.js';
import type { Rank } from '../parallel/ranks.js';
import { ThreadPool } from '../parallel/thread-pool.js';
import type { Session } from '../session/session.js';

const ALONE: Rank = {
  index: 0,
  count: 1,
  ask: ({ kind }) =>
    kind === 'receive'
      ? { kind: 'stuck', reason: 'there is no other rank; start several with "tsees -n count"' }
      : { kind: 'passed', text: '' },
};

/**
 * The workers, checkpoint, progress line and rank that the command line or the library gives a session. By default
 * there are none.
 */
export class ExecutionResources {
  /** Workers for the points of reliability analyses. */
  pool: WorkerPool | undefined = undefined;
  checkpoints: Checkpoints | undefined = undefined;
  /** Shows one line that the next replaces; without a text, takes it away. */
  showProgress: ((text?: string) => void) | undefined = undefined;
  rank = ALONE;

  constructor(private readonly session: Session) {}

  /** `workers` counts the session's own thread too. `fillsCores` says that it was chosen to use every core. */
  useThreads(workers: number, fillsCores = false): void {
    const pool = (this.pool = workers > 1 ? new ThreadPool({ workers, fillsCores }) : undefined);
    this.session.threads.limit = workers;
    this.session.threads.areCoresTaken = () => pool?.isSharing ?? false;
  }

  close(): void {
    this.pool?.close();
    this.session.threads.close();
  }
}
