import { InputError } from '../../base/errors.js';
import { Arena } from '../../kernels/arena.js';
import type { int, Ints, Reals } from '../../kernels/subset.js';
import { same } from '../../numerics/vector.js';
import type { Prescribed, Tie, TieRow } from '../domain/constraints.js';
import type { Domain } from '../domain/domain.js';
import type { Penalty } from './penalties.js';

/** A sum of degrees of freedom, by their places in the domain's vectors, each with its factor. */
export type Combination = Map<number, number>;

/**
 * How constraints are enforced. The three names all eliminate them, and differ where OpenSees's handlers do:
 *
 * - `Plain` holds a support that is added to a deformed model where it is; the others take it back to zero.
 * - Where a fixed degree of freedom is tied too, `Plain` keeps one of the two conditions, and the others both.
 * - Under `Lagrange` the integrator works out the velocities and accelerations of prescribed motions, and the elements
 *   see these motions only with a step's first correction.
 */
export type Handler = 'Plain' | 'Transformation' | 'Lagrange' | Penalty;

/** The left side of a tie's row, written as Σ factor · u = 0. */
export function tieCondition(tie: Tie, row: TieRow): Combination {
  const condition: Combination = new Map([[tie.constrained.offset + row.dof, 1]]);
  for (const [dof, factor] of row.terms) accumulate(condition, tie.retained.offset + dof, -factor);
  return condition;
}

/** The given degrees of freedom by their places. A pattern overrides a support, and a later pattern an earlier one. */
export function prescribedMotions(domain: Domain): Map<number, Prescribed> {
  const all = [...domain.supports.all(), ...domain.patterns.all().flatMap((pattern) => pattern.prescribed())];
  return new Map(all.map((given) => [given.index, given]));
}

/** The `count` entries of T, of which each says how much an equation moves the degree of freedom in `rows`. */
export interface Terms {
  /** The count of equations. */
  readonly size: int;
  readonly count: int;
  readonly rows: Ints;
  readonly equations: Ints;
  readonly factors: Reals;
}

/** out = Tᵀ forces */
export function reduceForces({ size, count, rows, equations, factors }: Terms, forces: Reals, out: Reals): void {
  for (let i = 0; i < size; i++) out[i] = 0;
  for (let s = 0; s < count; s++) out[equations[s]] += factors[s] * forces[rows[s]];
}

/**
 * Eliminates supports, prescribed motions and ties exactly: changes of motion are du = T dq, with one q per equation.
 * Ties may form chains and loops, and may end at given motions.
 */
export class Numbering implements Terms {
  readonly size: number;
  readonly count: number;
  /** Where each degree of freedom's terms start. */
  readonly start: Int32Array;
  readonly rows: Int32Array;
  readonly equations: Int32Array;
  readonly factors: Float64Array;
  /** The degree of freedom that each equation stands for. */
  readonly dofs: Int32Array;
  /** The motions that patterns prescribe, each with the degrees of freedom that ties make follow it. */
  driven: { given: Prescribed; followers: Combination }[];

  /** Whether some tie's factors follow the displacements. */
  readonly moving: boolean;
  /** All the followers. */
  readonly led: ReadonlySet<number>;
  /** The degrees of freedom that cannot move. */
  readonly held: Int32Array;

  /** Whether each equation is one degree of freedom that no other follows. */
  private readonly untied: boolean;

