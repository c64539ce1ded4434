import { Hysteretic } from '../../fem/materials/uniaxial/hysteretic.js';
import type { Numbered } from '../../fem/materials/uniaxial/numbered.js';
import { Pinching4 } from '../../fem/materials/uniaxial/pinching4.js';
import type { Placement } from '../../fem/materials/uniaxial/uniaxial.js';
import { Saws } from '../../fem/materials/uniaxial/saws.js';
import { choice, form, real } from '../../session/declare/index.js';
import { law, named, uniaxial } from './uniaxial.js';

const pinching = named('pinchX', 'pinchY', 'damage1', 'damage2');
export const threePoints = [
  ...named('s1p', 'e1p', 's2p', 'e2p', 's3p', 'e3p', 's1n', 'e1n', 's2n', 'e2n', 's3n', 'e3n'),
  ...pinching,
] as const;
export const twoPoints = [...named('s1p', 'e1p', 's2p', 'e2p', 's1n', 'e1n', 's2n', 'e2n'), ...pinching] as const;

const hysteretic = uniaxial('Hysteretic', {
  summary: 'A backbone of two or three lines each way, with pinching, damage and degrading unloading.',
  forms: [
    form({ args: [...threePoints, real('beta', 0)], build: law(Hysteretic) }),
    form({ args: [...twoPoints, real('beta', 0)], build: law(Hysteretic) }),
  ],
});

const positiveSide = named('ePf1', 'ePd1', 'ePf2', 'ePd2', 'ePf3', 'ePd3', 'ePf4', 'ePd4');
const negativeSide = named('eNf1', 'eNd1', 'eNf2', 'eNd2', 'eNf3', 'eNd3', 'eNf4', 'eNd4');
const positivePath = named('rDispP', 'rForceP', 'uForceP');
const damage = [
  ...named('gK1', 'gK2', 'gK3', 'gK4', 'gKLim', 'gD1', 'gD2', 'gD3', 'gD4', 'gDLim'),
  ...named('gF1', 'gF2', 'gF3', 'gF4', 'gFLim', 'gE'),
  choice('dmgType', [
    'energy',
    'cycle',
    'Energy',
    'Cycle',
    'damageEnergy',
    'damageCycle',
    'DamageEnergy',
    'DamageCycle',
  ]),
] as const;

/** Whatever the negative side lacks mirrors the positive one. */
function buildPinching4({ dmgType, ...given }: { dmgType: string }): (place: Placement) => Pinching4 {
  const constants: Numbered = { ...given };
  for (const [name, value] of Object.entries(constants)) {
    if (name.includes('P')) constants[name.replace('P', 'N')] ??= name.startsWith('e') ? -value : value;
  }
  return (place) => new Pinching4(place, constants, /cycle/i.test(dmgType));
}

const pinching4 = uniaxial('Pinching4', {
  summary: 'A backbone of four points each way, with pinching and damage to stiffness, reloading and strength.',
  forms: [
    form({
      args: [...positiveSide, ...negativeSide, ...positivePath, ...named('rDispN', 'rForceN', 'uForceN'), ...damage],
      build: buildPinching4,
    }),
    form({ args: [...positiveSide, ...positivePath, ...damage], build: buildPinching4 }),
  ],
});

const saws = uniaxial('SAWS', {
  summary: 'The pinched, degrading law of wood shear walls and their connectors.',
  aliases: ['SAWSMaterial'],
  args: named('F0', 'FI', 'DU', 'S0', 'R1', 'R2', 'R3', 'R4', 'alpha', 'beta'),
  build: law(Saws),
});

export const pinchingTypes = [hysteretic, pinching4, saws];
