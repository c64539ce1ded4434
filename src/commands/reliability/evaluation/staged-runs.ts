// Reruns without random variables, as a suite of records makes them.
import { InputError } from '../../../base/errors.js';
import { asTclError } from '../../../tcl/index.js';
import type { CommandDeclaration } from '../../declare/index.js';
import type { Session } from '../../session.js';
import { Remains } from './remains.js';
import { Stages } from './stages.js';
import { RunAgain } from './watch.js';

/** Runs an action on the model at the end of its stages, and undoes what the action defines. */
type AfterStages = <T>(action: () => T) => T;

function runAfter<T>(session: Session, stages: Stages, action: () => T): T {
  const { journal, model } = session;
  const { domain } = model;
  const mark = journal.open();
  try {
    // The recorders have the stages' rows already.
    const failure = domain.silently(() => stages.begin(() => undefined));
    if (failure) throw new InputError(`an earlier stage fails after time ${failure.time}: ${failure.cause}`);
    for (const recorder of domain.recorders.all()) recorder.restart();
    const result = action();
    stages.end(true);
    return result;
  } catch (thrown) {
    if (asTclError(thrown)) stages.end(false);
    throw thrown;
  } finally {
    journal.undo(mark);
  }
}

/** Inside an evaluator, the state that it has brought about cannot be had again, so each run starts from rest. */
function runFromRest<T>(session: Session, action: () => T): T {
  const { journal, model, monitor } = session;
  if (!model.domain.virgin)
    monitor.warn("within an evaluator each run starts from a reset, so apply gravity in the run's own command");
  const mark = journal.open();
  try {
    model.reset();
    return action();
  } finally {
    journal.undo(mark);
    model.reset();
  }
}

/** Lends `use` a function that makes one run. Afterwards the model is at the end of its stages. */
export function withStages<T>(session: Session, use: (afterStages: AfterStages) => T): T {
  if (session.rerunning) return use((action) => runFromRest(session, action));
  return session.stageLog.studying(() => {
    session.part(Remains).clear();
    const stages = new Stages(session, false, true);
    const hear = (declaration: CommandDeclaration): void => stages.hear(declaration);
    session.listeners.push(hear);
    session.rerunning = true;
    try {
      return use((action) => {
        for (;;) {
          try {
            return runAfter(session, stages, action);
          } catch (thrown) {
            if (!(thrown instanceof RunAgain)) throw thrown;
          }
        }
      });
    } finally {
      session.rerunning = false;
      session.listeners.splice(session.listeners.indexOf(hear), 1);
      stages.restore();
      stages.forgetTrial();
    }
  });
}
