import { addScaled, distance as distanceBetween, dot, norm } from '../../numerics/vector.js';
import type { Equations } from '../analysis/equations.js';
import { StepFailure } from '../analysis/failure.js';
import type { Integrator } from '../analysis/integrators/integrator.js';
import type { Step } from '../analysis/step.js';
import type { Domain } from '../domain/domain.js';
import { Copy } from '../state/packed-state.js';
import type { Variant } from './variant.js';
import type { Variants } from './variants.js';

/** A variant has converged when its next correction is this small beside what sets it apart from the model. */
const TOLERANCE = 1e-8;
/** Or this small after the first, which shows that the tangent is exact and the rest is of second order. */
const EXACT = 1e-6;
/** A last correction below this moves the nodes alone, if what would follow it is below the tolerance. */
const LAGGING = 2e-5;
/** Corrections below this fraction of the displacements may be round-off, and end the iteration once they stall. */
const NOISE = 1e-11;
/** Corrections that shrink more slowly than this are extrapolated. At the next rate the matrix is formed anew. */
const SLOW = 0.02;
const STALLING = 0.5;
/** How many iterations keep a matrix, after forming it anew has made no difference. */
const PATIENCE = 8;
const MOST_ITERATIONS = 100;

/** The nodes' motion and the integrator's memory at one moment of a step. */
interface Moment {
  readonly motion: Float64Array;
  readonly memory: Float64Array;
}

/**
 * Takes variants through a step that the model has just converged on. Each starts from the model's solution and is
 * corrected with the model's factorised matrix: K δu = δR, the equation of direct differentiation, with the right side
 * from differences. One correction does when the tangent is exact. Where it is not (P-delta, modal damping) more follow.
 */
export class Replay {
  readonly equations: Equations;
  private readonly integrator: Integrator;
  private readonly domain: Domain;
  private readonly properties: number;
  private readonly before: Moment;
  private readonly converged: Moment;
  /** What the iterations added to the first trial of a transient step, and how the baseline ends. */
  private iterated: Moment;
  finished: Moment;
  /** The residual that the model was left with. Variants are held to the same. */
  private readonly accepted: Float64Array;
  private readonly correction: Float64Array;
  private readonly previous: Float64Array;
  readonly displacementNorm: number;
  readonly time: number;
  private readonly committedTime: number;

  /** `memory` is the integrator's before the step. */
  constructor(
    private readonly step: Step,
    private readonly dt: number,
    memory: Float64Array,
    private readonly variants: Variants,
  ) {
    ({ equations: this.equations, integrator: this.integrator } = step);
    this.domain = step.equations.domain;
    this.properties = this.domain.versions.properties;
    variants.copies.spare.copy(Copy.FromTrial);
    this.before = { motion: this.domain.motion.committed.slice(), memory };
    this.converged = this.iterated = this.finished = this.moment();
    this.accepted = new Float64Array(this.equations.size);
    this.correction = new Float64Array(this.equations.size);
    this.previous = new Float64Array(this.equations.size);
    this.displacementNorm = norm(this.domain.motion.u);
    ({ time: this.time, committedTime: this.committedTime } = this.domain.clock);
  }

  /**
   * Solves a variant's step, and leaves the domain in its trial state. The baseline must come first.
   * Returns how far its displacements lie from the model's, relative to them.
   */
  solve(variant: Variant): number {
    const { domain, equations, integrator, correction } = this;
    this.variants.enter(variant);
    domain.motion.committed.set(this.before.motion);
    addScaled(domain.motion.committed, 1, variant.motion);
    if (integrator.transient) this.startTransient(variant);
    else this.startStatic(variant);
    equations.update();
    if (!variant.parameter) {
      // A second update, as variants have, takes an element's own iteration down to round-off.
      equations.update();
      integrator.residual(equations, this.accepted);
      return 0;
    }

    for (let i = 0, last = Infinity, relaxation = 1, keptUntil = 0; i < MOST_ITERATIONS; i++) {
      let size = this.findCorrection();
      const distance = this.distance();
      const stalled = size <= NOISE * this.displacementNorm && size > STALLING * last;
      if (size === 0 && distance === 0) return 0;
      const relative = distance / (this.displacementNorm || distance || 1);
      if (i > 0 && (size <= TOLERANCE * distance || (i === 1 && size <= EXACT * distance) || stalled)) return relative;
      if (i > 0 && integrator.transient && size <= LAGGING * distance && size * size <= TOLERANCE * distance * last) {
        this.paused(() => integrator.correct(equations, correction));
        return relative;
      }
      if (!Number.isFinite(size)) break;
      let isSlow = size > SLOW * last;
      if (size > STALLING * last && i >= keptUntil) {
        // The model may sit on a kink, with the variant on its other side. If not, a law's tangent is inexact.
        const before = size;
        this.step.formMatrix('current');
        size = this.findCorrection();
        isSlow = Math.abs(size - before) < 0.01 * before;
        if (isSlow) keptUntil = i + PATIENCE;
      }
      relaxation = isSlow ? this.aitken(relaxation) : 1;
      this.previous.set(correction);
      if (isSlow) for (let k = 0; k < correction.length; k++) correction[k] *= relaxation;
      integrator.correct(equations, correction);
      last = size;
    }
    throw new StepFailure('the response is not smooth there');
  }

