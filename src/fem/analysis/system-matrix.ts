import { Arena } from '../../kernels/arena.js';
import { copyTask } from '../../kernels/copy.js';
import type { Task } from '../../kernels/subset.js';
import { addScaled } from '../../numerics/vector.js';
import type { Element } from '../elements/element.js';
import { Trait } from './batches.js';
import { type Dynamics, KEPT_FOR_DAMPING } from './dynamics.js';
import type { Equations, Weights } from './equations.js';
import { Tangents } from './tangents.js';

/** Tangents that are used once are formed in parts of this many numbers, which stay in the processor's cache. */
const CACHED = 1 << 17;

type MatrixOf = (element: Element, out: Float64Array) => void;
const initialTangentOf: MatrixOf = (element, out) => element.initialTangent(out);
const dampingOf: MatrixOf = (element, out) => element.damping(out);

/** Sums the matrix of an iteration from a constant part and the tangents of the elements that are not linear. */
export class SystemMatrix {
  /** Counts the changes of the matrix. */
  version = 0;
  /** The version at which it was made of the constant part and the current tangents alone. */
  private plainVersion = -1;
  /** The stiffness of the linear elements. It is the matrix itself until a matrix is needed that has more in it. */
  private linearStiffness: Float64Array;
  /** The linear stiffness, the mass and the constant damping, summed with the weights in `held`. */
  private constantPart: Float64Array | undefined = undefined;
  /** Each starts the matrix as one of these two. */
  private copyLinear: Task | undefined = undefined;
  private copyConstant: Task | undefined = undefined;
  /** The factor on each element's current tangent. */
  private readonly scales: Float64Array;
  private readonly held = { stiffness: NaN, damping: NaN, mass: NaN, current: NaN };
  private readonly versions = { properties: -1, batches: -1 };
  private readonly tangentArena: Arena;
  private linear: Tangents | undefined = undefined;
  private lazyVarying: Tangents | undefined = undefined;
  private keepsTangents = false;
  private varyingElements: readonly number[] = [];
  private viscousElements: readonly number[] = [];

  constructor(
    private readonly arena: Arena,
    private readonly equations: Equations,
  ) {
    this.linearStiffness = equations.matrix;
    this.scales = arena.workArray(equations.elements.length);
    this.tangentArena = new Arena(arena.heap);
  }

  /** The tangents of the elements whose matrices change. `keep` asks that they be held between uses. */
  varying(keep: boolean): Tangents {
    const { equations } = this;
    this.followBatches(keep);
    const capacity = this.keepsTangents ? KEPT_FOR_DAMPING : CACHED;
    const [members, values] = [this.varyingElements, equations.matrix];
    return (this.lazyVarying ??= new Tangents(this.tangentArena, equations, {
      members,
      values,
      capacity,
      comparedUpTo: 2 * CACHED,
    }));
  }

  /** Writes the equations' matrix, with their `formed` shares of each stiffness. It stands if nothing in it has changed. */
  form(weights: Readonly<Weights>): void {
    const { equations, held, scales } = this;
    const { damping, mass } = weights;
    const current = weights.stiffness * equations.formed.current;
    const initial = weights.stiffness * equations.formed.initial;
    const dynamics = damping === 0 && mass === 0 ? undefined : equations.dynamics;
    this.followBatches(dynamics?.sharesTangents === true);
    const stiffness = current + initial;
    if (this.linearStiffness === equations.matrix) {
      if (stiffness === 1 && !dynamics && this.varyingElements.length === 0) return this.formLinear();
      this.linearStiffness = equations.assembler.newValues();
      this.linear = undefined;
      this.invalidate();
    }
    if (this.versions.properties !== equations.domain.versions.properties) this.assembleLinearStiffness();
    const isAsHeld = held.stiffness === stiffness && held.damping === damping && held.mass === mass;
    if (!isAsHeld || held.current !== current) this.weigh(current, stiffness, damping, mass, dynamics);
    const usesTangents = current !== 0 || (damping !== 0 && dynamics!.dampsByCurrent);
    const tangents = usesTangents ? (this.lazyVarying ?? this.varying(false)) : undefined;
    if (this.plainVersion === this.version && !tangents?.haveMoved(scales)) return;
    this.version++;
    (stiffness === 1 && !dynamics ? this.copyLinear : this.copyConstant)!.run();
    tangents?.addToMatrix(scales);
    const committed = dynamics?.committedDamping;
    const hasInitial = initial !== 0 && this.varyingElements.length > 0;
    const hasViscous = damping !== 0 && this.viscousElements.length > 0;
    if (committed) addScaled(equations.matrix, damping, committed);
    if (hasInitial) this.addByMethod(this.varyingElements, initialTangentOf, initial);
    if (hasViscous) this.addByMethod(this.viscousElements, dampingOf, damping);
    if (!committed && !hasInitial && !hasViscous) this.plainVersion = this.version;
  }

