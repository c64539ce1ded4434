import type { StepObserver } from '../../fem/analysis/analysis.js';
import { DisplacementControl } from '../../fem/analysis/integrators/displacement-control.js';
import { BaseShear } from '../../fem/domain/base-shear.js';
import type { Model } from '../../fem/model.js';
import type { Recorder } from '../../fem/recorders/recorder.js';
import type { ModelSummary } from '../../report/json/format.js';
import type { ControlledPath, TiedBase } from '../../report/scene.js';
import type { Session } from '../session.js';
import type { DeformedState } from './scene.js';

/** Follows the steps that a script takes on one model, and keeps what its final state does not show. */
export class ModelTrace implements StepObserver {
  peak: DeformedState | undefined;
  readonly paths: ControlledPath[] = [];
  /** For each recorder's file, whether it saw a step in time. */
  readonly recorded = new Map<string, boolean>();
  /** By the files of reactions. */
  readonly tiedBases = new Map<string, TiedBase>();
  private readonly seen = new WeakSet<Recorder>();
  private readonly shears: readonly BaseShear[];
  private steps = 0;
  private largest = 0;
  private open: ControlledPath | undefined;

  /** Without `detailed`, it only counts. */
  constructor(
    private readonly session: Session,
    readonly model: Model,
    private readonly detailed: boolean,
  ) {
    this.shears = [0, 1, 2].map((dof) => new BaseShear(model.domain, dof));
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
    for (const recorder of domain.recorders.all()) {
      const { path } = recorder;
      if (path === undefined) continue;
      this.recorded.set(path, this.recorded.get(path) || analysis.integrator.transient);
      this.followBase(recorder, path);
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

  /** A file of reactions misses what reaches the supports through ties, so the base shear is kept beside it. */
  private followBase(recorder: Recorder, path: string): void {
    if (!this.seen.has(recorder)) {
      this.seen.add(recorder);
      this.tiedBases.delete(path);
      if (recorder.describe().response !== 'reaction') return;
      this.tiedBases.set(path, { times: [], shears: this.shears.map((shear) => (shear.throughTies ? [] : undefined)) });
    }
    const base = this.tiedBases.get(path);
    base?.times.push(this.model.domain.clock.reading);
    base?.shears.forEach((values, dof) => values?.push(this.shears[dof].read()));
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
