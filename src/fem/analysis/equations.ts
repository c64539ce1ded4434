import { createSolver } from '../../numerics/linear/solver.js';
import type { LinearSolver } from '../../numerics/linear/sparse.js';
import { addScaled, norm, same } from '../../numerics/vector.js';
import type { Domain } from '../domain/domain.js';
import type { Element } from '../elements/element.js';
import type { Workbench } from '../elements/workbench.js';
import { Assembler } from './assembler.js';
import { Dynamics, nodeDofs } from './dynamics.js';
import { StepFailure } from './failure.js';
import { ModalCorrection } from './modal-damping.js';
import { type Handler, Numbering } from './numbering.js';
import { type PenaltySpring, penaltySprings } from './penalties.js';
import { Settlements } from './settlements.js';

/** The stiffness that goes into a matrix: the current one, the initial one, or a share of each. */
export type Stiffness = 'current' | 'initial' | { readonly current: number; readonly initial: number };

function shareOf(part: 'current' | 'initial', kind: Stiffness): number {
  return typeof kind === 'string' ? Number(kind === part) : kind[part];
}

/** The matrix of an iteration is the sum of stiffness, damping and mass, each times its weight. */
export interface Weights {
  stiffness: number;
  damping: number;
  mass: number;
}

export const STATIC: Readonly<Weights> = { stiffness: 1, damping: 0, mass: 0 };

/**
 * The equilibrium equations of a domain with a fixed topology. Numbering, sparsity and the symbolic factorisation are
 * made here once, and outlive any number of steps, resets and changes of constants.
 */
export class Equations {
  readonly numbering: Numbering;
  readonly assembler: Assembler;
  readonly elements: readonly Element[];
  /** The count of equations. */
  readonly size: number;
  /** The matrix last formed, in the assembler's pattern. */
  readonly matrix: Float64Array;
  /** Unbalanced forces by degree of freedom, as last formed. */
  readonly unbalanced: Float64Array;
  /** While true, elements are not updated. */
  paused = false;
  /** An equation at which a matrix was singular within round-off, and was used all the same; or -1. */
  doubtful = -1;
  /** Whether the matrix last factorised was such a one. */
  singular = false;
  /** Whether `factor` drops all but the diagonal. */
  diagonalOnly = false;
  /** The shares of each stiffness in the matrix last formed, and the count of matrices so far. */
  readonly formed = { current: 1, initial: 0, count: 0 };
  readonly settlements: Settlements;

  private readonly benches: readonly Workbench[];
  private springs: readonly PenaltySpring[];
  private readonly viscous: Uint8Array;
  /** The elements whose matrices change. */
  private readonly varying: number[] = [];
  /** The elements that feel the start of a time step. */
  private readonly restless: number[] = [];
  private readonly linearStiffness: Float64Array;
  /** The linear stiffness, the mass and the constant damping, summed with the weights last asked for. */
  private constantPart: Float64Array | undefined;
  private readonly constantWeights: Weights = { stiffness: NaN, damping: NaN, mass: NaN };
  private readonly versions = { elements: -1, stiffness: -1, dynamics: -1 };
  private readonly modal = new ModalCorrection(this);
  /** Whether `unbalanced` was formed from the elements as they are. */
  private unbalanceCurrent = false;
  private tiesRestored = false;
  private lazySolver: LinearSolver | undefined;
  private borrowed: LinearSolver | undefined;
  private lazyDynamics: Dynamics | undefined;

  constructor(
    readonly domain: Domain,
    readonly handler: Handler,
  ) {
    this.numbering = new Numbering(domain, handler);
    this.size = this.numbering.size;
    this.elements = domain.elements.all();
    this.settlements = new Settlements(this);
    this.benches = this.elements.map((element) => domain.bench(element));
    this.viscous = new Uint8Array(this.elements.length);
    this.springs = typeof handler === 'string' ? [] : penaltySprings(domain, handler);
    this.assembler = new Assembler(this.numbering, [
      ...this.elements.map((element) => element.dofs),
      ...domain.nodes.all().map(nodeDofs),
      ...this.springs.map((spring) => spring.dofs),
    ]);
    this.matrix = this.assembler.newValues();
    this.linearStiffness = this.assembler.newValues();
    this.unbalanced = new Float64Array(domain.motion.size);
  }

