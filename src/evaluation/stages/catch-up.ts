import { Sensitivities } from '../../fem/sensitivity/sensitivities.js';
import { replayInPlace } from './replay.js';
import type { Session } from '../../session/session.js';

/**
 * A derivative needs the whole history, and scripts often ask for it only after gravity. So before it is used, the
 * steps so far are taken again with all parameters followed.
 */
export class CatchUp {
  constructor(private readonly session: Session) {
    session.listeners.push(({ replay }) => replay.stage === 'steps' && this.run());
  }

  run(): void {
    const { session } = this;
    const { model, stageLog } = session;
    if (session.rerunning || !stageLog.isSettled || !model.part(Sensitivities).missesHistory) return;
    model.domain.silently(() => replayInPlace(session, stageLog.entries, { findsModes: true }));
  }
}
