import { demand } from '../../base/errors.js';
import { ElasticBilin } from '../../fem/materials/uniaxial/elastic-bilin.js';
import { ElasticMultiLinear } from '../../fem/materials/uniaxial/elastic-multi-linear.js';
import { Elastic } from '../../fem/materials/uniaxial/elastic.js';
import { Ent } from '../../fem/materials/uniaxial/ent.js';
import { indexed } from '../../fem/materials/uniaxial/numbered.js';
import { flag, optional, real, reals } from '../../session/declare/index.js';
import { law, named, uniaxial } from './uniaxial.js';

const elastic = uniaxial('Elastic', {
  summary: 'Linear elastic, with optional viscous damping eta and a modulus for negative strain.',
  args: [real('E'), real('eta', 0), optional(real('Eneg'))],
  build: ({ E, eta, Eneg = E }) => law(Elastic)({ Epos: E, Eneg, eta }),
});

const ent = uniaxial('ENT', {
  summary: 'Elastic in compression, with no tension or the small tension a E tanh(b strain).',
  args: [real('E'), real('a', 0), real('b', 1)],
  build: law(Ent),
});

const elasticBilin = uniaxial('ElasticBilin', {
  summary: 'Elastic along two lines each way; symmetric unless the negative side is given.',
  aliases: ['ElasticBilinear'],
  args: [...named('EP1', 'EP2', 'epsP2'), optional(...named('EN1', 'EN2', 'epsN2'))],
  build: (args) => law(ElasticBilin)({ EN1: args.EP1, EN2: args.EP2, epsN2: -args.epsP2, ...args }),
});

const elasticMultiLinear = uniaxial('ElasticMultiLinear', {
  summary: 'Elastic along a table of points, extended past its ends, with optional viscous damping eta.',
  details: 'Parameters reach the points as strain1, stress1, strain2 and so on.',
  args: [real('eta', 0), flag('-strain', reals('strains')), flag('-stress', reals('stresses'))],
  build({ eta, strains, stresses }) {
    demand(strains !== undefined && stresses !== undefined, 'both -strain and -stress are needed');
    return law(ElasticMultiLinear)({ eta, ...indexed('strain', strains), ...indexed('stress', stresses) });
  },
});

export const elasticTypes = [elastic, ent, elasticBilin, elasticMultiLinear];
