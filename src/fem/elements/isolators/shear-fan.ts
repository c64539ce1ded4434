import { demand } from '../../../base/errors.js';
import { Component, revertAll, type Site } from '../../component.js';
import { Point, type Uniaxial, type UniaxialMaterial } from '../../materials/uniaxial/uniaxial.js';

/**
 * The directions of Wada and Hirose's shear springs, evenly over half a turn from local y, and two factors on their
 * sums. With `limDisp`, the factors make the fan answer a first push as one spring of its material would: a push of the
 * present size, or of limDisp if that is more. The state is the factors.
 */
export class ShearFan extends Component<{ limDisp?: number }> {
  readonly cosines: Float64Array;
  readonly sines: Float64Array;
  /** Springs that stay virgin. */
  private readonly probe: Uniaxial | undefined;

  constructor(site: Site, material: UniaxialMaterial, count: number, limDisp: number | undefined) {
    super(site, limDisp ? { limDisp } : {}, 3);
    this.cosines = Float64Array.from({ length: count }, (_, i) => Math.cos((Math.PI * i) / count));
    this.sines = Float64Array.from({ length: count }, (_, i) => Math.sin((Math.PI * i) / count));
    this.probe = limDisp ? material.create(site, count) : undefined;
  }

  get forceFactor(): number {
    return this.trial[0];
  }

  get tangentFactor(): number {
    return this.trial[1];
  }

  get initialTangentFactor(): number {
    return this.trial[2];
  }

  override children(): readonly Component[] {
    return this.probe ? [this.probe] : [];
  }

  override derive(): void {
    demand((this.constants.limDisp ?? 1) > 0, 'limDisp must not be negative');
  }

  override initialise(): void {
    this.trial.fill(1);
    this.calibrate(0);
    this.trial[2] = this.tangentFactor;
  }

  calibrate(displacement: number): void {
    const { probe, cosines } = this;
    if (!probe) return;
    const { trial, stride } = probe;
    const push = Math.max(displacement, this.constants.limDisp ?? 0);
    for (let i = 0; i < cosines.length; i++) trial[i * stride + Point.Strain] = push * cosines[i];
    probe.update();
    let force = 0;
    let stiffness = 0;
    for (let i = 0; i < cosines.length; i++) {
      force += trial[i * stride + Point.Stress] * cosines[i];
      stiffness += trial[i * stride + Point.Tangent] * cosines[i] ** 2;
    }
    // Where the sums vanish, the factor is that of linear springs.
    const linear = Math.min(1, 2 / cosines.length);
    this.trial[0] = force === 0 ? linear : probe.stress / force;
    this.trial[1] = stiffness === 0 ? linear : probe.tangent / stiffness;
    revertAll(probe);
  }
}
