import { Arena } from '../../kernels/arena.js';
import { kernel } from '../../kernels/kernel.js';
import { type Ints, type Reals, toInt } from '../../kernels/subset.js';
import { KernelTask } from '../../kernels/task.js';
import { addScaled, dot } from '../../numerics/vector.js';
import { StepFailure } from '../analysis/failure.js';
import type { LoadFactor } from '../component.js';
import type { Domain } from '../domain/domain.js';
import { eliminate, type EliminationShape } from './elimination.js';
import type { Replay } from './replay.js';
import type { Variant } from './variant.js';

/** A basis pays while it has this many times fewer directions than members, and they fit in so many numbers. */
const GAIN = 4;
const MOST_NUMBERS = 4e6;
const FEWEST_DIRECTIONS = 4;
/** As parts of a slot's scale: round-off, a change of ordinary size, and one that may be a jump. */
const NOISE = 1e-13;
const ORDINARY = 1e-6;
const SUSPECT = 1e-3;
/** By how much of itself a combination of changes may differ from the same combination of their results. */
const NONLINEAR = 1e-3;
/** The scale of a slot that has only ever been zero. */
const LEAST_SCALE = 1e-6;

interface Basis {
  readonly shape: EliminationShape;
  readonly directions: Reals;
  readonly rows: Reals;
  readonly rank: Ints;
}

function reduce({ shape, directions, rows, rank }: Basis, count: number): void {
  rank[0] = eliminate(shape, directions, rows, toInt(count));
}

const basisKernel = kernel('load basis', reduce);

/**
 * Variants whose parameters act through load factors alone, such as the pulses of a random process. They all have the
 * model's constants, so their states are combinations of a few directions, and only those are taken through a step.
 * A direction is a change of the store, of the motion and of the integrator's memory, end to end.
 */
export class LoadBasis {
  /** The count of steps that it has taken. */
  steps = 0;
  private readonly arena: Arena;
  private readonly columns: ReadonlyMap<Variant, number>;
  /** Each factor's members, and its largest magnitude so far. */
  private readonly factors = new Map<LoadFactor, { readonly members: Variant[]; peak: number }>();
  private readonly next: Basis;
  private readonly reducing: KernelTask<Basis>;
  /** The directions at the end of the last step, and the baseline's state then. */
  private readonly directions: Float64Array;
  private readonly origin: Float64Array;
  /** The largest magnitude that each slot has had in the baseline. */
  private readonly extremes: Float64Array;
  private readonly change: Float64Array;
  private readonly expected: Float64Array;
  /** The members' shares in the combination that is checked. They follow no pattern that a model could share. */
  private readonly shares: Float64Array;

  private constructor(
    private readonly domain: Domain,
    private readonly baseline: Variant,
    private readonly members: readonly Variant[],
    size: number,
    private readonly room: number,
  ) {
    const arena = (this.arena = new Arena(domain.heap));
    const width = members.length + (members.length % 2);
    const [scales, pivots] = [arena.reals(size).fill(LEAST_SCALE), arena.integers(room)];
    const shape = { size, width, rowStride: width, scales, noise: NOISE, pivots };
    const [directions, rows] = [arena.reals(room * size), arena.reals(room * width)];
    this.next = { shape, directions, rows, rank: arena.integers(1) };
    this.reducing = new KernelTask(basisKernel, arena).bind(this.next);
    this.directions = new Float64Array(room * size);
    this.origin = baseline.state.values.slice();
    this.extremes = scales.slice();
    this.change = new Float64Array(size);
    this.expected = new Float64Array(size);
    this.shares = Float64Array.from(members, (_, column) => Math.sin((column + 1) ** 2));
    this.columns = new Map(members.map((member, column) => [member, column]));
    for (const member of members) {
      if (!this.factors.has(member.factor!)) this.factors.set(member.factor!, { members: [], peak: 0 });
      this.factors.get(member.factor!)!.members.push(member);
    }
  }

