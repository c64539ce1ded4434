/** Why a law's tangent is not the derivative of its stress. docs/methods/materials.md lists the same types. */
type Inexact = string;

export interface Specimen {
  /** The words after the tag. Tags 11 to 16 are the materials of `PARTS`. */
  readonly words: string;
  /** A strain near first yield; histories go to about 25 times that. */
  readonly unit: number;
  readonly inexact?: Inexact;
  /** Constants that are addressable and that, by the law's definition, leave these histories' stresses as they are. */
  readonly inert?: readonly string[];
  /** Constants that place a point which the law remembers from its first step on. A later change leaves that point. */
  readonly remembered?: readonly string[];
}

export const PARTS = `
  uniaxialMaterial Steel02 11 60 29000 0.02 18 0.925 0.15
  uniaxialMaterial Elastic 12 40000
  uniaxialMaterial Concrete01 13 -5 -0.002 -1 -0.01
  uniaxialMaterial ElasticPP 14 20000 0.004
  uniaxialMaterial Viscous 15 30 0.6
  uniaxialMaterial Elastic 16 5000 150`;

const SECANT = 'the secant over the step';
const CROSSING = 'the hardening slope, in a step that changes sign and yields';
const HYSTERETIC = '820 0.005 1010 0.02 310 0.07 -690 -0.004 -880 -0.017 -240 -0.05 0.6 0.3 0.01 0.05 0.35';
const OLDER = '2e6 0.025 0.02 9000 -8000';
const MODES = '3 3.2 3.4 3.6 1.1 0.9 1 1.2';
const CAPS = '0.025 0.02 0.09 0.08 0.4 0.35 0.118 0.122 0.9 0.8 2';
const IMK = '2e6 0.025 0.07 0.118 9000 1.12 0.4 0.02 0.06 0.122 8000 1.1 0.35';
const BAR = '60 95 29000 1100 0.008 0.12';

