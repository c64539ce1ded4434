import type { StepObserver } from '../../fem/analysis/analysis.js';
import { DisplacementControl } from '../../fem/analysis/integrators/displacement-control.js';
import type { Model } from '../../fem/model.js';
import type { ModelSummary } from '../../report/json/format.js';
import type { ControlledPath } from '../../report/scene.js';
import type { Session } from '../session.js';
import type { Instant } from './scene.js';

/** Follows the steps that a script takes on one model, and keeps what its final state does not show. */
export class ModelTrace implements StepObserver {
  peak: Instant | undefined;
  readonly paths: ControlledPath[] = [];
  /** For each recorder's file, whether it saw a step in time. */
  readonly recorded = new Map<string, boolean>();
  private steps = 0;
  private largest = 0;
  private open: ControlledPath | undefined;

  /** Without `detailed`, it only counts. */
  constructor(
    private readonly session: Session,
    readonly model: Model,
    private readonly detailed: boolean,
  ) {
    model.analysis.observers.push(this);
  }

  get summary(): ModelSummary {
    const { nodes, elements, clock, modes } = this.model.domain;
    const eigenvalues = modes.map(({ eigenvalue }) => eigenvalue);
    return { nodes: nodes.size, elements: elements.size, steps: this.steps, time: clock.reading, eigenvalues };
  }

  beginning(): void {
    if (this.session.rerunning || !this.detailed) return;
    const { integrator } = this.model.analysis;
    if (!(integrator instanceof DisplacementControl)) return void (this.open = undefined);
    const [node, dof] = [integrator.node.tag, integrator.dof + 1];
    if (this.open?.node === node && this.open.dof === dof) return;
    this.paths.push((this.open = { node, dof, displacements: [], loads: [], factors: [] }));
    this.extend(this.open);
  }

  committed(): void {
    if (this.session.rerunning) return;
    this.steps++;
    if (!this.detailed) return;
    const { domain, analysis } = this.model;
    for (const { path } of domain.recorders.all()) {
      if (path !== undefined) this.recorded.set(path, this.recorded.get(path) || analysis.integrator.transient);
    }
    if (this.open) this.extend(this.open);
    const { u } = domain.motion;
    let size = 0;
    for (const { offset, coordinates, ndf } of domain.nodes.all()) {
      for (let d = Math.min(ndf, coordinates.length) - 1; d >= 0; d--) size = Math.max(size, Math.abs(u[offset + d]));
    }
    if (size <= this.largest) return;
    this.largest = size;
    this.peak = { time: domain.clock.reading, u: u.slice() };
  }

  reset(): void {
    this.open = undefined;
  }

  private extend({ node, dof, displacements, loads, factors }: ControlledPath): void {
    const { nodes, motion, loading, clock } = this.model.domain;
    displacements.push(motion.u[nodes.get(node).offset + dof - 1]);
    loads.push(
      nodes.all().reduce((sum, { offset, ndf }) => (dof > ndf ? sum : sum + loading.force[offset + dof - 1]), 0),
    );
    factors.push(clock.reading);
  }
}
