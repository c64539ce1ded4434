import { threefry } from '../../../numerics/random.js';
import { allIndependent, nataf } from '../../../reliability/transformation/nataf.js';
import { flag, int } from '../../../session/declare/index.js';
import { toolFamily } from './tool-family.js';

const probabilityTransformation = toolFamily('probabilityTransformation', 'transformation', {
  summary: 'Chooses the joint distribution of the variables. The default is Nataf.',
  details: '-print is accepted, and prints nothing.',
});

const print = flag('-print', int('print', 0));

const transformations = [
  probabilityTransformation('Nataf', {
    summary:
      'Correlated normal variables, mapped to the marginal distributions so that they have the given correlations.',
    args: [print],
    build: () => nataf,
  }),
  probabilityTransformation('AllIndependent', {
    summary: 'Ignores the correlations.',
    args: [print],
    build: () => allIndependent,
  }),
];

const randomNumberGenerator = toolFamily('randomNumberGenerator', 'generator', {
  summary: 'Chooses the source of random numbers.',
  // Simulated processes draw from it when they are defined.
  replay: { kept: 'problem', key: 'randomNumberGenerator' },
});

const generator = randomNumberGenerator('Threefry', {
  summary: 'A counter-based generator: a sample depends only on the seed and its number. CStdLib means it too.',
  aliases: ['CStdLib'],
  args: [],
  build: () => threefry,
});

export const probabilityCommands = [
  probabilityTransformation.command(transformations),
  randomNumberGenerator.command([generator]),
];