  get solver(): LinearSolver {
    return (this.lazySolver ??= createSolver(this.assembler.pattern, this.domain.heap));
  }

  /** Gives back its memory in the heap, once other equations have taken its place. */
  release(): void {
    this.lazySolver?.release();
    this.lazySolver = undefined;
  }

  /** Mass and damping, for the present constants. */
  get dynamics(): Dynamics {
    this.lazyDynamics ??= new Dynamics(this.domain, this.elements, this.assembler);
    if (this.versions.dynamics !== this.domain.versions.properties) this.lazyDynamics.assemble();
    this.versions.dynamics = this.domain.versions.properties;
    return this.lazyDynamics;
  }

  /** Takes up the factors that moving ties have now. Returns false if their pattern has changed too. */
  followTies(): boolean {
    const { domain, handler, numbering } = this;
    if (!numbering.moving) return true;
    if (typeof handler === 'string') {
      if (!numbering.adopt(new Numbering(domain, handler))) return false;
      this.assembler.weigh();
    } else {
      const springs = penaltySprings(domain, handler);
      if (!springs.every(({ dofs }, i) => same(dofs, this.springs[i].dofs))) return false;
      this.springs = springs;
    }
    this.versions.stiffness = this.versions.dynamics = -1;
    return true;
  }

  /** Applies the loads and the prescribed motions of the clock's time. A time step's first trial passes its weights. */
  applyLoads(weights: Readonly<Weights> = STATIC): void {
    this.domain.applyLoads();
    const { u, v, a } = this.domain.motion;
    const integrated = this.handler === 'Lagrange' && weights.stiffness !== 0;
    for (const { given, followers } of this.numbering.driven) {
      const { index } = given;
      const du = given.u - u[index];
      const dv = integrated ? (du * weights.damping) / weights.stiffness : given.v - v[index];
      const da = integrated ? (du * weights.mass) / weights.stiffness : given.a - a[index];
      for (const [dof, factor] of followers) {
        u[dof] += factor * du;
        v[dof] += factor * dv;
        a[dof] += factor * da;
      }
      u[index] = given.u;
    }
  }

  /** Brings the supports to rest, since a time step's first trial would keep up a motion that they had when fixed. */
  stopSupports(): void {
    const { u, v, a, last } = this.domain.motion;
    const { held } = this.numbering;
    for (let i = 0; i < held.length; i++) {
      u[held[i]] = last.u[held[i]];
      v[held[i]] = a[held[i]] = 0;
    }
  }

  /**
   * Brings tied degrees of freedom into line with their leaders, if a script may have set them apart. Their velocities
   * and accelerations may be left, for a step that itself makes them share their momentum.
   */
  restoreTies(rates = true): void {
    const { motion, disturbed, tieGaps } = this.domain;
    if (this.tiesRestored && !motion.edited) return;
    this.tiesRestored = true;
    if (disturbed && tieGaps.size === 0 && !this.numbering.moving) this.numbering.conform(motion.last.u);
    if (rates) for (const values of [motion.last.v, motion.last.a]) this.numbering.conform(values);
    motion.trial.set(motion.committed);
  }

  /** Brings every element to the nodes' trial motion. */
  update(): void {
    if (this.paused) return;
    this.unbalanceCurrent = false;
    this.settlements.forgetLag();
    this.classifyElements();
    const { elements, benches, viscous } = this;
    const { motion } = this.domain;
    for (let e = 0; e < elements.length; e++) {
      if (!benches[e].update(elements[e], motion, viscous[e] === 1)) throw elementFailure(elements[e]);
    }
  }

  updateOne(element: Element): void {
    const { domain } = this;
    if (!domain.bench(element).update(element, domain.motion, element.viscous)) throw elementFailure(element);
  }

