import { type Component, deriveAll, type Path, type Response, type Site, type Target, walk } from '../../component.js';
import type { Point, Uniaxial, UniaxialMaterial } from '../../materials/uniaxial/uniaxial.js';
import { withRate } from '../viscous.js';
import { Grouping, type Mesh } from './mesh.js';

function partsOf(component: Component): Component[] {
  const parts: Component[] = [];
  walk(component, (part) => parts.push(part));
  return parts;
}

/** Copies the state of one point of a law, and of the laws within it, to a point of another of its kind. */
function copyPoint(from: Uniaxial, source: number, to: Uniaxial, destination: number): void {
  const copies = partsOf(to);
  partsOf(from).forEach((part, p) => {
    const stride = part.trial.length / from.count;
    for (const array of ['trial', 'committed'] as const) {
      copies[p][array].set(part[array].subarray(source * stride, (source + 1) * stride), destination * stride);
    }
  });
}

/** One of the constants that a path reaches in a material, in whatever kernels serve that material now. */
class MaterialTarget implements Target {
  private laws: readonly Uniaxial[] = [];
  private targets: Target[] = [];

  constructor(
    private readonly kernels: FiberKernels,
    private readonly material: UniaxialMaterial,
    private readonly path: Path,
    private readonly index: number,
  ) {}

  get owner(): Component | undefined {
    if (this.laws !== this.kernels.laws) this.find();
    return this.targets.length === 1 ? this.targets[0].owner : undefined;
  }

  get(): number {
    if (this.laws !== this.kernels.laws) this.find();
    return this.targets[0].get();
  }

  set(value: number): void {
    if (this.laws !== this.kernels.laws) this.find();
    for (let t = 0; t < this.targets.length; t++) this.targets[t].set(value);
  }

  private find(): void {
    const { material, path, index } = this;
    this.laws = this.kernels.laws;
    this.targets = this.laws.filter((law) => law.material === material).map((law) => law.targets(path)[index]);
  }
}

/**
 * The material points of one fibre section. They start as few and as large kernels as possible, and are split when a
 * parameter needs fibres apart. Targets and responses that were handed out before follow the split.
 */
export class FiberKernels {
  laws: readonly Uniaxial[];
  /** The paths by which constants may have changed, which a split must carry over. */
  private addressed: Map<string, Path> | undefined = undefined;

  constructor(
    private readonly site: Site,
    public mesh: Mesh,
    private readonly section: { bind(): void },
  ) {
    this.laws = this.create(mesh);
    // A kernel has one rate for all its points.
    if (this.laws.some((law) => law.viscous)) this.laws = this.create((this.mesh = mesh.refined(Grouping.Single)));
  }

  /** Makes the grouping at least so fine, keeping constants and state. */
  split(grouping: Grouping): void {
    const { mesh: before, laws: old } = this;
    if (grouping <= before.grouping) return;
    this.mesh = before.refined(grouping);
    this.laws = this.create(this.mesh);
    this.mesh.groups.forEach(({ members }, g) => {
      const law = this.laws[g];
      const parent = old[before.groupOf[members[0]]];
      for (const path of this.addressed?.values() ?? []) {
        const values = parent.targets(path).map((target) => target.get());
        law.targets(path).forEach((target, t) => target.set(values[t]));
      }
      deriveAll(law);
      members.forEach((fiber, point) => copyPoint(parent, before.pointOf[fiber], law, point));
    });
    this.section.bind();
    this.site.topologyChanged?.();
  }

  /** A constant in all fibres, or in all of one material. */
  targets(path: Path, materialTag?: number): Target[] {
    const laws = this.laws.filter((law) => materialTag === undefined || law.material.tag === materialTag);
    if (this.mesh.grouping === Grouping.Single) return laws.flatMap((law) => law.targets(path));
    (this.addressed ??= new Map()).set(path.join(' '), path);
    return laws.flatMap((law) => law.targets(path).map((_, t) => new MaterialTarget(this, law.material, path, t)));
  }

  /** A constant in one fibre alone. */
  fiberTargets(fiber: number, path: Path): Target[] {
    if (this.lawOf(fiber).targets(path).length > 0) this.split(Grouping.Single);
    return this.lawOf(fiber).targets(path);
  }

  fiberResponse(fiber: number, path: Path): Response | undefined {
    const present = this.following(() => this.lawOf(fiber).response(path, this.mesh.pointOf[fiber]));
    const first = present();
    return first && { ...first, read: () => (present() ?? first).read() };
  }

  read(fiber: number, slot: Point): number {
    const law = this.lawOf(fiber);
    return law.trial[this.mesh.pointOf[fiber] * law.stride + slot];
  }

  private lawOf(fiber: number): Uniaxial {
    return this.laws[this.mesh.groupOf[fiber]];
  }

  private create(mesh: Mesh): Uniaxial[] {
    return mesh.groups.map(({ material, members }) => withRate(material.create(this.site, members.length)));
  }

  /** Remembers what `find` gives until the next split. */
  private following<T>(find: () => T): () => T {
    let laws = this.laws;
    let found = find();
    return () => {
      if (laws !== this.laws) [laws, found] = [this.laws, find()];
      return found;
    };
  }
}
