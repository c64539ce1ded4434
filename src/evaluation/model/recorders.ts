import { basename } from 'node:path';
import type { Recorder } from '../../fem/recorders/recorder.js';
import type { Session } from '../../session/session.js';

/**
 * Where a run's rows go: nowhere; after the script's own rows; or alone into the file, because the run reads it back.
 */
type Recording = 'silent' | 'below' | 'alone';

/** The recorders for which the notice about reruns has been given. */
class Announced {
  readonly recorders = new WeakSet<Recorder>();
}

/** The recorders that the script defined before an analysis. Those that its evaluator defines always record. */
export class ScriptRecorders {
  private readonly all = new Set<Recorder>();
  private wereRead = false;

  constructor(private readonly session: Session) {}

  during<T>(recording: Recording, run: () => T): T {
    const { domain } = this.session.model;
    const present = domain.recorders.all();
    for (const recorder of present) this.all.add(recorder);
    if (recording === 'silent') return domain.silently(run);
    this.wereRead ||= recording === 'alone';
    for (const recorder of present) recorder.beginRerun(recording === 'alone');
    try {
      return run();
    } finally {
      for (const recorder of present) recorder.endRerun();
    }
  }

  /** The analysis is over. */
  close(missedSteps: boolean): void {
    const { recorders: announced } = this.session.part(Announced);
    for (const recorder of this.all) recorder.bringBack();
    const silent = [...this.all].filter((recorder) => recorder.path !== undefined && !announced.has(recorder));
    if (this.wereRead || !missedSteps || silent.length === 0) return;
    for (const recorder of silent) announced.add(recorder);
    const others = silent.length > 1 ? ` and ${silent.length - 1} more are` : ' is';
    this.session.monitor.notice(
      `the recorder of "${basename(silent[0].path!)}"${others} silent while the model is rerun; one that the ` +
        'evaluator defines records each run',
    );
  }
}