  /** Updates only the elements that `applyLoads` reaches. The others keep the tangents with which they converged. */
  updateLoaded(alsoRestless = false): void {
    if (this.paused) return;
    this.unbalanceCurrent = false;
    if (this.domain.disturbed) return this.update();
    const { settlements } = this;
    if (this.handler === 'Lagrange') settlements.holdBack();
    for (const element of this.domain.loadedElements()) this.updateOne(element);
    if (!settlements.lagging) for (const element of settlements.elements) this.updateOne(element);
    if (alsoRestless) this.updateRestless();
    settlements.release();
  }

  /** Updates the elements for a new time at the old displacements. */
  updateInPlace(): void {
    this.updateLoaded(true);
  }

  private updateRestless(): void {
    this.classifyElements();
    const { elements, benches, viscous, restless } = this;
    const { motion } = this.domain;
    for (let i = 0; i < restless.length; i++) {
      const e = restless[i];
      if (!benches[e].update(elements[e], motion, viscous[e] === 1)) throw elementFailure(elements[e]);
    }
  }

  /** Updates the elements if any of them feels a change of the velocities alone. */
  updateRates(): void {
    this.classifyElements();
    if (this.viscous.includes(1)) this.update();
  }

  /** Forms `unbalanced` as the loads less the elements' forces. */
  formStaticUnbalance(): void {
    const { elements, benches, unbalanced } = this;
    const { loading } = this.domain;
    this.unbalanceCurrent = true;
    unbalanced.set(loading.force);
    if (loading.shaking) this.dynamics.mass.addProduct(loading.groundAcceleration, -1, unbalanced);
    for (let e = 0; e < elements.length; e++) {
      const { dofs } = elements[e];
      const { vector } = benches[e];
      elements[e].force(vector);
      for (let i = 0; i < dofs.length; i++) unbalanced[dofs[i]] -= vector[i];
    }
    this.settlements.addLagForces(unbalanced);
  }

  /** Forms `unbalanced` with inertia and damping as well. */
  formDynamicUnbalance(): void {
    this.formStaticUnbalance();
    const { dynamics, unbalanced } = this;
    const { v, a } = this.domain.motion;
    dynamics.mass.addProduct(a, -1, unbalanced);
    dynamics.addDampingForces(v, -1, unbalanced);
  }

  /** Turns `unbalanced` into the residual of each equation. */
  reduceUnbalance(out: Float64Array): void {
    for (const spring of this.springs) spring.pull(this.domain.motion.u, this.unbalanced);
    this.numbering.reduce(this.unbalanced, out);
  }

  /** Forms `matrix`. */
  formMatrix(kind: Stiffness, weights: Readonly<Weights>): void {
    this.classifyElements();
    const { matrix, elements, benches, assembler, formed } = this;
    const { stiffness, damping } = weights;
    const current = stiffness * (formed.current = shareOf('current', kind));
    const initial = stiffness * (formed.initial = shareOf('initial', kind));
    formed.count++;
    this.formConstantPart(current + initial, damping, weights.mass);
    const currentFactors = damping === 0 ? undefined : this.dynamics.currentFactors;
    for (const e of this.varying) {
      const element = elements[e];
      const block = benches[e].matrix;
      const onCurrent = current + (currentFactors ? damping * currentFactors[e] : 0);
      if (onCurrent !== 0) {
        element.tangent(block);
        assembler.add(e, block, onCurrent, matrix);
      }
      if (initial !== 0) {
        element.initialTangent(block);
        assembler.add(e, block, initial, matrix);
      }
      if (damping !== 0 && this.viscous[e] === 1) {
        element.damping(block);
        assembler.add(e, block, damping, matrix);
      }
    }
  }

