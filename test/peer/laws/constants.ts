import type { Draw } from '../support/draw.js';

/** Draws the words after a law's tag, for a law that yields near the stress `f` and the strain `e`. */
export type Constants = (draw: Draw, f: number, e: number) => Words;
type Words = readonly (number | string | Words)[];

const times = <T>(count: number, one: (i: number) => T) => Array.from({ length: count }, (_, i) => one(i));
const maybe = (draw: Draw, ...words: Words) => (draw.chance() ? words : []);
const orZero = (draw: Draw, value: number) => (draw.chance(0.25) ? 0 : value);
/** The positive side's value and the negative side's, which is the same for one law in three. */
const sides = <T>(draw: Draw, one: () => T, first = one()) => [first, draw.chance(1 / 3) ? first : one()];
const isotropic = (d: Draw) => [d.real(0, 0.08), d.real(1, 4), d.real(0, 0.08), d.real(1, 4)];
const knee = (d: Draw) => [d.real(10, 22), d.real(0.85, 0.93), d.real(0.05, 0.3)];

/** Pairs of stress and strain that harden to the last but one point, and then rise, stay level or fall. */
function backbone(d: Draw, f: number, e: number, count: number) {
  let [stress, strain] = [f * d.real(0.7, 1.3), e * d.real(0.7, 1.3)];
  return times(count, (i) => {
    if (i > 0) strain *= d.real(1.8, 4);
    if (i > 0) stress *= i < count - 1 ? d.real(1.02, 1.5) : d.pick([d.real(0.1, 0.9), d.real(1, 1.2)]);
    return [stress, strain];
  });
}

function bothBackbones(d: Draw, f: number, e: number, count: number) {
  const [positive, negative] = sides(d, () => backbone(d, f, e, count));
  return [positive, negative.flat().map((value) => -value)];
}

const hysteretic: Constants = (d, f, e) => [
  bothBackbones(d, f, e, d.pick([2, 3, 3])),
  d.chance(0.3) ? [1, 1] : [d.real(0.1, 1), d.real(0.1, 1)],
  [orZero(d, d.real(0, 0.03)), orZero(d, d.real(0, 0.3))],
  maybe(d, d.real(0, 0.6)),
];

/** Energy capacities and exponents of cyclic deterioration. */
function modes(d: Draw, e: number, count: number) {
  const [capacity, exponent] = [e * d.scale(60, 2000), d.chance(0.4) ? 1 : undefined];
  const some = d.chance(0.25);
  return [
    times(count, () => (some && d.chance() ? 0 : capacity * d.real(0.7, 1.4))),
    times(count, () => exponent ?? d.real(0.8, 1.6)),
  ];
}

const rates = (d: Draw) => (d.chance() ? [1, 1] : [d.real(0.5, 1), d.real(0.5, 1)]);

const modifiedImk =
  (pinched: boolean): Constants =>
  (d, f, e) => [
    f / e,
    sides(d, () => d.scale(0.002, 0.06)),
    sides(d, () => f * d.real(0.7, 1.3)).map((My, i) => (i ? -My : My)),
    pinched ? [sides(d, () => d.real(0.2, 0.9)), d.real(0.2, 0.9)] : [],
    modes(d, e, 4),
    sides(d, () => e * d.real(2, 10)),
    sides(d, () => e * d.real(8, 40)),
    sides(d, () => d.pick([0.4, d.real(0.01, 0.5)])),
    sides(d, () => e * d.real(15, 80)),
    rates(d),
    d.chance(0.25) ? d.pick([0, 1, 10]) : [],
  ];

const imk =
  (count: number, pinched = false): Constants =>
  (d, f, e) => [
    f / e,
    sides(d, () => [
      [e * d.real(2, 10), e * d.real(8, 40), e * d.real(15, 80)],
      [f * d.real(0.7, 1.3), d.real(1.02, 1.3), orZero(d, d.real(0.05, 0.5))],
    ]),
    modes(d, e, count),
    rates(d),
    pinched ? [d.real(0.2, 0.9), d.real(0.2, 0.9)] : [],
  ];

const kentPark: Constants = (d, f, e) => [-f, -2 * e, -f * orZero(d, d.real(0.1, 1)), -e * d.real(3, 20)];
const boucWen: Constants = (d, f, e) => {
  const [n, share] = [d.pick([1, 2, d.real(1, 3)]), d.real(0.1, 0.5)];
  return [d.real(0, 0.2), f / e, n, share / e ** n, (1 - share) / e ** n, d.pick([1, d.real(0.8, 1.2)])];
};
const pathOfPinching4 = (d: Draw) => [d.real(0.1, 0.7), d.real(0.15, 0.7), d.real(-0.2, 0.1)];
const damageOfPinching4 = (d: Draw, limit: number) =>
  d.chance(0.3) ? [0, 0, 0, 0, 0] : [d.real(0, 1), d.real(0, 0.5), d.real(0.2, 2), d.real(0.2, 2), d.real(0, limit)];

