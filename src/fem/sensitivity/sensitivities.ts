import { InputError } from '../../base/errors.js';
import { addScaled, same } from '../../numerics/vector.js';
import type { StepObserver } from '../analysis/analysis.js';
import type { Step } from '../analysis/step.js';
import type { Domain } from '../domain/domain.js';
import type { Kinematics } from '../domain/motion.js';
import type { Parameter } from '../domain/parameter.js';
import type { Model } from '../model.js';
import type { Gauge } from '../gauges/gauge.js';
import { mayChangeModes } from './modes.js';
import { startOf } from './outside-changes.js';
import { Replay } from './replay.js';
import { snapshotOf, load } from '../state/snapshot.js';
import type { Variant } from './variant.js';
import { lossOf, Variants } from './variants.js';

/** A variant's step adapts so that its displacements differ from the model's by a fraction between these. */
const NEAREST = 3e-9;
const FARTHEST = 3e-6;
const RESCALING = 100;

const NOT_ASKED = 'they are not computed; say "sensitivityAlgorithm -computeAtEachStep" first';
const OUT_OF_BALANCE = 'a step ended out of equilibrium; iterate to a tighter test, with another algorithm than Linear';
const BY_ITERATION =
  "the integrator's steps end wherever their iterations lead; use ArcLength, DisplacementControl or LoadControl";
const FROM_MODES =
  'it may change the modes, from which the damping seems to be taken; compare whole runs, or say ' +
  '"sensitivityAlgorithm -constantDamping" for the derivatives with the damping as it is';

/**
 * Direct differentiation takes equilibrium for granted. A step lacks it if its next correction is above these parts of
 * the largest displacements so far: with a test, and without one, where the error's own derivative is larger.
 */
const UNBALANCED = { tested: 1e-3, untested: 1e-5 };

/**
 * The derivatives of the whole response with respect to parameters, carried along step by step.
 * docs/methods/sensitivities.md gives the method.
 */
export class Sensitivities implements StepObserver {
  /** Whether every parameter of the model is followed, as `sensitivityAlgorithm` asks. */
  everyParameter = false;
  /** Whether all damping counts as a constant. Otherwise just these factors do, which no rerun computes again. */
  constantDamping = false;
  constantRayleigh: Domain['rayleighAfterModes'] = undefined;

  private readonly domain: Domain;
  private tracked: Map<Parameter, number> | undefined;
  private known: { all?: readonly Parameter[]; scales: ReadonlyMap<Parameter, number> } = { scales: new Map() };
  private variants: Variants | undefined;
  /** Those of the run before, which the next may take up. */
  private retired: Variants | undefined;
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

  /** Whether steps have been taken that some parameter, or some target of one, was not followed through. */
  get missesHistory(): boolean {
    if (!this.everyParameter || this.domain.virgin) return false;
    return this.model.parameters
      .all()
      .some(
        (parameter) => parameter.bindings.length > 0 && (this.variants?.byParameter.get(parameter)?.isRebound ?? true),
      );
  }

  /** Why a parameter has no derivatives, if it has none. */
  failure(parameter: Parameter): string | undefined {
    const variants = this.synchronise();
    const variant = variants?.byParameter.get(parameter);
    if (!variants || !variant) return NOT_ASKED;
    return variant.failure ?? (variants.unbalanced ? OUT_OF_BALANCE : undefined);
  }

  /** The derivative of the displacements, velocities or accelerations, by degree of freedom. */
  motion(parameter: Parameter, field: keyof Kinematics): Float64Array {
    const { motion, step } = this.variantOf(parameter).variant;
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
    const { variant, variants } = this.variantOf(parameter);
    return this.within(variant, variants, read);
  }

  private within<T>(variant: Variant, variants: Variants, read: (step: number) => T): T {
    const { domain } = this;
    const baseline = variants.baselineState();
    const state = variants.stateOf(variant, baseline);
    const blocks = [...domain.store.blocks(), domain.motion];
    const [trial, committed] = [snapshotOf(blocks, 'trial'), snapshotOf(blocks, 'committed')];
    const moved = committed.slice();
    for (let i = 0; i < state.length; i++) moved[i] += state[i] - baseline[i];
    addScaled(moved.subarray(state.length), 1, variant.motion);
    try {
      load(moved, blocks, 'trial');
      load(moved, blocks, 'committed');
      return variant.shifted(domain, 'reading', () => {
        domain.applyLoads();
        return read(variant.step);
      });
    } finally {
      domain.rederive();
      load(trial, blocks, 'trial');
      load(committed, blocks, 'committed');
      domain.applyLoads();
      variants.noteVersions();
    }
  }

  reset(): void {
    if (this.variants) this.retired?.release();
    this.retired = this.variants ?? this.retired;
    this.variants = undefined;
    this.ahead = false;
  }

  beginning({ integrator }: Step): void {
    if (!this.tracked && !this.everyParameter) return this.reset();
    const variants = this.synchronise();
    if (!variants) return;
    this.memoryBefore = integrator.memory.slice();
    variants.formBasis();
    if (integrator.endsByIteration) for (const variant of variants.inTurn()) variant.failure ??= BY_ITERATION;
    if (integrator.transient && this.dampsByModes) this.checkModes(variants);
  }

