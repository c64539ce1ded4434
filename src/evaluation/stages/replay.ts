import type { AnalysisFailure } from '../../fem/analysis/analysis.js';
import type { Model } from '../../fem/model.js';
import type { CommandEntry, StageOrigin, StageEntry } from '../../session/stage-log.js';
import type { Session } from '../../session/session.js';
import { takeSteps } from './fall-backs.js';

export interface StageOptions {
  /** Whether `eigen` is called again. */
  readonly findsModes: boolean;
  /** Sees the model before each run of steps. */
  readonly beforeSteps?: () => void;
}

/**
 * Takes a model back to its definition at the origin, and resets it. Returns what makes each entry's change again.
 * The journal must be open.
 */
export function rewind(
  model: Model,
  origin: StageOrigin,
  entries: readonly StageEntry[],
  { findsModes }: StageOptions,
): ((() => void) | undefined)[] {
  const { journal, domain, analysis } = model;
  const redos = entries.toReversed().map((entry) => (entry.kind === 'change' ? entry.reverse() : undefined));
  for (const [pattern, heldAt] of origin.held) journal.set(pattern, 'heldAt', heldAt, domain.loadsChanged);
  journal.set(analysis, 'settings', { ...origin.settings });
  if (findsModes) journal.set(domain, 'modes', origin.modes);
  model.reset();
  return redos.reverse();
}

/** Does all that the entries stand for, on a model that `rewind` has left. No step follows one that fails. */
export function replay(
  session: Session,
  entries: readonly StageEntry[],
  redos: readonly ((() => void) | undefined)[],
  options: StageOptions,
): AnalysisFailure | undefined {
  const { interp, model } = session;
  const outer = interp.site;
  let failure: AnalysisFailure | undefined;
  try {
    for (const [i, entry] of entries.entries()) {
      if (entry.kind === 'change') {
        if (entry.redone) redos[i]?.();
        continue;
      }
      interp.site = entry.site ?? outer;
      model.domain.refresh();
      if (entry.kind === 'command') callAgain(session, entry, options);
      else if (!failure) {
        options.beforeSteps?.();
        failure = takeSteps(model, entry.count, entry.dt);
      }
    }
    model.domain.refresh();
  } finally {
    interp.site = outer;
  }
  return failure;
}

/** Takes the model through the entries with its present constants, and leaves it at their end. */
export function replayInPlace(session: Session, entries: readonly StageEntry[], options: StageOptions): void {
  const { model, stageLog, rerunning } = session;
  const mark = model.journal.open();
  session.rerunning = true;
  try {
    const failure = stageLog.pausing(() =>
      replay(session, entries, rewind(model, stageLog.origin!, entries, options), options),
    );
    if (failure)
      session.monitor.warn(
        `the earlier steps fail after time ${failure.time} when they are repeated: ${failure.cause}`,
      );
    model.journal.keep();
  } catch (error) {
    model.journal.undo(mark);
    model.reset();
    throw error;
  } finally {
    session.rerunning = rerunning;
  }
}

function callAgain(session: Session, { declaration, words }: CommandEntry, { findsModes }: StageOptions): void {
  const { journal, analysis } = session.model;
  if (declaration.replay.stage === 'material') return;
  if (declaration.replay.stage !== 'modes' || findsModes) session.catalogue.find(declaration.name)!.run(words, session);
  // Like eigen itself, default to a transient analysis.
  else if (!analysis.settings.kind) journal.set(analysis.settings, 'kind', 'Transient');
}
