import { LocalMatrix } from './beam-mass.js';
import { AXIAL, ElasticBeam, FIRST_PLANE, Plane } from './elastic-beam.js';

/**
 * An elastic beam whose consistent mass and geometric stiffness follow from Timoshenko's deflected shapes
 * (Przemieniecki). Its transformation is Linear, or PDelta, to which it adds the bowing between the ends.
 */
export class TimoshenkoBeam extends ElasticBeam {
  override derive(): void {
    super.derive();
    this.rigidities().bending.forEach(({ phi }, plane) => {
      const factor = this.transform.length / (30 * (1 + phi) * (1 + phi));
      const ofShear = phi * (2.5 * phi + 5);
      const at = FIRST_PLANE + plane * Plane.Count + Plane.Bowing;
      this.numbers.set([factor * (ofShear + 4), -factor * (ofShear + 1)], at);
    });
  }

  override get bornUnstrained(): boolean {
    return false;
  }

  /** With the shears of the axial force about the drifts. */
  override localForces(out?: Float64Array): Float64Array {
    const { size, transform } = this;
    const forces = super.localForces(out);
    const N = this.numbers[AXIAL] * transform.trial[0];
    transform.trial.subarray(size).forEach((drift, axis) => {
      forces[1 + axis] -= (N * drift) / transform.length;
      forces[size + 1 + axis] += (N * drift) / transform.length;
    });
    return forces;
  }

  protected override localMass(total: number): Float64Array {
    const { EA, bending, gyration } = this.rigidities();
    const L = this.transform.length;
    const mass = new LocalMatrix(this.size, L);
    mass.addLinearMass(0, total);
    if (this.ndm === 3) mass.addLinearMass(3, total * gyration);
    bending.forEach(({ EI, phi }, plane) => {
      const inPhi = ([a, b, c]: readonly number[]): number => (a + phi * (b + phi * c)) / (1 + phi) ** 2;
      mass.addBending(plane + 1, TRANSLATION.map(inPhi), total / 840);
      mass.addBending(plane + 1, ROTATION.map(inPhi), (total * EI) / (30 * EA * L * L));
    });
    return mass.values;
  }

  protected override get bows(): boolean {
    return !this.transform.linear;
  }
}

/** The six numbers of LocalMatrix.addBending, each as its coefficients of 1, Φ and Φ². */
const TRANSLATION = [
  [312, 588, 280],
  [44, 77, 35],
  [108, 252, 140],
  [-26, -63, -35],
  [8, 14, 7],
  [-6, -14, -7],
];
const ROTATION = [
  [36, 0, 0],
  [3, -15, 0],
  [-36, 0, 0],
  [3, -15, 0],
  [4, 5, 10],
  [-1, -5, 5],
];