  /** A basis for those that qualify and have had no effect so far, if they are many. */
  static of(domain: Domain, baseline: Variant, variants: readonly Variant[]): LoadBasis | undefined {
    const members = variants.filter(({ factor, isIdle, failure }) => factor && isIdle && failure === undefined);
    const size = baseline.state.values.length + baseline.motion.length + baseline.memory.length;
    const room = Math.floor(Math.min(members.length / GAIN, MOST_NUMBERS / size));
    return room < FEWEST_DIRECTIONS ? undefined : new LoadBasis(domain, baseline, members, size, room);
  }

  has(variant: Variant): boolean {
    return this.columns.has(variant);
  }

  /**
   * Takes the members through the step that the baseline has just taken. Returns false, and leaves them as they were, if
   * the directions have become too many or do not add up linearly.
   */
  follow(replay: Replay): boolean {
    const { next, directions, baseline, factors } = this;
    const { size } = next.shape;
    let count = next.rank[0];
    if (count + factors.size > this.room) return false;
    this.noteExtremes(replay.finished.motion, this.noteExtremes(baseline.state.values, 0));
    this.noteExtremes(replay.finished.memory, size - baseline.memory.length);
    try {
      for (let j = 0; j < count; j++)
        this.advance(replay, this.direction(directions, j), 1, this.direction(next.directions, j));
      if (!this.addsUp(replay, count)) return false;
      for (const [factor, own] of factors) {
        const source = this.findSource(factor, own, replay.time, count);
        if (source && !this.addSource(replay, source, own.peak, count++)) return false;
      }
    } catch (error) {
      if (error instanceof StepFailure) return false;
      throw error;
    }
    this.reducing.run(count);
    this.steps++;
    directions.set(next.directions.subarray(0, next.rank[0] * size));
    this.origin.set(baseline.state.values);
    return true;
  }

  /** Writes a member's own state, with a step that keeps it near the model. */
  write(variant: Variant): void {
    const { change } = this;
    const { shape, rows, rank } = this.next;
    const { width } = shape;
    const column = this.columns.get(variant);
    if (column === undefined) return;
    const weights = Array.from({ length: rank[0] }, (_, j) => rows[j * width + column]);
    const length = this.lengthOf(this.combine(this.directions, weights, change));
    const shrink = length > 10 * ORDINARY ? Math.max(ORDINARY / length, variant.smallestStep / variant.step) : 1;
    variant.step *= shrink;
    for (let j = 0; j < rank[0]; j++) rows[j * width + column] *= shrink;
    variant.isIdle = length === 0;
    this.load(variant, change, shrink);
  }

  /** Lets each member go on by itself. */
  dissolve(): void {
    for (const member of this.members) this.write(member);
    this.release();
  }

  release(): void {
    this.arena.release();
  }

  private noteExtremes(values: Float64Array, start: number): number {
    const { extremes } = this;
    const { scales } = this.next.shape;
    for (let i = 0, slot = start; i < values.length; i++, slot++) {
      const value = Math.abs(values[i]);
      if (value > extremes[slot]) extremes[slot] = value;
      if (value > scales[slot]) scales[slot] = value;
    }
    return start + values.length;
  }

  /** Writes into row j what each member changes a factor by, and returns the one that changes it most, if any does. */
  private findSource(
    factor: LoadFactor,
    own: { readonly members: Variant[]; peak: number },
    time: number,
    j: number,
  ): Variant | undefined {
    const row = this.row(j).fill(0);
    const base = factor.factorAt(time);
    own.peak = Math.max(own.peak, Math.abs(base));
    let source: Variant | undefined;
    let largest = 0;
    for (const member of own.members) {
      const change = (row[this.columns.get(member)!] = member.movedFactor(time) - base);
      if (Math.abs(change) <= largest) continue;
      largest = Math.abs(change);
      source = member;
    }
    return source;
  }

