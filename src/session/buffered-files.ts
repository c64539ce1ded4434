import { demand, InputError } from '../base/errors.js';
import type { LayoutChoice } from '../fem/recorders/layouts.js';
import type { OutletOptions } from '../fem/recorders/outlet.js';
import { RowBuffers } from '../fem/recorders/row-buffer.js';
import { onFileAccess } from '../tcl/library/index.js';
import type { Session } from './session.js';

/**
 * The files that recorders and `logFile` write some time after the script asked for it. A failure then belongs to no
 * command, and an error could land in any `catch`. So it is told at once, the run goes on, and it fails at its end.
 */
export class BufferedFiles {
  private readonly buffers: RowBuffers;
  /** Why each file that lacks rows lacks them, by its path. */
  private readonly incomplete = new Map<string, string>();
  private readonly unconfirmed = new Set<string>();

  constructor(private readonly session: Session) {
    this.buffers = new RowBuffers(session.host.shareRows);
    onFileAccess(session.interp, (path = '') => {
      if (this.incomplete.has(path)) throw new InputError(`rows are missing: ${this.incomplete.get(path)}`);
    });
  }

  /** For an outlet that starts on a file. */
  optionsFor(path: string, layout?: LayoutChoice): OutletOptions {
    this.incomplete.delete(path);
    const onLoss = (message: string): void => {
      this.incomplete.set(path, message);
      this.unconfirmed.add(message);
      this.session.monitor.notice(`${message}; going on without that file, and failing at the end`);
    };
    return { buffers: this.buffers, layout, onLoss };
  }

  /** Throws if a write has failed since the last call. */
  confirm(): void {
    const messages = [...this.unconfirmed];
    this.unconfirmed.clear();
    demand(messages.length === 0, messages.join('\n'));
  }
}
