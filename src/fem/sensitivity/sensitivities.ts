import { InputError } from '../../base/errors.js';
import { addScaled } from '../../numerics/vector.js';
import type { StepObserver } from '../analysis/analysis.js';
import { StepFailure } from '../analysis/failure.js';
import type { Integrator } from '../analysis/integrators/integrator.js';
import type { Step } from '../analysis/step.js';
import type { Domain } from '../domain/domain.js';
import type { Kinematics } from '../domain/motion.js';
import type { Parameter } from '../domain/parameter.js';
import type { Model } from '../model.js';
import { Replay } from './replay.js';
import { copyOf, load, save } from './snapshot.js';
import { Variant } from './variant.js';

/** A variant's step adapts so that its displacements differ from the model's by a fraction between these. */
const NEAREST = 1e-11;
const FARTHEST = 2e-5;
const RESCALING = 100;

/**
 * The derivatives of the whole response with respect to parameters, carried along step by step.
 * docs/methods/sensitivities.md gives the method.
 */
export class Sensitivities implements StepObserver {
  /** Whether every parameter of the model is followed, as `sensitivityAlgorithm` asks. */
  everyParameter = false;

  private readonly domain: Domain;
  private tracked: Map<Parameter, number> | undefined;
  private readonly variants = new Map<Parameter, Variant>();
  private readonly baseline = new Variant();
  /** The model's converged state when the variants last followed it, to see what a script has set since. */
  private known: { state: Float64Array; motion: Float64Array; integrator: Integrator | undefined } | undefined;
  private memoryBefore: Float64Array = new Float64Array(0);
  private ahead = false;

  constructor(private readonly model: Model) {
    this.domain = model.domain;
    model.analysis.observers.push(this);
  }

  /** Follows these parameters, and no others, from the next reset on. A scale says what change of one is ordinary. */
  track(parameters: readonly Parameter[], scales: readonly number[] = []): void {
    this.tracked = new Map(parameters.map((parameter, i) => [parameter, scales[i] ?? 0]));
    this.reset();
  }

  untrack(): void {
    this.tracked = undefined;
  }

  /** Why a parameter has no derivatives, if it has none. */
  failure(parameter: Parameter): string | undefined {
    this.synchronise();
    const variant = this.variants.get(parameter);
    return variant ? variant.failure : 'they are not computed; say "sensitivityAlgorithm -computeAtEachStep" first';
  }

  /** The derivative of the displacements, velocities or accelerations, by degree of freedom. */
  motion(parameter: Parameter, field: keyof Kinematics): Float64Array {
    const { motion, step } = this.variantOf(parameter);
    const { size } = this.domain.motion;
    const start = size * ['u', 'v', 'a'].indexOf(field);
    return motion.subarray(start, start + size).map((change) => change / step);
  }

  /** The derivatives of any numbers that can be read from the model. */
  derivative(parameter: Parameter, read: () => ArrayLike<number>): Float64Array {
    const values = Float64Array.from(read());
    return this.perturbed(parameter, (step) => Float64Array.from(read(), (moved, i) => (moved - values[i]) / step));
  }

  /** Runs `read` on the model as it would be with the parameter larger by a small `step`. */
  perturbed<T>(parameter: Parameter, read: (step: number) => T): T {
    const { domain } = this;
    const variant = this.variantOf(parameter);
    const blocks = [...domain.store.blocks(), domain.motion];
    const [trial, committed] = [copyOf(blocks, 'trial'), copyOf(blocks, 'committed')];
    const moved = committed.slice();
    const { state } = variant;
    for (let i = 0; i < state.length; i++) moved[i] += state[i] - this.baseline.state[i];
    addScaled(moved.subarray(state.length), 1, variant.motion);
    try {
      load(moved, blocks, 'trial');
      load(moved, blocks, 'committed');
      return variant.shifted(domain, () => {
        domain.applyLoads();
        return read(variant.step);
      });
    } finally {
      domain.rederive();
      load(trial, blocks, 'trial');
      load(committed, blocks, 'committed');
      domain.applyLoads();
    }
  }

  reset(): void {
    this.known = undefined;
    this.ahead = false;
    this.variants.clear();
  }

  beginning({ integrator }: Step): void {
    if (!this.tracked && !this.everyParameter) return this.reset();
    this.synchronise();
    this.memoryBefore = integrator.memory.slice();
  }

  converged(step: Step, dt: number): void {
    if (this.variants.size === 0) return;
    const replay = new Replay(step, dt, this.memoryBefore);
    this.ahead = true;
    try {
      step.formMatrix('current');
      replay.solve(this.baseline);
      replay.accept(this.baseline);
      for (const variant of this.variants.values()) variant.failure ??= this.follow(replay, variant);
    } catch (error) {
      const failure = this.lost(error);
      for (const variant of this.variants.values()) variant.failure ??= failure;
    } finally {
      replay.close();
    }
  }

