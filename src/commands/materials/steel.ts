import { demand } from '../../base/errors.js';
import { BondSP01 } from '../../fem/materials/uniaxial/bond-sp01.js';
import { SteelMPF } from '../../fem/materials/uniaxial/steel-mpf.js';
import { Steel01 } from '../../fem/materials/uniaxial/steel01.js';
import { Steel02 } from '../../fem/materials/uniaxial/steel02.js';
import { paired } from '../../fem/materials/uniaxial/numbered.js';
import { ReinforcingSteel } from '../../fem/materials/uniaxial/reinforcing-steel.js';
import { SteelBRB } from '../../fem/materials/uniaxial/steel-brb.js';
import { UvcUniaxial } from '../../fem/materials/uniaxial/uvc-uniaxial.js';
import { Steel4 } from '../../fem/materials/uniaxial/steel4.js';
import { fixedReals, flag, int, optional, real, toggle } from '../../session/declare/index.js';
import { law, named, uniaxial, unused } from './uniaxial.js';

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

const reinforcingSteel = uniaxial('ReinforcingSteel', {
  summary: 'A reinforcing bar with a yield plateau and hardening, and optional buckling and fatigue.',
  details: 'The beta of -GABuck has no effect, as in OpenSees 3.8.',
  args: [
    ...named('fy', 'fu', 'Es', 'Esh', 'esh', 'eult'),
    flag('-GABuck', ...named('lsr', 'beta', 'r', 'gamma')),
    flag('-DMBuck', real('lsr'), optional(real('alphaDM', 1))),
    flag('-CMFatigue', real('Cf', 0), real('alpha', 0), real('Cd', 0)),
    flag('-IsoHard', real('a1', 0), real('limit', 0.01)),
    flag('-MPCurveParams', real('R1', 1 / 3), real('R2', 18), real('R3', 4)),
  ],
  build({ beta, alphaDM, ...constants }, { session }) {
    if (beta === undefined && constants.lsr !== undefined) {
      demand(alphaDM >= 0.75 && alphaDM <= 1, 'the alpha of -DMBuck must be from 0.75 to 1');
      return law(ReinforcingSteel)({ ...constants, alphaDM });
    }
    demand(constants.r === undefined || (constants.r >= 0 && constants.r <= 1), 'the r of -GABuck must be from 0 to 1');
    if ((beta ?? 1) !== 1)
      session.monitor.notice('ReinforcingSteel: beta does not change the stress, as in OpenSees 3.8');
    return law(ReinforcingSteel)(constants);
  },
});

const uvc = uniaxial('UVCuniaxial', {
  summary: 'Updated Voce-Chaboche plasticity for structural steel, with N backstresses given as pairs of C and gamma.',
  details: 'Parameters reach the pairs as C1, gamma1, C2 and so on.',
  args: [...named('E', 'fy', 'QInf', 'b', 'DInf', 'a'), int('N'), fixedReals('pairs', ({ N }) => 2 * Number(N))],
  build: ({ E, fy, QInf, b, DInf, a, pairs }) =>
    law(UvcUniaxial)({ E, fy, QInf, b, DInf, a, ...paired('C', 'gamma', pairs) }),
});

const steelBRB = uniaxial('SteelBRB', {
  summary: 'Smooth plasticity for buckling-restrained braces, with its own hardening in tension and in compression.',
  args: [
    ...named('E', 'sigmaY0', 'sigmaY_T', 'alpha_T', 'beta_T', 'delta_T', 'sigmaY_C', 'alpha_C', 'beta_C', 'delta_C'),
    unused(real('tol', 0)),
  ],
  build: law(SteelBRB),
});

const steel4 = uniaxial('Steel4', {
  summary: 'Menegotto-Pinto steel with saturating isotropic hardening and an ultimate stress, as for a brace.',
  details:
    'With -asym, -kin, -iso and -ult go on with their values for compression. l_yp is the yield plateau, in yield ' +
    'strains. Reloading rejoins earlier half cycles unless cycNum is 0.',
  args: [
    ...named('Fy', 'E0'),
    toggle('-asym'),
    flag('-kin', ...named('b_k', 'R_0', 'r_1', 'r_2'), optional(...named('b_kc', 'R_0c', 'r_1c', 'r_2c'))),
    flag(
      '-iso',
      ...named('b_i', 'rho_i', 'b_l', 'R_i'),
      real('l_yp', 0),
      optional(...named('b_ic', 'rho_ic', 'b_lc', 'R_ic')),
    ),
    flag('-ult', ...named('f_u', 'R_u'), optional(...named('f_uc', 'R_uc'))),
    flag('-init', real('sig_init', 0)),
    flag('-mem', int('cycNum', 50)),
  ],
  build({ asym, cycNum, ...constants }) {
    for (const name of ['b_k', 'b_i', 'f_u'] as const) {
      const wanted = asym && constants[name] !== undefined;
      demand(
        (constants[`${name}c`] !== undefined) === wanted,
        `${name}c and its group go with -asym, and only with it`,
      );
    }
    return law(Steel4)({ ...constants, remembers: cycNum !== 0 });
  },
});

export const steelTypes = [steel01, steel02, steel4, steelMPF, bond, reinforcingSteel, uvc, steelBRB];