  /** How far the step ended from equilibrium, as the length of its next correction. It follows the baseline. */
  imbalance(): number {
    const { correction } = this;
    correction.set(this.accepted);
    this.equations.solve(correction);
    return norm(correction);
  }

  /** Takes the trial state that `solve` left as the variant's converged one. */
  accept(variant: Variant): void {
    const { domain, integrator } = this;
    integrator.finish?.(this.equations);
    domain.settle();
    this.variants.save(variant);
    if (!variant.parameter) this.finished = this.moment();
    difference(domain.motion.trial, this.finished.motion, variant.motion);
    if (integrator.transient) difference(integrator.memory, this.finished.memory, variant.memory);
  }

  /** Puts the model back as the step left it. */
  close(): void {
    const { domain } = this;
    domain.rederive();
    // What was built for one variant's constants may have been built while another's were moved unannounced.
    if (domain.versions.properties !== this.properties) domain.propertiesChanged();
    this.variants.copies.model.copy(Copy.ToCommitted);
    this.variants.copies.spare.copy(Copy.ToTrial);
    domain.motion.committed.set(this.before.motion);
    domain.motion.trial.set(this.converged.motion);
    this.integrator.memory.set(this.converged.memory);
    domain.applyLoads();
  }

  /** Returns the correction's norm. */
  private findCorrection(): number {
    const { equations, correction } = this;
    this.integrator.residual(equations, correction);
    addScaled(correction, -1, this.accepted);
    equations.solve(correction);
    return norm(correction);
  }

  /** The factor on a correction that makes it a secant step, from the factor on the one before (Irons and Tuck). */
  private aitken(relaxation: number): number {
    const { correction, previous } = this;
    const next =
      (relaxation * (dot(previous, previous) - dot(previous, correction))) / distanceBetween(correction, previous) ** 2;
    return next > 0.01 && next < 100 ? next : 1;
  }

  /** A static variant makes the same increments as the model, from its own last state. */
  private startStatic(variant: Variant): void {
    const { clock, motion } = this.domain;
    motion.trial.set(this.converged.motion);
    addScaled(motion.trial, 1, variant.motion);
    this.integrator.memory.set(this.converged.memory);
    clock.jump(this.time + (clock.committedTime - this.committedTime));
    this.equations.applyLoads();
  }

  /** A transient variant makes its own first trial, and adds what the model's iterations added. */
  private startTransient(variant: Variant): void {
    const { equations, integrator, converged } = this;
    const { motion } = this.domain;
    motion.trial.set(motion.committed);
    integrator.memory.set(this.before.memory);
    addScaled(integrator.memory, 1, variant.memory);
    this.paused(() => integrator.begin(equations, this.dt));
    if (!variant.parameter) {
      this.iterated = this.moment();
      difference(converged.motion, motion.trial, this.iterated.motion);
      difference(converged.memory, integrator.memory, this.iterated.memory);
    }
    addScaled(motion.trial, 1, this.iterated.motion);
    addScaled(integrator.memory, 1, this.iterated.memory);
  }

  /** Runs an action that leaves the elements behind. */
  private paused(action: () => void): void {
    this.equations.paused = true;
    try {
      action();
    } finally {
      this.equations.paused = false;
    }
  }

  /** Under displacement control a change of the load factor alone counts too. */
  private distance(): number {
    const { u } = this.domain.motion;
    const reference = this.converged.motion;
    let sum = 0;
    for (let i = 0; i < u.length; i++) sum += (u[i] - reference[i]) ** 2;
    const later = Math.abs((this.domain.clock.time - this.time) / (this.time || 1));
    return Math.sqrt(sum) + this.displacementNorm * later;
  }

  private moment(): Moment {
    return { motion: this.domain.motion.trial.slice(), memory: this.integrator.memory.slice() };
  }
}

function difference(a: Float64Array, b: Float64Array, out: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] = a[i] - b[i];
}