  /** Factorises `matrix`, which was formed with these weights. */
  factor(weights: Readonly<Weights>): void {
    this.borrowed = undefined;
    if (this.diagonalOnly) this.assembler.keepDiagonal(this.matrix);
    const equation = this.solver.factor(this.matrix);
    this.singular = equation >= 0;
    if (equation >= 0) {
      if (!this.solver.canSolve()) throw new StepFailure(this.singularity(equation, weights));
      this.doubtful = equation;
    }
    this.modal.prepare(weights.damping);
  }

  /** Lets another solver's factors stand for the matrix, until the next `factor` or `borrow`. */
  borrow(solver: LinearSolver | undefined): void {
    this.borrowed = solver;
  }

  /** Overwrites b with the solution for the matrix last factorised. */
  solve(b: Float64Array): void {
    if (this.borrowed) return this.borrowed.solve(b);
    this.solver.solve(b);
    this.modal.apply(b);
  }

  /** Fails the step if an element's forces are not finite, which a test of the displacements cannot see. */
  checkForces(): void {
    if (this.unbalanceCurrent && Number.isFinite(norm(this.unbalanced))) return;
    for (const e of this.varying) {
      const element = this.elements[e];
      const { vector } = this.benches[e];
      element.force(vector);
      let sum = 0;
      for (let i = 0; i < vector.length; i++) sum += vector[i];
      if (!Number.isFinite(sum))
        throw new StepFailure(`the forces of element ${element.tag} (${element.type}) are not finite`);
    }
  }

  /** Says why `matrix` is singular at an equation. */
  singularity(equation: number, weights: Readonly<Weights>): string {
    const place = this.numbering.describe(equation);
    if (!this.matrix.every(Number.isFinite)) return `the stiffness is not finite near ${place}`;
    if (weights.stiffness === 0) return `an explicit step needs mass everywhere, and ${place} has none`;
    return `the stiffness is singular: nothing resists a motion of ${place}`;
  }

  private classifyElements(): void {
    if (this.versions.elements === this.domain.versions.properties) return;
    this.versions.elements = this.domain.versions.properties;
    this.varying.length = this.restless.length = 0;
    this.elements.forEach((element, e) => {
      this.viscous[e] = Number(element.viscous);
      if (!element.linear || element.viscous) this.varying.push(e);
      if (!element.rests || element.viscous) this.restless.push(e);
    });
  }

  private formConstantPart(stiffness: number, damping: number, mass: number): void {
    const { matrix, linearStiffness, constantWeights: held } = this;
    if (this.versions.stiffness !== this.domain.versions.properties) this.assembleLinearStiffness();
    if (stiffness === 1 && damping === 0 && mass === 0) return matrix.set(linearStiffness);
    const dynamics = damping === 0 && mass === 0 ? undefined : this.dynamics;
    const sum = (this.constantPart ??= this.assembler.newValues());
    if (held.stiffness !== stiffness || held.damping !== damping || held.mass !== mass) {
      Object.assign(held, { stiffness, damping, mass });
      for (let s = 0; s < sum.length; s++) sum[s] = stiffness * linearStiffness[s];
      if (dynamics) addScaled(sum, mass, dynamics.mass.values);
      if (dynamics) addScaled(sum, damping, dynamics.constantDamping.values);
    }
    matrix.set(sum);
    if (dynamics && !dynamics.committedDamping.empty) addScaled(matrix, damping, dynamics.committedDamping.values);
  }

  private assembleLinearStiffness(): void {
    const { linearStiffness, assembler, elements } = this;
    this.versions.stiffness = this.domain.versions.properties;
    this.constantWeights.stiffness = NaN;
    linearStiffness.fill(0);
    elements.forEach((element, e) => {
      if (!element.linear || element.viscous) return;
      element.tangent(this.benches[e].matrix);
      assembler.add(e, this.benches[e].matrix, 1, linearStiffness);
    });
    const firstSpring = elements.length + this.domain.nodes.size;
    this.springs.forEach((spring, i) => assembler.add(firstSpring + i, spring.matrix(), 1, linearStiffness));
  }
}

function elementFailure({ tag, type }: Element): StepFailure {
  return new StepFailure(`element ${tag} (${type}) found no state for its deformations`);
}
