// Reruns without random variables, as a suite of records makes them.
import { InputError } from '../../base/errors.js';
import { snapshotOf, load } from '../../fem/state/snapshot.js';
import type { State } from '../../fem/state/store.js';
import { asTclError } from '../../tcl/index.js';
import type { CommandDeclaration } from '../../session/declare/index.js';
import type { Session } from '../../session/session.js';
import { DesignPointRun } from './design-point-run.js';
import { Stages, RunAgain } from './stages.js';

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

/** Inside an evaluator no log is kept, so each run starts from a copy of the state that the evaluator has reached. */
function fromPresentState({ journal, model }: Session): AfterStages {
  const { domain, analysis } = model;
  const blocks = (): State[] => [...domain.store.blocks(), domain.motion];
  const state = domain.virgin ? undefined : snapshotOf(blocks(), 'committed');
  const { failure } = analysis;
  const goBack = (): void => {
    if (!state) return model.reset();
    domain.rederive();
    for (const side of ['trial', 'committed'] as const) load(state, blocks(), side);
    domain.virgin = false;
    domain.applyLoads();
    analysis.reset();
    analysis.failure = failure;
  };
  return (action) => {
    const mark = journal.open();
    try {
      goBack();
      return action();
    } finally {
      journal.undo(mark);
      goBack();
    }
  };
}

/** Calls `use` with a function that makes one run. Afterwards the model is at the end of its stages. */
export function withStages<T>(session: Session, use: (afterStages: AfterStages) => T): T {
  if (session.rerunning) return use(fromPresentState(session));
  return session.stageLog.studying(() => {
    session.part(DesignPointRun).clear();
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
