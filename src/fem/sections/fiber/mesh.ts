import { demand } from '../../../base/errors.js';
import { type Path, propertyTarget, type Target } from '../../component.js';
import type { UniaxialMaterial } from '../../materials/uniaxial/uniaxial.js';
import type { FiberRegion } from './regions.js';

export const MOST_FIBERS = 200_000;

/** How many fibres share a kernel's point, and how many points a kernel. Each is finer than the one before. */
export const enum Grouping {
  /** A kernel per material; in a plane, fibres at one height share a point. */
  Merged,
  /** A kernel per material, a point per fibre. */
  ByMaterial,
  /** A kernel per fibre. */
  Single,
}

/** The points of one kernel. */
export interface Group {
  readonly material: UniaxialMaterial;
  /** A fibre of each point. */
  readonly members: readonly number[];
  /** Per point: y and z from the section's reference point, and the area. */
  readonly geometry: Float64Array;
  /** The sums of the areas times 1, y, z, y², y z and z². */
  readonly moments: number[];
}

const ORDER = ['shape', 'fiber', 'patch', 'layer'];
const COLUMNS: Readonly<Record<string, number>> = { y: 0, yLoc: 0, z: 1, zLoc: 1, area: 2 };

function sumMoments({ geometry, moments }: Group): void {
  moments.fill(0);
  for (let at = 0; at < geometry.length; at += 3) {
    const y = geometry[at];
    const z = geometry[at + 1];
    const area = geometry[at + 2];
    moments[0] += area;
    moments[1] += area * y;
    moments[2] += area * z;
    moments[3] += area * y * y;
    moments[4] += area * y * z;
    moments[5] += area * z * z;
  }
}

/** Where the fibres of a section lie and which kernel's point serves each. Sections share one until it must change. */
export class Mesh {
  readonly count: number;
  readonly regions: readonly FiberRegion[];
  /** Per fibre: y, z and the area. */
  readonly fibers: Float64Array;
  readonly materials: UniaxialMaterial[] = [];
  readonly groups: Group[] = [];
  /** Each fibre's group, and its point there. */
  readonly groupOf: Int32Array;
  readonly pointOf: Int32Array;
  /** The y and z of the point to which the axial strain and the moments refer. */
  readonly reference = [0, 0];
  /** What parameters have added to single numbers of `fibers`. */
  private readonly shifts: Map<number, number>;

  /** `inherited` is the mesh that it refines, whose dimensions it goes on using. */
  constructor(
    regions: readonly FiberRegion[],
    readonly planar: boolean,
    private readonly centred: boolean,
    readonly grouping = Grouping.Merged,
    inherited?: Mesh,
  ) {
    this.count = regions.reduce((sum, region) => sum + region.count, 0);
    demand(this.count > 0, 'it has no fibres');
    demand(this.count <= MOST_FIBERS, `it would have ${this.count} fibres, and the most is ${MOST_FIBERS}`);
    this.regions = ORDER.flatMap((kind) => regions.filter((region) => region.kind === kind));
    this.shifts = inherited && inherited.grouping !== Grouping.Merged ? inherited.shifts : new Map<number, number>();
    this.fibers = new Float64Array(3 * this.count);
    this.groupOf = new Int32Array(this.count);
    this.pointOf = new Int32Array(this.count);
    this.cut();
    this.group();
    this.gather();
  }

  /** A finer mesh for one section's own use. */
  refined(grouping: Grouping): Mesh {
    const shared = this.grouping === Grouping.Merged;
    const regions = this.regions.map((region) =>
      shared ? { ...region, dimensions: { ...region.dimensions } } : region,
    );
    return new Mesh(regions, this.planar, this.centred, grouping, this);
  }

  /** Follows a change of dimensions. A merged mesh has none. */
  layOut(): void {
    if (this.grouping === Grouping.Merged) return;
    this.cut();
    this.gather();
  }

  /** The fibre nearest to a point, perhaps of one material; −1 if none. In a plane, z only decides between equals. */
  nearest(y: number, z: number, materialTag?: number): number {
    const { fibers } = this;
    let [best, least, leastAside] = [-1, Infinity, Infinity];
    for (let i = 0; i < this.count; i++) {
      if (materialTag !== undefined && this.materials[i].tag !== materialTag) continue;
      const [dy, dz] = [Math.abs(fibers[3 * i] - y), Math.abs(fibers[3 * i + 1] - z)];
      const distance = this.planar ? dy : Math.hypot(dy, dz);
      const level = this.planar && best >= 0 && this.level(i, best);
      if (level ? dz < leastAside : distance < least * (1 - 1e-12)) [best, least, leastAside] = [i, distance, dz];
    }
    return best;
  }

