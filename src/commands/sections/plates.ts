import { demand } from '../../base/errors.js';
import { ElasticMembranePlate } from '../../fem/sections/plates/elastic-membrane-plate.js';
import { homogeneous, LayeredPlate, layeringOf } from '../../fem/sections/plates/layered-plate.js';
import { choice, count, optional, positive, real, reals, reference } from '../../session/declare/index.js';
import { section } from './section.js';
import { ndMaterials } from '../materials/nd.js';

const elasticMembranePlate = section('ElasticMembranePlateSection', {
  summary: 'An elastic shell section of thickness h. Ep_mod scales the modulus for bending and shear.',
  args: [real('E'), real('nu'), real('h'), real('rho', 0), real('Ep_mod', 1)],
  build: (args) => ({ plate: (place) => new ElasticMembranePlate(place, args) }),
});

const plateFiber = section('PlateFiber', {
  summary: 'A shell section of one material, integrated at five points through its thickness (Lobatto by default).',
  args: [reference('material', ndMaterials), positive('h'), optional(choice('rule', ['Lobatto', 'Gauss', 'Legendre']))],
  build({ material, h, rule = 'Lobatto' }) {
    const layering = homogeneous(material, h, rule === 'Lobatto');
    return { plate: (place) => new LayeredPlate(place, layering) };
  },
});

const layeredShell = section('LayeredShell', {
  summary: 'A shell section of layers from the bottom up, each a material tag and a thickness.',
  details: 'A layer is evaluated at its middle. Parameters reach its thickness as t1, t2 and so on.',
  args: [count('nLayers'), reals('layers')],
  build({ nLayers, layers }, { model }) {
    const uniform = layers.length === 2 && nLayers > 1;
    demand(
      uniform || layers.length === 2 * nLayers,
      `${nLayers} layers need ${2 * nLayers} numbers, not ${layers.length}`,
    );
    demand(nLayers <= 1000, 'a section may have at most 1000 layers');
    const layering = layeringOf(
      Array.from({ length: nLayers }, (_, i) => ({
        material: model.library(ndMaterials).get(layers[uniform ? 0 : 2 * i]),
        thickness: uniform ? layers[1] / nLayers : layers[2 * i + 1],
      })),
    );
    return { plate: (place) => new LayeredPlate(place, layering) };
  },
});

export const plateSectionTypes = [elasticMembranePlate, plateFiber, layeredShell];
