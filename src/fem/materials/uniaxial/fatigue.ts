// The rules of counting are those of docs/methods/cyclic-laws.md.
import { demand } from '../../../base/errors.js';
import type { Aliases, Path, Response } from '../../component.js';
import { defineRule } from './law.js';
import type { StrainLimits } from './min-max.js';
import { isStill, type PointState, setStress } from './point.js';
import type { Placement, UniaxialMaterial } from './uniaxial.js';
import { KernelWrapper, REMNANT } from './wrapper.js';

export interface FatigueConstants extends StrainLimits {
  /** The damage at which it fails. */
  readonly Dmax: number;
  /** Coffin and Manson's law: N cycles of the strain range E0 N^m cause failure. */
  readonly E0: number;
  readonly m: number;
}

interface Constants extends StrainLimits {
  readonly Dmax: number;
  readonly E0: number;
  /** -1 / m. */
  readonly exponent: number;
  readonly failedTangent: number;
}

/** Some cycles of one range. */
interface Cycles {
  count: number;
  range: number;
}

interface State extends PointState {
  failed: number;
  /** The damage of the cycles that have closed. */
  damage: number;
  direction: number;
  /** How many turning points are not yet counted, and those points. */
  kept: number;
  oldest: number;
  middle: number;
  newest: number;
  /** What closed in the last step, and the two cycles that would close if the strain turned now. */
  readonly closed: Cycles;
  readonly running: Cycles;
  readonly waiting: Cycles;
}

function fail(c: Constants, s: State): void {
  s.failed = 1;
  setStress(s, REMNANT * s.stress, c.failedTangent);
}

function passOn(c: Constants, s: State, _strain: number, _rate: number, stress: number, tangent: number): void {
  setStress(s, stress, tangent);
  if (s.failed === 1) fail(c, s);
}

function countStep(c: Constants, s: State, strain: number, _rate: number, stress: number, tangent: number): void {
  setStress(s, stress, tangent);
  setCycles(s.closed, 0, 0);
  if (s.failed === 0 && breaks(c, s, strain)) fail(c, s);
}

function setCycles(cycles: Cycles, count: number, range: number): void {
  cycles.count = range === 0 ? 0 : count;
  cycles.range = Math.abs(range);
}

function damageOf(c: Constants, { count, range }: Cycles): number {
  return range === 0 ? 0 : count * (range / c.E0) ** c.exponent;
}

/** Counts the step that has converged, and says whether the point fails. */
function breaks(c: Constants, s: State, strain: number): boolean {
  const step = strain - s.strain;
  if (strain <= c.minStrain || strain >= c.maxStrain) {
    s.damage = c.Dmax;
    return true;
  }
  if (s.kept === 0) {
    s.kept = 1;
    s.oldest = strain;
  } else if (!isStill(step)) {
    const turned = step * s.direction < 0;
    s.direction = Math.sign(step);
    if (turned) countTurn(c, s, s.strain);
    if (turned && s.damage >= c.Dmax) return true;
  }
  // Were the strain to turn here, would the bar be spent? It then breaks, unless compression holds the crack shut.
  noteOpenCycles(s, strain);
  const largest = Math.max(s.running.range, s.waiting.range) / c.E0;
  // At most 1.5 cycles are open, and such a power is below its base. That spares most steps two powers.
  if (s.stress <= 0 || (c.exponent >= 1 && largest <= 1 && s.damage + 1.5 * largest < c.Dmax)) return false;
  const prospect = s.damage + (damageOf(c, s.running) + damageOf(c, s.waiting));
  if (prospect <= c.Dmax) return false;
  s.damage = prospect;
  return true;
}

function countTurn(c: Constants, s: State, peak: number): void {
  const { kept } = s;
  const latest = kept === 1 ? s.oldest : kept === 2 ? s.middle : s.newest;
  const range = Math.abs(peak - latest);
  const previous = kept === 1 ? Infinity : Math.abs(latest - (kept === 2 ? s.oldest : s.middle));
  if (kept < 3 && range < previous) {
    if (kept === 1) s.middle = peak;
    else s.newest = peak;
    s.kept += 1;
    return;
  }
  setCycles(s.closed, kept === 3 ? 1 : 0.5, Math.min(range, previous));
  s.damage += damageOf(c, s.closed);
  if (kept === 2) s.oldest = s.middle;
  if (range >= previous) s.middle = peak;
  s.kept = 2;
}

function noteOpenCycles(s: State, strain: number): void {
  const { kept, oldest, middle, newest, running, waiting } = s;
  if (kept < 3) {
    setCycles(running, 0.5, strain - (kept === 1 ? oldest : middle));
    setCycles(waiting, 0.5, kept === 1 ? 0 : middle - oldest);
  } else {
    const isBeyond = Math.abs(strain - oldest) > Math.abs(middle - oldest);
    setCycles(running, 0.5, (isBeyond ? strain : middle) - oldest);
    setCycles(waiting, 1, isBeyond ? newest - middle : strain - newest);
  }
}

const passing = defineRule('Fatigue', { advance: passOn });
const counting = defineRule('FatigueCount', { advance: countStep });

/**
 * Low-cycle fatigue by Miner's rule, with Uriz and Mahin's rainflow count, which keeps only the last three turning
 * points. Cycles are counted, and failure is decided, on converged states.
 */
export class Fatigue extends KernelWrapper<FatigueConstants> {
  private readonly whileIterating = this.taskOf(passing);
  private readonly onceConverged = this.taskOf(counting);

  constructor(place: Placement, constants: FatigueConstants, material: UniaxialMaterial) {
    super(place, constants, material, passing.state.size);
  }

  override derive(): void {
    const { minStrain, maxStrain, Dmax, E0, m } = this.constants;
    demand(Dmax >= 0 && E0 > 0, '-Dmax and -E0 must be positive');
    demand(m !== 0, '-m must not be zero');
    const failedTangent = REMNANT * this.initialTangent();
    const points = this.pointsWith({ minStrain, maxStrain, Dmax, E0, exponent: -1 / m, failedTangent });
    this.onceConverged.bind(points);
    this.connect(1, 0, this.whileIterating.bind(points));
  }

  override settle(): void {
    this.onceConverged.run();
  }

  override dampingTangent(): number {
    return this.stateOf(0).failed ? 0 : super.dampingTangent();
  }

  override response(path: Path, point = 0): Response | undefined {
    if (path[0] === 'damage') return this.scalar('DI', () => this.stateOf(point).damage);
    if (path[0] === 'failure') return this.scalar('Failure', () => this.stateOf(point).failed);
    if (path[0] !== 'cyclesAndRange') return super.response(path, point);
    const read = (): number[] => {
      const { closed, running, waiting } = this.stateOf(point);
      return [closed, running, waiting].flatMap(({ count, range }) => [count, range]);
    };
    return { labels: Array<string>(6).fill('UnknownResponse'), read };
  }

  protected override aliases(): Aliases {
    return { min: 'minStrain', max: 'maxStrain' };
  }

  private stateOf(point: number): State {
    return passing.state.copier.read(this.trial, point * this.stride);
  }
}
