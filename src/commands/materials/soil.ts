import { demand } from '../../base/errors.js';
import { type SoilConstants, SoilSpring } from '../../fem/materials/uniaxial/soil-springs.js';
import type { Placement, Uniaxial } from '../../fem/materials/uniaxial/uniaxial.js';
import { int, real } from '../../session/declare/index.js';
import { law, named, uniaxial } from './uniaxial.js';

/** Type 0, which mesh generators write above the ground, is a spring without resistance. */
function spring(
  kind: SoilConstants['kind'],
  type: number,
  constants: Omit<SoilConstants, 'kind' | 'soil'>,
): (place: Placement) => Uniaxial {
  demand([0, 1, 2].includes(type), 'the soil type must be 1 (clay) or 2 (sand)');
  const given = type === 0 ? { ...constants, pult: 1e-12, y50: 1e12 } : constants;
  return law(SoilSpring)({ ...given, kind, soil: type === 2 ? 'sand' : 'clay' });
}

const py = uniaxial('PySimple1', {
  summary:
    'The lateral resistance of soil to a pile, with a gap, drag Cd and a dashpot c. Type 1 is soft clay, 2 sand.',
  args: [int('soilType'), ...named('pult', 'y50'), real('Cd', 0), real('c', 0)],
  build: ({ soilType, ...constants }) => spring('lateral', soilType, constants),
});

const tz = uniaxial('TzSimple1', {
  summary: "The friction of soil on a pile's shaft, with a dashpot c. Type 1 is clay, 2 sand.",
  args: [int('tzType'), ...named('tult', 'z50'), real('c', 0)],
  build: ({ tzType, tult, z50, c }) => spring('shaft', tzType, { pult: tult, y50: z50, c }),
});

const qz = uniaxial('QzSimple1', {
  summary: "The bearing of soil under a pile's tip, with suction in uplift and a dashpot c. Type 1 is clay, 2 sand.",
  args: [int('qzType'), ...named('qult', 'z50'), real('suction', 0), real('c', 0)],
  build({ qzType, qult, z50, suction, c }, { session }) {
    if (suction > 0.1) session.monitor.warn('QzSimple1: suction is limited to 0.1');
    return spring('tip', qzType, { pult: qult, y50: z50, Cd: suction, c });
  },
});

export const soilTypes = [py, tz, qz];
