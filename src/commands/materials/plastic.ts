import { demand } from '../../base/errors.js';
import { BoucWen, Bwbn } from '../../fem/materials/uniaxial/bouc-wen.js';
import { ElasticPP } from '../../fem/materials/uniaxial/elastic-pp.js';
import { Hardening } from '../../fem/materials/uniaxial/hardening.js';
import { HystereticSmooth, type HystereticSmoothConstants } from '../../fem/materials/uniaxial/hysteretic-smooth.js';
import { MultiLinear } from '../../fem/materials/uniaxial/multi-linear.js';
import { paired } from '../../fem/materials/uniaxial/numbered.js';
import { SelfCentering } from '../../fem/materials/uniaxial/self-centering.js';
import type { Placement, Uniaxial } from '../../fem/materials/uniaxial/uniaxial.js';
import { int, optional, real, reals, toggle } from '../../session/declare/index.js';
import { law, named, uniaxial, unused } from './uniaxial.js';

const elasticPP = uniaxial('ElasticPP', {
  summary:
    'Elastic, perfectly plastic, with yield strains for each side and a strain eps0 at which the stress is zero.',
  details: 'A parameter that changes E keeps the yield stresses Fyp and Fyn; Fy changes both of them.',
  args: [...named('E', 'epsyP'), optional(real('epsyN')), real('eps0', 0)],
  build: ({ E, epsyP, epsyN = epsyP, eps0 }) =>
    law(ElasticPP)({ E, Fyp: E * Math.abs(epsyP), Fyn: -E * Math.abs(epsyN), eps0 }),
});

const hardening = uniaxial('Hardening', {
  summary: 'Plasticity with linear isotropic and kinematic hardening. eta is accepted and has no effect.',
  args: [...named('E', 'sigmaY', 'Hiso', 'Hkin'), real('eta', 0)],
  build({ eta, ...constants }, { session }) {
    if (eta !== 0) session.monitor.notice('Hardening: eta does not change the stress, as in OpenSees 3.8');
    return law(Hardening)(constants);
  },
});

const multiLinear = uniaxial('MultiLinear', {
  summary: "A symmetric backbone through pairs of strain and stress, with Masing's rule for unloading.",
  details: 'Parameters reach the points as strain1, stress1, strain2 and so on.',
  args: [reals('points')],
  build({ points }) {
    demand(points.length >= 4 && points.length % 2 === 0, 'expected two or more pairs of strain and stress');
    return law(MultiLinear)(paired('strain', 'stress', points));
  },
});

const selfCentering = uniaxial('SelfCentering', {
  summary: 'Flag-shaped hysteresis, with optional slip and bearing.',
  args: [...named('k1', 'k2', 'sigAct', 'beta'), real('epsSlip', 0), real('epsBear', 0), real('rBear', 0)],
  build: law(SelfCentering),
});

const loop = named('alpha', 'ko', 'n', 'gamma', 'beta', 'Ao');
const iteration = [unused(real('tol', 0)), unused(int('maxIter', 0))] as const;
const TO_ROUND_OFF = 'Each step is solved to round-off, whatever tol and maxIter are.';

const boucWen = uniaxial('BoucWen', {
  summary: 'Smooth Bouc-Wen hysteresis, with degradation of strength and stiffness.',
  details: TO_ROUND_OFF,
  args: [...loop, ...named('deltaA', 'deltaNu', 'deltaEta'), ...iteration],
  build: law(BoucWen),
});

const bwbn = uniaxial('BWBN', {
  summary: 'Smooth Bouc-Wen-Baber-Noori hysteresis, with pinching.',
  details: TO_ROUND_OFF,
  args: [...loop, ...named('q', 'zetas', 'p', 'Shi', 'deltaShi', 'lambda'), ...iteration],
  build: law(Bwbn),
});

const bounds = named('ka', 'kb', 'fo');
const BY_DECAY = 'With -alpha, the third number is the rate of decay (ka - kb) / (2 fo).';

function smooth({ alpha, ...given }: HystereticSmoothConstants & { alpha: boolean }): (place: Placement) => Uniaxial {
  demand(given.fo > 0, 'fo must be positive');
  return law(HystereticSmooth)({ ...given, fo: alpha ? (given.ka - given.kb) / (2 * given.fo) : given.fo });
}

const hystereticSmooth = uniaxial('HystereticSmooth', {
  summary: 'Smooth hysteresis between two parallel bounds, with elastic stiffening beta.',
  details: BY_DECAY,
  args: [...bounds, real('beta'), toggle('-alpha')],
  build: ({ beta, ...args }) => smooth({ ...args, beta1: beta, beta2: beta, gamma: 0 }),
});

const hystereticAsym = uniaxial('HystereticAsym', {
  summary: 'Smooth hysteresis whose stiffening and width differ between the sides.',
  details: BY_DECAY,
  args: [...bounds, ...named('beta1', 'beta2', 'gamma'), toggle('-alpha')],
  build: smooth,
});

export const plasticTypes = [
  elasticPP,
  hardening,
  multiLinear,
  selfCentering,
  boucWen,
  bwbn,
  hystereticSmooth,
  hystereticAsym,
];
