import { InputError } from '../../../base/errors.js';
import type { Task } from '../../../kernels/subset.js';
import { Component, type Path, propertyTarget, type Response, type Site, type Target } from '../../component.js';
import { type NdPoints, stressesOf, tangentOf, NdWork } from './points.js';

/** The components of strain and stress in space are 11, 22, 33, 12, 23 and 31, with engineering shear strains. */
const IN_SPACE = ['11', '22', '33', '12', '23', '13'];

/** Which components a law relates. Of the others, those in `free` have no stress, and the rest no strain. */
export interface Space {
  readonly name: string;
  readonly components: readonly number[];
  readonly free: readonly number[];
  readonly labels: readonly string[];
}

function spaceOf(name: string, components: number[], free: number[] = []): Space {
  return { name, components, free, labels: components.map((component) => IN_SPACE[component]) };
}

export const SOLID = spaceOf('three-dimensional', [0, 1, 2, 3, 4, 5]);
export const PLANE_STRESS = spaceOf('plane stress', [0, 1, 3], [2]);
export const PLANE_STRAIN = spaceOf('plane strain', [0, 1, 3]);
/** Plane strain that may be given a strain across the plane, as the B-bar method does. */
export const THICK_PLANE = spaceOf('generalised plane strain', [0, 1, 2, 3]);
export const PLATE_FIBER = spaceOf('plate fibre', [0, 1, 3, 4, 5], [2]);

/** Where a law is to live, in which space, and how many points it serves there. */
export interface NdPlace {
  readonly site: Site;
  readonly space: Space;
  readonly count: number;
  /** Whether it lies within a wrapper, which alone needs its tangent. */
  readonly isInner?: boolean;
}

/** The state of one point: its strains, its stresses from `stressStart` on, and its history. */
export interface PointLayout {
  readonly size: number;
  readonly stressStart: number;
  /** Why the tangent is no part of the state, if it is not: it follows from the constants, or is lent to a wrapper. */
  readonly tangent?: 'constant' | 'lent';
}

const NO_TAGS: readonly number[] = [];

/**
 * A relation between several strains and stresses, at the integration points of one element. The points share their
 * constants until a parameter asks for one. `strainPoint` updates a point. Most laws are made by `defineNdLaw`; one that
 * is no kernel extends this class, and gives a task of the host.
 */
export abstract class NdLaw<C extends object = object> extends Component<C> implements NdPoints {
  readonly space: Space;
  readonly count: number;
  readonly order: number;
  readonly stride: number;
  readonly stressStart: number;
  moduli: Float64Array;
  readonly moduliStart: number;
  moduliStride: number;
  readonly lendsTangent: boolean;
  /** Of the `nDMaterial` that made it, and of any that wrap that one. */
  tags: readonly number[] = NO_TAGS;
  private separateConstants: C[] | undefined = undefined;

  /** When it runs, the point's trial state is a copy of the converged one. It writes the stresses and the whole tangent. */
  abstract readonly task: Task;

  constructor({ site, space, count }: NdPlace, constants: C, { size, stressStart, tangent }: PointLayout) {
    const order = space.labels.length;
    const stride = size + (size % 2);
    super(site, constants, count * (stride + (tangent ? 0 : order * order)));
    this.space = space;
    this.count = count;
    this.order = order;
    this.stride = stride;
    this.stressStart = stressStart;
    this.moduli = this.trial;
    this.lendsTangent = tangent === 'lent';
    this.moduliStart = tangent ? 0 : count * stride;
    this.moduliStride = tangent ? 0 : order * order;
  }

  /** Writes all entries. A soil's follow its confinement, unless `virgin` asks for those before any step. */
  abstract initialTangent(out: Float64Array, point: number, virgin: boolean): void;

  /** Mass per volume, or per area for a plate section. */
  density(point: number): number {
    const [inner] = this.children();
    return (this.constantsAt(point) as { rho?: number }).rho ?? (inner instanceof NdLaw ? inner.density(point) : 0);
  }

