import { demand } from '../../../base/errors.js';
import type { int, Reals } from '../../../kernels/subset.js';
import type { Path, Response, Target } from '../../component.js';
import { defineNdLaw, type Deriving, type NdState } from './define.js';
import type { NdLaw } from './nd-law.js';
import { innerTangent, type NdPoints, strainPoint, stressesOf } from './points.js';
import type { MaterialStaging } from './staged.js';

export interface PorousConstants {
  /** The fluid's bulk modulus over the porosity. */
  combinedBulkModul: number;
  /** The atmospheric pressure, which limits suction. */
  pa: number;
}

interface Parts {
  readonly skeleton: NdLaw;
  readonly staging: MaterialStaging;
}

interface Constants {
  readonly skeleton: NdPoints;
  readonly stage: Reals;
  /** The count of normal components, which come first. */
  readonly normals: int;
  readonly modulus: number;
  readonly pa: number;
}

interface State extends NdState {
  /** The excess stress of the fluid, which is positive in tension. */
  excess: number;
  sealed: number;
  /** The most compressive normal stress of the skeleton when it was sealed. */
  overburden: number;
}

function derive({ combinedBulkModul, pa }: PorousConstants, { site, space, parts }: Deriving<Parts>): Constants {
  demand(combinedBulkModul >= 0, 'combinedBulkModul must not be negative');
  const normals = space.components.filter((component) => component < 3).length;
  return { skeleton: parts.skeleton, stage: parts.staging.shownAt(site), normals, modulus: combinedBulkModul, pa };
}

function advance(c: Constants, s: State, strain: Reals, tangent: Reals, inner: Reals, point: int): boolean {
  const { skeleton, normals, modulus } = c;
  const { order } = skeleton;
  const effective = stressesOf(skeleton, point);
  const moduli = innerTangent(skeleton, point, inner);
  const drains = c.stage[0] === 0;
  if (drains) s.excess = s.sealed = s.overburden = 0;
  else if (s.sealed === 0) {
    // At the last converged strain, but after the skeleton's own change of stage, which may cut its stress back.
    for (let i = 0; i < order; i++) inner[i] = s.strain[i];
    strainPoint(skeleton, point, inner);
    s.overburden = effective[0];
    for (let i = 1; i < normals; i++) s.overburden = Math.min(s.overburden, effective[i]);
    s.sealed = 1;
  }
  for (let i = 0; i < order; i++) inner[i] = strain[i];
  if (!strainPoint(skeleton, point, inner)) return false;
  for (let i = 0; i < order; i++) s.stress[i] = effective[i];
  for (let k = 0; k < order * order; k++) tangent[k] = moduli[k];
  if (drains) return true;
  for (let i = 0; i < normals; i++) s.excess += modulus * (strain[i] - s.strain[i]);
  s.excess = Math.min(s.excess, c.pa - s.overburden);
  for (let i = 0; i < normals; i++) {
    s.stress[i] += s.excess;
    for (let j = 0; j < normals; j++) tangent[i * order + j] += modulus;
  }
  return true;
}

/** A saturated soil: another law for the skeleton, and in every stage but 0 a fluid that cannot drain. */
export class FluidSolidPorous extends defineNdLaw('FluidSolidPorous', {
  derive,
  // As in OpenSees the skeleton's, so that damping on the initial stiffness leaves the fluid out.
  initialTangent: (_, out, { parts, point, virgin }) => parts.skeleton.initialTangent(out, point, virgin),
  advance,
  aliases: { combinedBulkModulus: 'combinedBulkModul' },
  children: ({ skeleton }) => [skeleton],
}) {
  override get rests(): boolean {
    return this.parts.skeleton.rests;
  }

  override targets(path: Path, point?: number): Target[] {
    return this.parts.staging.targets(path, (rest) => super.targets(rest, point));
  }

  /** Its own `stress` is the effective one; an element's `stresses`, which give a count, are total. */
  override response(path: Path, point = 0): Response | undefined {
    const { skeleton } = this.parts;
    if (path[0] === 'pressure') {
      const read = (): number[] =>
        this.withPoint(point, (_, { excess, overburden }) => [excess, overburden === 0 ? 0 : excess / overburden]);
      return { labels: ['excess', 'ratio'], read };
    }
    if (/^stress(es)?$/.test(path[0]) && path.length === 1) return skeleton.response([...path, `${this.order}`], point);
    return super.response(path, point) ?? skeleton.response(path, point);
  }
}
