import { demand } from '../../base/errors.js';
import { Fatigue } from '../../fem/materials/uniaxial/fatigue.js';
import { MinMax } from '../../fem/materials/uniaxial/min-max.js';
import { Multiplier } from '../../fem/materials/uniaxial/multiplier.js';
import { indexed } from '../../fem/materials/uniaxial/numbered.js';
import { Parallel } from '../../fem/materials/uniaxial/parallel.js';
import { PathIndependent } from '../../fem/materials/uniaxial/path-independent.js';
import { InitStrain, InitStress } from '../../fem/materials/uniaxial/prestrained.js';
import { Series } from '../../fem/materials/uniaxial/series.js';
import type { Placement, Uniaxial, UniaxialMaterial } from '../../fem/materials/uniaxial/uniaxial.js';
import { RateLaw } from '../../fem/materials/uniaxial/damper.js';
import { flag, int, real, reals, reference, references } from '../../session/declare/index.js';
import { uniaxial, uniaxialMaterials } from './uniaxial.js';

const other = reference('otherTag', uniaxialMaterials);
const others = references('tags', uniaxialMaterials);
const limits = [
  flag(['-min', '-Min', '-MIN'], real('minStrain', -1e16)),
  flag(['-max', '-Max', '-MAX'], real('maxStrain', 1e16)),
] as const;

/** The `build` of a wrapper whose constants are its other arguments. */
function wrapping<C>(Law: new (place: Placement, constants: C, material: UniaxialMaterial) => Uniaxial) {
  return ({ otherTag, ...constants }: C & { otherTag: UniaxialMaterial }) =>
    (place: Placement): Uniaxial =>
      new Law(place, constants as C, otherTag);
}

const minMax = uniaxial('MinMax', {
  summary: 'Another material, which fails for good when its strain reaches a limit.',
  aliases: ['MinMaxMaterial'],
  args: [other, ...limits],
  build: wrapping(MinMax),
});

const fatigue = uniaxial('Fatigue', {
  summary: 'Another material, which fails by low-cycle fatigue or at a strain limit.',
  details: 'Its responses include damage, failure and cyclesAndRange.',
  args: [
    other,
    flag('-Dmax', real('Dmax', 1)),
    flag('-E0', real('E0', 0.191)),
    flag('-m', real('m', -0.458)),
    ...limits,
  ],
  build(args) {
    demand(args.Dmax <= 1, '-Dmax must not exceed 1');
    return wrapping(Fatigue)(args);
  },
});

const initStrain = uniaxial('InitStrainMaterial', {
  summary: 'Another material, which starts at an initial strain.',
  aliases: ['InitStrain'],
  args: [other, real('initStrain')],
  build: wrapping(InitStrain),
});

const initStress = uniaxial('InitStressMaterial', {
  summary: 'Another material, which starts at the strain that gives an initial stress.',
  aliases: ['InitStress'],
  args: [other, real('initStress')],
  build: wrapping(InitStress),
});

const multiplier = uniaxial('Multiplier', {
  summary: 'Another material with its stress scaled.',
  args: [other, real('multiplier')],
  build: wrapping(Multiplier),
});

const pathIndependent = uniaxial('PathIndependent', {
  summary: 'Another material without its memory: it unloads along its virgin curve.',
  args: [other],
  build: wrapping(PathIndependent),
});

const parallel = uniaxial('Parallel', {
  summary: 'Materials that share their strain; their stresses add, times optional factors.',
  args: [others, flag('-factors', reals('factors'))],
  build({ tags, factors = tags.map(() => 1) }) {
    demand(tags.length > 0, 'expected at least one material');
    demand(factors.length === tags.length, `expected ${tags.length} factors, got ${factors.length}`);
    return (place) => new Parallel(place, indexed('factor', factors), tags);
  },
});

const series = uniaxial('Series', {
  summary: 'Materials that share their stress; their strains add.',
  details:
    'The parts are balanced to round-off, whatever -iter says. In a transient analysis, each has its own strain rate.',
  args: [others, flag('-iter', int('maxIter'), real('tol'))],
  build({ tags }) {
    demand(tags.length > 0, 'expected at least one material');
    return (place) => new Series(place, tags);
  },
});

const damper = uniaxial('DamperMaterial', {
  summary: 'Another material, read as stress against strain rate.',
  aliases: ['Damper'],
  args: [other],
  build: wrapping(RateLaw),
});

export const wrapperTypes = [
  minMax,
  fatigue,
  initStrain,
  initStress,
  multiplier,
  pathIndependent,
  parallel,
  series,
  damper,
];
