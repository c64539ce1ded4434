// By virtual work, the supports' reactions along one direction sum to the work of all nodes' unbalanced forces on a
// unit motion of those supports that keeps the ties. So what reaches a support through a tie is counted.
import { MultipleSupport } from '../loads/multiple-support.js';
import type { Prescribed } from './constraints.js';
import type { Domain } from './domain.js';
import { reaction } from './forces.js';
import type { Node } from './node.js';

/** Σ factor · motion = 0, over places in the domain's vectors. */
type Condition = readonly (readonly [index: number, factor: number])[];

function supportsOf({ supports, patterns }: Domain): Prescribed[] {
  const moving = patterns.all().filter((pattern) => pattern instanceof MultipleSupport);
  return [...supports.all(), ...moving.flatMap((pattern) => pattern.prescribed())];
}

function conditionsOf({ ties }: Domain): Condition[] {
  return ties.flatMap((tie) =>
    tie.rows().map(({ dof, terms }): Condition => {
      const leaders = terms.map(([leader, factor]) => [tie.retained.offset + leader, factor] as const);
      return [[tie.constrained.offset + dof, -1], ...leaders.filter(([, factor]) => factor !== 0)];
    }),
  );
}

/** Extends the known motions through the ties. Where these leave a choice, rotations, which come last, stay still. */
function spread(motion: Map<number, number>, conditions: readonly Condition[]): void {
  const unknown = (condition: Condition): Condition => condition.filter(([index]) => !motion.has(index));
  const gap = (condition: Condition): number =>
    condition.reduce((sum, [index, factor]) => sum + factor * (motion.get(index) ?? 0), 0);
  for (let known = 0; known < motion.size;) {
    known = motion.size;
    for (const condition of conditions) {
      const open = unknown(condition);
      if (open.length === 1) motion.set(open[0][0], -gap(condition) / open[0][1]);
    }
    if (known < motion.size) continue;
    const waiting = conditions.find((condition) => gap(condition) !== 0 && unknown(condition).length > 1);
    if (waiting) motion.set(unknown(waiting).at(-1)![0], 0);
  }
}

/** What the structure puts on its supports along one degree of freedom, without inertia. It has the loads' sign. */
export class BaseShear {
  private version = -1;
  private moved: { node: Node; shares: number[]; forces: Float64Array }[] = [];
  private tied = false;

  /** `dof` counts from 0. */
  constructor(
    private readonly domain: Domain,
    private readonly dof: number,
  ) {}

  /** Whether a part of it comes through ties, and so is in no support's own reaction. */
  get throughTies(): boolean {
    this.find();
    return this.tied;
  }

  read(): number {
    this.find();
    let total = 0;
    for (const { node, shares, forces } of this.moved) {
      reaction(this.domain, node, 'static', forces);
      for (let d = 0; d < node.ndf; d++) total -= shares[d] * forces[d];
    }
    return total;
  }

  private find(): void {
    const { domain } = this;
    if (this.version === domain.versions.topology) return;
    this.version = domain.versions.topology;
    const motion = new Map(supportsOf(domain).map(({ index, dof }) => [index, Number(dof === this.dof)]));
    const held = motion.size;
    spread(motion, conditionsOf(domain));
    this.tied = [...motion.values()].slice(held).some((share) => share !== 0);
    this.moved = domain.nodes.all().flatMap((node) => {
      const shares = node.mass.map((_, d) => motion.get(node.offset + d) ?? 0);
      return shares.some((share) => share !== 0) ? { node, shares, forces: new Float64Array(node.ndf) } : [];
    });
  }
}
