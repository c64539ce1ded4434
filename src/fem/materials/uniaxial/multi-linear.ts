import { demand } from '../../../base/errors.js';
import type { Path, Target } from '../../component.js';
import { joinedPath, listOf, type Numbered } from './numbered.js';
import { isGrowing, Polyline } from './polyline.js';
import { answer, Stepwise } from './stepwise.js';
import type { Placement } from './uniaxial.js';

/** The plastic strains of the sliders follow the strain, stress and tangent. */
const FIRST_SLIDER = 3;

/**
 * A symmetric backbone through `strain1`, `stress1`, … with Masing's rule, as Iwan's model: one elastic-plastic slider
 * for each corner, in parallel with a spring of the last slope.
 */
export class MultiLinear extends Stepwise<Numbered> {
  private corners: number[] = [];
  private slopes: number[] = [];

  constructor(place: Placement, constants: Numbered) {
    super(place, constants, FIRST_SLIDER + listOf(constants, 'strain').length - 1);
  }

  override derive(): void {
    this.corners = listOf(this.constants, 'strain');
    const backbone = new Polyline([0, ...this.corners], [0, ...listOf(this.constants, 'stress')]);
    demand(isGrowing(backbone.x), 'the strains must be positive and increase');
    this.slopes = this.corners.map((_, i) => backbone.slope(i));
  }

  initialTangent(): number {
    return this.slopes[0];
  }

  override targets(path: Path): Target[] {
    return super.targets(joinedPath(path));
  }

  protected advance(s: Float64Array, strain: number): void {
    const { corners, slopes } = this;
    const last = slopes.length - 1;
    let stress = slopes[last] * strain;
    let sliding = 0;
    for (let i = 0; i < last; i++) {
      let elastic = strain - s[FIRST_SLIDER + i];
      if (Math.abs(elastic) > corners[i]) {
        elastic = Math.sign(elastic) * corners[i];
        s[FIRST_SLIDER + i] = strain - elastic;
        sliding++;
      }
      stress += (slopes[i] - slopes[i + 1]) * elastic;
    }
    answer(s, stress, slopes[sliding]);
  }
}
