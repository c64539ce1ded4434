import type { Path, Site, Target } from '../../component.js';

/** The first word of the path to a stage; the material's tag is the second. */
export const STAGE = 'updateMaterialStage';

/** The stage of a soil whose behaviour a script switches. All points of one `nDMaterial` share it. */
export class MaterialStaging implements Target {
  private stage = 0;
  private readonly shown = new Set<Float64Array>();

  constructor(private readonly tag: number) {}

  get(): number {
    return this.stage;
  }

  set(stage: number): void {
    this.stage = stage;
    for (const array of this.shown) array[0] = stage;
  }

  /** An array that always holds the stage, for the kernels of a site. */
  shownAt({ pool }: Site): Float64Array {
    const show = (): Float64Array => {
      const array = pool.copyOf([this.stage]);
      this.shown.add(array);
      return array;
    };
    return pool.shared(this, show, (array) => this.shown.delete(array));
  }

  /** A soil's parameters may be followed by its tag. `usual` finds those that are not the stage. */
  targets(path: Path, usual: (path: Path) => Target[]): Target[] {
    if (path.length !== 2 || Number(path[1]) !== this.tag) return usual(path);
    return path[0] === STAGE ? [this] : usual([path[0]]);
  }
}
