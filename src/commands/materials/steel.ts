import { Hardening } from '../../fem/materials/uniaxial/hardening.js';
import { Steel01 } from '../../fem/materials/uniaxial/steel01.js';
import { Steel02 } from '../../fem/materials/uniaxial/steel02.js';
import { optional, real } from '../declare/index.js';
import { law, named, uniaxial } from './uniaxial.js';

const steel01 = uniaxial('Steel01', {
  summary: 'Bilinear steel with kinematic and optional isotropic hardening.',
  args: [...named('Fy', 'E0', 'b'), optional(real('a1', 0), real('a2', 55), real('a3', 0), real('a4', 55))],
  build: law(Steel01),
});

const steel02 = uniaxial('Steel02', {
  summary: 'Giuffré-Menegotto-Pinto steel with optional isotropic hardening and initial stress.',
  args: [
    ...named('Fy', 'E0', 'b'),
    optional(real('R0', 15), real('cR1', 0.925), real('cR2', 0.15)),
    optional(real('a1', 0), real('a2', 1), real('a3', 0), real('a4', 1)),
    real('sigInit', 0),
  ],
  build: law(Steel02),
});

const hardening = uniaxial('Hardening', {
  summary: 'Plasticity with linear isotropic and kinematic hardening. eta is accepted and has no effect.',
  args: [...named('E', 'sigmaY', 'Hiso', 'Hkin'), real('eta', 0)],
  build({ eta, ...constants }, { session }) {
    if (eta !== 0) session.monitor.notice('Hardening: eta does not change the stress, as in OpenSees 3.8');
    return law(Hardening)(constants);
  },
});

export const steelTypes = [steel01, steel02, hardening];