  converged(step: Step, dt: number): void {
    const { variants } = this;
    if (!variants) return;
    const replay = new Replay(step, dt, this.memoryBefore, variants);
    this.ahead = true;
    try {
      step.formMatrix('current');
      replay.solve(variants.baseline);
      variants.extent = Math.max(variants.extent, replay.displacementNorm);
      const { ignoresTest } = this.model.analysis.settings.algorithm;
      variants.unbalanced = replay.imbalance() > UNBALANCED[ignoresTest ? 'untested' : 'tested'] * variants.extent;
      // After a jump in a law, say, the next step's iterations restore the equilibrium.
      if (variants.unbalanced && ignoresTest)
        for (const variant of variants.inTurn()) variant.failure ??= OUT_OF_BALANCE;
      replay.accept(variants.baseline);
      variants.followBaseline(replay);
      for (const variant of variants.apart) {
        if (variant.failure !== undefined || variants.staysIdle(variant, replay.time)) continue;
        variant.failure = this.follow(replay, variant, variants);
      }
    } catch (error) {
      const failure = lossOf(error, this.domain);
      for (const variant of variants.inTurn()) variant.failure ??= failure;
    } finally {
      variants.fibers.leave();
      replay.close();
    }
  }

  committed(): void {
    this.ahead = false;
    this.variants?.committed();
  }

  /** The parameters that `sensitivityAlgorithm` asks for. None has a scale. */
  private get declared(): ReadonlyMap<Parameter, number> {
    const all = this.everyParameter ? this.model.parameters.all() : undefined;
    if (this.known.all !== all) this.known = { all, scales: new Map(all?.map((parameter) => [parameter, 0])) };
    return this.known.scales;
  }

  private get dampsByModes(): boolean {
    const { modalDamping, rayleighAfterModes } = this.domain;
    if (this.constantDamping || this.tracked) return false;
    return (
      modalDamping !== undefined || (rayleighAfterModes !== undefined && rayleighAfterModes !== this.constantRayleigh)
    );
  }

  private checkModes(variants: Variants): void {
    for (const variant of variants.inTurn()) {
      if (variant.keepsModes || variant.failure !== undefined) continue;
      variant.keepsModes = !mayChangeModes(this.domain, variant);
      if (!variant.keepsModes) variant.failure = FROM_MODES;
      variants.noteVersions();
    }
  }

  private variantOf(parameter: Parameter): { variant: Variant; variants: Variants } {
    const failure = this.failure(parameter);
    if (failure !== undefined)
      throw new InputError(`there are no sensitivities to parameter ${parameter.tag}: ${failure}`);
    const variants = this.variants!;
    const variant = variants.byParameter.get(parameter)!;
    variants.basis?.write(variant);
    return { variant, variants };
  }

  /** Takes a variant through the step, with another size of its own step if need be. Returns why not. */
  private follow(replay: Replay, variant: Variant, variants: Variants): string | undefined {
    for (let { largestStep } = variant; ;) {
      const canShrink = variant.step > 2 * variant.smallestStep;
      let factor = 1 / RESCALING;
      try {
        factor = variants.during(variant, replay.equations, () => {
          const distance = replay.solve(variant);
          if (distance > FARTHEST && canShrink) return 1 / RESCALING;
          if (distance < NEAREST && variant.step * 2 < largestStep) return RESCALING;
          replay.accept(variant);
          return 1;
        });
      } catch (error) {
        const failure = lossOf(error, this.domain);
        if (!canShrink) return failure;
      }
      if (factor === 1) return undefined;
      variant.rescale(this.domain, factor, variants.copies.model.values);
      variants.fibers.rescale(variant, factor);
      if (factor < 1) largestStep = variant.step;
    }
  }

  /** The variants, in line with the model as it stands. */
  private synchronise(): Variants | undefined {
    const { domain } = this;
    const { integrator } = this.model.analysis;
    const wanted = this.tracked ?? this.declared;
    domain.refresh();
    if (domain.virgin || wanted.size === 0) this.reset();
    if (wanted.size === 0) return undefined;
    this.variants?.adoptChanges(integrator);
    if (!this.variants && this.retired?.restart(wanted, integrator)) this.variants = this.retired;
    else this.retired?.release();
    this.retired = undefined;
    const variants = (this.variants ??= new Variants(domain, integrator, wanted.size));
    if (this.ahead) for (const variant of variants.byParameter.values()) variant.failure ??= 'a step failed at its end';
    variants.include(wanted);
    for (const gauge of variants.takeNewGauges()) this.startGauge(gauge, variants);
    return variants;
  }

  /** A gauge that joins a loaded model starts from each variant's own response. */
  private startGauge(gauge: Gauge, variants: Variants): void {
    const own = startOf(gauge, this.domain);
    for (const variant of variants.inTurn()) {
      if (variant.failure !== undefined) continue;
      const moved = this.within(variant, variants, () => startOf(gauge, this.domain));
      const state = variant.state.unpack(variants.baselineState());
      for (let i = 0; i < state.length; i++) if (moved[i] !== own[i]) state[i] += moved[i] - own[i];
      variant.isIdle &&= same(moved, own);
      variant.state.pack(state);
    }
  }
}
