import type { Path, Response } from '../../component.js';
import type { NdLaw, NdPlace, Space } from '../../materials/nd/nd-law.js';

/**
 * A plate section is an NdLaw of eight components: three membrane strains, three curvatures and two shear strains
 * across the plate (13, 23), with the resultants that do work on them. A fibre at height z has the membrane strain
 * plus z times the curvature.
 */
export type PlateSectionMaker = (place: NdPlace) => NdLaw;

const PLATE_FORCES = ['p11', 'p22', 'p12', 'm11', 'm22', 'm12', 'q1', 'q2'];
/** The space of a plate section. Its components are not those of a solid. */
export const PLATE: Space = { name: 'plate', components: [], free: [], labels: PLATE_FORCES };
const PLATE_STRAINS = ['eps11', 'eps22', 'gamma12', 'theta11', 'theta22', 'theta33', 'gamma13', 'gamma23'];

/** The shear correction factor of a homogeneous plate. */
export const SHEAR_FACTOR = 5 / 6;

/** The responses of every plate section. OpenSees reports curvatures with the opposite sign. */
export function plateResponse(law: NdLaw, path: Path, point: number): Response | undefined {
  const [strains, forces] = [law.strainsAt(point), law.stressesAt(point)];
  if (/^(forces?|stress(es)?)$/.test(path[0])) return { labels: PLATE_FORCES, read: () => forces };
  if (!/^(deformations?|strains?)$/.test(path[0])) return undefined;
  return { labels: PLATE_STRAINS, read: () => strains.map((x, i) => (i >= 3 && i < 6 ? 0 - x : x)) };
}
