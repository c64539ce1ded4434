import type { Model } from '../../fem/model.js';
import { declaredParameters } from '../problem/parameter-kinds.js';
import type { Session } from '../../session/session.js';

/**
 * What an evaluator's script defined in the run that left the model at a design point. It stays for the script to look
 * at, and goes before the next analysis runs the evaluator again.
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

  /** Closes the run's stretch of the journal. `before` is the model with which it began, and had so many nodes. */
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
   * All of it must stay where the script has since held its loads, or where the evaluator added nodes and the script
   * has built on the model. That run is then a stage.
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