  committed(): void {
    this.ahead = false;
    if (!this.known) return;
    save(this.domain.store.blocks(), 'committed', this.known.state);
    this.known.motion.set(this.domain.motion.committed);
  }

  private variantOf(parameter: Parameter): Variant {
    const failure = this.failure(parameter);
    const variant = this.variants.get(parameter);
    if (variant && failure === undefined) return variant;
    throw new InputError(`there are no sensitivities to parameter ${parameter.tag}: ${failure}`);
  }

  /** Takes a variant through the step, with another size of its own step if need be. Returns why not. */
  private follow(replay: Replay, variant: Variant): string | undefined {
    for (;;) {
      const canShrink = variant.step > variant.smallestStep;
      let factor = 1 / RESCALING;
      try {
        factor = variant.shifted(this.domain, () => {
          const distance = replay.solve(variant);
          if (distance > FARTHEST && canShrink) return 1 / RESCALING;
          if (distance < NEAREST && variant.step < variant.largestStep) return RESCALING;
          replay.accept(variant);
          return 1;
        });
      } catch (error) {
        const failure = this.lost(error);
        if (!canShrink) return failure;
      }
      if (factor === 1) return undefined;
      variant.rescale(factor, this.known?.state ?? variant.state);
      if (factor < 1) variant.largestStep = variant.step;
    }
  }

  private lost(error: unknown): string {
    if (!(error instanceof StepFailure || error instanceof InputError)) throw error;
    return `they were lost in the step after time ${this.domain.clock.committedTime}: ${error.message}`;
  }

  /** Brings the variants in line with what has happened to the model between steps. */
  private synchronise(): void {
    const { domain, model } = this;
    domain.refresh();
    if (this.ahead) for (const variant of this.variants.values()) variant.failure ??= 'a step failed after converging';
    const wanted = this.tracked ?? new Map(this.everyParameter ? model.parameters.all().map((p) => [p, 0]) : []);
    if (wanted.size === 0) return;
    const state = copyOf(domain.store.blocks(), 'committed');
    const motion = domain.motion.committed.slice();
    const { integrator } = model.analysis;
    if (domain.virgin) this.reset();
    if (this.known) this.adoptChanges(state, motion, integrator, this.known);
    else this.start(this.baseline, state);
    this.known = { state, motion, integrator };
    for (const [parameter, scale] of wanted) {
      if (this.variants.has(parameter)) continue;
      const variant = new Variant(parameter, scale);
      this.start(variant, this.baseline.state);
      this.variants.set(parameter, variant);
    }
  }

  private start(variant: Variant, state: Float64Array): void {
    const { domain } = this;
    variant.chooseStep();
    variant.state = state.slice();
    variant.motion = new Float64Array(domain.motion.committed.length);
    variant.memory = new Float64Array(this.model.analysis.integrator.memory.length);
    if (!variant.parameter?.bindings.length) return;
    if (!domain.virgin) {
      domain.monitor.warn(`sensitivities start at time ${domain.clock.reading}, and leave out the history before`);
      return;
    }
    // The virgin state depends on the constants too.
    variant.shiftConstants();
    try {
      domain.refresh();
      save(domain.store.blocks(), 'committed', variant.state);
    } catch (error) {
      variant.failure = this.lost(error);
    } finally {
      variant.restoreConstants();
      domain.refresh();
    }
  }

  /** What a script has set or added (the time, a displacement, an element) does not depend on any parameter. */
  private adoptChanges(
    state: Float64Array,
    motion: Float64Array,
    integrator: Integrator,
    known: NonNullable<typeof this.known>,
  ): void {
    const changed: number[] = [];
    for (let i = 0; i < state.length; i++) if (!Object.is(state[i], known.state[i])) changed.push(i);
    const [size, sizeBefore] = [motion.length / 3, known.motion.length / 3];
    const placeBefore = (i: number): number =>
      i % size < sizeBefore ? Math.floor(i / size) * sizeBefore + (i % size) : -1;
    const moved = size !== sizeBefore || motion.some((value, i) => value !== known.motion[i]);
    for (const variant of [this.baseline, ...this.variants.values()]) {
      const before = variant.state;
      if (before.length !== state.length) variant.state = state.map((value, i) => before[i] ?? value);
      for (const i of changed) variant.state[i] = state[i];
      const gap = variant.motion;
      if (moved) variant.motion = motion.map((x, i) => (x === known.motion[placeBefore(i)] ? gap[placeBefore(i)] : 0));
      if (integrator !== known.integrator || variant.memory.length !== integrator.memory.length) {
        variant.memory = new Float64Array(integrator.memory.length);
      }
    }
  }
}
