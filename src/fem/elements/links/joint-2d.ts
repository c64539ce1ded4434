import { demand } from '../../../base/errors.js';
import { keyword, type Path, type Response, type Target } from '../../component.js';
import type { Tie, TieRow } from '../../domain/constraints.js';
import type { Node } from '../../domain/node.js';
import type { Uniaxial, UniaxialMaterial } from '../../materials/uniaxial/uniaxial.js';
import type { ElementPlace } from '../element.js';
import { computed, joined, numbered } from '../responses.js';
import { DEFORMATION, DEFORMATION_AND_FORCE, SpringElement } from './springs.js';

/** The central node's degree of freedom that turns the arm to a face. The other one turns the face itself. */
function armDof(face: number): number {
  return 2 + (face % 2);
}

/** Where the centre of a joint lies, given the middles of its four faces in order. */
export function jointCentre(faces: readonly Node[]): number[] {
  for (const { tag, ndf, coordinates } of faces) {
    demand(coordinates.length === 2 && ndf === 3, `node ${tag} must be in 2D with 3 degrees of freedom`);
  }
  const [a, b, c, d] = faces.map((node) => node.coordinates);
  const [first, second] = [Math.hypot(a[0] - c[0], a[1] - c[1]), Math.hypot(b[0] - d[0], b[1] - d[1])];
  demand(first > 0 && second > 0, 'the nodes on opposite faces coincide');
  const gap = Math.hypot(a[0] + c[0] - b[0] - d[0], a[1] + c[1] - b[1] - d[1]) / 2;
  demand(gap <= 1e-6 * Math.max(first, second, 1), 'the lines between opposite nodes must bisect each other');
  return [(a[0] + c[0]) / 2, (a[1] + c[1]) / 2];
}

/**
 * Altoontash's beam-column joint: a parallelogram panel that shears, with a rotational spring at each face. Its nodes
 * are the four faces and a centre with two rotations. Ties make the faces follow the centre. The state is u.
 */
export class Joint2d extends SpringElement {
  /** The laws of the four faces and the panel; none for a rigid face. */
  private readonly springs: readonly (Uniaxial | undefined)[];

  constructor(place: ElementPlace, laws: readonly (UniaxialMaterial | undefined)[]) {
    super(
      place,
      {},
      laws.filter((law) => law !== undefined),
      16,
    );
    let count = 0;
    this.springs = laws.map((law, i) => {
      if (!law) return undefined;
      const row = new Float64Array(16);
      row[i === 4 ? 15 : 3 * i + 2] = 1;
      row[i === 4 ? 14 : 17 - armDof(i)] = -1;
      this.setRow(count, row);
      return this.materials[count++];
    });
  }

  /** With `displacements`, the domain's last converged ones, the arms follow the joint as it deforms. */
  ties(displacements?: () => Float64Array): Tie[] {
    const centre = this.nodes[4];
    return this.nodes.slice(0, 4).map((face, i) => {
      const rows = (): TieRow[] => {
        const u = displacements?.();
        const moved = (d: number): number => (u ? u[face.offset + d] - u[centre.offset + d] : 0);
        const [x, y] = [0, 1].map((d) => face.coordinates[d] - centre.coordinates[d] + moved(d));
        const translation = (dof: number, arm: number): TieRow => ({
          dof,
          terms: [
            [dof, 1],
            [armDof(i), arm],
          ],
        });
        const rotation: TieRow[] = this.springs[i] ? [] : [{ dof: 2, terms: [[5 - armDof(i), 1]] }];
        return [translation(0, -y), translation(1, x), ...rotation];
      };
      const moving = displacements !== undefined;
      return {
        label: `Joint2D ${this.tag}`,
        retained: centre,
        constrained: face,
        geometric: true,
        moving,
        owner: this,
        rows,
      };
    });
  }

  override get takesRayleigh(): boolean {
    return false;
  }

  override get bornUnstrained(): boolean {
    return false;
  }

  override targets(path: Path): Target[] {
    return super.targets(keyword(path[0]) === 'spring' ? ['material', ...path.slice(1)] : path);
  }

  override response(path: Path): Response | undefined {
    const name = keyword(path[0]);
    const each = (prefix: string, read: (law: Uniaxial) => number): Response =>
      computed(numbered(prefix, 5), () => this.springs.map((law) => (law ? read(law) : 0)));
    const moments = each('M', (law) => law.stress);
    const rotations = each('theta', (law) => law.strain);
    if (DEFORMATION.test(name)) return rotations;
    if (DEFORMATION_AND_FORCE.test(name)) return joined([rotations, moments]);
    switch (name) {
      case 'force':
      case 'moment':
        return moments;
      case 'plasticRotation':
      case 'plasticDeformation':
        return each('thetaP', (law) =>
          law.initialTangent() === 0 ? 0 : law.strain - law.stress / law.initialTangent(),
        );
      case 'node':
      case 'internalNode':
        return computed(numbered('u', 4), () => this.trial.subarray(12));
      case 'size':
      case 'jointSize':
        return computed(numbered('size', 2), () => [this.distance(0, 2), this.distance(1, 3)]);
      default:
        return super.response(name === 'spring' ? ['material', ...path.slice(1)] : path);
    }
  }

  protected override numberedMaterial(i: number): Uniaxial | undefined {
    return this.springs[i - 1];
  }

  private distance(from: number, to: number): number {
    const at = (face: number, d: number): number => this.nodes[face].coordinates[d] + this.trial[3 * face + d];
    return Math.hypot(at(to, 0) - at(from, 0), at(to, 1) - at(from, 1));
  }
}
