import { type Path, propertyTarget, type Site, type Target } from '../../component.js';

/** The first word of the path to a stage; the material's tag is the second. */
export const STAGE = 'updateMaterialStage';

/** The stage of a soil whose behaviour a script switches. All points of one `nDMaterial` share it. */
export class Staging {
  stage = 0;

  constructor(private readonly tag: number) {}

  /** An array that holds the stage for all kernels, so that deriving one element anew changes it for all. */
  shownAt({ pool }: Site): Float64Array {
    const shown = pool.shared(this, () => pool.reals(1));
    shown[0] = this.stage;
    return shown;
  }

  /** A soil's parameters may be followed by its tag. `usual` finds those that are not the stage. */
  targets(path: Path, usual: (path: Path) => Target[]): Target[] {
    if (path.length !== 2 || Number(path[1]) !== this.tag) return usual(path);
    return path[0] === STAGE ? [propertyTarget(this as Staging, 'stage')] : usual([path[0]]);
  }
}
