import type { Node } from '../../domain/node.js';
import type { Equations, Stiffness } from '../equations.js';
import { StepFailure } from '../failure.js';
import { type AdaptiveIncrement, nextIncrement } from './integrator.js';
import { PathFollowing } from './path-following.js';

/** Each step moves one degree of freedom by a given increment, and finds the load that does so. */
export class DisplacementControl extends PathFollowing {
  /** What `beginAt` has left of the step's increment, for the next correction. */
  private shortfall = 0;

  /** `dof` counts from 0. */
  constructor(
    readonly node: Node,
    readonly dof: number,
    private readonly rule: AdaptiveIncrement,
    stiffness?: Stiffness,
  ) {
    super(stiffness);
  }

  override get canBeginAt(): boolean {
    return this.rule.smallest === this.rule.largest;
  }

  override beginAt(equations: Equations, dq: Float64Array, time: number): void {
    const { numbering, domain } = equations;
    this.findReference(equations);
    const index = this.node.offset + this.dof;
    const moved = numbering.component(dq, index) + (this.settling?.[index] ?? 0) * (time - domain.clock.time);
    this.shortfall = nextIncrement(this.rule, this.memory) - moved;
    numbering.spread(dq, 1, domain.motion.u);
    domain.clock.advance(time - domain.clock.time);
    equations.applyLoads();
  }

  protected predictLoad(equations: Equations): number {
    this.shortfall = 0;
    return nextIncrement(this.rule, this.memory) / this.compliance(equations);
  }

  protected correctLoad(equations: Equations, dq: Float64Array): number {
    const excess = equations.numbering.component(dq, this.node.offset + this.dof) - this.shortfall;
    this.shortfall = 0;
    return -excess / this.compliance(equations);
  }

  private compliance({ numbering }: Equations): number {
    const index = this.node.offset + this.dof;
    const compliance = numbering.component(this.perUnitLoad, index) + (this.settling?.[index] ?? 0);
    if (compliance !== 0) return compliance;
    const cause = numbering.clique([index]).length === 0 ? 'it is fixed' : 'no load that grows with time moves it';
    throw new StepFailure(`cannot control node ${this.node.tag}, degree of freedom ${this.dof + 1}: ${cause}`);
  }
}
