import { demand } from '../../../base/errors.js';
import { commitAll, type Component, deriveAll, initialiseAll } from '../../component.js';
import type { Aliases, Path, Response } from '../../component.js';
import { scratchSite } from '../../scratch-site.js';
import { risingRoot } from './rising-root.js';
import { Point, type Uniaxial } from './uniaxial.js';
import { drive, Wrapper } from './wrapper.js';

/** Another law, loaded to an initial strain in one step before the analysis starts. */
abstract class Prestrained<C extends object> extends Wrapper<C> {
  protected offset = 0;

  override initialise(): void {
    this.rate = 0;
    this.update();
    commitAll(this.inner);
  }

  update(): void {
    drive(this.inner, this, this.offset);
    this.adopt();
  }
}

export class InitStrain extends Prestrained<{ initStrain: number }> {
  override derive(): void {
    this.offset = this.constants.initStrain;
  }

  /** As in OpenSees, `strain` includes the initial strain and `stressStrain` does not. */
  override reportedStrain(point: number): number {
    return this.trial[point * this.stride + Point.Strain];
  }

  override response(path: Path, point = 0): Response | undefined {
    if (path[0] !== 'strain') return super.response(path, point);
    return this.scalar('eps11', () => this.reportedStrain(point) + this.offset);
  }

  protected override aliases(): Aliases {
    return { epsInit: 'initStrain' };
  }
}

export class InitStress extends Prestrained<{ initStress: number }> {
  /** A copy of the inner law outside the domain, on which the initial strain is sought. */
  private twin: Uniaxial | undefined;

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
    const reach = Math.abs((twin.stress - initStress) / twin.initialTangent());
    this.offset = risingRoot(equation, 0, Number.isFinite(reach) ? reach : 1e-3);
    const reached = Math.abs(twin.stress - initStress) <= 1e-8 * Math.abs(initStress || twin.initialTangent());
    demand(
      reached && !Number.isNaN(this.offset),
      `material ${twin.material.tag} never reaches the stress ${initStress}`,
    );
  }

  protected override aliases(): Aliases {
    return { sig0: 'initStress', f0: 'initStress', F0: 'initStress' };
  }

  private virginTwin(): Uniaxial {
    const twin = (this.twin ??= this.inner.material.create(scratchSite(this.site.monitor)));
    copyConstants(this.inner, twin);
    deriveAll(twin);
    initialiseAll(twin);
    return twin;
  }
}

function copyConstants(from: Component, to: Component): void {
  Object.assign(to.constants, from.constants);
  to.children().forEach((child, i) => copyConstants(from.children()[i], child));
}
