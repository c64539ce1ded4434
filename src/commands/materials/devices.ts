import { AxialSp } from '../../fem/materials/uniaxial/axial-sp.js';
import { ElasticPPGap } from '../../fem/materials/uniaxial/elastic-pp-gap.js';
import { HyperbolicGap } from '../../fem/materials/uniaxial/hyperbolic-gap.js';
import { ViscousDamper } from '../../fem/materials/uniaxial/viscous-damper.js';
import { Viscous } from '../../fem/materials/uniaxial/viscous.js';
import { demand } from '../../base/errors.js';
import { Gng } from '../../fem/materials/uniaxial/gng.js';
import { KikuchiAikenLrb } from '../../fem/materials/uniaxial/kikuchi-aiken-lrb.js';
import { Ratchet } from '../../fem/materials/uniaxial/ratchet.js';
import { choice, flag, optional, real } from '../../session/declare/index.js';
import { law, named, uniaxial, unused } from './uniaxial.js';

const elasticPPGap = uniaxial('ElasticPPGap', {
  summary: 'A bilinear contact behind a gap, on the side that the sign of Fy gives.',
  details: 'With damage, yielding widens the gap for good.',
  args: [
    ...named('E', 'Fy', 'gap'),
    optional(real('eta', 0)),
    optional(choice('damage', ['damage', 'noDamage', 'Damage', 'nodamage', 'NoDamage'])),
  ],
  build({ damage, ...constants }, { session }) {
    if (constants.Fy * constants.gap < 0)
      session.monitor.warn('ElasticPPGap: Fy and gap differ in sign, so the gap starts closed');
    return law(ElasticPPGap)({ ...constants, damage: damage?.toLowerCase() === 'damage' });
  },
});

const hyperbolicGap = uniaxial('HyperbolicGapMaterial', {
  summary: 'Hyperbolic passive pressure of an abutment behind a gap, in compression only.',
  args: named('Kmax', 'Kur', 'Rf', 'Fult', 'gap'),
  build: law(HyperbolicGap),
});

const viscous = uniaxial('Viscous', {
  summary: 'A dashpot whose stress is C times the strain rate to the power alpha.',
  args: [...named('C', 'alpha'), optional(real('minVel'))],
  build({ C, alpha, minVel }, { session }) {
    if (minVel !== undefined)
      session.monitor.notice('Viscous: minVel limits the damping tangent and does not change the stress');
    return law(Viscous)({ C, alpha, minVel: minVel ?? 1e-11 });
  },
});

const viscousDamper = uniaxial('ViscousDamper', {
  summary: 'A spring in series with a nonlinear dashpot, with optional free play LGap.',
  details: 'Every NM integrates by the Dormand-Prince method, halving a step up to MaxHalf times to meet a tolerance.',
  args: [
    ...named('K', 'Cd', 'alpha'),
    real('LGap', 0),
    optional(real('NM', 1), real('RelTol', 1e-6), real('AbsTol', 1e-10), real('MaxHalf', 15)),
  ],
  build({ NM, RelTol, AbsTol, MaxHalf, ...constants }, { session }) {
    demand([1, 2, 3].includes(NM), 'NM must be 1, 2 or 3');
    demand(MaxHalf >= 0 && MaxHalf <= 25, 'MaxHalf must be from 0 to 25');
    if (NM !== 1)
      session.monitor.notice(
        `ViscousDamper: NM ${NM} is integrated by the Dormand-Prince method, to the same tolerances`,
      );
    return (place) => new ViscousDamper(place, constants, { RelTol, AbsTol, MaxHalf });
  },
});

const gng = uniaxial('GNG', {
  summary: 'A yielding tie on a ratchet with teeth of pitch P.',
  details: 'Its responses include demand and ratchetCount.',
  args: [...named('E', 'sigY', 'P'), real('eta', 0)],
  build: law(Gng),
});

const ratchet = uniaxial('Ratchet', {
  summary: 'An elastic tie that takes up its slack: tooth by tooth (RatType 1), or continuously (2).',
  args: [...named('E', 'freeTravel', 'freeTravelInitial'), choice('RatType', ['1', '2'])],
  build: ({ RatType, ...constants }) => law(Ratchet)({ ...constants, toothed: RatType === '1' }),
});

const kikuchiAikenLrb = uniaxial('KikuchiAikenLRB', {
  summary: 'The shear force of a lead-rubber bearing, with hardening at large strains.',
  details:
    'ar, hr and gr are the area, total thickness and modulus of the rubber; ap, tp and alph the area, yield stress ' +
    'and modulus of the plug. beta is the initial stiffness over that after yield, and temp is in °C.',
  args: [
    unused(choice('type', ['1'])),
    ...named('ar', 'hr', 'gr', 'ap', 'tp', 'alph', 'beta'),
    flag('-T', real('temp', 15)),
    flag('-coKQ', real('rk', 1), real('rq', 1)),
    flag('-coMSS', real('rs', 1), real('rf', 1)),
  ],
  // A factor of zero stands for none.
  build: ({ rk, rq, rs, rf, ...constants }) =>
    law(KikuchiAikenLrb)({ ...constants, rk: rk || 1, rq: rq || 1, rs: rs || 1, rf: rf || 1 }),
});

const axialSp = uniaxial('AxialSp', {
  summary: 'The axial stress of a laminated rubber bearing, which yields early in tension.',
  details:
    'bte, bty and bcy are fractions of sce: the modulus in tension, and the slopes after yield in tension and in ' +
    'compression. Unloading from tensile yield aims at the stress fcr.',
  args: [...named('sce', 'fty', 'fcy'), real('bte', 0), real('bty', 0), real('bcy', 0), real('fcr', 0)],
  build: law(AxialSp),
});

export const deviceTypes = [
  elasticPPGap,
  hyperbolicGap,
  viscous,
  viscousDamper,
  gng,
  ratchet,
  kikuchiAikenLrb,
  axialSp,
];
