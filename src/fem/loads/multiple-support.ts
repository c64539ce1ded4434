import { keyword, type Path, type Target } from '../component.js';
import type { Prescribed } from '../domain/constraints.js';
import type { Domain } from '../domain/domain.js';
import type { Node } from '../domain/node.js';
import { Registry } from '../state/registry.js';
import type { GroundMotion } from './ground-motion.js';
import { Pattern } from './pattern.js';

/** Supports that each follow a motion of their own. The nodes' motion is absolute, and `loadConst` does not hold it. */
export class MultipleSupport extends Pattern {
  readonly motions: Registry<GroundMotion>;
  imposed: { readonly given: Prescribed; readonly motion: GroundMotion }[] = [];

  constructor(
    private readonly domain: Domain,
    tag: number,
  ) {
    super(domain, tag, {});
    this.motions = new Registry('groundMotion', domain.journal);
  }

  /** `dof` counts from 0. */
  impose(node: Node, dof: number, motion: GroundMotion): void {
    this.domain.journal.push(
      this.imposed,
      { given: this.domain.prescribe(node, dof), motion },
      this.domain.topologyChanged,
    );
  }

  apply(time: number): void {
    for (const { given, motion } of this.imposed) {
      given.u = motion.at('disp', time);
      given.v = motion.at('vel', time);
      given.a = motion.at('accel', time);
    }
  }

  override prescribed(): Prescribed[] {
    return this.imposed.map(({ given }) => given);
  }

  override release(given: Prescribed): void {
    const kept = this.imposed.filter((one) => one.given !== given);
    this.domain.journal.set(this as MultipleSupport, 'imposed', kept, this.domain.topologyChanged);
  }

  /** `groundMotion tag name` reaches one motion, and a name alone all that have it. */
  override targets(path: Path): Target[] {
    if (keyword(path[0]) === 'groundMotion') return this.motions.find(Number(path[1]))?.targets(path.slice(2)) ?? [];
    return this.motions.all().flatMap((motion) => motion.targets(path));
  }

  override targetNames(): string[] {
    return this.motions.tags().map((tag) => `groundMotion ${tag} ${this.motions.get(tag).targetNames().join('|')}`);
  }
}
