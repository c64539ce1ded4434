import { relative } from 'node:path';
import type { ModelSummary, RecorderSummary } from '../../report/json/format.js';
import type { SceneResults, Recording, Scene } from '../../report/scene.js';
import { resolveOutputPath } from '../../tcl/library/index.js';
import { DisplayRequests, type ViewRequest } from './display-requests.js';
import { RecordedFiles } from '../recorded-files.js';
import type { Session } from '../session.js';
import { ModelTrace } from './model-trace.js';
import { drawingOf } from './scene.js';

/** A script may build a model thousands of times. The first few are drawn, and the last. */
const MOST_SCENES = 4;

/** Watches a session from its start, because `wipe` takes each model away before the run ends. */
export class ResultCollector {
  readonly models: ModelSummary[] = [];
  readonly scenes: Scene[] = [];
  private readonly watched = new Map<string, Pick<Recording, 'model' | 'transient' | 'tiedBase'>>();
  private readonly seenViews = new WeakSet<ViewRequest>();
  private trace: ModelTrace;

  /** Without `drawing`, it keeps summaries alone. */
  constructor(
    private readonly session: Session,
    private readonly drawing: boolean,
  ) {
    this.trace = new ModelTrace(session, session.model, drawing);
    session.listeners.push(({ replay }) => {
      if (session.rerunning) return;
      if (this.trace.model !== session.model) this.trace = new ModelTrace(session, session.model, drawing);
      if (replay.clears === 'model') this.capture();
    });
  }

  /** Takes in the model that stands at the end of the run. */
  finish(): void {
    if (this.trace.model === this.session.model) this.capture();
  }

  recorders(): RecorderSummary[] {
    return this.recordings().map(({ file, type, response, format, columns }) => ({
      ...{ file, type, response, format, columns },
    }));
  }

  recordings(): Recording[] {
    const { session, watched } = this;
    return session
      .part(RecordedFiles)
      .all()
      .map(({ file: path = '', ...described }) => ({
        ...{ ...described, path, file: relative(session.host.directory, path), transient: false },
        ...watched.get(path),
      }));
  }

  plots(): SceneResults['plots'] {
    const { interp } = this.session;
    return this.session.part(DisplayRequests).plots.map(({ title, files, columns }) => ({
      ...{ title, columns },
      paths: files.map((file) => resolveOutputPath(interp, file)),
    }));
  }

  private capture(): void {
    const { summary, model, peak, paths, recorded, tiedBases } = this.trace;
    if (summary.nodes === 0) return;
    const number = this.models.push(summary);
    if (!this.drawing) return;
    for (const [path, transient] of recorded)
      this.watched.set(path, { model: number, transient, tiedBase: tiedBases.get(path) });
    const requests = this.session.part(DisplayRequests).views.filter((view) => !this.seenViews.has(view));
    for (const view of requests) this.seenViews.add(view);
    const views = requests.map(({ title, settings }) => ({ title, settings: Object.fromEntries(settings) }));
    this.scenes[Math.min(number, MOST_SCENES) - 1] = { number, ...drawingOf(model, peak), paths, summary, views };
  }
}
