// One Newton step on a force-based beam. Equilibrium gives each section's forces as b q + (those of the loads);
// compatibility asks that Σ w bᵀ e be the basic deformations. With the sections linearised about their trial states,
// e + f (b q + loads − s) meets both for one q.
import { addCongruent, addTransposedVector, invert, multiplyVector } from '../../../numerics/linear/dense.js';
import type { Arena } from '../../../kernels/arena.js';
import type { Section } from '../../sections/section.js';

/** What a Linearisation reads from its beam, and the q and kb that it writes. */
export interface Span {
  readonly sections: readonly Section[];
  readonly pool: Arena;
  readonly xi: Float64Array;
  readonly weights: Float64Array;
  /** Each section's b; none for a PlaneLinearisation. */
  readonly interpolations: readonly Float64Array[];
  readonly q: Float64Array;
  readonly kb: Float64Array;
}

/** A section that has lost its stiffness is given this share of its initial one, in the iteration matrix alone. */
const REMNANT = 1e-9;

/** Vectors over the sections list their resultants one section after another. */
export abstract class Linearisation {
  /** The section forces of the member's loads, which the beam writes. */
  readonly loadForces: Float64Array;
  /** What `solve` would add to the section deformations. */
  readonly corrections: Float64Array;
  /** Σ w |Δs Δe| of those corrections. */
  error = 0;
  /** Σ w |s e|, against which the error counts. */
  work = 0;
  /** The twist per torque of a member whose sections have no torsion. */
  torsionalFlexibility = 0;

  constructor(protected readonly span: Span) {
    const count = span.sections.reduce((sum, section) => sum + section.order, 0);
    this.loadForces = this.span.pool.reals(count);
    this.corrections = this.span.pool.reals(count);
  }

  /** Works out what follows from the beam's length and points. */
  derive(_length: number): void {}

  /** Moves q and kb to the basic deformations v, by the sections' present or initial tangents. False if singular. */
  abstract solve(v: Float64Array, initial: boolean): boolean;
}

export class GeneralLinearisation extends Linearisation {
  private readonly flexibilities = this.span.sections.map(({ order }) => this.span.pool.reals(order * order));
  private readonly unbalances = this.span.sections.map(({ order }) => this.span.pool.reals(order));
  private readonly size = this.span.q.length;
  private readonly F = this.span.pool.reals(this.size * this.size);
  private readonly gap = this.span.pool.reals(this.size);
  private readonly dq = this.span.pool.reals(this.size);
  private readonly scratch = this.span.pool.reals(Math.max(...this.flexibilities.map((f) => f.length)));

  solve(v: Float64Array, initial: boolean): boolean {
    const { sections, weights, interpolations, q, kb } = this.span;
    const { size, F, gap, dq, scratch, loadForces } = this;
    F.fill(0);
    for (let r = 0; r < size; r++) gap[r] = v[r];
    if (this.torsionalFlexibility !== 0) gap[5] -= (F[35] = this.torsionalFlexibility) * q[5];
    for (let i = 0, at = 0; i < sections.length; at += sections[i++].order) {
      const { order, trial } = sections[i];
      const f = this.flexibilities[i];
      const unbalance = this.unbalances[i];
      if (!this.invertSection(sections[i], initial, f)) return false;
      multiplyVector(interpolations[i], q, unbalance, order, size);
      for (let r = 0; r < order; r++) unbalance[r] += loadForces[at + r] - trial[order + r];
      multiplyVector(f, unbalance, scratch, order, order);
      for (let r = 0; r < order; r++) scratch[r] += trial[r];
      addTransposedVector(gap, -weights[i], interpolations[i], scratch, order, size);
      addCongruent(F, weights[i], interpolations[i], f, order, size);
    }
    if (!invert(F, kb, size)) return false;
    multiplyVector(kb, gap, dq, size, size);
    for (let r = 0; r < size; r++) q[r] += dq[r];
    this.correctSections();
    return true;
  }

  private correctSections(): void {
    const { sections, weights, interpolations } = this.span;
    const { scratch, corrections } = this;
    this.error = this.work = 0;
    for (let i = 0, at = 0; i < sections.length; at += sections[i++].order) {
      const { order, trial } = sections[i];
      const unbalance = this.unbalances[i];
      multiplyVector(interpolations[i], this.dq, scratch, order, this.size);
      for (let r = 0; r < order; r++) unbalance[r] += scratch[r];
      multiplyVector(this.flexibilities[i], unbalance, scratch, order, order);
      for (let r = 0; r < order; r++) {
        corrections[at + r] = scratch[r];
        this.error += Math.abs(weights[i] * unbalance[r] * scratch[r]);
        this.work += Math.abs(weights[i] * trial[r] * trial[order + r]);
      }
    }
  }

