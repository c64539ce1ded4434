import { demand } from '../../base/errors.js';
import { addCongruent } from '../../numerics/linear/dense.js';
import { same } from '../../numerics/vector.js';
import { Component, type Path, type Response, type Site } from '../component.js';
import { cross, inSpace, lengthOf, unit, type Vector3 } from '../elements/axes.js';
import { chordOf, type Member } from '../elements/chord.js';
import { computed, numbered } from '../elements/responses.js';

/** The rigid offsets from the nodes to the member's ends, and a vector in the local x-z plane, along global axes. */
export type TransformConstants = Partial<Record<`d${'X' | 'Y' | 'Z'}${'i' | 'j'}` | `vecxz${'X' | 'Y' | 'Z'}`, number>>;

export type TransformClass = new (site: Site, member: Member, definition: TransformDefinition) => Transform;

const UNKNOWN: readonly number[] = [];
const NO_OFFSETS: readonly Vector3[] = [inSpace([]), inSpace([])];

/** What `geomTransf` defines, from which each member gets its own Transform. */
export class TransformDefinition {
  constructor(
    readonly tag: number,
    readonly type: string,
    readonly ndm: number,
    readonly constants: TransformConstants,
    private readonly kind: TransformClass,
  ) {}

  create(site: Site, member: Member): Transform {
    return new this.kind(site, member, this);
  }
}

/**
 * Relates the motion of a member's two nodes to its basic system, a simply supported beam. The basic deformations are
 * the stretch, the end rotations about z and, in space, those about y and the twist. They start the state.
 */
export abstract class Transform extends Component<TransformConstants> {
  /** The count of basic deformations: 3 in a plane, 6 in space. The member has twice as many degrees of freedom. */
  readonly size: number;
  /** The undeformed distance between the member's ends. */
  length = 0;
  offsets = NO_OFFSETS;
  /** d basic deformations / d u in the undeformed member. */
  protected readonly compatibility: Float64Array;
  /** What it was last derived from, once it is derived again: most parameters of a member leave its geometry alone. */
  private geometry = UNKNOWN;
  /** Kept only by a member that has needed them beyond `derive`. */
  private keptAxes: readonly Vector3[] | undefined = undefined;

  constructor(
    site: Site,
    protected readonly member: Member,
    readonly definition: TransformDefinition,
    ownSlots: number,
  ) {
    const size = definition.ndm === 2 ? 3 : 6;
    super(site, definition.constants, size + ownSlots);
    this.size = size;
    this.compatibility = site.pool.reals(2 * size * size);
  }

  /** Writes the basic deformations. Returns false if the member has collapsed to a point. */
  abstract update(u: Float64Array): boolean;

  /** Writes the nodal forces that balance the basic forces q. */
  abstract force(q: Float64Array, out: Float64Array): void;

  /** Writes the tangent for the basic stiffness kb and the basic forces q. */
  abstract tangent(kb: Float64Array, q: Float64Array, out: Float64Array): void;

  /** Whether the basic deformations are linear in u and equilibrium is that of the undeformed member. */
  get linear(): boolean {
    return false;
  }

  initialTangent(kb: Float64Array, out: Float64Array): void {
    this.congruent(this.compatibility, kb, out);
  }

  override derive(): void {
    const { dXi = 0, dYi = 0, dZi = 0, dXj = 0, dYj = 0, dZj = 0 } = this.constants;
    const { vecxzX = 0, vecxzY = 0, vecxzZ = 1 } = this.constants;
    const between = chordOf(this.member);
    const geometry = [between[0], between[1], between[2], dXi, dYi, dZi, dXj, dYj, dZj, vecxzX, vecxzY, vecxzZ];
    if (same(geometry, this.geometry)) return;
    const isFirst = this.length === 0;
    this.geometry = UNKNOWN;
    const isOffset = dXi !== 0 || dYi !== 0 || dZi !== 0 || dXj !== 0 || dYj !== 0 || dZj !== 0;
    this.offsets = isOffset
      ? [
          [dXi, dYi, dZi],
          [dXj, dYj, dZj],
        ]
      : NO_OFFSETS;
    const chord = this.chord(between);
    const length = (this.length = lengthOf(chord));
    const distance = isOffset ? lengthOf(between) : length;
    if (!(length > 1e-12 * distance)) {
      const [first, second] = this.member.nodes;
      const cause = distance > 0 ? 'the joint offsets meet' : `nodes ${first.tag} and ${second.tag} coincide`;
      demand(false, `its length is zero: ${cause}`);
    }
    const axes = this.axesAlong(chord);
    this.keptAxes &&= axes;
    this.deriveFrom(axes);
    if (!isFirst) this.geometry = geometry;
  }

  /** The undeformed local axes. */
  get axes(): readonly Vector3[] {
    return (this.keptAxes ??= this.axesAlong(this.chord(chordOf(this.member))));
  }

  /** Adds the nodal forces that hold the member's ends against its loads: Nᵢ, Vyᵢ, Vyⱼ, Vzᵢ and Vzⱼ. */
  addReactions(reactions: Float64Array, out: Float64Array): void {
    const [x, y, z] = this.axes;
    this.addEndForce(0, x, reactions[0], out, 0);
    this.addEndForce(0, y, reactions[1], out, 0);
    this.addEndForce(1, y, reactions[2], out, 0);
    if (this.size === 3) return;
    this.addEndForce(0, z, reactions[3], out, 0);
    this.addEndForce(1, z, reactions[4], out, 0);
  }