  /** The factors of the ties have changed. */
  invalidate(): void {
    this.versions.properties = -1;
  }

  release(): void {
    this.tangentArena.release();
  }

  private formLinear(): void {
    const isCurrent = this.versions.properties === this.equations.domain.versions.properties;
    if (isCurrent && this.plainVersion === this.version) return;
    this.assembleLinearStiffness();
    this.plainVersion = ++this.version;
  }

  private followBatches(keep: boolean): void {
    const { batches } = this.equations;
    batches.refresh();
    if (this.versions.batches === batches.revision && (this.keepsTangents || !keep)) return;
    this.versions.batches = batches.revision;
    this.keepsTangents ||= keep;
    this.tangentArena.release();
    this.linear = this.lazyVarying = undefined;
    this.plainVersion = -1;
    this.varyingElements = batches.select(Trait.Varying);
    this.viscousElements = batches.select(Trait.Viscous);
  }

  private weigh(current: number, stiffness: number, damping: number, mass: number, dynamics?: Dynamics): void {
    const { linearStiffness, scales, held } = this;
    this.plainVersion = -1;
    [held.current, held.stiffness, held.damping, held.mass] = [current, stiffness, damping, mass];
    for (let e = 0; e < scales.length; e++)
      scales[e] = dynamics ? current + damping * dynamics.currentFactors[e] : current;
    const { arena, equations } = this;
    if (stiffness === 1 && !dynamics) {
      this.copyLinear ??= copyTask(arena, [[linearStiffness, equations.matrix]]);
      return;
    }
    const sum = (this.constantPart ??= equations.assembler.newValues());
    this.copyConstant ??= copyTask(arena, [[sum, equations.matrix]]);
    for (let s = 0; s < sum.length; s++) sum[s] = stiffness * linearStiffness[s];
    if (dynamics) addScaled(sum, mass, dynamics.mass.values);
    if (dynamics) addScaled(sum, damping, dynamics.constantDamping.values);
  }

  private addByMethod(members: readonly number[], matrixOf: MatrixOf, scale: number): void {
    const { elements, domain, assembler, matrix } = this.equations;
    for (let k = 0; k < members.length; k++) {
      const element = elements[members[k]];
      const block = domain.scratchFor(element).matrix;
      matrixOf(element, block);
      assembler.add(members[k], block, scale, matrix);
    }
  }

  private assembleLinearStiffness(): void {
    const { linearStiffness: values, equations } = this;
    const { domain, elements, assembler, batches, springs } = equations;
    this.versions.properties = domain.versions.properties;
    this.held.stiffness = NaN;
    values.fill(0);
    if (this.varyingElements.length < elements.length) {
      this.linear ??= new Tangents(this.tangentArena, equations, {
        members: batches.select(Trait.Varying, 0),
        values,
        capacity: CACHED,
      });
      this.linear.addToMatrix(this.scales.fill(1));
    }
    const firstSpring = elements.length + domain.nodes.size;
    springs.forEach((spring, i) => assembler.add(firstSpring + i, spring.matrix(), 1, values));
  }
}
