import { InputError } from '../../../base/errors.js';
import { Component, type Path, type Response, type Site, type Target } from '../../component.js';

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

const NO_TAGS: readonly number[] = [];

/**
 * A relation between several strains and stresses at one point. The state starts with the strains, which the caller
 * writes before `update`; then come the stresses, the tangent by rows, and the law's own history.
 */
export abstract class NdLaw<C extends object = object> extends Component<C> {
  readonly order: number;
  /** Views of the trial state. */
  readonly stresses: Float64Array;
  readonly tangent: Float64Array;
  /** Of the `nDMaterial` that made it, and of any that wrap that one. */
  tags: readonly number[] = NO_TAGS;

  constructor(
    site: Site,
    /** The names of its components, such as 11. */
    readonly labels: readonly string[],
    constants: C,
    ownSlots = 0,
  ) {
    super(site, constants, labels.length * (labels.length + 2) + ownSlots);
    const n = (this.order = labels.length);
    this.stresses = this.trial.subarray(n, 2 * n);
    this.tangent = this.trial.subarray(2 * n, n * (n + 2));
  }

  /** Writes the stresses and the tangent for the trial strains. Returns false if it cannot. */
  abstract update(): boolean;

  /** Writes all entries. A soil's follow its confinement, unless `virgin` asks for those before any step. */
  abstract initialTangent(out: Float64Array, virgin?: boolean): void;

  /** Mass per volume, or per area for a plate section. */
  abstract density(): number;

  get linear(): boolean {
    return false;
  }

  /** Whether its stresses jump between nearby strains. */
  get jumps(): boolean {
    return this.children().some((child) => child instanceof NdLaw && child.jumps);
  }

  override initialise(): void {
    this.update();
  }

  /** What `updateMaterials` sets under this name. */
  updatable(name: string): Target[] {
    return this.targets([name]);
  }

  override response(path: Path): Response | undefined {
    const { order, labels } = this;
    const slice = (start: number, names: string[]): Response => {
      const view = this.trial.subarray(start, start + names.length);
      return { labels: names, read: () => view };
    };
    const named = (prefix: string): string[] => labels.map((label) => prefix + label);
    if (/^strains?$/.test(path[0])) return slice(0, named('eps'));
    if (/^stress(es)?$/.test(path[0])) return slice(order, named('sigma'));
    if (/^[tT]angent$/.test(path[0])) return slice(2 * order, named('C').flatMap(named));
    return undefined;
  }
}

/** A law whose stresses are a constant matrix times its strains. `derive` fills `moduli`. */
export abstract class LinearLaw<C extends object> extends NdLaw<C> {
  protected readonly moduli: number[] = new Array<number>(this.order ** 2).fill(0);

  update(): boolean {
    const { trial, moduli, order } = this;
    for (let i = 0, k = 0; i < order; i++) {
      let stress = 0;
      for (let j = 0; j < order; j++, k++) {
        stress += moduli[k] * trial[j];
        trial[2 * order + k] = moduli[k];
      }
      trial[order + i] = stress;
    }
    return true;
  }

  initialTangent(out: Float64Array): void {
    out.set(this.moduli);
  }

  override get linear(): boolean {
    return true;
  }
}

/** Returns nothing for a space that the material does not serve. */
export type LawMaker = (site: Site, space: Space) => NdLaw | undefined;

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

  make(site: Site, space: Space): NdLaw | undefined {
    const law = this.maker(site, space);
    if (law) law.tags = law.tags.length === 0 ? this.tags : [...law.tags, this.tag];
    return law;
  }

  create(site: Site, space: Space): NdLaw {
    const law = this.make(site, space);
    if (!law) throw new InputError(`nDMaterial ${this.tag} (${this.type}) cannot serve as a ${space.name} material`);
    return law;
  }
}
