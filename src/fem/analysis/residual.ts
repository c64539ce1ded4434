// Carries forces from the degrees of freedom to the equations, and corrections back.
import type { Arena } from '../../kernels/arena.js';
import { kernel } from '../../kernels/kernel.js';
import { type int, type Ints, type Reals, toInt } from '../../kernels/subset.js';
import { KernelTask } from '../../kernels/task.js';
import { addRowProducts, type SparseRows } from './block-matrix.js';
import type { Dynamics } from './dynamics.js';
import type { Equations, Weights } from './equations.js';
import { reduceForces, type Terms } from './numbering.js';

/** The stages of forming a residual, as bits. */
export const enum Stage {
  /** The unbalanced forces start as the loads less the elements' forces. */
  Sum = 1,
  GroundInertia = 2,
  /** Inertia and constant damping. */
  Dynamic = 4,
  /** The residual of each equation follows from the unbalanced forces. */
  Reduce = 8,
}

interface Balance {
  readonly terms: Terms;
  readonly dofCount: int;
  readonly loads: Reals;
  readonly ground: Reals;
  readonly v: Reals;
  readonly a: Reals;
  /** The elements' forces, and the degree of freedom of each. */
  readonly forceCount: int;
  readonly forces: Reals;
  readonly dofs: Ints;
  readonly mass?: SparseRows;
  readonly damping?: SparseRows;
  readonly unbalanced: Reals;
  readonly residual: Reals;
}

function formResidual(balance: Balance, chosen: number): void {
  const { dofCount, loads, forceCount, forces, dofs, mass, damping, unbalanced } = balance;
  const stages = toInt(chosen);
  if ((stages & Stage.Sum) !== 0) {
    for (let i = 0; i < dofCount; i++) unbalanced[i] = loads[i];
    if (mass && (stages & Stage.GroundInertia) !== 0) addRowProducts(mass, balance.ground, -1, unbalanced);
    for (let k = 0; k < forceCount; k++) unbalanced[dofs[k]] -= forces[k];
  }
  if (mass && damping && (stages & Stage.Dynamic) !== 0) {
    addRowProducts(mass, balance.a, -1, unbalanced);
    addRowProducts(damping, balance.v, -1, unbalanced);
  }
  if ((stages & Stage.Reduce) !== 0) reduceForces(balance.terms, unbalanced, balance.residual);
}

interface Movement {
  readonly terms: Terms;
  readonly correction: Reals;
  /** The factors on the correction for u, v and a. */
  readonly weights: Reals;
  readonly u: Reals;
  readonly v: Reals;
  readonly a: Reals;
}

function moveNodes({ terms, correction, weights, u, v, a }: Movement): void {
  const { count, rows, equations, factors } = terms;
  const onU = weights[0];
  const onV = weights[1];
  const onA = weights[2];
  for (let s = 0; s < count; s++) {
    const dof = rows[s];
    const change = factors[s] * correction[equations[s]];
    u[dof] += onU * change;
    if (onV === 0 && onA === 0) continue;
    v[dof] += onV * change;
    a[dof] += onA * change;
  }
}

const residualKernel = kernel('residual', formResidual);
const moveKernel = kernel('move nodes', moveNodes);

/** The two kernels above, bound to the arrays of some equations. */
export class Transfer {
  private readonly balance: KernelTask<Balance>;
  private readonly movement: KernelTask<Movement>;
  private readonly weights: Float64Array;
  private bound: Dynamics | undefined = undefined;
  private boundRevision = -1;

  constructor(
    arena: Arena,
    private readonly equations: Equations,
  ) {
    const { numbering: terms, correction, domain } = equations;
    const { u, v, a } = domain.motion;
    const weights = (this.weights = arena.reals(3));
    this.balance = new KernelTask(residualKernel, arena);
    this.movement = new KernelTask(moveKernel, arena).bind({ terms, correction, weights, u, v, a });
  }

  /** `dynamics` is needed for the stages that involve the mass. */
  formResidual(stages: number, dynamics: Dynamics | undefined): void {
    const isStale = dynamics && (dynamics !== this.bound || dynamics.revision !== this.boundRevision);
    if (isStale || this.boundRevision < 0) this.bind(dynamics);
    this.balance.run(stages);
  }

  /** Adds the correction to the displacements, velocities and accelerations, each with its weight. */
  move({ stiffness, damping, mass }: Readonly<Weights>): void {
    const { weights } = this;
    weights[0] = stiffness;
    weights[1] = damping;
    weights[2] = mass;
    this.movement.run();
  }

  private bind(dynamics: Dynamics | undefined): void {
    const { numbering, domain, batches, map, unbalanced, residual } = this.equations;
    const { size, v, a } = domain.motion;
    this.bound = dynamics;
    this.boundRevision = dynamics?.revision ?? 0;
    this.balance.bind({
      terms: numbering,
      dofCount: size,
      loads: domain.loading.force,
      ground: domain.loading.groundAcceleration,
      v,
      a,
      forceCount: batches.forces.length,
      forces: batches.forces,
      dofs: map.dofs,
      mass: dynamics?.mass,
      damping: dynamics?.constantDamping,
      unbalanced,
      residual,
    });
  }
}
