import { demand } from '../../../base/errors.js';
import { first } from '../../../kernels/subset.js';
import type { Path, Target } from '../../component.js';
import { defineLaw, memoryless } from './law.js';
import { joinedPath, listOf, type Numbered } from './numbered.js';
import type { PointState } from './point.js';
import { isGrowing, onPolyline, type Polyline, segmentAt, segmentSlope } from './polyline.js';

interface Constants {
  readonly curve: Polyline;
  readonly eta: number;
}

function derive(given: Numbered): Constants {
  const [x, y] = [listOf(given, 'strain'), listOf(given, 'stress')];
  demand(x.length >= 2 && x.length === y.length, '-strain and -stress need as many values each, at least two');
  demand(isGrowing(x), 'the strains must increase');
  return { curve: { x, y }, eta: given.eta };
}

function advance({ curve, eta }: Constants, s: PointState, strain: number, rate: number): void {
  const i = segmentAt(curve, strain);
  s.stress = first(onPolyline(curve, strain)) + eta * rate;
  // At a corner, the slope to its right.
  s.tangent = segmentSlope(curve, strain === curve.x[i + 1] && i + 2 < curve.x.length ? i + 1 : i);
}

/** Elastic along a table of points `strain1`, `stress1`, …, with a viscous stress eta times the strain rate. */
export class ElasticMultiLinear extends defineLaw('ElasticMultiLinear', { derive, ...memoryless(advance), advance }) {
  override get viscous(): boolean {
    return this.constants.eta !== 0;
  }

  override dampingTangent(): number {
    return this.constants.eta;
  }

  override targets(path: Path): Target[] {
    return super.targets(joinedPath(path));
  }
}
