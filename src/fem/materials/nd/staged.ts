import { type Path, propertyTarget, type Site, type Target } from '../../component.js';
import { NdLaw, type Space } from './nd-law.js';

/** The stage of a soil, which all points of one `nDMaterial` share. */
export interface Staging {
  readonly tag: number;
  stage: number;
}

/** The first word of the path to a stage; the material's tag is the second. */
export const STAGE = 'updateMaterialStage';

/** A law of a soil whose behaviour a script switches. Its parameters may be followed by its tag. */
export abstract class StagedLaw<C extends object> extends NdLaw<C> {
  constructor(
    site: Site,
    protected readonly space: Space,
    protected readonly staging: Staging,
    constants: C,
    ownSlots: number,
  ) {
    super(site, space.labels, constants, ownSlots);
  }

  override targets(path: Path): Target[] {
    if (path.length !== 2 || Number(path[1]) !== this.staging.tag) return super.targets(path);
    return path[0] === STAGE ? [propertyTarget(this.staging, 'stage')] : super.targets([path[0]]);
  }
}