/** At least one for every type. */
export const specimens: Record<string, readonly Specimen[]> = {
  Elastic: [{ words: '3600 20 5000', unit: 0.001 }],
  ENT: [{ words: '3600 0.0004 450', unit: 0.0005 }],
  ElasticBilin: [{ words: '5200 -130 0.026 2100 7400 -0.037', unit: 0.01 }],
  ElasticMultiLinear: [{ words: '5 -strain -0.016 -0.004 0.003 0.018 -stress -30 -21 14 44', unit: 0.002 }],
  ElasticPP: [
    { words: '28500 0.0042 -0.0026 0.0009', unit: 0.002 },
    { words: '28500 0.0042', unit: 0.002, remembered: ['eps0'] },
  ],
  Hardening: [{ words: '29000 50 240 410', unit: 0.002 }],
  MultiLinear: [{ words: '0.0024 36 0.009 47 0.021 41 0.08 22', unit: 0.002 }],
  SelfCentering: [
    { words: '900 55 100 0.7', unit: 0.1, inert: ['rBear'] },
    { words: '1000 45 90 0.9 0.47 1.03 0.6', unit: 0.1, inexact: 'it stays as it was during slip' },
  ],
  BoucWen: [{ words: '0.02 60 2 0.3 0.6 1 4e-5 1.5e-4 2e-4', unit: 0.3 }],
  BWBN: [{ words: '0.05 10 1.5 0.2 0.8 1 0.1 0.7 0.05 0.2 0.002 0.5 1e-8 50', unit: 0.2 }],
  HystereticSmooth: [{ words: '100 5 4 0.5', unit: 0.1 }],
  HystereticAsym: [{ words: '100 5 8 0.5 0.3 0.2 -alpha', unit: 0.1 }],
  Steel01: [{ words: '50 29000 0.01 0.05 1.5 0.025 2', unit: 0.002 }],
  Steel02: [{ words: '55 29000 0.005 20 0.91 0.12 0.045 1 0.02 1.4 12', unit: 0.002 }],
  Steel4: [
    {
      words: `50 29000 -asym -kin 0.015 22 0.9 0.15 0.025 25 0.89 0.02 -iso 0.003 0.8 0.0005 3 1.5 0.006 0.6 0.0004 2.5
        -ult 80 2 105 3 -init 12`,
      unit: 0.002,
      remembered: ['sig_init', 'E0'],
    },
    { words: '50 29000 -kin 0.015 22 0.9 0.15', unit: 0.002, inert: ['l_yp'] },
  ],
  SteelMPF: [{ words: '62 54 29000 0.008 0.014 20 0.925 0.15 0.03 1.5 0.015 2.5', unit: 0.002 }],
  Bond_SP01: [{ words: '68 0.021 95 0.74 0.4 0.6', unit: 0.02, inexact: "it is OpenSees's approximation" }],
  ReinforcingSteel: [
    { words: BAR, unit: 0.002, inert: ['Cf', 'alpha', 'Cd', 'limit'] },
    { words: `${BAR} -GABuck 8 1 0.4 0.5 -IsoHard 4.3 0.3`, unit: 0.002, inert: ['Cf', 'alpha', 'Cd'] },
    {
      words: `${BAR} -DMBuck 8 0.9 -CMFatigue 0.26 0.506 0.389`,
      unit: 0.002,
      inexact: 'it leaves out the growth of fatigue damage',
      inert: ['limit'],
    },
  ],
  UVCuniaxial: [{ words: '2e5 340 120 10 90 200 2 25000 190 1800 12', unit: 0.002 }],
  SteelBRB: [{ words: '2e5 280 380 0.7 0.01 0.2 430 0.9 0.012 0.15', unit: 0.001 }],
  Concrete01: [{ words: '-6.2 -0.0043 -2.1 -0.019', unit: 0.001 }],
  Concrete02: [{ words: '-5.6 -0.0034 -2.3 -0.017 0.25 0.6 110', unit: 0.001 }],
  Concrete04: [{ words: '-5 -0.0024 -0.012 4100 0.5 0.002 0.3', unit: 0.0006 }],
  Concrete06: [{ words: '-5 -0.002 2.5 1.2 0.32 0.3 0.00008 0.6 0.08', unit: 0.0004 }],
  Concrete07: [{ words: '-6 -0.0024 4400 0.55 0.00025 2.5 2.3 3.1', unit: 0.0004, remembered: ['Ec'] }],
  ConcretewBeta: [
    { words: '-5 -0.002 -2 -0.006 -0.5 -0.012 0.4 0.1 0.0005 0.02 0.003 -E 4300', unit: 0.0007 },
    {
      words: '-5 -0.002 -2 -0.006 -0.5 -0.012 0.4 0.1 0.0005 0.02 0.003 -M 0.06 -conf -6.5 -0.004',
      unit: 0.0007,
      inert: ['ftint', 'etint', 'ftres', 'etres'],
    },
  ],
  Hysteretic: [
    { words: HYSTERETIC, unit: 0.004 },
    { words: '340 0.0056 420 0.07 -300 -0.005 -400 -0.06 0.4 0.55 0.02 0.03 0.5', unit: 0.004 },
  ],
  LimitState: [{ words: HYSTERETIC, unit: 0.004 }],
  Pinching4: [
    {
      words: `42 0.0026 71 0.011 79 0.027 19 0.061 -37 -0.0022 -66 -0.0095 -72 -0.023 -15 -0.052 0.4 0.25 0.05 0.3 0.2 -0.05
        0.3 0.2 0.4 0.3 0.35 0.3 0.2 1 1 0.2 0.35 0.15 1 0.9 0.25 10 energy`,
      unit: 0.003,
    },
  ],
  SAWS: [{ words: '16 2.5 2.2 28 0.05 -0.05 1.1 0.03 0.8 1.1', unit: 0.2 }],
  Bilin: [{ words: `${OLDER} ${MODES} ${CAPS}`, unit: 0.005, inexact: CROSSING, inert: ['Lamda_A', 'c_A'] }],
  Bilin02: [{ words: `${OLDER} ${MODES} ${CAPS}`, unit: 0.005, inexact: CROSSING, inert: ['Lamda_A', 'c_A'] }],
  ModIMKPeakOriented: [{ words: `${OLDER} ${MODES} ${CAPS}`, unit: 0.005 }],
  ModIMKPinching: [{ words: `${OLDER} 0.4 0.3 0.5 ${MODES} ${CAPS}`, unit: 0.005 }],
  IMKBilin: [{ words: `${IMK} 3 3.2 3.6 1.1 0.9 1.2 0.9 0.8`, unit: 0.005, inexact: SECANT }],
  IMKPeakOriented: [{ words: `${IMK} ${MODES} 0.9 0.8`, unit: 0.005, inexact: SECANT }],
  IMKPinching: [{ words: `${IMK} ${MODES} 0.9 0.8 0.4 0.5`, unit: 0.005, inexact: SECANT }],
  ElasticPPGap: [
    { words: '500 80 0.05 0.03 damage', unit: 0.1 },
    { words: '620 -110 -0.09 0.06', unit: 0.1 },
  ],
  HyperbolicGapMaterial: [{ words: '310 470 0.85 -520 -0.15', unit: 0.4 }],
  Viscous: [{ words: '48 0.35', unit: 0.1, inert: ['minVel'] }],
  ViscousDamper: [{ words: '180 30 0.6 0.13', unit: 0.1 }],
  GNG: [{ words: '1000 80 0.07 0.05', unit: 0.1 }],
  Ratchet: [{ words: '1000 0.13 0.04 1', unit: 0.1 }],
  KikuchiAikenLRB: [
    {
      words: '1 0.62 0.24 420 0.025 8000 588 12 -T 25 -coKQ 1.1 0.9 -coMSS 0.5 0.6',
      unit: 0.03,
      inexact: "on the skeleton it leaves out the change of the loop's constants",
    },
  ],
  AxialSp: [{ words: '1000 2 -6 0.5 0.01 0.3 -1', unit: 0.002 }],
  PySimple1: [{ words: '1 120 0.01 0.3 40', unit: 0.003, inexact: 'its parts have least slopes' }],
  TzSimple1: [{ words: '2 120 0.01 40', unit: 0.003, inexact: 'its parts have least slopes' }],
  QzSimple1: [{ words: '1 120 0.01 0.05 40', unit: 0.003, inexact: 'its parts have least slopes' }],
  MinMax: [{ words: '11 -min -0.035 -max 0.04', unit: 0.002 }],
  Fatigue: [{ words: '11 -Dmax 0.9 -E0 0.12 -m -0.5', unit: 0.002, inert: ['minStrain', 'maxStrain'] }],
  InitStrainMaterial: [{ words: '11 0.0037', unit: 0.002, remembered: ['initStrain'] }],
  InitStressMaterial: [{ words: '13 -1.8', unit: 0.001, remembered: ['initStress'] }],
  Multiplier: [{ words: '11 2.5', unit: 0.002 }],
  PathIndependent: [{ words: '11', unit: 0.002 }],
  DamperMaterial: [{ words: '14', unit: 0.0002 }],
  Parallel: [{ words: '11 13 15 -factors 0.8 15 2', unit: 0.002 }],
  SmoothSteel01: [{ words: '60 29000 0.02 0.7', unit: 0.002 }],
  SmoothConcrete01: [{ words: '-5 -0.002 -1 -0.01 0.05', unit: 0.001 }],
  Hoshikuma: [{ words: '5 0.003 1 0.012 4000 0.4', unit: 0.001 }],
  PlateauSteel: [{ words: '60 95 29000 0.008 0.05', unit: 0.002 }],
  Series: [
    { words: '11 12 14', unit: 0.003 },
    { words: '11 16', unit: 0.003 },
  ],
};
