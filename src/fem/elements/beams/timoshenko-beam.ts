import { PDeltaTransform } from '../../transforms/linear.js';
import { LocalMatrix } from './beam-mass.js';
import { ElasticBeam } from './elastic-beam.js';

/**
 * An elastic beam whose consistent mass and geometric stiffness follow from Timoshenko's deflected shapes
 * (Przemieniecki). Its transformation is Linear, or PDelta, to which it adds the bowing between the ends.
 */
export class TimoshenkoBeam extends ElasticBeam {
  private readonly stiffened = this.site.pool.reals(this.kb.length);

  override basicForces(): Float64Array {
    const q = super.basicForces();
    if (this.transform.linear) return q;
    const v = this.transform.trial;
    const stiffened = this.basicStiffness();
    const { kb, size } = this;
    for (let k = 0; k < kb.length; k++) q[Math.floor(k / size)] += (stiffened[k] - kb[k]) * v[k % size];
    return q;
  }

  override basicStiffness(): Float64Array {
    const { kb, stiffened, size, transform } = this;
    if (transform.linear) return kb;
    const { bending } = this.derived;
    stiffened.set(kb);
    for (let plane = 0; plane < bending.length; plane++) {
      const { phi } = bending[plane];
      const at = (2 * plane + 1) * (size + 1);
      const factor = (this.meanAxialForce * transform.length) / (30 * (1 + phi) * (1 + phi));
      const ofShear = phi * (2.5 * phi + 5);
      stiffened[at] = stiffened[at + size + 1] = kb[at] + factor * (ofShear + 4);
      stiffened[at + 1] = stiffened[at + size] = kb[at + 1] - factor * (ofShear + 1);
    }
    return stiffened;
  }

  override tangent(out: Float64Array): void {
    super.tangent(out);
    if (this.transform instanceof PDeltaTransform) this.transform.addGeometricStiffness(this.axialExcess(), out);
  }

  override force(out: Float64Array): void {
    super.force(out);
    if (this.transform instanceof PDeltaTransform) this.transform.addDriftShears(this.axialExcess(), out);
  }

  override get bornUnstrained(): boolean {
    return false;
  }

  /** With the shears of the axial force about the drifts. */
  override localForces(): number[] {
    const { size, transform } = this;
    const forces = super.localForces();
    const N = this.meanAxialForce;
    transform.trial.subarray(size).forEach((drift, axis) => {
      forces[1 + axis] -= (N * drift) / transform.length;
      forces[size + 1 + axis] += (N * drift) / transform.length;
    });
    return forces;
  }

  protected override localMass(total: number): Float64Array {
    const { EA, bending, gyration } = this.derived;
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

  protected override keepConstantPart(): undefined {}

  /** The force that acts in the second-order terms. */
  private get meanAxialForce(): number {
    return this.kb[0] * this.transform.trial[0];
  }

  /** What it exceeds the axial force at end j by, under loads along the member. */
  private axialExcess(): number {
    return this.meanAxialForce - this.basicForces()[0];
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
