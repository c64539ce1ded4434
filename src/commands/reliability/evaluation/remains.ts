import type { Model } from '../../../fem/model.js';
import { declaredParameters } from '../../model/parameter-kinds.js';
import type { Session } from '../../session.js';

/**
 * What an evaluator's script defined in the run that left the model at a design point. It stays for the script to look
 * at, and goes before the next analysis runs the evaluator again.
 */
export class Remains {
  private left: { model: Model; topology: number | undefined; undo: () => void } | undefined;

  constructor(private readonly session: Session) {}

  /** Closes the run's stretch of the journal. `before` is the model with which it began, and had so many nodes. */
  leave(before: Model, mark: number, nodeCount: number): void {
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

  /** Where the evaluator added nodes and the script has since built on the model, all of it must stay. */
  clear(): void {
    const { left } = this;
    this.left = undefined;
    if (left?.model !== this.session.model) return;
    if (left.topology === undefined || left.topology === left.model.domain.versions.topology) left.undo();
  }
}
