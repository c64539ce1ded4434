import { copyReals } from '../../../kernels/copy.js';
import { kernel } from '../../../kernels/kernel.js';
import { type int, type Reals, realsFrom, type Task } from '../../../kernels/subset.js';
import { KernelTask } from '../../../kernels/task.js';
import { stressesOf, tangentOf } from '../../materials/nd/points.js';
import type { PlateSectionMaker } from '../../sections/plates/plate-section.js';
import { Job } from '../element.js';
import { ContinuumElement, type ContinuumPlace } from './continuum-element.js';
import { type Continuum, ExtraJob, forceOfStresses, strainPoints, subtractLoads } from './continuum-kernel.js';
import { patternOf } from './formulation.js';
import { Distortion } from './mapping.js';
import { Local, Row, SHELL_POINTS } from './shell-frame.js';
import { formKirchhoff, type KirchhoffSamples, type KirchhoffShell } from './shell-kirchhoff.js';
import { formStiffness, formStrains, type StrainPattern, weighModuli } from './strain-matrix.js';

interface Updated {
  /** Its `unknowns` are the trial state: the displacements, the forces and the tangent. */
  readonly shell: Continuum;
  readonly committed: Reals;
  readonly samples: KirchhoffSamples;
  readonly withSlopes: StrainPattern;
  /** The nodes' places when it was free of strain. */
  readonly coordinates: Reals;
  /** Where the work array has room for the moved geometry. */
  readonly geometryStart: int;
}

const MODULI = Row.Count * Row.Count;

/** False if the trial displacements fold the element over. */
function move({ shell, committed, samples, coordinates }: Updated, geometry: Reals, scratch: Reals): boolean {
  const before = realsFrom(scratch, 12);
  for (let a = 0; a < samples.corners; a++) {
    for (let i = 0; i < 3; i++) {
      scratch[3 * a + i] = coordinates[3 * a + i] + shell.unknowns[Local.Count * a + i];
      before[3 * a + i] = coordinates[3 * a + i] + committed[Local.Count * a + i];
    }
  }
  return formKirchhoff(samples, scratch, before, Row.Count, geometry, realsFrom(before, 12)) === Distortion.None;
}

function update(e: Updated, work: Reals, geometry: Reals, scratch: Reals): boolean {
  const { shell, withSlopes } = e;
  const { law, outer: n, unknowns } = shell;
  copyReals(work, unknowns, n);
  if (!move(e, geometry, scratch)) return false;
  for (let i = 0; i < n; i++) work[i] -= e.committed[i];
  formStrains(shell.B, geometry, work, scratch);
  for (let p = 0; p < SHELL_POINTS; p++) {
    for (let i = 0; i < Row.Count; i++) scratch[i * SHELL_POINTS + p] += law.committed[p * law.stride + i];
  }
  if (!strainPoints(shell, scratch)) return false;
  forceOfStresses(shell, geometry, stressesOf(law, 0), law.stride, realsFrom(unknowns, n), scratch);
  for (let p = 0; p < SHELL_POINTS; p++)
    joinMembraneForces(tangentOf(law, p), stressesOf(law, p), realsFrom(work, p * MODULI));
  formStiffness(withSlopes, geometry, scratch, weighModuli(withSlopes, geometry, 1, work, MODULI, 0, scratch), 0, work);
  copyReals(work, realsFrom(unknowns, 2 * n), n * n);
  return true;
}

/** The membrane forces act on the slopes of the normal as moduli do on strains. */
function joinMembraneForces(moduli: Reals, forces: Reals, out: Reals): void {
  for (let i = 0; i < Row.Count; i++) {
    for (let j = 0; j < Row.Count; j++) out[8 * i + j] = i < Row.Shear && j < Row.Shear ? moduli[8 * i + j] : 0;
  }
  out[54] = forces[0];
  out[55] = forces[2];
  out[62] = forces[2];
  out[63] = forces[1];
}

function perform(e: Updated, job: number, work: Reals): boolean {
  const { shell } = e;
  const { B, outer: n, unknowns, loads } = shell;
  const scratch = realsFrom(work, shell.scratchStart);
  const geometry = realsFrom(work, e.geometryStart);
  if (job === Job.Update) return update(e, work, geometry, scratch);
  if (job === Job.Tangent) copyReals(realsFrom(unknowns, 2 * n), work, n * n);
  else if (job === Job.Force) {
    copyReals(realsFrom(unknowns, n), work, n);
    if (loads) subtractLoads(loads, n, Local.Count, work);
  } else if (!move(e, geometry, scratch)) return false;
  else if (job === ExtraJob.ForceOfStresses) forceOfStresses(shell, geometry, work, Row.Count, work, scratch);
  else formStiffness(B, geometry, scratch, weighModuli(B, geometry, 1, work, MODULI, 0, scratch), 0, work);
  return true;
}

const updatedKernel = kernel('updatedShell', perform);

/**
 * A thin shell in large displacements, by the updated Lagrangian method. Each step's strains are those of its
 * increment of displacement, on the last converged shape seen in the trial axes. The geometric stiffness is that of
 * the membrane forces. The state ends with its forces and its tangent, since they need the trial geometry.
 */
export class UpdatedShell extends ContinuumElement {
  private readonly updated: KernelTask<Updated>;
  private readonly coordinates: Float64Array;

  constructor(
    place: ContinuumPlace,
    private readonly shell: KirchhoffShell,
    makeSection: PlateSectionMaker,
  ) {
    const n = Local.Count * place.nodes.length;
    super(place, shell, makeSection, {}, n + n * n);
    this.updated = new KernelTask(updatedKernel, place.site.pool);
    this.coordinates = place.site.pool.reals(n / 2);
  }

  override get workSize(): number {
    return super.workSize + SHELL_POINTS * (1 + this.shell.withSlopes.length);
  }

  override tangent(out: Float64Array): void {
    this.perform(this.updated, Job.Tangent, out);
    if (!this.damper) return;
    const ofDamper = this.scaledTangent(this.damper.stiffening() - 1);
    for (let k = 0; ofDamper && k < out.length; k++) out[k] += ofDamper[k];
  }

  override get linear(): boolean {
    return false;
  }

  override get rests(): boolean {
    return false;
  }

  override get bornUnstrained(): boolean {
    return true;
  }

  protected override get kernel(): Task {
    return this.updated;
  }

  protected override get keepsTangent(): boolean {
    return false;
  }

  protected override bind(shell: Continuum): void {
    const { coordinates, committed, birth } = this;
    const { pool } = this.site;
    const given = this.shell.samples;
    super.bind(shell);
    this.nodes.forEach((node, a) => {
      node.coordinates.forEach((x, i) => (coordinates[3 * a + i] = x + (birth?.[Local.Count * a + i] ?? 0)));
    });
    const samples = pool.shared(given, () => {
      const [weights, linear, quadratic, values] = [given.weights, given.linear, given.quadratic, given.values].map(
        (one) => pool.copyOf(one),
      );
      return { corners: given.corners, weights, linear, quadratic, values };
    });
    const withSlopes = patternOf(pool, this.shell.withSlopes, SHELL_POINTS, Row.Count, shell.outer);
    this.updated.bind({ shell, committed, samples, withSlopes, coordinates, geometryStart: super.workSize });
  }
}
