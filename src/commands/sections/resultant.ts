// Sections that are given by their resultants' laws.
import { type Addition, Aggregator } from '../../fem/sections/aggregator.js';
import { ElasticSection, type ElasticSectionConstants } from '../../fem/sections/elastic.js';
import { RESULTANTS, type SectionMaker } from '../../fem/sections/section.js';
import { type Arg, choice, type Context, flag, form, optional, real, reference } from '../../session/declare/index.js';
import { warnOfNegativeSizes } from './negative-sizes.js';
import { uniaxialMaterials } from '../materials/uniaxial.js';
import { section, sections } from './section.js';

function elasticSection(constants: ElasticSectionConstants, context: Context): SectionMaker {
  warnOfNegativeSizes(constants, context);
  return (site, definition) => new ElasticSection(site, definition, constants);
}

const inPlane = [real('E'), real('A'), real('Iz')] as const;

const elastic = section('Elastic', {
  summary: 'Linear rigidities, with shear deformation if the shape factors are given.',
  details: 'The shear areas are alphaY A and alphaZ A. The count of numbers says whether the section is plane.',
  forms: [
    form({ args: [...inPlane, optional(real('G'), real('alphaY'))], build: elasticSection }),
    form({
      args: [...inPlane, real('Iy'), real('G'), real('J'), optional(real('alphaY'), real('alphaZ'))],
      build: elasticSection,
    }),
  ],
});

const addition = [reference('material', uniaxialMaterials), choice('resultant', RESULTANTS)] as const;

/** One pair of a material and a resultant, or more. */
const additions: Arg<{ additions: Addition[] }> = {
  usage: `matTag ${addition[1].usage} ...`,
  choices: RESULTANTS,
  fits: addition[0].fits,
  read(words, into, model) {
    const all: object[] = [];
    do {
      const pair = {};
      for (const arg of addition) arg.read(words, pair, model);
      all.push(pair);
    } while (addition[0].fits(words));
    into.additions = all;
  },
};

const aggregator = section('Aggregator', {
  summary: 'Uncoupled force-deformation laws, perhaps added to another section.',
  details: "The other section's resultants come first.",
  aliases: ['AddDeformation'],
  args: [additions, flag('-section', reference('secTag', sections))],
  build: (args) => (site, definition, torsionAdded) =>
    new Aggregator(site, definition, args.additions, args.secTag, torsionAdded),
});

const uniaxial = section('Uniaxial', {
  summary: 'One force-deformation law.',
  aliases: ['Generic1D', 'Generic1d'],
  args: addition,
  build: (only) => (site, definition) => new Aggregator(site, definition, [only], undefined, false),
});

export const resultantTypes = [elastic, aggregator, uniaxial];
