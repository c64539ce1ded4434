import type { Element } from './element.js';

/** A # stands for the model's dimension. */
const CLASS_NAMES: Readonly<Record<string, string>> = {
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
};

/** What OpenSees calls an element in its output, where that differs from its command. */
export function className({ type, nodes }: Element): string {
  return Object.hasOwn(CLASS_NAMES, type) ? CLASS_NAMES[type].replace('#', `${nodes[0].coordinates.length}`) : type;
}
