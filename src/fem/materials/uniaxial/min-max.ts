import { demand } from '../../../base/errors.js';
import type { Aliases, Path, Response } from '../../component.js';
import { defineRule } from './law.js';
import type { PointState } from './point.js';
import type { Placement, UniaxialMaterial } from './uniaxial.js';
import { KernelWrapper, REMNANT } from './wrapper.js';

export interface StrainLimits {
  readonly minStrain: number;
  readonly maxStrain: number;
}

interface Constants extends StrainLimits {
  readonly failedTangent: number;
}

interface State extends PointState {
  failed: number;
}

function advance(c: Constants, s: State, strain: number, _rate: number, stress: number, tangent: number): void {
  // A limit of exactly zero does not fail a point that has yet to move.
  if (strain !== 0 && (strain <= c.minStrain || strain >= c.maxStrain)) s.failed = 1;
  s.stress = s.failed === 0 ? stress : 0;
  s.tangent = s.failed === 0 ? tangent : c.failedTangent;
}

const limiting = defineRule('MinMax', { advance, lanes: 1 });

/** Another law, until the strain reaches a limit; from then on no stress. */
export class MinMax extends KernelWrapper<StrainLimits> {
  private readonly limits = this.taskOf(limiting);

  constructor(place: Placement, constants: StrainLimits, material: UniaxialMaterial) {
    super(place, constants, material, limiting.state.size);
  }

  override derive(): void {
    const { minStrain, maxStrain } = this.constants;
    demand(minStrain < maxStrain, '-min must be less than -max');
    const failedTangent = REMNANT * this.initialTangent();
    this.connect(1, 0, this.limits.bind(this.pointsWith({ minStrain, maxStrain, failedTangent })));
  }

  override dampingTangent(): number {
    return this.failure(0) ? 0 : super.dampingTangent();
  }

  override response(path: Path, point = 0): Response | undefined {
    return path[0] === 'failure' ? this.scalar('Failure', () => this.failure(point)) : super.response(path, point);
  }

  protected override aliases(): Aliases {
    return { min: 'minStrain', max: 'maxStrain' };
  }

  private failure(point: number): number {
    return limiting.state.lend(this.trial, point * this.stride, (s) => s.failed);
  }
}