  private invertSection({ order, tangent, initialTangent }: Section, initial: boolean, f: Float64Array): boolean {
    if (initial) return invert(initialTangent, f, order);
    let sound = invert(tangent, f, order);
    for (let k = 0; k < f.length && sound; k += order + 1) sound = Math.abs(f[k] * initialTangent[k]) * REMNANT < 1e3;
    if (sound) return true;
    for (let k = 0; k < f.length; k++) this.scratch[k] = tangent[k] + REMNANT * initialTangent[k];
    return invert(this.scratch, f, order);
  }
}

/** The same for sections of P and Mz alone in a plane, written out because most of a frame's time is spent here. */
export class PlaneLinearisation extends Linearisation {
  /** Per section: its flexibility by rows, and its unbalanced P and Mz. */
  private readonly kept = this.span.pool.reals(6 * this.span.sections.length);
  private readonly F = this.span.pool.reals(9);

  solve(v: Float64Array, initial: boolean): boolean {
    const { sections, xi, weights, q, kb } = this.span;
    const { kept, loadForces, F } = this;
    let gap0 = v[0];
    let gap1 = v[1];
    let gap2 = v[2];
    for (let k = 0; k < 9; k++) F[k] = 0;
    for (let i = 0, at = 0; i < sections.length; i++, at += 6) {
      const section = sections[i];
      const { trial } = section;
      this.invertSection(initial ? section.initialTangent : section.tangent, section.initialTangent, at);
      const w = weights[i];
      const b = xi[i];
      const a = b - 1;
      const P = (kept[at + 4] = q[0] + loadForces[2 * i] - trial[2]);
      const M = (kept[at + 5] = a * q[1] + b * q[2] + loadForces[2 * i + 1] - trial[3]);
      const curvature = w * (trial[1] + kept[at + 2] * P + kept[at + 3] * M);
      gap0 -= w * (trial[0] + kept[at] * P + kept[at + 1] * M);
      gap1 -= a * curvature;
      gap2 -= b * curvature;
      const flexural = w * kept[at + 3];
      F[0] += w * kept[at];
      F[1] += w * kept[at + 1] * a;
      F[2] += w * kept[at + 1] * b;
      F[3] += w * kept[at + 2] * a;
      F[6] += w * kept[at + 2] * b;
      F[4] += flexural * a * a;
      F[5] += flexural * a * b;
      F[8] += flexural * b * b;
    }
    F[7] = F[5];
    if (!invert(F, kb, 3)) return false;
    const dq0 = kb[0] * gap0 + kb[1] * gap1 + kb[2] * gap2;
    const dq1 = kb[3] * gap0 + kb[4] * gap1 + kb[5] * gap2;
    const dq2 = kb[6] * gap0 + kb[7] * gap1 + kb[8] * gap2;
    q[0] += dq0;
    q[1] += dq1;
    q[2] += dq2;
    const { corrections } = this;
    let error = 0;
    let work = 0;
    for (let i = 0, at = 0; i < sections.length; i++, at += 6) {
      const { trial } = sections[i];
      const P = kept[at + 4] + dq0;
      const M = kept[at + 5] + (xi[i] - 1) * dq1 + xi[i] * dq2;
      const strain = (corrections[2 * i] = kept[at] * P + kept[at + 1] * M);
      const curvature = (corrections[2 * i + 1] = kept[at + 2] * P + kept[at + 3] * M);
      const w = Math.abs(weights[i]);
      error += w * (Math.abs(P * strain) + Math.abs(M * curvature));
      work += w * (Math.abs(trial[0] * trial[2]) + Math.abs(trial[1] * trial[3]));
    }
    this.error = error;
    this.work = work;
    return true;
  }

  private invertSection(k: Float64Array, k0: Float64Array, at: number): void {
    const { kept } = this;
    let a = k[0];
    let b = k[1];
    let c = k[2];
    let d = k[3];
    if (!(1e3 * Math.abs(a * d - b * c) > REMNANT * (Math.abs(a * k0[3]) + Math.abs(d * k0[0])))) {
      a += REMNANT * k0[0];
      b += REMNANT * k0[1];
      c += REMNANT * k0[2];
      d += REMNANT * k0[3];
    }
    const scale = 1 / (a * d - b * c);
    kept[at] = d * scale;
    kept[at + 1] = -b * scale;
    kept[at + 2] = -c * scale;
    kept[at + 3] = a * scale;
  }
}
