import type { Node } from '../../domain/node.js';
import type { Equations, Stiffness } from '../equations.js';
import { StepFailure } from '../failure.js';
import { type AdaptiveIncrement, nextIncrement } from './integrator.js';
import { PathFollowing } from './path-following.js';

/** Each step moves one degree of freedom by a given increment, and finds the load that does so. */
export class DisplacementControl extends PathFollowing {
  /** `dof` counts from 0. */
  constructor(
    readonly node: Node,
    readonly dof: number,
    private readonly rule: AdaptiveIncrement,
    stiffness?: Stiffness,
  ) {
    super(stiffness);
  }

  protected predictLoad(equations: Equations): number {
    return nextIncrement(this.rule, this.memory) / this.compliance(equations);
  }

  protected correctLoad(equations: Equations, dq: Float64Array): number {
    return -equations.numbering.component(dq, this.node.offset + this.dof) / this.compliance(equations);
  }

  private compliance({ numbering }: Equations): number {
    const index = this.node.offset + this.dof;
    const compliance = numbering.component(this.perUnitLoad, index);
    if (compliance !== 0) return compliance;
    const cause = numbering.clique([index]).length === 0 ? 'it is fixed' : 'no load that grows with time moves it';
    throw new StepFailure(`cannot control node ${this.node.tag}, degree of freedom ${this.dof + 1}: ${cause}`);
  }
}
