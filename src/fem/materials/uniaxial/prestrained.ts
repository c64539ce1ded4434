import { demand } from '../../../base/errors.js';
import { rootBetween } from '../../../numerics/roots.js';
import {
  commitAll,
  type Component,
  deriveAll,
  initialiseAll,
  type Aliases,
  type Path,
  type Response,
} from '../../component.js';
import { scratchSite } from '../../scratch-site.js';
import { risingRoot } from './rising-root.js';
import { Point, type Uniaxial } from './uniaxial.js';
import { KernelWrapper } from './wrapper.js';

/** Another law, loaded to an initial strain in one step before the analysis starts. */
abstract class Prestrained<C extends object> extends KernelWrapper<C> {
  protected offset = 0;

  override initialise(): void {
    this.rate = 0;
    this.update();
    commitAll(this.inner);
  }
}

export class InitStrain extends Prestrained<{ initStrain: number }> {
  override derive(): void {
    this.offset = this.constants.initStrain;
    this.connect(1, this.offset);
  }

  /** As in OpenSees, a wrapper around it shows the strain without the initial one, and its own responses include it. */
  override reportedStrain(point: number): number {
    return this.trial[point * this.stride + Point.Strain];
  }

  override response(path: Path, point = 0): Response | undefined {
    if (path[0] === 'strain') return this.scalar('eps11', () => this.reportedStrain(point) + this.offset);
    return this.inner.response(path[0] === 'material' ? path.slice(1) : path, point);
  }

  protected override aliases(): Aliases {
    return { epsInit: 'initStrain' };
  }
}

export class InitStress extends Prestrained<{ initStress: number }> {
  override derive(): void {
    const { initStress } = this.constants;
    const twin = this.virginTwin();
    const equation = {
      slope: NaN,
      residual(strain: number): number {
        const excess = twin.strainTo(strain) - initStress;
        this.slope = twin.tangent;
        return excess;
      },
    };
    const tolerance = 1e-8 * Math.abs(initStress || twin.initialTangent());
    const reached = (): boolean => !Number.isNaN(this.offset) && Math.abs(equation.residual(this.offset)) <= tolerance;
    const missing = initStress - twin.stress;
    const elastic = Math.abs(missing / twin.initialTangent());
    const reach = Number.isFinite(elastic) ? elastic : 1e-3;
    this.offset = risingRoot(equation, 0, reach);
    if (!reached()) this.offset = firstRoot((strain) => equation.residual(strain), Math.sign(missing) * reach);
    demand(reached(), `material ${twin.material.tag} never reaches the stress ${initStress}`);
    this.connect(1, this.offset);
  }

  protected override aliases(): Aliases {
    return { sig0: 'initStress', f0: 'initStress', F0: 'initStress' };
  }

  /** A copy of the inner law outside the domain, on which the initial strain is sought. All users of a material share it. */
  private virginTwin(): Uniaxial {
    const { pool, monitor } = this.site;
    const twin = pool.shared(this.material, () => this.inner.material.create(scratchSite(monitor)));
    copyConstants(this.inner, twin);
    deriveAll(twin);
    initialiseAll(twin);
    return twin;
  }
}

/**
 * Walks outwards in steps of a thousandth, from well below `guess` to far above it, until the excess takes its sign.
 * This finds a stress just below a peak, over which Newton's method leaps.
 */
function firstRoot(excess: (strain: number) => number, guess: number): number {
  for (let from = 0, to = guess / 100; Math.abs(to) < 1e4 * Math.abs(guess); from = to, to *= 1.001) {
    if (excess(to) * guess >= 0) return rootBetween(excess, Math.min(from, to), Math.max(from, to));
  }
  return NaN;
}

function copyConstants(from: Component, to: Component): void {
  Object.assign(to.constants, from.constants);
  to.children().forEach((child, i) => copyConstants(from.children()[i], child));
}
