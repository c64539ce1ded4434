// OpenSees's JSON output names types and arguments otherwise than its commands do.

type Names = Readonly<Record<string, string | undefined>>;

/** A # stands for the dimensions. Types that are not listed keep their names. */
const CLASSES: Readonly<Record<string, Names | undefined>> = {
  uniaxialMaterial: Object.fromEntries(
    [
      'Elastic',
      'ElasticPP',
      'Hardening',
      'Hysteretic',
      'MinMax',
      'Parallel',
      'Series',
      'Fatigue',
      'ENT',
      'Viscous',
    ].map((name) => [name, `${name}Material`]),
  ),
  nDMaterial: { ElasticIsotropic: 'ElasticIsotropicMaterial' },
  section: {
    Elastic: 'ElasticSection#d',
    Fiber: 'FiberSection#d',
    WFSection2d: 'FiberSection2d',
    RCSection2d: 'FiberSection2d',
    Aggregator: 'SectionAggregator',
    Uniaxial: 'SectionAggregator',
  },
  geomTransf: { Linear: 'LinearCrdTransf#d', PDelta: 'PDeltaCrdTransf#d', Corotational: 'CorotCrdTransf#d' },
  element: {
    truss: 'Truss',
    trussSection: 'TrussSection',
    corotTruss: 'CorotTruss',
    corotTrussSection: 'CorotTrussSection',
    elasticBeamColumn: 'ElasticBeam#d',
    ElasticTimoshenkoBeam: 'ElasticTimoshenkoBeam#d',
    dispBeamColumn: 'DispBeamColumn#d',
    dispBeamColumnNL: 'DispBeamColumnNL#d',
    forceBeamColumn: 'ForceBeamColumn#d',
    beamWithHinges: 'ForceBeamColumn#d',
    zeroLength: 'ZeroLength',
    zeroLengthSection: 'ZeroLengthSection',
    twoNodeLink: 'TwoNodeLink',
    elastomericBearingPlasticity: 'ElastomericBearingPlasticity#d',
    quad: 'FourNodeQuad',
    stdBrick: 'Brick',
  },
};

const CONCRETE: Names = { fpc: 'fc', epsc0: 'epsc', fpcu: 'fcu', epsU: 'epscu', lambda: 'ratio' };
const STEEL: Names = { Fy: 'fy', E0: 'E', sigInit: 'sigini' };
const BAR: Names = { rho: 'massperlength' };

/** By the family and the type, or by the family alone. */
const KEYS: Readonly<Record<string, Names | undefined>> = {
  'uniaxialMaterial Elastic': { E: 'Epos' },
  'uniaxialMaterial Steel01': STEEL,
  'uniaxialMaterial Steel02': STEEL,
  'uniaxialMaterial Concrete01': CONCRETE,
  'uniaxialMaterial Concrete02': CONCRETE,
  'uniaxialMaterial ElasticPP': { epsyP: 'epsyp', epsyN: 'epsyn' },
  'uniaxialMaterial Hardening': { sigmaY: 'fy' },
  'element truss': BAR,
  'element trussSection': BAR,
  'element corotTruss': BAR,
  'element corotTrussSection': BAR,
  uniaxialMaterial: { otherTag: 'material', tags: 'materials', minStrain: 'epsMin', maxStrain: 'epsMax' },
  section: { J: 'Jx', GJ: 'torsion', secTag: 'section' },
  element: {
    J: 'Jx',
    massDens: 'massperlength',
    transfTag: 'crdTransformation',
    matTag: 'material',
    secTag: 'section',
  },
};

export function className(family: string, type: string, ndm: number): string {
  return CLASSES[family]?.[type]?.replace('#', String(Math.max(ndm, 2))) ?? type;
}

export function jsonKey(family: string, type: string, argument: string): string {
  return KEYS[`${family} ${type}`]?.[argument] ?? KEYS[family]?.[argument] ?? argument;
}
