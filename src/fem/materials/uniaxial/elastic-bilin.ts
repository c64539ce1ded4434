import type { Aliases, Path, Target } from '../../component.js';
import { Memoryless } from './memoryless.js';

/** Each side has two moduli, and a strain, of either sign, at which the second takes over. */
export interface ElasticBilinConstants {
  EP1: number;
  EP2: number;
  epsP2: number;
  EN1: number;
  EN2: number;
  epsN2: number;
}

export class ElasticBilin extends Memoryless<ElasticBilinConstants> {
  override targets(path: Path): Target[] {
    return path.join() === 'eps2' ? this.mirroredTargets('epsP2', 'epsN2') : super.targets(path);
  }

  protected stressAt(strain: number): number {
    const { EP1, EP2, epsP2, EN1, EN2, epsN2 } = this.constants;
    const first = Math.max(-Math.abs(epsN2), Math.min(Math.abs(epsP2), strain));
    return strain >= 0 ? EP1 * first + EP2 * (strain - first) : EN1 * first + EN2 * (strain - first);
  }

  protected tangentAt(strain: number): number {
    const { EP1, EP2, epsP2, EN1, EN2, epsN2 } = this.constants;
    if (strain >= 0) return strain < Math.abs(epsP2) ? EP1 : EP2;
    return -strain < Math.abs(epsN2) ? EN1 : EN2;
  }

  protected override aliases(): Aliases {
    const single = { E1p: 'EP1', E2p: 'EP2', eps2p: 'epsP2', E1n: 'EN1', E2n: 'EN2', eps2n: 'epsN2' };
    return { ...single, E1: ['EP1', 'EN1'], E2: ['EP2', 'EN2'] };
  }
}
