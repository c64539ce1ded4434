import { InputError } from '../../../base/errors.js';
import { addCongruent, multiplyVector } from '../../../numerics/linear/dense.js';
import type { Site } from '../../component.js';
import type { NdLaw } from '../../materials/nd/nd-law.js';
import { ContinuumElement, type ContinuumPlace, currentModuli } from './continuum-element.js';
import { ShellFrame } from './shell-frame.js';
import type { KirchhoffPoint, KirchhoffShell } from './shell-kirchhoff.js';

/**
 * A thin shell in large displacements, by the updated Lagrangian method. Each step's strains are those of its
 * increment of displacement, on the last converged shape seen in the trial axes. The geometric stiffness is that of
 * the membrane forces. The state ends with its forces and its tangent, since they need the trial geometry.
 */
export class UpdatedShell extends ContinuumElement {
  private readonly forces: Float64Array;
  private readonly matrix: Float64Array;
  private readonly increment: Float64Array;
  private readonly membraneForces = new Float64Array(4);

  constructor(
    place: ContinuumPlace,
    private readonly shell: KirchhoffShell,
    makeSection: (site: Site) => NdLaw,
  ) {
    const n = 6 * place.nodes.length;
    super(place, shell, makeSection, {}, n + n * n);
    this.forces = this.trial.subarray(n, 2 * n);
    this.matrix = this.trial.subarray(2 * n);
    this.increment = new Float64Array(n);
  }

  override update(u: Float64Array): boolean {
    const { increment, laws, matrix, membraneForces } = this;
    this.trial.set(u);
    for (let i = 0; i < u.length; i++) increment[i] = u[i] - this.committed[i];
    const points = this.movedPoints();
    if (!points) return false;
    for (let p = 0; p < laws.length; p++) {
      const { trial, committed } = laws[p];
      multiplyVector(points[p].B, increment, trial, 8, u.length);
      for (let i = 0; i < 8; i++) trial[i] += committed[i];
      if (!laws[p].update()) return false;
    }
    this.addStressForces(points, this.forces.fill(0));
    this.stiffness(points, matrix, currentModuli);
    points.forEach(({ slopes, measure }, p) => {
      const { stresses } = laws[p];
      membraneForces.fill(stresses[2]);
      membraneForces[0] = stresses[0];
      membraneForces[3] = stresses[1];
      addCongruent(matrix, measure, slopes, membraneForces, 2, u.length);
    });
    return true;
  }

  override force(out: Float64Array): void {
    out.set(this.forces);
    if (this.damper) this.addDamperForces(this.movedPoints() ?? [], out);
    this.subtractLoads(out);
  }

  override tangent(out: Float64Array): void {
    out.set(this.matrix);
    if (this.damper) this.addStiffness(this.movedPoints() ?? [], out, currentModuli, this.damper.stiffening() - 1);
  }

  override get linear(): boolean {
    return false;
  }

  override get bornUnstrained(): boolean {
    return true;
  }

  /** Nothing if the trial displacements fold the element over. */
  private movedPoints(): KirchhoffPoint[] | undefined {
    const moved = (by: Float64Array): number[][] =>
      this.nodes.map(({ coordinates }, a) =>
        coordinates.map((x, axis) => x + (this.birth?.[6 * a + axis] ?? 0) + by[6 * a + axis]),
      );
    try {
      const frame = new ShellFrame(moved(this.trial));
      return this.shell.points(frame, frame.project(moved(this.committed)));
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }
}