  /** Turns a matrix over the nodes' local axes to the global ones. Offsets play no part. */
  toGlobal(local: Float64Array, out: Float64Array): void {
    const n = 2 * this.size;
    const rotation = new Float64Array(n * n);
    for (let block = 0; block < n; block += 3)
      this.axes.forEach((axis, i) => rotation.set(axis, (block + i) * n + block));
    out.fill(0);
    addCongruent(out, 1, rotation, local, n, n);
  }

  /** The undeformed place at a fraction of the length, with as many coordinates as the nodes have. */
  positionAt(fraction: number): number[] {
    const { nodes, birth } = this.member;
    const along = fraction * this.length;
    return nodes[0].coordinates.map((x, d) => x + (birth?.[d] ?? 0) + this.offsets[0][d] + along * this.axes[0][d]);
  }

  override response([name]: Path): Response | undefined {
    const axis = /^([xyz])(axis|local)$/.exec(name)?.[1];
    if (axis) return computed(numbered(axis, 3), () => this.axes['xyz'.indexOf(axis)]);
    if (name !== 'offsets' && name !== 'rigidOffsets') return undefined;
    return computed(numbered('offset', 6), () => this.offsets.flat());
  }

  /** Adds to a row over the degrees of freedom the nodal equivalent of a force along `axis` at one end. */
  protected addEndForce(end: number, axis: Vector3, force: number, out: Float64Array, row: number): void {
    const offset = this.offsets[end];
    const at = (2 * row + end) * this.size;
    const aboutZ = force * (offset[0] * axis[1] - offset[1] * axis[0]);
    out[at] += force * axis[0];
    out[at + 1] += force * axis[1];
    if (this.size === 3) {
      out[at + 2] += aboutZ;
      return;
    }
    out[at + 2] += force * axis[2];
    out[at + 3] += force * (offset[1] * axis[2] - offset[2] * axis[1]);
    out[at + 4] += force * (offset[2] * axis[0] - offset[0] * axis[2]);
    out[at + 5] += aboutZ;
  }

  /** Adds to a row the motion of end j relative to end i along `axis`, times a factor. */
  protected addRelativeMotion(axis: Vector3, factor: number, out: Float64Array, row: number): void {
    this.addEndForce(0, axis, -factor, out, row);
    this.addEndForce(1, axis, factor, out, row);
  }

  /** out = Aᵀ kb A */
  protected congruent(A: Float64Array, kb: Float64Array, out: Float64Array): void {
    if (this.size === 6) {
      out.fill(0);
      addCongruent(out, 1, A, kb, 6, 12);
      return;
    }
    // A rigid translation deforms nothing, so the second node's translations count as the first's, negated.
    for (let j = 0; j < 6; j++) {
      const a0 = A[j];
      const a1 = A[6 + j];
      const a2 = A[12 + j];
      const q0 = kb[0] * a0 + kb[1] * a1 + kb[2] * a2;
      const q1 = kb[3] * a0 + kb[4] * a1 + kb[5] * a2;
      const q2 = kb[6] * a0 + kb[7] * a1 + kb[8] * a2;
      out[18 + j] = -(out[j] = A[0] * q0 + A[6] * q1 + A[12] * q2);
      out[24 + j] = -(out[6 + j] = A[1] * q0 + A[7] * q1 + A[13] * q2);
      out[12 + j] = A[2] * q0 + A[8] * q1 + A[14] * q2;
      out[30 + j] = A[5] * q0 + A[11] * q1 + A[17] * q2;
    }
  }

  /** Works out what follows from the length, the offsets and the axes. */
  protected deriveFrom(axes: readonly Vector3[]): void {
    const { compatibility: A, size, length } = this;
    const [x, y, z] = axes;
    A.fill(0);
    this.addRelativeMotion(x, 1, A, 0);
    for (let end = 0; end < 2; end++) {
      this.addRotation(end, z, 1, 1 + end);
      this.addRelativeMotion(y, -1 / length, A, 1 + end);
      if (size === 3) continue;
      this.addRotation(end, y, 1, 3 + end);
      this.addRelativeMotion(z, 1 / length, A, 3 + end);
      this.addRotation(end, x, 2 * end - 1, 5);
    }
  }

  private addRotation(end: number, axis: Vector3, factor: number, row: number): void {
    const { compatibility: A, size } = this;
    const at = (2 * row + end) * size;
    if (size === 3) A[at + 2] += factor;
    else for (let d = 0; d < 3; d++) A[at + 3 + d] += factor * axis[d];
  }

  /** From end to end, given the vector from node to node. */
  private chord(between: Vector3): Vector3 {
    const first = this.offsets[0];
    const second = this.offsets[1];
    return [between[0] + second[0] - first[0], between[1] + second[1] - first[1], between[2] + second[2] - first[2]];
  }

  private axesAlong(chord: Vector3): Vector3[] {
    const { vecxzX = 0, vecxzY = 0, vecxzZ = 1 } = this.constants;
    const x = unit(chord, this.length);
    const across = cross([vecxzX, vecxzY, vecxzZ], x);
    const width = lengthOf(across);
    if (!(width > 1e-12 * Math.sqrt(vecxzX * vecxzX + vecxzY * vecxzY + vecxzZ * vecxzZ))) {
      demand(false, `the vecxz of geomTransf ${this.definition.tag} lies along the member`);
    }
    const y = unit(across, width);
    return [x, y, cross(x, y)];
  }
}
