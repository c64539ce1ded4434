import { demand } from '../../../base/errors.js';
import type { Task } from '../../../kernels/subset.js';
import { defineLaw } from './law.js';
import { isStill, type PointState, setStress } from './point.js';

export interface RatchetConstants {
  readonly E: number;
  /** The slack after which the next tooth engages, and the slack at the start. */
  readonly freeTravel: number;
  readonly freeTravelInitial: number;
  /** Whether it has teeth; otherwise it takes up all slack beyond the free travel. */
  readonly toothed: boolean;
}

interface State extends PointState {
  /** The slack that has been taken up. */
  takenUp: number;
}

function derive(given: RatchetConstants): RatchetConstants {
  const { E, freeTravel, toothed } = given;
  demand(E > 0, 'E must be positive');
  demand(toothed ? freeTravel > 0 : freeTravel >= 0, 'freeTravel must be positive');
  return given;
}

/** It is given the clock's step in place of a rate: no slack is taken up before the first step. */
function advance(c: RatchetConstants, s: State, strain: number, dt: number): void {
  const { E, freeTravel, freeTravelInitial, toothed } = c;
  const moves = !isStill(strain - s.strain);
  if (!moves && dt === 0) return;
  const slack = freeTravelInitial - s.takenUp - strain;
  if (slack <= 0) return setStress(s, -E * slack, E);
  setStress(s, 0, 0);
  if ((moves && strain > s.strain) || slack < freeTravel) return;
  s.takenUp += toothed ? freeTravel * Math.floor(slack / freeTravel) : slack - freeTravel;
}

/** An elastic tie that takes up its slack, unless it is being stretched. */
export class Ratchet extends defineLaw('Ratchet', {
  derive,
  initialTangent: (c) => (c.freeTravelInitial > 0 ? 0 : c.E),
  start(c, s) {
    advance(c, s, 0, 1);
    s.takenUp = 0;
  },
  advance,
}) {
  override get task(): Task {
    return this.hostedTask();
  }

  override update(): void {
    super.task.run(this.site.clock.dt);
  }
}
