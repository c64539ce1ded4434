import type { Model } from '../../fem/model.js';
import { declaredParameters } from '../problem/parameter-kinds.js';
import type { Session } from '../../session/session.js';

/**
 * FORM ends with one more run at the design point, which is not undone, so that the script can query the model there.
 * This class holds what the evaluator defined in that run, and undoes it before the next analysis.
 */
export class DesignPointRun {
  private left: { model: Model; topology: number | undefined; undo: () => void } | undefined;

  constructor(private readonly session: Session) {}

  /** Runs the evaluator's part of that run. If it throws, nothing remains. */
  keep<T>(run: () => T): T {
    const { model, journal, stageLog } = this.session;
    const nodeCount = model.domain.nodes.size;
    const mark = journal.open();
    let result: T;
    try {
      result = stageLog.provisionally(run);
    } catch (error) {
      journal.undo(mark);
      stageLog.dropProvisional();
      throw error;
    }
    this.leave(model, mark, nodeCount);
    return result;
  }

  /**
   * Sets the run's journal entries aside. `before` is the model with which the run began, and `nodeCount` its size
   * then.
   */
  private leave(before: Model, mark: number, nodeCount: number): void {
    const { model, journal } = this.session;
    if (model === before) {
      const { nodes, versions } = model.domain;
      this.left = {
        model,
        topology: nodes.size === nodeCount ? undefined : versions.topology,
        undo: journal.defer(mark),
      };
      return;
    }
    // A script that builds its own model will do so again, and needs only the parameters that it reads.
    for (const parameter of declaredParameters(before)) {
      if (parameter.bindings.length === 0 && !model.parameters.has(parameter.tag))
        model.parameters.add(parameter.tag, parameter);
    }
    journal.keep();
  }

  /**
   * Undoes the run, unless the script has built on it: by `loadConst`, or by changing a model to which the evaluator
   * added nodes. The run then becomes a stage.
   */
  clear(): void {
    const { left } = this;
    this.left = undefined;
    const { model, stageLog } = this.session;
    if (left?.model !== model || stageLog.confirmed) return;
    if (left.topology !== undefined && left.topology !== model.domain.versions.topology) return stageLog.confirm();
    left.undo();
    stageLog.dropProvisional();
  }
}
