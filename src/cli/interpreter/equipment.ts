import { Facilities } from '../../commands/parallel/facilities.js';
import { ThreadCrew } from '../../parallel/threads.js';
import type { Run } from './outcome.js';

/** Lends the session what the command line asks for. */
export function equip({ session, terminal, invocation: { options } }: Run): void {
  const facilities = session.part(Facilities);
  const crew = new ThreadCrew({ workers: options.workers === undefined ? undefined : Number(options.workers) });
  if (crew.width > 1) facilities.crew = crew;
  facilities.showProgress = (text) => terminal.showProgress(text);
}