function steel4(d: Draw, f: number, e: number) {
  const asym = d.chance();
  const both = (one: () => Words, between: Words = []) => [one(), between, asym ? one() : []];
  const iso = () => [d.real(0.001, 0.01), d.real(0.2, 1.5), d.real(0, 0.001), d.real(1, 10)];
  return [
    [f, f / e, asym ? '-asym' : []],
    ['-kin', both(() => [d.real(0.002, 0.03), knee(d)])],
    maybe(d, '-iso', both(iso, [orZero(d, d.real(0, 3))])),
    maybe(
      d,
      '-ult',
      both(() => [f * d.real(1.3, 2), d.real(2, 10)]),
    ),
    maybe(d, '-init', f * d.real(-0.5, 0.5)),
    maybe(d, '-mem', d.pick([0, 3, 20, 100])),
  ];
}

/** The laws whose stress does not depend on time. */
export const LAWS: Record<string, Constants> = {
  Elastic: (d, f, e) => [f / e, maybe(d, 0, (f / e) * d.real(0.3, 3))],
  ENT: (d, f, e) => [f / e, maybe(d, e * d.real(0, 0.2), d.real(0.2, 2) / e)],
  ElasticBilin: (d, f, e) => [
    [f / e, (f / e) * d.real(-0.02, 2), e],
    maybe(d, (f / e) * d.real(0.5, 2), (f / e) * d.real(0, 2), -e * d.real(0.5, 3)),
  ],
  ElasticMultiLinear(d, f, e) {
    const negative = backbone(d, -f, -e, d.integer(1, 3)).reverse();
    const points = [...negative, ...(d.chance() ? [[0, 0]] : []), ...backbone(d, f, e, d.integer(1, 3))];
    return ['-strain', points.map(([, strain]) => strain), '-stress', points.map(([stress]) => stress)];
  },
  ElasticPP: (d, f, e) => [f / e, e, maybe(d, -e * d.real(0.5, 2), maybe(d, e * d.real(-2, 2)))],
  ElasticPPGap(d, f, e) {
    const sense = d.pick([1, -1]);
    const optional = maybe(d, orZero(d, d.real(-0.02, 0.2)), maybe(d, d.pick(['damage', 'noDamage'])));
    return [f / e, sense * f, sense * orZero(d, e * d.real(0, 3)), optional];
  },
  Hardening: (d, f, e) => [f / e, f, times(2, () => orZero(d, (f / e) * d.real(0, 0.05)))],
  MultiLinear: (d, f, e) => backbone(d, f, e, d.integer(2, 5)).map(([stress, strain]) => [strain, stress]),
  SelfCentering: (d, f, e) => [
    [f / e, (f / e) * d.real(0.01, 0.2), f, d.real(0.1, 1)],
    maybe(d, orZero(d, e * d.real(3, 8)), maybe(d, e * d.real(9, 15), d.real(0.2, 1))),
  ],
  BoucWen: (d, f, e) => [boucWen(d, f, e), times(3, () => orZero(d, d.real(0, 5e-4) / (f * e))), 1e-13, 100],
  BWBN: (d, f, e) => [
    boucWen(d, f, e),
    [d.real(0, 0.2), d.real(0.3, 0.8), d.real(0.01, 0.2) / (f * e), e * d.real(0.2, 0.5), d.real(0, 0.002) / f],
    [d.real(0.3, 1), 1e-13, 100],
  ],
  HystereticSmooth: (d, f, e) => [f / e, (f / e) * d.real(0, 0.1), f, d.real(-0.05, 0.05) / e],
  HystereticAsym: (d, f, e) => [f / e, (f / e) * d.real(0, 0.1), f, times(3, () => d.real(0, 0.05) / e)],
  Steel01: (d, f, e) => [f, f / e, orZero(d, d.real(-0.01, 0.1)), maybe(d, isotropic(d))],
  Steel02: (d, f, e) => [
    [f, f / e, orZero(d, d.real(0, 0.1))],
    d.chance(0.8) ? [knee(d), maybe(d, isotropic(d), maybe(d, f * d.real(-1.2, 1.2)))] : [],
  ],
  Steel4: steel4,
  SteelMPF: (d, f, e) => [
    [sides(d, () => f * d.real(0.7, 1.3)), f / e, sides(d, () => d.real(0.002, 0.05))],
    [knee(d), maybe(d, isotropic(d))],
  ],
  Bond_SP01: (d, f, e) => [f, e, f * d.real(1.2, 1.6), e * d.real(30, 40), d.real(0.3, 0.5), d.real(0.5, 1)],
  ReinforcingSteel: (d, f, e) => [
    [f, f * d.real(1.3, 1.6), f / e, (f / e) * d.real(0.02, 0.05), e * d.real(2, 6), e * d.real(40, 70)],
    d.pick([
      [],
      ['-GABuck', d.real(4, 12), 1, d.real(0, 1), d.real(0, 1)],
      ['-DMBuck', d.real(4, 12), d.real(0.75, 1)],
    ]),
    maybe(d, '-CMFatigue', d.real(0.2, 0.6), d.real(0.45, 0.55), d.real(0.3, 0.6)),
    maybe(d, '-IsoHard', d.real(2, 5), d.real(0.01, 1)),
    maybe(d, '-MPCurveParams', d.real(0.3, 0.4), d.real(16, 20), d.real(2, 4)),
  ],
  UVCuniaxial(d, f, e) {
    const pairs = times(d.integer(1, 3), () => [(f / e) * d.scale(0.005, 0.15), d.scale(0.02, 0.5) / e]);
    const softening = d.chance() ? [f * d.real(0, 0.3), d.real(0.2, 0.5) / e] : [0, 1];
    return [f / e, f, f * d.real(0, 0.4), d.real(0.01, 0.05) / e, softening, pairs.length, pairs];
  },
  SteelBRB: (d, f, e) => [
    [f / e, f],
    sides(d, () => [f * d.real(1.2, 1.6), d.real(0.5, 1), d.real(0.005, 0.03), e * d.real(30, 150)]),
  ],
  Concrete01: kentPark,
  Concrete02: (d, f, e) => [
    kentPark(d, f, e),
    d.chance(0.9) ? [d.real(0.05, 0.5), f * orZero(d, d.real(0.05, 0.15)), (f / e) * d.real(0.02, 0.5)] : [],
  ],
  Concrete04: (d, f, e) => [
    [-f, -2 * e, -e * d.real(4, 25), (f / e) * d.real(0.6, 1.3)],
    maybe(d, f * orZero(d, d.real(0.05, 0.12)), e * d.real(0.5, 3), maybe(d, d.real(0.05, 0.5))),
  ],
  Concrete06: (d, f, e) => [
    [-f, -2 * e, d.real(1.8, 3), d.real(1, 1.5), d.real(0.2, 0.4)],
    [f * d.real(0.05, 0.1), e * d.real(0.06, 0.12), d.real(0.3, 4), d.real(0.05, 0.1)],
  ],
  Concrete07: (d, f, e) => [
    [-f, -2 * e, (f / e) * d.real(0.8, 1.1), f * d.real(0.08, 0.1), e * d.real(0.2, 0.3)],
    [d.real(2, 3), d.pick([d.real(2, 3), 30]), d.real(1.5, 5)],
  ],
  ConcretewBeta: (d, f, e) => [
    [-f, -2 * e, -f * d.real(0.3, 0.8), -e * d.real(5, 8), -f * d.real(0, 0.2), -e * d.real(10, 20)],
    [f * d.real(0.06, 0.1), f * d.real(0.02, 0.04), e * d.real(0.4, 1), f * d.real(0, 0.01), e * d.real(2, 4)],
    [maybe(d, '-lambda', d.real(0, 1)), maybe(d, '-alpha', d.real(0.3, 2)), maybe(d, '-M', d.real(0.02, 0.1))],
    [maybe(d, '-E', (f / e) * d.real(0.55, 0.95)), maybe(d, '-conf', -f * d.real(1.1, 1.3), -e * d.real(3, 4.5))],
  ],
  Hysteretic: hysteretic,
  Pinching4(d, f, e) {
    const [positive, negative] = bothBackbones(d, f, e, 4);
    const shape = d.chance(0.8)
      ? [positive, negative, sides(d, () => pathOfPinching4(d))]
      : [positive, pathOfPinching4(d)];
    const damage = [0.9, 0.5, 0.8].map((limit) => damageOfPinching4(d, limit));
    return [shape, damage, d.scale(3, 50), d.pick(['energy', 'cycle'])];
  },
  SAWS: (d, f, e) => [
    [f, f * d.real(0.1, 0.25), e * d.real(4, 10), f / e, d.real(0.02, 0.1), -d.real(0.02, 0.1)],
    [d.real(1, 1.4), d.real(0.01, 0.06), d.real(0.6, 0.9), d.real(1.05, 1.2)],
  ],
  Bilin: modifiedImk(false),
  Bilin02: modifiedImk(false),
  ModIMKPeakOriented: modifiedImk(false),
  ModIMKPinching: modifiedImk(true),
  IMKBilin: imk(3),
  IMKPeakOriented: imk(4),
  IMKPinching: imk(4, true),
  HyperbolicGapMaterial: (d, f, e) => [f / e, (f / e) * d.real(1, 1.5), d.real(0.6, 0.95), -f, -e * d.real(0, 2)],
  GNG: (d, f, e) => [f / e, f, e * d.real(0.3, 2), d.real(0, 0.1)],
  Ratchet: (d, f, e) => [f / e, e * d.real(0.5, 2), e * d.real(0.1, 1.5), d.pick([1, 2])],
  AxialSp: (d, f, e) => [
    [f / e, f * d.real(0.2, 0.5), -f * d.real(2, 6)],
    [d.real(0.3, 1), d.real(0, 0.05), d.real(0, 0.5), -f * d.real(0, 1)],
  ],
  KikuchiAikenLRB: (d, f, e) => [
    [
      1,
      d.real(0.4, 0.8),
      e * d.real(12, 20),
      f * d.real(0.8, 1.2),
      d.real(0.01, 0.04),
      20 * f,
      1.4 * f,
      d.real(10, 15),
    ],
    [maybe(d, '-T', d.real(0, 30)), maybe(d, '-coKQ', d.real(0.8, 1.2), d.real(0.8, 1.2))],
  ],
  PySimple1: (d, f, e) => [d.pick([1, 2]), f, 2 * e, d.real(0, 1)],
  TzSimple1: (d, f, e) => [d.pick([1, 2]), f, 2 * e],
  QzSimple1: (d, f, e) => [d.pick([1, 2]), f, 2 * e, maybe(d, d.real(0, 0.1), 0)],
};

