// The parts of which a fibre section is made, and how each is cut into fibres.
import { demand } from '../../../base/errors.js';
import type { Aliases } from '../../component.js';
import type { UniaxialMaterial } from '../../materials/uniaxial/uniaxial.js';

/** Receives the fibres of a region, always in the same order and with the same materials. */
export type AddFiber = (y: number, z: number, area: number, material: UniaxialMaterial) => void;

export type Dimensions = Record<string, number>;

export interface FiberRegion<D extends Dimensions = Dimensions> {
  /** Parameters count the regions of each kind from 1. A `shape` is a whole section. */
  readonly kind: 'fiber' | 'patch' | 'layer' | 'shape';
  readonly count: number;
  readonly dimensions: D;
  readonly aliases?: Aliases;
  cut(dimensions: D, add: AddFiber): void;
}

type Named<N extends string> = Record<N, number>;

const RADIAN = Math.PI / 180;

export function singleFiber(material: UniaxialMaterial, dimensions: Named<'y' | 'z' | 'area'>): FiberRegion {
  return { kind: 'fiber', count: 1, dimensions, cut: ({ y, z, area }, add) => add(y, z, area, material) };
}

/** Cells run from I towards J first. */
export function rectPatch(
  material: UniaxialMaterial,
  ny: number,
  nz: number,
  dimensions: Named<`${'y' | 'z'}${'I' | 'J'}`>,
): FiberRegion {
  const cut = ({ yI, zI, yJ, zJ }: Dimensions, add: AddFiber): void => {
    const dy = (yJ - yI) / ny;
    const dz = (zJ - zI) / nz;
    for (let j = 0; j < nz; j++) {
      for (let i = 0; i < ny; i++) add(yI + (i + 0.5) * dy, zI + (j + 0.5) * dz, dy * dz, material);
    }
  };
  return { kind: 'patch', count: ny * nz, dimensions, cut };
}

/** The corners I, J, K and L run anticlockwise; otherwise the areas are negative. */
export function quadPatch(
  material: UniaxialMaterial,
  nIJ: number,
  nJK: number,
  dimensions: Named<`${'y' | 'z'}${'I' | 'J' | 'K' | 'L'}`>,
): FiberRegion {
  const cut = ({ yI, zI, yJ, zJ, yK, zK, yL, zL }: Dimensions, add: AddFiber): void => {
    // The bilinear map is p = pI + s a + t b + s t c, whose Jacobian is linear in s and t.
    const [ay, by, cy] = [(yJ - yI) / nIJ, (yL - yI) / nJK, (yI - yJ + yK - yL) / (nIJ * nJK)];
    const [az, bz, cz] = [(zJ - zI) / nIJ, (zL - zI) / nJK, (zI - zJ + zK - zL) / (nIJ * nJK)];
    const [growthS, growthT] = [ay * cz - az * cy, cy * bz - cz * by];
    for (let t = 0.5; t < nJK; t++) {
      for (let s = 0.5; s < nIJ; s++) {
        const area = ay * bz - az * by + s * growthS + t * growthT;
        const ds = area === 0 ? 0 : growthS / (12 * area);
        const dt = area === 0 ? 0 : growthT / (12 * area);
        const st = s * t + t * ds + s * dt;
        add(yI + (s + ds) * ay + (t + dt) * by + st * cy, zI + (s + ds) * az + (t + dt) * bz + st * cz, area, material);
      }
    }
  };
  return { kind: 'patch', count: nIJ * nJK, dimensions, cut };
}

/** Annular sectors, ring by ring from the inside. Angles are in degrees from y towards z. */
export function circPatch(
  material: UniaxialMaterial,
  around: number,
  across: number,
  dimensions: Named<'yCenter' | 'zCenter' | 'intRad' | 'extRad' | 'startAng' | 'endAng'>,
): FiberRegion {
  const cut = ({ yCenter, zCenter, intRad, extRad, startAng, endAng }: Dimensions, add: AddFiber): void => {
    const half = (RADIAN * (endAng - startAng)) / (2 * around);
    const width = (extRad - intRad) / across;
    for (let ring = 0; ring < across; ring++) {
      const r = intRad + (ring + 0.5) * width;
      const arm = r === 0 || half === 0 ? r : ((r + (width * width) / (12 * r)) * Math.sin(half)) / half;
      for (let i = 0; i < around; i++) {
        const angle = RADIAN * startAng + (2 * i + 1) * half;
        add(yCenter + arm * Math.cos(angle), zCenter + arm * Math.sin(angle), 2 * half * r * width, material);
      }
    }
  };
  return { kind: 'patch', count: around * across, dimensions, cut };
}

const BAR_ALIASES = { area: 'areaFiber', A: 'areaFiber', areaBar: 'areaFiber' };

