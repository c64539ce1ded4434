import { Hoshikuma } from '../../fem/materials/uniaxial/hoshikuma.js';
import { PlateauSteel } from '../../fem/materials/uniaxial/plateau-steel.js';
import { SmoothConcrete01 } from '../../fem/materials/uniaxial/smooth-concrete01.js';
import { SmoothSteel01 } from '../../fem/materials/uniaxial/smooth-steel01.js';
import { real } from '../../session/declare/index.js';
import { law, named, uniaxial } from './uniaxial.js';

/** Laws for reliability analysis, which OpenSees 3.8 lacks. */
export const reliabilityMaterialTypes = [
  uniaxial('SmoothSteel01', {
    summary: 'Steel01 with its corners rounded by circular arcs from gamma times Fy, which keeps gradients continuous.',
    args: [...named('Fy', 'E0', 'b'), real('gamma', 0.7)],
    build: law(SmoothSteel01),
  }),
  uniaxial('SmoothConcrete01', {
    summary: 'Concrete01 with a smooth envelope and smoothly opening cracks, which keeps gradients continuous.',
    details: 'An open crack carries a tension of at most closure times fpc.',
    args: [...named('fpc', 'epsc0', 'fpcu', 'epsU'), real('closure', 0.005)],
    build: law(SmoothConcrete01),
  }),
  uniaxial('Hoshikuma', {
    summary:
      'Concrete for monotonic loading: a power curve to the peak, a line down to fcu at ecu, and softening tension.',
    details:
      'It unloads along the same curve. "confinement Hoshikuma" gives the first four constants of a core; for cover they are 0.85 fc, 0.002, 0 and 0.006.',
    args: [...named('fcc', 'ecc', 'fcu', 'ecu', 'Ec'), real('ft', 0)],
    build: law(Hoshikuma),
  }),
  uniaxial('PlateauSteel', {
    summary: 'Bars for monotonic loading: a yield plateau up to esh, a parabola to fu at esu, and then no stress.',
    details: 'It unloads along the same curve.',
    args: named('fy', 'fu', 'E', 'esh', 'esu'),
    build: law(PlateauSteel),
  }),
];
