import type { Recorder, RecorderDescription } from '../fem/recorders/recorder.js';
import type { Model } from '../fem/model.js';
import type { Monitor } from '../base/monitor.js';

/** The files that the session's recorders have written, beyond `wipe` and `remove`. */
export class RecordedFiles {
  private readonly closed = new Map<string, RecorderDescription>();

  constructor(
    private readonly session: { readonly model: Model; readonly monitor: Monitor; readonly rerunning: boolean },
  ) {}

  /** Each file once, as its last recorder describes it. */
  all(): RecorderDescription[] {
    const open = this.session.model.domain.recorders.all().map((recorder) => recorder.describe());
    const latest = new Map([...this.closed.values(), ...open].map((described) => [described.file, described]));
    return [...latest.values()].filter(({ file }) => file !== undefined);
  }

  /** Closes a recorder, and says so if it missed the analysis. */
  retire(recorder: Recorder): void {
    recorder.close();
    const described = recorder.describe();
    if (described.file === undefined) return;
    const empty = described.columns.length === 0 && !this.closed.has(described.file);
    const { rerunning, model, monitor } = this.session;
    if (empty && !rerunning && !model.domain.virgin) monitor.notice(`nothing was recorded in "${described.file}"`);
    this.closed.set(described.file, described);
  }
}