/** A bar at each end and the rest evenly between; a single bar sits in the middle. */
export function straightLayer(
  material: UniaxialMaterial,
  count: number,
  dimensions: Named<'areaFiber' | `${'y' | 'z'}${'Start' | 'End'}`>,
): FiberRegion {
  const cut = ({ areaFiber, yStart, zStart, yEnd, zEnd }: Dimensions, add: AddFiber): void => {
    for (let i = 0; i < count; i++) {
      const t = count === 1 ? 0.5 : i / (count - 1);
      add(yStart + t * (yEnd - yStart), zStart + t * (zEnd - zStart), areaFiber, material);
    }
  };
  return {
    kind: 'layer',
    count,
    dimensions,
    aliases: { ...BAR_ALIASES, y: ['yStart', 'yEnd'], z: ['zStart', 'zEnd'] },
    cut,
  };
}

/** Bars evenly around a full circle, or on a shorter arc with one at each end. */
export function circLayer(
  material: UniaxialMaterial,
  count: number,
  dimensions: Named<'areaFiber' | 'yCenter' | 'zCenter' | 'radius' | 'startAng' | 'endAng'>,
): FiberRegion {
  // A full circle stays one when a parameter moves its angles, so that the bars move smoothly.
  const full = dimensions.endAng - dimensions.startAng >= 360;
  const cut = ({ areaFiber, yCenter, zCenter, radius, startAng, endAng }: Dimensions, add: AddFiber): void => {
    const step = full ? 360 / count : (endAng - startAng) / Math.max(count - 1, 1);
    for (let i = 0; i < count; i++) {
      const angle = RADIAN * (startAng + i * step);
      add(yCenter + radius * Math.cos(angle), zCenter + radius * Math.sin(angle), areaFiber, material);
    }
  };
  return { kind: 'layer', count, dimensions, aliases: BAR_ALIASES, cut };
}

/** Equal strips of a given width between two heights. */
function strips(
  from: number,
  to: number,
  count: number,
  width: number,
  material: UniaxialMaterial,
  add: AddFiber,
): void {
  const step = (to - from) / count;
  for (let i = 0; i < count; i++) add(from + (i + 0.5) * step, 0, Math.abs(step) * width, material);
}

/** An I section about its strong axis, from the top down. */
export function wideFlange(
  material: UniaxialMaterial,
  inWeb: number,
  inFlange: number,
  dimensions: Named<'d' | 'tw' | 'bf' | 'tf'>,
): FiberRegion {
  const cut = ({ d, tw, bf, tf }: Dimensions, add: AddFiber): void => {
    demand(tw >= 0 && bf >= 0 && tf >= 0 && d >= 2 * tf, 'the dimensions must be positive, and d at least twice tf');
    const inner = d / 2 - tf;
    strips(d / 2, inner, inFlange, bf, material, add);
    strips(inner, -inner, inWeb, tw, material, add);
    strips(-inner, -d / 2, inFlange, bf, material, add);
  };
  return { kind: 'shape', count: inWeb + 2 * inFlange, dimensions, aliases: { db: 'd' }, cut };
}

export interface ConcreteMesh {
  readonly core: UniaxialMaterial;
  readonly cover: UniaxialMaterial;
  readonly steel: UniaxialMaterial;
  readonly inCore: number;
  readonly inCover: number;
  /** The count of bars along each face. */
  readonly bars: number;
}

/** A reinforced rectangle. The bars' centres lie on the core's edge, and each area is that of one bar. */
export function concreteRectangle(
  mesh: ConcreteMesh,
  dimensions: Named<'d' | 'b' | 'cover' | 'Atop' | 'Abottom' | 'Aside'>,
): FiberRegion {
  const { core, steel, inCore, inCover, bars } = mesh;
  const cut = ({ d, b, cover, Atop, Abottom, Aside }: Dimensions, add: AddFiber): void => {
    demand(cover >= 0 && Math.min(d, b) >= 2 * cover, 'the cover must lie between 0 and half of d and of b');
    const edge = d / 2 - cover;
    strips(edge, -edge, inCore, b - 2 * cover, core, add);
    strips(edge, -edge, inCore, 2 * cover, mesh.cover, add);
    strips(d / 2, edge, inCover, b, mesh.cover, add);
    strips(-d / 2, -edge, inCover, b, mesh.cover, add);
    add(edge, 0, bars * Atop, steel);
    add(-edge, 0, bars * Abottom, steel);
    for (let row = 1; row < bars - 1; row++) add(edge * ((2 * row) / (bars - 1) - 1), 0, 2 * Aside, steel);
  };
  const aliases = { h: 'd', As: ['Atop', 'Abottom', 'Aside'] };
  return { kind: 'shape', count: 2 * (inCore + inCover) + Math.max(bars, 2), dimensions, aliases, cut };
}
