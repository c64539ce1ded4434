import { multiplyVector } from '../../../numerics/linear/dense.js';
import { DispBeam } from './disp-beam.js';

/** The displacement formulation with von Kármán's axial strain, u′ + ½ v′² + ½ w′², slopes being from the chord. */
export class SecondOrderBeam extends DispBeam {
  protected override get secondOrder(): boolean {
    return true;
  }

  override update(u: Float64Array): boolean {
    const { transform, sections } = this;
    if (!transform.update(u)) return false;
    this.setSlopes(0.5);
    for (let i = 0; i < sections.length; i++) {
      multiplyVector(this.strains[i], transform.trial, sections[i].trial, sections[i].order, this.size);
      sections[i].update();
    }
    return true;
  }

  override basicForces(): Float64Array {
    this.setSlopes(1);
    return super.basicForces();
  }

  override basicStiffness(): Float64Array {
    const { sections, size } = this;
    this.setSlopes(1);
    const kb = super.basicStiffness();
    for (let i = 0; i < sections.length; i++) {
      const { resultants, forces } = sections[i];
      let N = 0;
      for (let r = 0; r < resultants.length; r++) if (resultants[r] === 'P') N += this.weights[i] * forces[r];
      const a = slopeOfFirst(this.xi[i]);
      const b = slopeOfSecond(this.xi[i]);
      for (let first = 1; first < size - 1; first += 2) {
        const at = first * (size + 1);
        kb[at] += N * a * a;
        kb[at + 1] += N * a * b;
        kb[at + size] += N * a * b;
        kb[at + size + 1] += N * b * b;
      }
    }
    return kb;
  }

  override initialBasicStiffness(): Float64Array {
    this.setSlopes(0);
    return super.initialBasicStiffness();
  }

  /** Gives the axial rows a share of the present slopes: a half for the strain, and all for its variation. */
  private setSlopes(share: number): void {
    const { sections, size } = this;
    const v = this.transform.trial;
    for (let i = 0; i < sections.length; i++) {
      const a = slopeOfFirst(this.xi[i]);
      const b = slopeOfSecond(this.xi[i]);
      for (let r = 0; r < sections[i].order; r++) {
        if (sections[i].resultants[r] !== 'P') continue;
        for (let first = 1; first < size - 1; first += 2) {
          const slope = share * (a * v[first] + b * v[first + 1]);
          this.strains[i][r * size + first] = slope * a;
          this.strains[i][r * size + first + 1] = slope * b;
        }
      }
    }
  }
}

/** The slopes of the cubics for a unit rotation of either end. */
function slopeOfFirst(xi: number): number {
  return (3 * xi - 1) * (xi - 1);
}

function slopeOfSecond(xi: number): number {
  return xi * (3 * xi - 2);
}
