import { BondSP01 } from '../../fem/materials/uniaxial/bond-sp01.js';
import { SteelMPF } from '../../fem/materials/uniaxial/steel-mpf.js';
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

const steelMPF = uniaxial('SteelMPF', {
  summary: 'Menegotto-Pinto steel with unequal sides, which rejoins its curve after partial unloading.',
  args: [
    ...named('fyp', 'fyn', 'E0', 'bp', 'bn', 'R0', 'cR1', 'cR2'),
    optional(real('a1', 0), real('a2', 1), real('a3', 0), real('a4', 1)),
  ],
  build: law(SteelMPF),
});

const bond = uniaxial('Bond_SP01', {
  summary: 'Bar stress against slip, for strain penetration into a footing or a joint. Calibrated in ksi and inches.',
  details: 'Cd, db, fc and la are accepted and have no effect.',
  aliases: ['Bond'],
  args: [...named('Fy', 'Sy', 'Fu', 'Su', 'b', 'R'), optional(...named('Cd', 'db', 'fc', 'la'))],
  build({ Fy, Sy, Fu, Su, b, R, Cd }, { session }) {
    if (Cd !== undefined)
      session.monitor.notice('Bond_SP01: Cd, db, fc and la do not change the stress, as in OpenSees 3.8');
    return law(BondSP01)({ Fy, Sy, Fu, Su, b, R });
  },
});

export const steelTypes = [steel01, steel02, steelMPF, bond];