/** The laws that feel a strain rate, which is about `e` per tenth of a second. */
export const VISCOUS_LAWS: Record<string, Constants> = {
  Elastic: (d, f, e) => [f / e, (f / e) * d.real(0, 0.1), maybe(d, (f / e) * d.real(0.3, 3))],
  ElasticMultiLinear: (d, f, e) => [(f / e) * d.real(0, 0.1), LAWS.ElasticMultiLinear(d, f, e)],
  Hardening: (d, f, e) => [LAWS.Hardening(d, f, e), (f / e) * d.real(0, 0.1)],
  Viscous(d, f, e) {
    const alpha = d.pick([1, d.real(0.3, 1.5)]);
    return [f / (10 * e) ** alpha, alpha, maybe(d, e * d.scale(1e-3, 1))];
  },
  ViscousDamper(d, f, e) {
    const alpha = d.pick([1, d.real(0.3, 1.5)]);
    return [f / e, f / (10 * e) ** alpha, alpha, maybe(d, orZero(d, e * d.real(0, 1)), maybe(d, 1, 1e-8, 1e-12, 15))];
  },
  PySimple1: (d, f, e) => [LAWS.PySimple1(d, f, e), (f / e) * d.real(0, 0.05)],
  TzSimple1: (d, f, e) => [LAWS.TzSimple1(d, f, e), (f / e) * d.real(0, 0.05)],
  QzSimple1: (d, f, e) => [d.pick([1, 2]), f, 2 * e, d.real(0, 0.1), (f / e) * d.real(0, 0.05)],
};

