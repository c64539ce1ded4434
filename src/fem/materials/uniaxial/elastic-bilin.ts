import type { Path, Target } from '../../component.js';
import { defineLaw, memoryless } from './law.js';
import type { PointState } from './point.js';

/** Each side has two moduli, and a strain, of either sign, at which the second takes over. */
export interface ElasticBilinConstants {
  readonly EP1: number;
  readonly EP2: number;
  readonly epsP2: number;
  readonly EN1: number;
  readonly EN2: number;
  readonly epsN2: number;
}

function advance(c: ElasticBilinConstants, s: PointState, strain: number): void {
  const corner = Math.abs(strain >= 0 ? c.epsP2 : c.epsN2);
  const before = strain >= 0 ? c.EP1 : c.EN1;
  const after = strain >= 0 ? c.EP2 : c.EN2;
  const within = Math.max(-corner, Math.min(corner, strain));
  s.stress = before * within + after * (strain - within);
  s.tangent = Math.abs(strain) < corner ? before : after;
}

export class ElasticBilin extends defineLaw('ElasticBilin', {
  derive: (given: ElasticBilinConstants) => given,
  ...memoryless(advance),
  advance,
  aliases: {
    ...{ E1p: 'EP1', E2p: 'EP2', eps2p: 'epsP2', E1n: 'EN1', E2n: 'EN2', eps2n: 'epsN2' },
    ...{ E1: ['EP1', 'EN1'], E2: ['EP2', 'EN2'] },
  },
}) {
  override targets(path: Path): Target[] {
    return path.join() === 'eps2' ? this.mirroredTargets('epsP2', 'epsN2') : super.targets(path);
  }
}
