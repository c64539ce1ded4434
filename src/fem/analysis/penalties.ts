import type { Prescribed } from '../domain/constraints.js';
import type { Domain } from '../domain/domain.js';
import { prescribedMotions, tieCondition } from './numbering.js';

/** The stiffnesses that `constraints Penalty` gives to single degrees of freedom and to ties. */
export interface Penalty {
  readonly single: number;
  readonly tie: number;
}

/** A spring that resists Σ factor · u differing from its given value. */
export class PenaltySpring {
  readonly dofs: Int32Array;
  private readonly factors: Float64Array;

  constructor(
    condition: ReadonlyMap<number, number>,
    private readonly stiffness: number,
    private readonly given: Pick<Prescribed, 'u'>,
  ) {
    this.dofs = Int32Array.from(condition.keys());
    this.factors = Float64Array.from(condition.values());
  }

  matrix(): Float64Array {
    const n = this.dofs.length;
    return new Float64Array(n * n).map(
      (_, k) => this.stiffness * this.factors[Math.floor(k / n)] * this.factors[k % n],
    );
  }

  /** Adds the forces with which it pulls on the nodes. */
  pull(u: Float64Array, forces: Float64Array): void {
    const { dofs, factors } = this;
    let gap = this.given.u;
    for (let i = 0; i < dofs.length; i++) gap -= factors[i] * u[dofs[i]];
    for (let i = 0; i < dofs.length; i++) forces[dofs[i]] += this.stiffness * factors[i] * gap;
  }
}

export function penaltySprings(domain: Domain, penalty: Penalty): PenaltySpring[] {
  const singles = [...prescribedMotions(domain)].map(
    ([dof, given]) => new PenaltySpring(new Map([[dof, 1]]), penalty.single, given),
  );
  const ties = domain.ties.flatMap((tie) =>
    tie
      .rows()
      .map(
        (row, r) => new PenaltySpring(tieCondition(tie, row), penalty.tie, { u: domain.tieGaps.get(tie)?.[r] ?? 0 }),
      ),
  );
  return [...singles, ...ties];
}
