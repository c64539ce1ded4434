import type { Checks } from './histories.js';

/** How a law meets the rows under "Materials" in docs/compatibility.md. */
export interface Listed extends Checks {
  /** Words from the row that a model can meet, given its numbers, its strains and the text of its law or wrapped law. */
  readonly row?: (words: readonly number[], strains: readonly number[], text: string) => string | false;
  readonly tolerance?: number;
}

const holds = (strains: readonly number[]) => strains.some((strain, i) => strain === strains[i - 1]);
const turnsAt = (strains: readonly number[], i: number) =>
  (strains[i] - (strains[i - 1] ?? 0)) * (strains[i + 1] - strains[i]) < 0;

/** Whether the strain turns twice on one side of zero. */
function turnsBack(strains: readonly number[]) {
  const turns = strains.filter((_, i) => turnsAt(strains, i));
  return turns.some((turn, i) => turn * turns[i + 1] > 0);
}

/** OpenSees's tangent is not the slope of its own stress. */
const INEXACT: Listed = { tangent: '0' };

/** The stress is lost, or changes faster than the elastic line allows. */
const JUMPS =
  '($s0 != 0 && abs($s) < 1e-9) || ($s - $s0) * $step > 1.000001 * $K * (1 + $n) * $step**2 + 1e-9 * abs($step)';
/** The stress rises from one plateau to another. */
const CHANGES_LEVEL = 'abs($k0) < 1e-6 && abs($k) < 1e-6 && abs($s) > 1.001 * abs($s0)';
/** The first step of unloading has a plastic tangent, or does not follow its tangent. */
const RETRACES =
  '$step * $step0 < 0 && $step * $s < 0 && $s * $s0 > 0 && ($k < 0.09 * $K || abs($s - $s0 - $k * $step) > 1e-6 * abs($s))';

/** `at` is the place of Lamda_S among the numbers. The exponents follow the capacities. */
function fractional(words: readonly number[], at: number, modes = 4) {
  return words.slice(at + modes, at + 2 * modes).some((exponent) => exponent !== 1) && 'with a fractional exponent';
}

const bilin: Listed = {
  tangent: '$s * $s0 > 0 && $step != 0',
  fault: `${JUMPS} || ${RETRACES} || ${CHANGES_LEVEL} || ($crossed && $step * $step0 < 0)`,
  row(words, strains) {
    const halfFallen = (side: number) => words[13 + side] + 0.5 * words[15 + side];
    const exhausted = strains.some((strain) => Math.abs(strain) > halfFallen(Number(strain < 0)));
    return exhausted ? 'once a side is exhausted' : fractional(words, 5);
  },
};

const modImk = (at: number): Listed => ({
  fault: `${JUMPS} || ${RETRACES}`,
  row: (words) => (words[at + 1] === 0 ? 'a `Lamda` of 0' : fractional(words, at)),
});

const imk = (modes: number): Listed => ({
  tangent: '$s != 0 || $s0 != 0',
  row: (words) => words.slice(13, 13 + modes).includes(0) && 'a `Lamda` of 0',
});

const prestrained: Listed = {
  row: (_words, _strains, text) => /Hysteretic|Steel02( +\S+){12}/.test(text) && 'around `Hysteretic`',
};

const pile: Listed = { tolerance: 1e-4, row: () => 'ends its inner iteration' };

export const LISTED: Record<string, Listed> = {
  MultiLinear: { row: (_, strains) => holds(strains) && 'after a step without motion' },
  BoucWen: { tangent: '$x != 0', without: ['virgin'] },
  BWBN: { ...INEXACT, without: ['virgin'], row: () => 'another root' },
  HystereticSmooth: { without: ['initial'] },
  HystereticAsym: { without: ['initial'] },
  Steel4: INEXACT,
  SteelMPF: { row: (_, strains) => strains[0] === 0 && 'a first step at zero strain' },
  ReinforcingSteel: {
    ...INEXACT,
    substeps: [1e-6],
    tolerance: 1e-4,
    row: (_words, _strains, text) => /DMBuck|CMFatigue|IsoHard/.test(text) && 'in nested cycles',
  },
  UVCuniaxial: { fault: '$s == 0 && $s0 != 0' },
  SteelBRB: { row: (_, strains) => strains.find(Boolean)! < 0 && 'a first step in compression' },
  Concrete06: { tangent: '$step != 0 || $x == 0' },
  Concrete07: { tangent: '$x < $lowest', fault: '$s0 == 0 && $s < 0 && $step > 0' },
  ConcretewBeta: INEXACT,
  Pinching4: {
    row: (_, strains) =>
      strains.some((strain, i) => strain === strains[i + 1] && turnsAt(strains, i - 1)) && 'just after a reversal',
  },
  SAWS: {
    ...INEXACT,
    fault: '$s == $s0 && $step != 0',
    row: (_, strains) => (holds(strains) || turnsBack(strains)) && 'overshoots the envelope',
  },
  Bilin: bilin,
  Bilin02: bilin,
  ModIMKPeakOriented: modImk(5),
  ModIMKPinching: modImk(8),
  IMKBilin: { ...imk(3), row: (words, strains, text) => imk(3).row!(words, strains, text) || fractional(words, 13, 3) },
  IMKPeakOriented: imk(4),
  IMKPinching: imk(4),
  GNG: { tangent: '$x >= 0' },
  KikuchiAikenLRB: {
    ...INEXACT,
    row(words, strains) {
      const yielding = strains.findIndex((strain) => Math.abs(strain) > 0.05 * words[2]);
      return strains.slice(0, yielding).some((_, i) => turnsAt(strains, i)) && 'below a shear strain of 5%';
    },
  },
  AxialSp: { row: (words, strains) => Math.min(...strains) * words[0] < 2 * words[2] && 'takes the wrong line' },
  PySimple1: pile,
  QzSimple1: pile,
  MinMax: { without: ['strains'] },
  Fatigue: { responses: ['damage', 'failure'] },
  InitStrainMaterial: prestrained,
  InitStressMaterial: prestrained,
};