  /** Makes direction j of this step's change of a factor alone. Every member's is a multiple of it. */
  private addSource(replay: Replay, source: Variant, peak: number, j: number): boolean {
    const { extremes, change: mirrored } = this;
    const { scales } = this.next.shape;
    const [row, out] = [this.row(j), this.direction(this.next.directions, j)];
    const isSmall = (entry: number, slot: number): boolean => Math.abs(entry) <= SUSPECT * extremes[slot];
    const { step } = source;
    const wanted = (ORDINARY * peak) / Math.abs(row[this.columns.get(source)!]);
    const stretched = peak === 0 ? step : step * Math.max(1e-4, Math.min(wanted, 1e3));
    try {
      source.step = stretched;
      const change = source.movedFactor(replay.time) - source.factor!.factorAt(replay.time);
      for (let column = 0; column < row.length; column++) row[column] /= change;
      const take = (sign: number, into: Float64Array): void => {
        source.step = sign * stretched;
        source.shifted(this.domain, 'step', () => this.advance(replay, this.expected.fill(0), 0, into));
      };
      if (change === 0) return false;
      take(1, out);
      if (out.every(isSmall)) return true;
      // A change that is no jump turns round with its cause.
      take(-1, mirrored);
      if (!out.every((entry, i) => isSmall(entry, i) || Math.abs(entry + mirrored[i]) < NONLINEAR * Math.abs(entry)))
        return false;
    } finally {
      source.step = step;
      // A model at rest says nothing of the sizes of its slots.
      for (let slot = 0; slot < out.length; slot++)
        scales[slot] = Math.max(scales[slot], (0.1 * Math.abs(out[slot])) / ORDINARY);
    }
    return true;
  }

  /** Whether a combination of all members takes the step as its directions did. At a kink it does not. */
  private addsUp(replay: Replay, count: number): boolean {
    const { change, expected } = this;
    const weights = Array.from({ length: count }, (_, j) => dot(this.shares, this.row(j)));
    const factor = (0.1 * ORDINARY) / this.lengthOf(this.combine(this.directions, weights, change));
    if (factor === Infinity) return true;
    this.advance(replay, change, factor, change);
    const length = factor * this.lengthOf(this.combine(this.next.directions, weights, expected));
    addScaled(change, -factor, expected);
    return this.lengthOf(change) <= NONLINEAR * Math.max(length, 0.1 * ORDINARY);
  }

  /** Takes a multiple of a direction through the step. Any member can carry it, since none keeps a state of its own. */
  private advance(replay: Replay, direction: Float64Array, factor: number, out: Float64Array): void {
    const [carrier] = this.members;
    this.load(carrier, direction, factor);
    replay.solve(carrier);
    replay.accept(carrier);
    this.read(carrier, out);
  }

  private combine(directions: Float64Array, weights: readonly number[], out: Float64Array): Float64Array {
    out.fill(0);
    for (let j = 0; j < weights.length; j++) addScaled(out, weights[j], this.direction(directions, j));
    return out;
  }

  /** The largest entry of a change, as a part of its slot's scale. */
  private lengthOf(change: Float64Array): number {
    const { scales } = this.next.shape;
    let length = 0;
    for (let slot = 0; slot < change.length; slot++) length = Math.max(length, Math.abs(change[slot]) / scales[slot]);
    return length;
  }

  private direction(directions: Float64Array, j: number): Float64Array {
    const { size } = this.next.shape;
    return directions.subarray(j * size, (j + 1) * size);
  }

  private row(j: number): Float64Array {
    const { width } = this.next.shape;
    return this.next.rows.subarray(j * width, (j + 1) * width);
  }

  /** Sets a variant apart from the baseline's last state by a multiple of a direction. */
  private load(variant: Variant, direction: Float64Array, factor: number): void {
    const { state, motion, memory } = variant;
    const { origin } = this;
    let slot = 0;
    for (; slot < origin.length; slot++) state.values[slot] = origin[slot] + factor * direction[slot];
    for (let i = 0; i < motion.length; i++) motion[i] = factor * direction[slot++];
    for (let i = 0; i < memory.length; i++) memory[i] = factor * direction[slot++];
  }

  private read({ state: { values }, motion, memory }: Variant, out: Float64Array): void {
    const base = this.baseline.state.values;
    // Some laws keep infinite bounds.
    for (let slot = 0; slot < values.length; slot++) out[slot] = values[slot] - base[slot] || 0;
    out.set(motion, values.length);
    out.set(memory, values.length + motion.length);
  }
}
