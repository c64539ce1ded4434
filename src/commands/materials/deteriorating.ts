import { Bilin, Bilin02 } from '../../fem/materials/uniaxial/bilin.js';
import { ImkBilin } from '../../fem/materials/uniaxial/imk-bilin.js';
import { ImkPeakOriented } from '../../fem/materials/uniaxial/imk-peak-oriented.js';
import { ModImk } from '../../fem/materials/uniaxial/mod-imk.js';
import { real } from '../../session/declare/index.js';
import { law, named, uniaxial } from './uniaxial.js';

const fourModes = named('Lamda_S', 'Lamda_C', 'Lamda_A', 'Lamda_K', 'c_S', 'c_C', 'c_A', 'c_K');
const MODES =
  'Lamda is the energy capacity over the positive yield strength, for strength (S), the cap (C), reloading (A) and unloading (K); 0 turns a mode off.';

const yielding = named('K0', 'as_Plus', 'as_Neg', 'My_Plus', 'My_Neg');
const capping = [
  ...named('theta_p_Plus', 'theta_p_Neg', 'theta_pc_Plus', 'theta_pc_Neg', 'Res_Pos', 'Res_Neg'),
  ...named('theta_u_Plus', 'theta_u_Neg', 'D_Plus', 'D_Neg'),
  real('nFactor', 0),
] as const;
const older = [...yielding, ...fourModes, ...capping] as const;

const bilin = uniaxial('Bilin', {
  summary: 'Modified Ibarra-Medina-Krawinkler deterioration with bilinear hysteresis.',
  details: `${MODES} Lamda_A and c_A have no effect.`,
  aliases: ['BilinMaterial'],
  args: older,
  build: law(Bilin),
});

const bilin02 = uniaxial('Bilin02', {
  summary: 'As Bilin, but the slope past the cap does not flatten as the strength falls.',
  args: older,
  build: law(Bilin02),
});

const modPeakOriented = uniaxial('ModIMKPeakOriented', {
  summary: 'Modified Ibarra-Medina-Krawinkler deterioration with peak-oriented hysteresis.',
  details: MODES,
  args: older,
  build: law(ModImk),
});

const modPinching = uniaxial('ModIMKPinching', {
  summary: 'Modified Ibarra-Medina-Krawinkler deterioration with pinched hysteresis.',
  details: MODES,
  args: [...yielding, ...named('FprPos', 'FprNeg', 'A_pinch'), ...fourModes, ...capping],
  build: law(ModImk),
});

const backbone = [
  ...named('Ke', 'dp_pos', 'dpc_pos', 'du_pos', 'Fy_pos', 'FmaxFy_pos', 'FresFy_pos'),
  ...named('dp_neg', 'dpc_neg', 'du_neg', 'Fy_neg', 'FmaxFy_neg', 'FresFy_neg'),
] as const;
const rates = named('D_pos', 'D_neg');

const imkBilin = uniaxial('IMKBilin', {
  summary: 'Ibarra-Medina-Krawinkler deterioration with bilinear hysteresis.',
  details: MODES,
  args: [...backbone, ...named('Lamda_S', 'Lamda_C', 'Lamda_K', 'c_S', 'c_C', 'c_K'), ...rates],
  build: law(ImkBilin),
});

const imkPeakOriented = uniaxial('IMKPeakOriented', {
  summary: 'Ibarra-Medina-Krawinkler deterioration with peak-oriented hysteresis.',
  details: MODES,
  args: [...backbone, ...fourModes, ...rates],
  build: law(ImkPeakOriented),
});

const imkPinching = uniaxial('IMKPinching', {
  summary: 'Ibarra-Medina-Krawinkler deterioration with pinched hysteresis.',
  details: MODES,
  args: [...backbone, ...fourModes, ...rates, ...named('kappaF', 'kappaD')],
  build: law(ImkPeakOriented),
});

export const deterioratingTypes = [
  bilin,
  bilin02,
  modPeakOriented,
  modPinching,
  imkBilin,
  imkPeakOriented,
  imkPinching,
];
