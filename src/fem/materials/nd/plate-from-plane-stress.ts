import type { int, Reals } from '../../../kernels/subset.js';
import { defineNdLaw, type NdState } from './define.js';
import type { NdLaw } from './nd-law.js';
import { innerTangent, type NdPoints, strainPoint, stressesOf } from './points.js';

interface Constants {
  readonly plane: NdPoints;
  readonly modulus: number;
}

/** @unroll */
function advance(c: Constants, s: NdState, strain: Reals, tangent: Reals, inPlane: Reals, point: int): boolean {
  for (let i = 0; i < 3; i++) inPlane[i] = strain[i];
  if (!strainPoint(c.plane, point, inPlane)) return false;
  const stress = stressesOf(c.plane, point);
  for (let i = 0; i < 5; i++) s.stress[i] = i < 3 ? stress[i] : c.modulus * strain[i];
  widen(c, innerTangent(c.plane, point, inPlane), tangent);
  return true;
}

/** @unroll */
function widen(c: Constants, inPlane: Reals, out: Reals): void {
  for (let i = 0; i < 5; i++) {
    for (let j = 0; j < 5; j++) out[5 * i + j] = i < 3 && j < 3 ? inPlane[3 * i + j] : i === j ? c.modulus : 0;
  }
}

/** A plane stress law made a plate fibre by elastic shear across the plate. */
export const PlateFromPlaneStress = defineNdLaw<{ OutofPlaneModulus: number }, Constants, NdState, readonly [NdLaw]>(
  'PlateFromPlaneStress',
  {
    derive: (given, { parts }) => ({ plane: parts[0], modulus: given.OutofPlaneModulus }),
    initialTangent(c, out, { parts: [plane], point, virgin }) {
      const inPlane = new Float64Array(9);
      plane.initialTangent(inPlane, point, virgin);
      widen(c, inPlane, out);
    },
    advance,
    aliases: { Gout: 'OutofPlaneModulus' },
    children: (parts) => parts,
    keepsLinear: true,
  },
);