  get linear(): boolean {
    return false;
  }

  /** Whether an update to the converged strains gives the converged stresses and tangent again, at any later time. */
  get rests(): boolean {
    return this.linear;
  }

  /** Whether its stresses jump between nearby strains. */
  get jumps(): boolean {
    return this.children().some((child) => child instanceof NdLaw && child.jumps);
  }

  /** The count of numbers that its task must be lent. */
  get workSize(): number {
    let most = 0;
    for (const child of this.children()) if (child instanceof NdLaw) most = Math.max(most, child.workSize);
    return NdWork.Scratch + most;
  }

  constantsAt(point: number): C {
    return this.separateConstants?.[point] ?? this.constants;
  }

  strainsAt(point: number): Float64Array {
    return this.trial.subarray(point * this.stride, point * this.stride + this.order);
  }

  stressesAt(point: number): Float64Array {
    return stressesOf(this, point).subarray(0, this.order);
  }

  /** Those of all points, or of one. */
  override targets(path: Path, point?: number): Target[] {
    const names = this.constantsNamed(path);
    if (names.length === 0) return this.targetsBelow(path, point);
    const all = this.separate() as Record<string, number>[];
    const some = point === undefined ? all : [all[point]];
    return some.flatMap((constants) => names.map((name) => propertyTarget(constants, name, this)));
  }

  /** What `updateMaterials` sets under this name. */
  updatable(name: string): Target[] {
    return this.targets([name]);
  }

  override response(path: Path, point = 0): Response | undefined {
    const named = (prefix: string): string[] => this.space.labels.map((label) => prefix + label);
    const fixed = (labels: string[], view: Float64Array): Response => ({ labels, read: () => view });
    if (/^strains?$/.test(path[0])) return fixed(named('eps'), this.strainsAt(point));
    if (/^stress(es)?$/.test(path[0])) return fixed(named('sigma'), this.stressesAt(point));
    if (!/^[tT]angent$/.test(path[0])) return undefined;
    return { labels: named('C').flatMap(named), read: () => tangentOf(this, point).subarray(0, this.order ** 2) };
  }

  /** How many sets of constants it has: one for all points, or one for each. */
  protected get variety(): number {
    return this.separateConstants?.length ?? 1;
  }

  /** Gives each point constants of its own, if it has none yet. */
  protected separate(): C[] {
    const constants = this.ownConstants();
    return (this.separateConstants ??= Array.from({ length: this.count }, (_, p) =>
      p === 0 ? constants : { ...constants },
    ));
  }

  protected targetsBelow(path: Path, point: number | undefined): Target[] {
    return this.children().flatMap((child) => (child instanceof NdLaw ? child.targets(path, point) : []));
  }
}

/** Returns nothing for a space that the material does not serve. */
export type LawMaker = (place: NdPlace) => NdLaw | undefined;

/** What `nDMaterial` defines. */
export class NdMaterial {
  private readonly tags: readonly number[];

  constructor(
    readonly tag: number,
    readonly type: string,
    private readonly maker: LawMaker,
  ) {
    this.tags = [tag];
  }

  make(place: NdPlace): NdLaw | undefined {
    const law = this.maker(place);
    if (law) law.tags = law.tags.length === 0 ? this.tags : [...law.tags, this.tag];
    return law;
  }

  create(place: NdPlace): NdLaw {
    const law = this.make(place);
    if (law) return law;
    throw new InputError(`nDMaterial ${this.tag} (${this.type}) cannot serve as a ${place.space.name} material`);
  }
}

/** A space's `components`, for a kernel. */
export function componentsOf({ site: { pool }, space }: NdPlace): Int32Array {
  return pool.shared(space, () => {
    const components = pool.integers(space.components.length);
    components.set(space.components);
    return components;
  });
}
