import { Arena } from '../../kernels/arena.js';
import { same } from '../../numerics/vector.js';
import { Trait } from './batches.js';
import { BlockMatrix } from './block-matrix.js';
import type { Equations } from './equations.js';
import { addModalForces } from './modal-damping.js';
import { Tangents } from './tangents.js';

/** Tangents that damping needs are kept between their uses up to this count of numbers. */
export const KEPT_FOR_DAMPING = 1 << 23;

/** The mass and the damping of some equations. */
export class Dynamics {
  readonly mass: BlockMatrix;
  /** The part of the damping that never changes. */
  readonly constantDamping: BlockMatrix;
  /** The part that is proportional to the last committed stiffness, over equations, if there is one. */
  committedDamping: Float64Array | undefined = undefined;
  /** Each element's factor on its current stiffness; 0 for a linear one, whose share is constant. */
  readonly currentFactors: Float64Array;
  readonly committedFactors: Float64Array;
  /** Whether damping uses the very tangents that go into the matrix, so that each is formed once for both. */
  sharesTangents = false;
  /** Counts the calls of `assemble`. */
  revision = 0;
  private readonly arena: Arena;
  private readonly tangentArena: Arena;
  /** The elements that are damped by their current and by their committed stiffness, and their tangents. */
  private damped = { revision: -1, current: [] as number[], committed: [] as number[] };
  private current: Tangents | undefined = undefined;
  private committed: Tangents | undefined = undefined;
  private readonly withDampers: Equations['elements'];

  constructor(private readonly equations: Equations) {
    const { domain, elements, assembler } = equations;
    this.arena = new Arena(domain.heap);
    this.tangentArena = new Arena(domain.heap);
    this.mass = new BlockMatrix(this.arena, assembler);
    this.constantDamping = new BlockMatrix(this.arena, assembler);
    this.currentFactors = this.arena.workArray(elements.length);
    this.committedFactors = this.arena.workArray(elements.length);
    this.withDampers = elements.filter((element) => element.hasDamper);
  }

  get dampsByCurrent(): boolean {
    return this.damped.current.length > 0;
  }

  /** Whether there is any damping besides `constantDamping`. */
  get hasOtherDamping(): boolean {
    const { current, committed } = this.damped;
    const { modalDamping } = this.equations.domain;
    return current.length + committed.length + this.withDampers.length > 0 || modalDamping !== undefined;
  }

  /** Assembles what depends on constants alone. */
  assemble(): void {
    const { mass, constantDamping, currentFactors, committedFactors } = this;
    const { domain, elements } = this.equations;
    const [current, committed]: number[][] = [[], []];
    this.revision++;
    mass.clear();
    constantDamping.clear();
    elements.forEach((element, e) => {
      const { matrix } = domain.scratchFor(element);
      const { takesRayleigh, linear } = element;
      const { alphaM, betaK, betaKinit, betaKcomm } = element.rayleigh;
      currentFactors[e] = takesRayleigh && !linear ? betaK : 0;
      committedFactors[e] = takesRayleigh && !linear ? betaKcomm : 0;
      if (currentFactors[e] !== 0) current.push(e);
      if (committedFactors[e] !== 0) committed.push(e);
      if (element.mass(matrix)) {
        mass.add(e, matrix, 1);
        if (takesRayleigh) constantDamping.add(e, matrix, alphaM);
      }
      const onInitial = linear ? betaK + betaKinit + betaKcomm : betaKinit;
      if (!takesRayleigh || onInitial === 0) return;
      element.initialTangent(matrix);
      constantDamping.add(e, matrix, onInitial);
    });
    this.addNodalMasses();
    this.prepareTangents(current, committed);
  }

  /** Takes the present stiffness as the committed one. Call it before a step has moved anything. */
  beginStep(): void {
    if (!this.committed) return;
    this.committed.freeze();
    this.committedDamping!.fill(0);
    this.committed.addToMatrix(this.committedFactors);
  }

  /** Takes from the unbalanced forces those of all damping but `constantDamping`. */
  subtractOtherDamping(): void {
    const { domain, unbalanced } = this.equations;
    this.committed?.subtractProducts(this.committedFactors);
    (this.sharesTangents ? this.equations.varyingTangents : this.current)?.subtractProducts(this.currentFactors);
    for (const element of this.withDampers) {
      const { vector } = domain.scratchFor(element);
      element.damperForce(vector);
      for (let i = 0; i < vector.length; i++) unbalanced[element.dofs[i]] -= vector[i];
    }
    addModalForces(domain, domain.motion.v, -1, unbalanced);
  }

  release(): void {
    this.arena.release();
    this.tangentArena.release();
  }

  private addNodalMasses(): void {
    const { domain, elements } = this.equations;
    let matrix = new Float64Array(0);
    domain.nodes.all().forEach(({ mass, ndf, rayleigh }, i) => {
      if (mass.every((value) => value === 0)) return;
      if (matrix.length !== ndf * ndf) matrix = new Float64Array(ndf * ndf);
      for (let d = 0; d < ndf; d++) matrix[d * (ndf + 1)] = mass[d];
      this.mass.add(elements.length + i, matrix, 1);
      this.constantDamping.add(elements.length + i, matrix, rayleigh.alphaM);
    });
  }

  private prepareTangents(current: number[], committed: number[]): void {
    const { equations, damped, tangentArena: arena } = this;
    const { batches, elements, matrix } = equations;
    batches.refresh();
    const { revision } = batches;
    if (damped.revision === revision && same(damped.current, current) && same(damped.committed, committed)) return;
    this.damped = { revision, current, committed };
    arena.release();
    const tangentsOf = (members: number[], values: Float64Array, capacity: number): Tangents =>
      new Tangents(arena, equations, { members, values, capacity, restoring: true });
    const areMost = current.length > 0 && 2 * current.length >= batches.select(Trait.Varying).length;
    this.sharesTangents = areMost && current.every((e) => elements[e].tangentIsRestoring);
    this.current =
      current.length > 0 && !this.sharesTangents ? tangentsOf(current, matrix, KEPT_FOR_DAMPING) : undefined;
    this.committedDamping = committed.length > 0 ? equations.assembler.newValues(arena) : undefined;
    this.committed = this.committedDamping && tangentsOf(committed, this.committedDamping, Infinity);
  }
}