  /** Under penalties every degree of freedom is an equation. */
  constructor(
    private readonly domain: Domain,
    handler: Handler,
    arena = new Arena(undefined),
  ) {
    this.moving = domain.ties.some((tie) => tie.moving);
    const eliminate = typeof handler === 'string';
    const given = eliminate ? prescribedMotions(domain) : new Map<number, Prescribed>();
    if (handler === 'Plain') overruleSupports(domain, given);
    const dependent = eliminate ? solveTies(domain, given, handler === 'Plain') : new Map<number, Combination>();
    const dofCount = domain.motion.size;

    const equationOf = new Int32Array(dofCount).fill(-1);
    const dofs = new Int32Array(dofCount);
    let size = 0;
    for (const node of domain.nodes.all()) {
      for (let dof = node.offset; dof < node.offset + node.ndf; dof++) {
        if (!given.has(dof) && !dependent.has(dof)) dofs[(equationOf[dof] = size++)] = dof;
      }
    }
    this.size = size;
    this.dofs = dofs.slice(0, size);

    const displaced = (dof: number): boolean => handler !== 'Plain' && domain.motion.u[dof] !== 0;
    const moving = [...given].filter(([dof, motion]) => domain.supports.find(dof) !== motion || displaced(dof));
    const driven = new Map(moving.map(([dof, motion]) => [dof, { given: motion, followers: new Map([[dof, 1]]) }]));
    let count = size;
    for (const leaders of dependent.values())
      for (const leader of leaders.keys()) count += Number(equationOf[leader] >= 0);
    this.count = count;
    [this.rows, this.equations, this.factors] = [arena.integers(count), arena.integers(count), arena.reals(count)];
    let term = 0;
    const follow = (dof: number, leader: number, factor: number): void => {
      if (equationOf[leader] < 0) return void driven.get(leader)?.followers.set(dof, factor);
      this.rows[term] = dof;
      this.equations[term] = equationOf[leader];
      this.factors[term++] = factor;
    };
    this.start = new Int32Array(dofCount + 1);
    for (let dof = 0; dof < dofCount; dof++) {
      const leaders = dependent.get(dof);
      if (!leaders) follow(dof, dof, 1);
      else for (const [leader, factor] of leaders) follow(dof, leader, factor);
      this.start[dof + 1] = term;
    }
    this.untied = dependent.size === 0;
    this.driven = [...driven.values()];
    this.led = new Set(this.driven.flatMap(({ followers }) => [...followers.keys()]));
    const bound = [...given.keys(), ...dependent.keys()];
    this.held = Int32Array.from(bound.filter((dof) => this.start[dof] === this.start[dof + 1] && !this.led.has(dof)));
  }

  /** Takes the factors of another numbering, if it has the same entries. */
  adopt(other: Numbering): boolean {
    const alike =
      same(this.start, other.start) && same(this.equations, other.equations) && this.led.size === other.led.size;
    if (!alike) return false;
    this.factors.set(other.factors);
    this.driven = other.driven;
    return true;
  }

  /** out = Tᵀ forces */
  reduce(forces: Float64Array, out: Float64Array): void {
    reduceForces(this, forces, out);
  }

  /** motion += scale · T dq */
  spread(dq: Float64Array, scale: number, motion: Float64Array): void {
    const { rows, equations, factors } = this;
    for (let s = 0; s < rows.length; s++) motion[rows[s]] += scale * (factors[s] * dq[equations[s]]);
  }

  /** Makes the values of tied degrees of freedom follow their leaders'. A leader at zero takes that of an equal follower. */
  conform(values: Float64Array): void {
    const { start, equations, factors, dofs, led } = this;
    if (this.untied) return;
    const dq = Float64Array.from(dofs, (dof) => values[dof]);
    const free = Array.from(values.keys()).filter((dof) => start[dof] < start[dof + 1] && !led.has(dof));
    for (const dof of free) {
      const s = start[dof];
      if (start[dof + 1] === s + 1 && factors[s] === 1) dq[equations[s]] ||= values[dof];
    }
    for (const dof of free) values[dof] = this.component(dq, dof);
  }

  /** One degree of freedom's entry of T dq. */
  component(dq: Float64Array, dof: number): number {
    let sum = 0;
    for (let s = this.start[dof]; s < this.start[dof + 1]; s++) sum += this.factors[s] * dq[this.equations[s]];
    return sum;
  }

  /** The equations that some degrees of freedom reach, some perhaps twice. */
  clique(dofs: ArrayLike<number>): number[] {
    const { start, equations } = this;
    const reached: number[] = [];
    for (let i = 0; i < dofs.length; i++) {
      for (let s = start[dofs[i]]; s < start[dofs[i] + 1]; s++) reached.push(equations[s]);
    }
    return reached;
  }

