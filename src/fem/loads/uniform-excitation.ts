import { type Path, type Target, throughFactor } from '../component.js';
import type { Domain } from '../domain/domain.js';
import { rigidMotion } from '../domain/rigid-body.js';
import type { GroundMotion } from './ground-motion.js';
import { type Loading, Pattern } from './pattern.js';

/** The ground moves as a rigid body, and the nodes' motion is relative to it. Its factor is the ground's acceleration. */
export class UniformExcitation extends Pattern<{ vel0: number }> {
  /** The degrees of freedom that the ground moves, and by how much. */
  private influence = { topology: -1, properties: -1, dofs: new Int32Array(0), shares: new Float64Array(0) };

  /** `direction` counts from 0, as a node's degrees of freedom do. A rotation is about the origin. */
  constructor(
    private readonly domain: Domain,
    tag: number,
    readonly direction: number,
    readonly motion: GroundMotion,
    vel0: number,
  ) {
    super(domain, tag, { vel0 });
  }

  factorAt(time: number): number {
    return this.heldAt ?? this.motion.at('accel', time);
  }

  apply(time: number, loading: Loading): void {
    const acceleration = this.adopt(this.factorAt(time));
    if (acceleration === 0) return;
    const { topology, properties } = this.domain.versions;
    if (this.influence.topology !== topology || this.influence.properties !== properties) this.findInfluence();
    const { dofs, shares } = this.influence;
    const { groundAcceleration } = loading;
    for (let i = 0; i < dofs.length; i++) groundAcceleration[dofs[i]] += shares[i] * acceleration;
    loading.shaking = true;
  }

  override launch(): void {
    if (this.constants.vel0 !== 0) this.setVelocities();
  }

  override targets(path: Path): Target[] {
    if (path[0] !== 'vel0') return throughFactor(this, this.motion.targets(path));
    const set = (value: number): void => {
      this.constants.vel0 = value;
      // While an earlier stage is run again, the pattern is not yet in the model.
      if (this.domain.virgin && this.domain.patterns.find(this.tag) === this) this.setVelocities();
    };
    return [{ get: () => this.constants.vel0, set }];
  }

  override targetNames(): string[] {
    return [...this.motion.targetNames(), 'vel0'];
  }

  private setVelocities(): void {
    const { nodes, supports, motion } = this.domain;
    for (const { ndf, offset } of nodes.all()) {
      const dof = offset + this.direction;
      if (this.direction < ndf && !supports.has(dof)) motion.write('v', dof, this.constants.vel0);
    }
  }

  private findInfluence(): void {
    const { topology, properties } = this.domain.versions;
    const dofs: number[] = [];
    const shares: number[] = [];
    for (const { coordinates, ndf, offset } of this.domain.nodes.all()) {
      for (const [dof, share] of rigidMotion(coordinates, this.direction)) {
        if (dof >= ndf) continue;
        dofs.push(offset + dof);
        shares.push(share);
      }
    }
    if (!this.movesMass(dofs.filter((_, i) => shares[i] !== 0))) {
      const direction = this.direction + 1;
      this.domain.monitor.warn(`load pattern ${this.tag} has no effect: nothing has mass in direction ${direction}`);
    }
    this.influence = { topology, properties, dofs: Int32Array.from(dofs), shares: Float64Array.from(shares) };
  }

  private movesMass(dofs: readonly number[]): boolean {
    const { nodes, elements } = this.domain;
    const moved = new Set(dofs);
    if (nodes.all().some(({ mass, offset }) => mass.some((m, d) => m !== 0 && moved.has(offset + d)))) return true;
    return elements.all().some((element) => {
      const n = element.dofs.length;
      const mass = new Float64Array(n * n);
      return element.mass(mass) && element.dofs.some((dof, i) => mass[i * (n + 1)] !== 0 && moved.has(dof));
    });
  }
}
