import { demand } from '../../../base/errors.js';
import type { Task } from '../../../kernels/subset.js';
import type { Path, Target } from '../../component.js';
import { defineLaw } from './law.js';
import type { PointState } from './point.js';

/** The yield stresses are the constants, so that they stay when a parameter changes E, as they do in OpenSees. */
export interface ElasticPPConstants {
  readonly E: number;
  readonly Fyp: number;
  readonly Fyn: number;
  /** The strain at which the virgin material is free of stress. */
  readonly eps0: number;
}

interface State extends PointState {
  plasticStrain: number;
}

const YIELD_STRAINS: Readonly<Record<string, 'Fyp' | 'Fyn'>> = { epsyP: 'Fyp', epsyN: 'Fyn' };

function derive(given: ElasticPPConstants): ElasticPPConstants {
  demand(given.E >= 0, 'E must not be negative');
  demand(given.Fyp >= 0 && given.Fyn <= 0, 'the yield stresses must lie on either side of zero');
  return given;
}

function advance({ E, Fyp, Fyn, eps0 }: ElasticPPConstants, s: State, strain: number): void {
  const elastic = E * (strain - eps0 - s.plasticStrain);
  // A point that rests on a yield stress is taken to go on yielding.
  const margin = E * Number.EPSILON;
  s.stress = elastic > Fyp ? Fyp : elastic < Fyn ? Fyn : elastic;
  s.tangent = (elastic >= 0 ? elastic > Fyp - margin : elastic < Fyn + margin) ? 0 : E;
  if (s.stress !== elastic) s.plasticStrain += (elastic - s.stress) / E;
}

/** Elastic, perfectly plastic. */
export class ElasticPP extends defineLaw('ElasticPP', {
  derive,
  initialTangent: (c) => c.E,
  start(c, s) {
    advance(c, s, 0);
    s.plasticStrain = 0;
  },
  advance,
  aliases: { fyp: 'Fyp', sigmaYp: 'Fyp', fyn: 'Fyn', sigmaYn: 'Fyn', epsZero: 'eps0', ezero: 'eps0' },
  isCheap: true,
}) {
  /** Whether it may start beyond yield. That is settled once, since a task that is native must stay so. */
  private readonly needsClock = this.constants.eps0 !== 0;

  override get task(): Task {
    return this.needsClock ? this.hostedTask() : super.task;
  }

  override get fuses(): boolean {
    return super.fuses && !this.needsClock;
  }

  /** An eps0 beyond yield makes no plastic strain before the first step, as in OpenSees. Only the host has the clock. */
  override update(): void {
    super.update();
    if (!this.needsClock || this.site.clock.dt !== 0) return;
    const { trial, committed, stride } = this;
    for (let at = 0, plastic = stride - 1; at < trial.length; at += stride, plastic += stride) {
      if (trial[at] === 0) trial[plastic] = committed[plastic];
    }
  }

  override targets(path: Path): Target[] {
    const name = path.join();
    const constants: Record<'E' | 'Fyp' | 'Fyn', number> = this.constants;
    if (['Fy', 'fy', 'sigmaY'].includes(name)) return this.mirroredTargets('Fyp', 'Fyn');
    if (!Object.hasOwn(YIELD_STRAINS, name)) return super.targets(path);
    const key = YIELD_STRAINS[name];
    return [{ get: () => constants[key] / constants.E, set: (strain) => void (constants[key] = constants.E * strain) }];
  }

  override targetNames(): string[] {
    return [...super.targetNames(), 'Fy', ...Object.keys(YIELD_STRAINS)];
  }
}