  /** An equation as the user knows it. */
  describe(equation: number): string {
    const dof = this.dofs[equation];
    const node = this.domain.nodes.all().find(({ offset, ndf }) => dof >= offset && dof < offset + ndf);
    return node ? `node ${node.tag}, degree of freedom ${dof - node.offset + 1}` : `equation ${equation + 1}`;
  }
}

function accumulate(sum: Combination, dof: number, factor: number): void {
  const before = sum.get(dof) ?? 0;
  const after = before + factor;
  if (Math.abs(after) <= 1e-12 * Math.abs(before)) sum.delete(dof);
  else sum.set(dof, after);
}

/**
 * As in OpenSees, a node's ties overrule its supports if they reach any of its free degrees of freedom. Such supports
 * are taken out of `given`, except where the tie leads only to other supports and so agrees with them.
 */
function overruleSupports(domain: Domain, given: Map<number, Prescribed>): void {
  const fixed = ({ constrained }: Tie, { dof }: TieRow): boolean => given.has(constrained.offset + dof);
  const following = new Set(
    domain.ties.filter((tie) => tie.rows().some((row) => !fixed(tie, row))).map((tie) => tie.constrained),
  );
  for (const tie of domain.ties.filter(({ constrained }) => following.has(constrained))) {
    for (const { dof, terms } of tie.rows()) {
      const own = tie.constrained.offset + dof;
      const agrees = terms.every(([leader]) => given.has(tie.retained.offset + leader));
      if (agrees || !given.has(own) || given.get(own) !== domain.supports.find(own)) continue;
      given.delete(own);
      domain.monitor.warn(
        `${tie.label} overrules the support of node ${tie.constrained.tag}, degree of freedom ${dof + 1}`,
      );
    }
  }
}

/** Gaussian elimination on the ties. Returns each dependent degree of freedom in terms of independent ones. */
function solveTies(
  domain: Domain,
  given: ReadonlyMap<number, Prescribed>,
  supportsWin: boolean,
): Map<number, Combination> {
  const dependent = new Map<number, Combination>();
  const substitute = (combination: Combination): Combination => {
    const result: Combination = new Map();
    for (const [dof, factor] of combination) {
      const meaning = dependent.get(dof);
      if (!meaning) accumulate(result, dof, factor);
      else {
        const resolved = substitute(meaning);
        dependent.set(dof, resolved);
        for (const [leader, share] of resolved) accumulate(result, leader, factor * share);
      }
    }
    return result;
  };

  for (const tie of domain.ties) {
    for (const row of tie.rows()) {
      const own = tie.constrained.offset + row.dof;
      const place = `node ${tie.constrained.tag}, degree of freedom ${row.dof + 1}`;
      const condition = substitute(tieCondition(tie, row));
      const free = [...condition].filter(([dof]) => !given.has(dof));
      if (free.length === 0) {
        if ([...condition.keys()].every((dof) => domain.supports.find(dof) === given.get(dof))) continue;
        throw new InputError(`${tie.label} conflicts with a prescribed motion at ${place}`);
      }
      if (given.has(own) && supportsWin) {
        domain.monitor.warn(`${tie.label} has no effect on ${place}, which is fixed`);
        continue;
      }
      if (given.has(own)) {
        domain.monitor.warn(
          `${tie.label} ties ${place}, which is fixed, and so restrains node ${tie.retained.tag} too`,
        );
      }
      const [pivot, weight] =
        free.find(([dof]) => dof === own) ?? free.reduce((a, b) => (Math.abs(b[1]) > Math.abs(a[1]) ? b : a));
      condition.delete(pivot);
      dependent.set(pivot, new Map([...condition].map(([dof, factor]) => [dof, -factor / weight])));
    }
  }
  // Later rows first, so that a long chain needs no deep recursion.
  for (const [dof, meaning] of [...dependent].reverse()) dependent.set(dof, substitute(meaning));
  return dependent;
}
