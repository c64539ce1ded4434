import { demand } from '../../../base/errors.js';
import type { int, Reals } from '../../../kernels/subset.js';
import type { Path, Target } from '../../component.js';
import { defineLaw } from './law.js';
import { joinedPath, listOf, type Numbered } from './numbered.js';
import { isStill, type PointState, setStress } from './point.js';
import { isGrowing, segmentSlope } from './polyline.js';

interface Constants {
  /** The strain at which each line of the backbone ends, and its slope. */
  readonly corners: readonly number[];
  readonly slopes: readonly number[];
}

interface State extends PointState {
  /** The plastic strain of each slider. */
  readonly slips: Reals;
}

function derive(given: Numbered): Constants {
  const corners = listOf(given, 'strain');
  const backbone = { x: [0, ...corners], y: [0, ...listOf(given, 'stress')] };
  demand(isGrowing(backbone.x), 'the strains must be positive and increase');
  return { corners, slopes: corners.map((_, i) => segmentSlope(backbone, i)) };
}

function advance({ corners, slopes }: Constants, s: State, strain: number): void {
  if (isStill(strain - s.strain)) return;
  const last = slopes.length - 1;
  let stress = slopes[last] * strain;
  let sliding: int = 0;
  for (let i = 0; i < last; i++) {
    let elastic = strain - s.slips[i];
    if (Math.abs(elastic) > corners[i]) {
      elastic = Math.sign(elastic) * corners[i];
      s.slips[i] = strain - elastic;
      sliding++;
    }
    stress += (slopes[i] - slopes[i + 1]) * elastic;
  }
  setStress(s, stress, slopes[sliding]);
}

/**
 * A symmetric backbone through `strain1`, `stress1`, … with Masing's rule, as Iwan's model: one elastic-plastic slider
 * for each corner, in parallel with a spring of the last slope.
 */
export class MultiLinear extends defineLaw('MultiLinear', {
  derive,
  initialTangent: (c) => c.slopes[0],
  listLength: (given) => listOf(given, 'strain').length - 1,
  advance,
}) {
  override targets(path: Path): Target[] {
    return super.targets(joinedPath(path));
  }
}