  /** The names in a region that a parameter's name stands for. */
  static dimensionsNamed({ dimensions, aliases = {} }: FiberRegion, path: Path): string[] {
    if (path.length !== 1) return [];
    const names = Object.hasOwn(aliases, path[0]) ? [aliases[path[0]]].flat() : path;
    return names.filter((name) => Object.hasOwn(dimensions, name));
  }

  static isFiberDimension(name: string): boolean {
    return Object.hasOwn(COLUMNS, name);
  }

  /** The y, z or area of one fibre. That of a cell or a bar is kept as a shift, and so follows its region too. */
  fiberDimension(fiber: number, name: string): Target {
    const column = COLUMNS[name];
    const region = this.regions[fiber];
    if (region?.kind === 'fiber') return propertyTarget(region.dimensions, ['y', 'z', 'area'][column]);
    const at = 3 * fiber + column;
    const laidOut = this.fibers[at] - (this.shifts.get(at) ?? 0);
    return {
      get: () => laidOut + (this.shifts.get(at) ?? 0),
      set: (value) => void this.shifts.set(at, value - laidOut),
    };
  }

  private cut(): void {
    const { fibers, materials } = this;
    let i = 0;
    for (const region of this.regions) {
      region.cut(region.dimensions, (y, z, area, material) => {
        fibers[3 * i] = y;
        fibers[3 * i + 1] = z;
        fibers[3 * i + 2] = area;
        materials[i++] = material;
      });
    }
    for (const [at, shift] of this.shifts) fibers[at] += shift;
  }

  /** Whether two fibres are at one height but for round-off. */
  private level(a: number, b: number): boolean {
    const { fibers } = this;
    const size = Math.abs(fibers[3 * a]) + Math.abs(fibers[3 * a + 1]) + Math.abs(fibers[3 * b + 1]);
    return Math.abs(fibers[3 * a] - fibers[3 * b]) <= 1e-13 * size;
  }

  private group(): void {
    const { fibers, materials, grouping } = this;
    const sets = new Map<unknown, number[]>();
    materials.forEach((material, i) => {
      const key = grouping === Grouping.Single ? i : material;
      if (!sets.get(key)?.push(i)) sets.set(key, [i]);
    });
    const merging = this.planar && grouping === Grouping.Merged;
    for (const set of sets.values()) {
      if (merging) set.sort((a, b) => fibers[3 * a] - fibers[3 * b]);
      const members: number[] = [];
      for (const i of set) {
        if (!merging || members.length === 0 || !this.level(i, members[members.length - 1])) members.push(i);
        this.groupOf[i] = this.groups.length;
        this.pointOf[i] = members.length - 1;
      }
      const geometry = new Float64Array(3 * members.length);
      this.groups.push({ material: materials[set[0]], members, geometry, moments: [0, 0, 0, 0, 0, 0] });
    }
  }

  private gather(): void {
    const { fibers, groups, reference } = this;
    let [area, firstY, firstZ] = [0, 0, 0];
    for (let at = 0; at < fibers.length; at += 3) {
      area += fibers[at + 2];
      firstY += fibers[at] * fibers[at + 2];
      firstZ += fibers[at + 1] * fibers[at + 2];
    }
    demand(area !== 0, 'its fibres have no area');
    reference[0] = this.centred ? firstY / area : 0;
    reference[1] = this.centred && !this.planar ? firstZ / area : 0;
    for (const { geometry } of groups) geometry.fill(0);
    for (let i = 0; i < this.count; i++) {
      const { geometry } = groups[this.groupOf[i]];
      const at = 3 * this.pointOf[i];
      geometry[at] = fibers[3 * i] - reference[0];
      geometry[at + 1] = this.planar ? 0 : fibers[3 * i + 1] - reference[1];
      geometry[at + 2] += fibers[3 * i + 2];
    }
    for (const group of groups) sumMoments(group);
  }
}
