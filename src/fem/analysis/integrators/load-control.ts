import type { Equations } from '../equations.js';
import { Adaptive, type AdaptiveIncrement, Integrator, nextIncrement } from './integrator.js';

/** Each step raises the pseudo-time by a given increment. */
export class LoadControl extends Integrator {
  readonly transient = false;
  override memory: Float64Array = new Float64Array(Adaptive.Count);

  constructor(private readonly rule: AdaptiveIncrement) {
    super();
  }

  override get stepsEvenly(): boolean {
    return this.rule.smallest === this.rule.largest;
  }

  override get canBeginAt(): boolean {
    return this.stepsEvenly;
  }

  begin(equations: Equations): void {
    equations.domain.clock.advance(nextIncrement(this.rule, this.memory));
    equations.applyLoads();
    equations.updateLoaded();
    this.approximate = equations.settlements.lagging;
  }

  override beginAt(equations: Equations, dq: Float64Array): void {
    equations.domain.clock.advance(nextIncrement(this.rule, this.memory));
    equations.applyLoads();
    equations.move(dq);
  }

  correct(equations: Equations, dq: Float64Array): void {
    this.memory[Adaptive.Iterations]++;
    equations.move(dq);
    equations.update();
  }
}
