import { Arena } from '../../kernels/arena.js';
import { createSolver } from '../../numerics/linear/solver.js';
import type { LinearSolver } from '../../numerics/linear/sparse.js';
import { same } from '../../numerics/vector.js';
import type { Domain } from '../domain/domain.js';
import type { Element } from '../elements/element.js';
import { Assembler, type ScatterMap } from './assembler.js';
import { ElementBatches, elementFailure, Trait } from './batches.js';
import { Dynamics } from './dynamics.js';
import { StepFailure } from './failure.js';
import { ModalCorrection } from './modal-damping.js';
import { type Handler, Numbering } from './numbering.js';
import { type PenaltySpring, penaltySprings } from './penalties.js';
import { Stage, Transfer } from './residual.js';
import { Settlements } from './settlements.js';
import { SystemMatrix } from './system-matrix.js';
import type { Tangents } from './tangents.js';

/** The stiffness that goes into a matrix: the current one, the initial one, or a share of each. */
export type Stiffness = 'current' | 'initial' | { readonly current: number; readonly initial: number };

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
  readonly map: ScatterMap;
  readonly elements: readonly Element[];
  readonly batches: ElementBatches;
  /** The count of equations. */
  readonly size: number;
  /** The matrix last formed, in the assembler's pattern. */
  readonly matrix: Float64Array;
  /** Unbalanced forces by degree of freedom, as last formed. */
  readonly unbalanced: Float64Array;
  /** The residual of each equation, as last formed. */
  readonly residual: Float64Array;
  /** The last correction. An algorithm builds the next one here. */
  readonly correction: Float64Array;
  /** While true, `update` leaves the elements as they are, so that an integrator moves the nodes alone. */
  paused = false;
  /** While it is set, it stands for the model's own mass and damping, as a variant's does in sensitivities. */
  otherDynamics: Dynamics | undefined = undefined;
  /** An equation at which a matrix was singular within round-off, and was used all the same; or -1. */
  nearlySingularAt = -1;
  /** Whether the matrix last factorised was singular within round-off. */
  singular = false;
  /** Whether `factor` drops all but the diagonal. */
  diagonalOnly = false;
  /** The shares of each stiffness in the matrix last formed, and the count of matrices so far. */
  readonly formed = { current: 1, initial: 0, count: 0 };
  readonly settlements: Settlements;
  springs: readonly PenaltySpring[];

  private readonly arena: Arena;
  private readonly transfer: Transfer;
  private readonly system: SystemMatrix;
  /** The version of the domain's properties for which the mass and the damping were assembled. */
  private dynamicsVersion = -1;
  /** The version of the matrix that the solver holds, and what the solver said of it. */
  private readonly factored = { version: -1, singularAt: -1 };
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
    const arena = (this.arena = new Arena(domain.heap));
    this.numbering = new Numbering(domain, handler, arena);
    this.size = this.numbering.size;
    this.elements = domain.elements.all();
    this.settlements = new Settlements(this);
    this.springs = typeof handler === 'string' ? [] : penaltySprings(domain, handler);
    this.assembler = new Assembler(arena, this.numbering, this.elements, domain.nodes.all(), this.springs);
    this.map = this.assembler.map;
    this.batches = new ElementBatches(arena, domain, this.elements, this.map, this.settlements.elements);
    this.matrix = this.assembler.newValues();
    this.unbalanced = arena.reals(domain.motion.size);
    this.residual = arena.reals(this.size);
    this.correction = arena.reals(this.size);
    this.transfer = new Transfer(arena, this);
    this.system = new SystemMatrix(arena, this);
  }

  /** Gives back its part of the heap. Nothing may use it afterwards. */
  release(): void {
    this.lazySolver?.release();
    this.lazyDynamics?.release();
    this.system.release();
    this.batches.release();
    this.arena.release();
  }

  get solver(): LinearSolver {
    return (this.lazySolver ??= createSolver(this.assembler.pattern, this.domain.heap));
  }

  /** Mass and damping, for the present constants. */
  get dynamics(): Dynamics {
    if (this.otherDynamics) return this.otherDynamics;
    const dynamics = (this.lazyDynamics ??= new Dynamics(this));
    if (this.dynamicsVersion !== this.domain.versions.properties) dynamics.assemble();
    this.dynamicsVersion = this.domain.versions.properties;
    return dynamics;
  }

  /** The tangents of the elements whose matrices change, for damping to use. */
  get varyingTangents(): Tangents {
    return this.system.varying(true);
  }

  /** Says that the elements' state or loads were changed from outside, so that their forces and tangents are found anew. */
  elementsChanged(): void {
    this.batches.trial++;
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
    this.system.invalidate();
    this.dynamicsVersion = -1;
    return true;
  }

  /** Applies the loads and the prescribed motions of the clock's time. Under `Lagrange`, `weights` give the latter's rates. */
  applyLoads(weights: Readonly<Weights> = STATIC): void {
    this.domain.applyLoads();
    this.elementsChanged();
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

  /** Brings the supports to rest. Otherwise a node that was fixed while it moved would keep its velocity. */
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
    const { motion, needsFullUpdate, tieGaps } = this.domain;
    if (this.tiesRestored && !motion.edited) return;
    this.tiesRestored = true;
    if (needsFullUpdate && tieGaps.size === 0 && !this.numbering.moving) this.numbering.conform(motion.last.u);
    if (rates) for (const values of [motion.last.v, motion.last.a]) this.numbering.conform(values);
    motion.trial.set(motion.committed);
  }

  /** Adds a change of the equations' unknowns to the displacements, velocities and accelerations, each with its weight. */
  move(dq: Float64Array, weights: Readonly<Weights> = STATIC): void {
    if (dq !== this.correction) this.correction.set(dq);
    this.transfer.move(weights);
  }

  /** Brings every element to the nodes' trial motion. */
  update(): void {
    if (this.paused) return this.elementsChanged();
    this.unbalanceCurrent = false;
    this.settlements.forgetLag();
    this.batches.update(Trait.Any);
  }

  updateOne(element: Element): void {
    const { domain } = this;
    this.elementsChanged();
    if (!domain.scratchFor(element).update(element, domain.motion, element.viscous)) throw elementFailure(element);
  }

  /**
   * Updates only the elements that `applyLoads` reaches, and those with some other trait. The rest keep the tangents with
   * which they converged.
   */
  updateLoaded(others = 0): void {
    if (this.paused || this.domain.needsFullUpdate) return this.update();
    this.unbalanceCurrent = false;
    const { settlements } = this;
    if (this.handler === 'Lagrange') settlements.holdBack();
    this.batches.update(Trait.Loaded | (settlements.lagging ? 0 : Trait.Driven) | others);
    settlements.release();
  }

  /** Updates the elements for a new time at the old displacements. */
  updateInPlace(): void {
    this.updateLoaded(Trait.TimeDependent);
  }

  /** Updates the elements if any of them feels a change of the velocities alone. */
  updateRates(): void {
    if (this.batches.some(Trait.Viscous)) this.update();
  }

  /** Forms `unbalanced` and `residual`: the loads less the elements' forces, and if `dynamic` less inertia and damping. */
  formResidual(dynamic: boolean): void {
    const { transfer, settlements, springs, unbalanced } = this;
    const { shaking } = this.domain.loading;
    const dynamics = dynamic || shaking ? this.dynamics : undefined;
    const stages = Stage.Sum | (shaking ? Stage.GroundInertia : 0) | (dynamic ? Stage.Dynamic : 0);
    const hasOtherDamping = dynamic && dynamics!.hasOtherDamping;
    this.batches.findForces();
    this.unbalanceCurrent = true;
    if (!hasOtherDamping && !settlements.lagging && springs.length === 0)
      return transfer.formResidual(stages | Stage.Reduce, dynamics);
    transfer.formResidual(stages, dynamics);
    settlements.addLagForces(unbalanced);
    if (hasOtherDamping) dynamics!.subtractOtherDamping();
    for (const spring of springs) spring.pull(this.domain.motion.u, unbalanced);
    transfer.formResidual(Stage.Reduce, dynamics);
  }

  /** Forms `matrix`. */
  formMatrix(kind: Stiffness, weights: Readonly<Weights>): void {
    const { formed } = this;
    formed.current = kind === 'current' ? 1 : kind === 'initial' ? 0 : kind.current;
    formed.initial = kind === 'current' ? 0 : kind === 'initial' ? 1 : kind.initial;
    formed.count++;
    this.system.form(weights);
  }

  /** Counts the changes of `matrix`. */
  get matrixVersion(): number {
    return this.system.version;
  }

  /** Puts back a copy of an earlier matrix. */
  restoreMatrix(values: Float64Array): void {
    this.matrix.set(values);
    this.system.version++;
  }

  /** Factorises `matrix`, which was formed with these weights. */
  factor(weights: Readonly<Weights>): void {
    this.borrowed = undefined;
    const { system, factored } = this;
    if (this.diagonalOnly) {
      this.assembler.keepDiagonal(this.matrix);
      system.version++;
    }
    if (factored.version !== system.version) factored.singularAt = this.solver.factor(this.matrix);
    factored.version = system.version;
    const equation = factored.singularAt;
    this.singular = equation >= 0;
    if (equation >= 0) {
      if (!this.solver.canSolve()) throw new StepFailure(this.singularity(equation, weights));
      this.nearlySingularAt = equation;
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
    if (this.unbalanceCurrent && this.batches.areFinite) return;
    const element = this.batches.findNotFinite();
    if (element) throw new StepFailure(`the forces of element ${element.tag} (${element.type}) are not finite`);
  }

  /** Says why `matrix` is singular at an equation. */
  singularity(equation: number, weights: Readonly<Weights>): string {
    const place = this.numbering.describe(equation);
    if (!this.matrix.every(Number.isFinite)) return `the stiffness is not finite near ${place}`;
    if (weights.stiffness === 0) return `an explicit step needs mass everywhere, and ${place} has none`;
    return `the stiffness is singular: nothing resists a motion of ${place}`;
  }
}
