import { demand } from '../../base/errors.js';
import { addCongruent } from '../../numerics/linear/dense.js';
import { Component, type Path, type Response, type Site } from '../component.js';
import { cross, lengthOf, unit, type Vector3 } from '../elements/axes.js';
import { chordOf, type ChordMember } from '../elements/chord.js';
import { computed, numbered } from '../elements/responses.js';
import { Turned } from './corotational-3d.js';
import { Geometry, FrameTheory } from './frame.js';

/** The rigid offsets from the nodes to the member's ends, and a vector in the local x-z plane, along global axes. */
export type TransformConstants = Partial<Record<`d${'X' | 'Y' | 'Z'}${'i' | 'j'}` | `vecxz${'X' | 'Y' | 'Z'}`, number>>;

/** What `geomTransf` defines, from which each member gets its own Transform. */
export class TransformDefinition {
  constructor(
    readonly tag: number,
    readonly type: string,
    readonly ndm: number,
    readonly constants: TransformConstants,
    readonly kinematics: FrameTheory,
  ) {}
}

function stateSize({ ndm, kinematics }: TransformDefinition): number {
  if (kinematics === FrameTheory.Corotational) return ndm === 2 ? 6 : Turned.Count;
  return (ndm - 1) * (kinematics === FrameTheory.PDelta ? 4 : 3);
}

/**
 * Relates the motion of a member's two nodes to its basic system, a simply supported beam. The basic deformations are
 * the stretch, the end rotations about z and, in space, those about y and the twist. They start the state.
 * It holds the geometry, and the member's kernel does the arithmetic.
 */
export class Transform extends Component<TransformConstants> {
  readonly geometry = this.site.pool.reals(Geometry.Count);

  constructor(
    site: Site,
    private readonly member: ChordMember,
    readonly definition: TransformDefinition,
  ) {
    super(site, Object.freeze(definition.constants), stateSize(definition));
  }

  /** The undeformed distance between the member's ends. */
  get length(): number {
    return this.geometry[Geometry.Length];
  }

  /** The undeformed local axes. */
  get axes(): readonly Vector3[] {
    const { geometry: g } = this;
    return [Geometry.X, Geometry.Y, Geometry.Z].map((at) => [g[at], g[at + 1], g[at + 2]]);
  }

  /** Whether the basic deformations are linear in u and equilibrium is that of the undeformed member. */
  get linear(): boolean {
    return this.definition.kinematics === FrameTheory.Linear;
  }

  override derive(): void {
    const { geometry } = this;
    const { dXi = 0, dYi = 0, dZi = 0, dXj = 0, dYj = 0, dZj = 0 } = this.constants;
    const { vecxzX = 0, vecxzY = 0, vecxzZ = 1 } = this.constants;
    const between = chordOf(this.member);
    const chord: Vector3 = [between[0] + dXj - dXi, between[1] + dYj - dYi, between[2] + dZj - dZi];
    const length = lengthOf(chord);
    const distance = Math.abs(between[0]) + Math.abs(between[1]) + Math.abs(between[2]);
    if (!(length > 1e-12 * distance)) {
      const [first, second] = this.member.nodes;
      const cause = distance > 0 ? 'the joint offsets meet' : `nodes ${first.tag} and ${second.tag} coincide`;
      demand(false, `its length is zero: ${cause}`);
    }
    const x = unit(chord, length);
    const across = cross([vecxzX, vecxzY, vecxzZ], x);
    const width = lengthOf(across);
    if (!(width > 1e-12 * Math.sqrt(vecxzX * vecxzX + vecxzY * vecxzY + vecxzZ * vecxzZ))) {
      demand(false, `the vecxz of geomTransf ${this.definition.tag} lies along the member`);
    }
    const y = unit(across, width);
    const vectors = [x, y, cross(x, y), [dXi, dYi, dZi], [dXj, dYj, dZj]];
    geometry[Geometry.Length] = length;
    for (let k = 0; k < 5; k++) for (let d = 0; d < 3; d++) geometry[Geometry.X + 3 * k + d] = vectors[k][d];
  }

  override initialise(): void {
    const { trial } = this;
    if (trial.length === Turned.Count) trial[Turned.Rotations + 3] = trial[Turned.Rotations + 7] = 1;
  }

  /** Turns a matrix over the nodes' local axes to the global ones. Offsets play no part. */
  toGlobal(local: Float64Array, out: Float64Array): void {
    const { axes } = this;
    const n = 6 * (this.definition.ndm - 1);
    const rotation = new Float64Array(n * n);
    for (let block = 0; block < n; block += 3) axes.forEach((axis, i) => rotation.set(axis, (block + i) * n + block));
    out.fill(0);
    addCongruent(out, 1, rotation, local, n, n);
  }

  /** The undeformed place at a fraction of the length, with as many coordinates as the nodes have. */
  positionAt(fraction: number): number[] {
    const { geometry: g } = this;
    const { nodes, birth } = this.member;
    const along = fraction * this.length;
    return nodes[0].coordinates.map(
      (x, d) => x + (birth?.[d] ?? 0) + g[Geometry.Offsets + d] + along * g[Geometry.X + d],
    );
  }

  override response([name]: Path): Response | undefined {
    const axis = /^([xyz])(axis|local)$/.exec(name)?.[1];
    if (axis) return computed(numbered(axis, 3), () => this.axes['xyz'.indexOf(axis)]);
    if (name !== 'offsets' && name !== 'rigidOffsets') return undefined;
    return computed(numbered('offset', 6), () => this.geometry.subarray(Geometry.Offsets));
  }
}
