import { demand } from '../../../base/errors.js';
import type { Aliases, Path, Response } from '../../component.js';
import type { StrainLimits } from './min-max.js';
import { type Placement, Point, type UniaxialMaterial } from './uniaxial.js';
import { drive, REMNANT, Wrapper } from './wrapper.js';

export interface FatigueConstants extends StrainLimits {
  /** The damage at which it fails. */
  Dmax: number;
  /** Coffin and Manson's law: N cycles of the strain range E0 N^m cause failure. */
  E0: number;
  m: number;
}

const enum Slot {
  Failed = 3,
  /** The damage of the cycles that have closed. */
  Damage,
  Direction,
  /** How many turning points are not yet counted, and those points, oldest first. */
  Open,
  First,
  Second,
  Third,
  /** Three pairs of a count and a range: what closed in the last step, and the two cycles still open. */
  Closed,
  Running = Closed + 2,
  Waiting = Running + 2,
  Count = Waiting + 2,
}

/**
 * Low-cycle fatigue by Miner's rule, with Uriz and Mahin's rainflow count, which keeps only the last three turning
 * points. Cycles are counted, and failure is decided, on converged states.
 */
export class Fatigue extends Wrapper<FatigueConstants> {
  constructor(place: Placement, constants: FatigueConstants, material: UniaxialMaterial) {
    super(place, constants, material, Slot.Count);
  }

  override derive(): void {
    const { Dmax, E0, m } = this.constants;
    demand(Dmax >= 0 && E0 > 0, '-Dmax and -E0 must be positive');
    demand(m !== 0, '-m must not be zero');
  }

  update(): void {
    const { trial, committed } = this;
    drive(this.inner, this);
    this.adopt();
    for (let at = 0; at < trial.length; at += Slot.Count) {
      for (let slot = at + Slot.Failed; slot < at + Slot.Count; slot++) trial[slot] = committed[slot];
      if (trial[at + Slot.Failed]) this.fail(at);
    }
  }

  override settle(): void {
    for (let at = 0; at < this.trial.length; at += Slot.Count) {
      this.tally(at + Slot.Closed, 0, 0);
      if (!this.trial[at + Slot.Failed] && this.breaks(at)) this.fail(at);
    }
  }

  override dampingTangent(): number {
    return this.trial[Slot.Failed] ? 0 : super.dampingTangent();
  }

  override response(path: Path, point = 0): Response | undefined {
    const { trial } = this;
    const at = point * Slot.Count;
    if (path[0] === 'damage') return this.scalar('DI', () => trial[at + Slot.Damage]);
    if (path[0] === 'failure') return this.scalar('Failure', () => trial[at + Slot.Failed]);
    if (path[0] !== 'cyclesAndRange') return super.response(path, point);
    return {
      labels: Array<string>(6).fill('UnknownResponse'),
      read: () => trial.slice(at + Slot.Closed, at + Slot.Count),
    };
  }

  protected override aliases(): Aliases {
    return { min: 'minStrain', max: 'maxStrain' };
  }

  private fail(at: number): void {
    this.trial[at + Slot.Failed] = 1;
    this.trial[at + Point.Stress] *= REMNANT;
    this.trial[at + Point.Tangent] = REMNANT * this.initialTangent();
  }

  /** Counts the step that has converged, and says whether the point fails. */
  private breaks(at: number): boolean {
    const { trial } = this;
    const { Dmax, minStrain, maxStrain } = this.constants;
    const strain = trial[at + Point.Strain];
    const before = this.committed[at + Point.Strain];
    if (strain <= minStrain || strain >= maxStrain) {
      trial[at + Slot.Damage] = Dmax;
      return true;
    }
    if (trial[at + Slot.Open] === 0) {
      trial[at + Slot.Open] = 1;
      trial[at + Slot.First] = strain;
    } else if (Math.abs(strain - before) >= Number.EPSILON) {
      const turned = (strain - before) * trial[at + Slot.Direction] < 0;
      trial[at + Slot.Direction] = Math.sign(strain - before);
      if (turned) this.turn(at, before);
      if (turned && trial[at + Slot.Damage] >= Dmax) return true;
    }
    // Were the strain to turn here, would the bar be spent? It then breaks, unless compression holds the crack shut.
    const prospect = trial[at + Slot.Damage] + this.openDamage(at, strain);
    if (prospect <= Dmax || trial[at + Point.Stress] <= 0) return false;
    trial[at + Slot.Damage] = prospect;
    return true;
  }

  private turn(at: number, peak: number): void {
    const { trial } = this;
    const open = trial[at + Slot.Open];
    const latest = at + Slot.First + open - 1;
    const range = Math.abs(peak - trial[latest]);
    const previous = open > 1 ? Math.abs(trial[latest] - trial[latest - 1]) : Infinity;
    if (open < 3 && range < previous) {
      trial[latest + 1] = peak;
      trial[at + Slot.Open]++;
      return;
    }
    trial[at + Slot.Damage] += this.tally(at + Slot.Closed, open === 3 ? 1 : 0.5, Math.min(range, previous));
    if (open === 2) trial[at + Slot.First] = trial[at + Slot.Second];
    if (range >= previous) trial[at + Slot.Second] = peak;
    trial[at + Slot.Open] = 2;
  }

  private openDamage(at: number, strain: number): number {
    const { trial } = this;
    const open = trial[at + Slot.Open];
    const first = trial[at + Slot.First];
    const second = trial[at + Slot.Second];
    const third = trial[at + Slot.Third];
    const running = at + Slot.Running;
    const waiting = at + Slot.Waiting;
    if (open === 1) return this.tally(running, 0.5, strain - first) + this.tally(waiting, 0, 0);
    if (open === 2) return this.tally(running, 0.5, strain - second) + this.tally(waiting, 0.5, second - first);
    if (Math.abs(strain - first) > Math.abs(second - first)) {
      return this.tally(running, 0.5, strain - first) + this.tally(waiting, 1, third - second);
    }
    return this.tally(running, 0.5, second - first) + this.tally(waiting, 1, strain - third);
  }

  /** Notes some cycles of a range in a pair of slots, and returns their damage. */
  private tally(pair: number, cycles: number, range: number): number {
    const { E0, m } = this.constants;
    this.trial[pair] = range === 0 ? 0 : cycles;
    this.trial[pair + 1] = Math.abs(range);
    return range === 0 ? 0 : cycles * (Math.abs(range) / E0) ** (-1 / m);
  }
}
