import type { Crew } from '../../parallel/crew.js';

/** What whoever runs a session may lend it. A session has none of these unless it is given them. */
export class Facilities {
  /** Helpers for the points of reliability analyses. */
  crew: Crew | undefined = undefined;
  /** Shows one line that the next replaces; without a text, takes it away. */
  showProgress: ((text?: string) => void) | undefined = undefined;

  close(): void {
    this.crew?.close();
  }
}