/** These wrap the materials with the tags 2 and 3. */
export const WRAPPERS: Record<string, Constants> = {
  MinMax: (d, _, e) => [2, maybe(d, '-min', -e * d.real(3, 25)), maybe(d, '-max', e * d.real(3, 25))],
  Fatigue: (d, f, e) => [
    WRAPPERS.MinMax(d, f, 2 * e),
    [maybe(d, '-E0', e * d.real(15, 100)), maybe(d, '-m', -d.real(0.3, 0.6)), maybe(d, '-Dmax', d.real(0.5, 1))],
  ],
  InitStrainMaterial: (d, _, e) => [2, e * d.real(-3, 3)],
  InitStressMaterial: (d, f) => [2, -f * d.real(0.05, 0.6)],
  Multiplier: (d) => [2, d.real(0.2, 3)],
  PathIndependent: () => [2],
  Parallel: (d) => [2, 3, maybe(d, '-factors', d.real(0.2, 2), d.real(-0.5, 2))],
};

/** These wrap a viscous material with the tag 2, and a steel with the tag 3. */
export const VISCOUS_WRAPPERS: Record<string, Constants> = {
  Parallel: WRAPPERS.Parallel,
  MinMax: (d, _, e) => [2, '-min', -e * d.real(2, 8), '-max', e * d.real(2, 8)],
  Multiplier: WRAPPERS.Multiplier,
  InitStrainMaterial: WRAPPERS.InitStrainMaterial,
};

export function definition(type: string, tag: number, words: Words) {
  const text = (word: Words[number]): string =>
    typeof word === 'object'
      ? word.map(text).join(' ')
      : String(typeof word === 'number' ? +word.toPrecision(8) : word);
  return `uniaxialMaterial ${type} ${tag} ${text(words).replace(/ +/g, ' ')}`;
}
