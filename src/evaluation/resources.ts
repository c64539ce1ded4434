import type { Checkpoints } from '../parallel/checkpoints.js';
import type { Crew } from '../parallel/crew.js';
import type { Rank } from '../parallel/ranks.js';
import { ThreadCrew } from '../parallel/threads.js';
import type { Session } from '../session/session.js';

const ALONE: Rank = {
  index: 0,
  count: 1,
  ask: ({ kind }) =>
    kind === 'receive'
      ? { kind: 'stuck', reason: 'there is no other rank; start several with "tsees -n count"' }
      : { kind: 'passed', text: '' },
};

/** What whoever runs a session may lend it. A session has none of these unless it is given them. */
export class Facilities {
  /** Helpers for the points of reliability analyses. */
  crew: Crew | undefined = undefined;
  checkpoints: Checkpoints | undefined = undefined;
  /** Shows one line that the next replaces; without a text, takes it away. */
  showProgress: ((text?: string) => void) | undefined = undefined;
  rank = ALONE;

  constructor(private readonly session: Session) {}

  /** `workers` counts the session's own thread too. `fillsCores` says that it was chosen to use every core. */
  useThreads(workers: number, fillsCores = false): void {
    const crew = (this.crew = workers > 1 ? new ThreadCrew({ workers, fillsCores }) : undefined);
    this.session.threads.limit = workers;
    this.session.threads.areCoresTaken = () => crew?.isSharing ?? false;
  }

  close(): void {
    this.crew?.close();
    this.session.threads.close();
  }
}
