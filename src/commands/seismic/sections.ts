import { demand } from '../../base/errors.js';
import { interactionDiagram } from '../../fem/sections/studies/interaction-diagram.js';
import { type MomentCurvature, momentCurvature } from '../../fem/sections/studies/moment-curvature.js';
import { SectionSpecimen } from '../../fem/sections/studies/specimen.js';
import {
  circularEffectiveness,
  type ConfinedConcrete,
  hoshikumaConfinement,
  manderConfinement,
  rectangularEffectiveness,
} from '../../seismic/sections/confinement.js';
import { sampleStatistics } from '../../numerics/statistics.js';
import { toList, type Value } from '../../tcl/index.js';
import {
  choice,
  converted,
  count,
  family,
  flag,
  int,
  positive,
  real,
  reals,
  reference,
  repeated,
  toggle,
  value,
} from '../../session/declare/index.js';
import { sections } from '../sections/section.js';
import { calculation, logResult, numberList, pure, reading, tclValue, titleFlag } from './declare.js';

const confinement = family<ConfinedConcrete & { ke?: number }>('confinement', {
  summary: 'The peak and the ultimate point of confined concrete, as magnitudes. Keys: fcc ecc fcu ecu.',
  details: "ratio is the ties' volume over the core's, fyh their yield stress and esu their ultimate strain.",
  tag: 'none',
  install: (concrete) => tclValue(concrete),
});

const tieArgs = [real('ratio'), positive('fyh'), positive('esu')] as const;

const confinementTypes = [
  confinement('Hoshikuma', {
    summary: 'By Hoshikuma and others, with a residual stress of a fifth of the peak.',
    args: [positive('fco'), ...tieArgs, choice('shape', ['circular', 'square'])],
    build: ({ fco, shape, ...ties }) => hoshikumaConfinement(fco, ties, shape),
  }),
  confinement('Mander', {
    summary: 'By Mander, Priestley and Park, for equal pressure both ways. It has the further key ke.',
    details:
      "The effectiveness is -ke, or follows from the core's size to the ties' centre line, their clear spacing, the bars' share of the core, " +
      'and for a rectangle the clear gaps between restrained bars.',
    args: [
      positive('fco'),
      positive('Ec'),
      ...tieArgs,
      flag('-eco', positive('eco', 0.002)),
      flag('-ke', real('ke')),
      flag('-circular', positive('diameter'), real('clear', 0), real('barRatio', 0)),
      toggle('-spiral'),
      flag('-rectangular', positive('b'), positive('d'), real('clear', 0), real('barRatio', 0), reals('gaps')),
    ],
    build({ fco, Ec, eco, ke: given, diameter, spiral, b, d = 0, gaps = [], ...rest }) {
      demand(
        [given, diameter, b].filter((one) => one !== undefined).length === 1,
        'give one of -ke, -circular and -rectangular',
      );
      demand(
        rest.clear >= 0 && rest.barRatio >= 0 && rest.barRatio < 1,
        "the clear spacing cannot be negative, and the bars' share is a fraction",
      );
      const ke =
        given ??
        (b === undefined
          ? circularEffectiveness(rest, diameter ?? 0, spiral)
          : rectangularEffectiveness(rest, b, d, gaps));
      return { ...manderConfinement(fco, Ec, rest, ke, eco), ke };
    },
  }),
];

const sectionArg = reference('section', sections);
const aboutY = toggle('-aboutY');

/** Moment and curvature at yield, at a peak that lies between, and at the end, as Hysteretic takes them. */
function hingeOf({ yield: first, peak, ultimate }: MomentCurvature): number[] | undefined {
  if (!first || !ultimate) return undefined;
  const [start, middle, end] = [first, peak, ultimate].map(({ curvature }) => Math.abs(curvature));
  return (middle > start * (1 + 1e-6) && middle < end ? [first, peak, ultimate] : [first, ultimate]).flatMap(
    ({ moment, curvature }) => [moment, curvature],
  );
}

const bending = calculation('momentCurvature', {
  summary:
    'Bends a section up to a curvature, or to its ultimate point. Keys: curvatures moments yield peak ultimate hinge.',
  details:
    'The compression is -axial plus -axialPerMoment times |M|. Yield and ultimate are where a fibre of a material first reaches a strain, ' +
    'negative for compression; each point is a dict of curvature and moment. hinge lists moment and curvature at two or three points.',
  args: [
    sectionArg,
    real('curvature'),
    flag('-steps', count('steps', 200)),
    flag('-axial', real('axial', 0)),
    flag('-axialPerMoment', real('axialPerMoment', 0)),
    repeated('yields', '-yield', int('material'), real('strain')),
    repeated('ultimates', '-ultimate', int('material'), real('strain')),
    aboutY,
    titleFlag,
  ],
  run({ section, aboutY, title, ...test }, context) {
    const { monitor } = context.session;
    demand(test.curvature !== 0, 'the curvature must not be zero');
    const result = SectionSpecimen.lend(section, aboutY ? 'My' : 'Mz', context.model.domain, (specimen) =>
      momentCurvature(specimen, test),
    );
    if (test.yields.length > 0 && !result.yield)
      monitor.warn(`momentCurvature: section ${section.tag} does not yield before the curve ends`);
    if (test.ultimates.length > 0 && !result.ultimate)
      monitor.warn(
        `momentCurvature: section ${section.tag} has not reached its ultimate strain at a curvature of ${test.curvature}`,
      );
    logResult(context, 'momentCurvature', title, result);
    return { ...result, hinge: hingeOf(result) };
  },
});

const diagram = calculation('interactionDiagram', {
  summary:
    "A fibre section's strengths under axial force and bending, when its outermost fibre is compressed to a strain.",
  details:
    'Compression is positive. -material names the fibres that count; the opposite side is stretched to at most -tension. Keys: axial moments ' +
    'compression tension bending exponent; balanced, a dict of axial and moment; and strengths, one such dict for each of -eccentricities.',
  args: [
    sectionArg,
    real('strain'),
    flag('-material', int('material')),
    flag('-tension', positive('tension', 0.05)),
    flag('-points', count('points', 60)),
    flag('-eccentricities', reals('eccentricities')),
    toggle('-negative'),
    aboutY,
    titleFlag,
  ],
  run({ section, strain, negative, aboutY, eccentricities = [], title, ...test }, context) {
    demand(
      strain !== 0 && test.points >= 10 && test.points <= 1e5,
      'the strain must not be zero, and -points must lie between 10 and 100000',
    );
    const result = SectionSpecimen.lend(section, aboutY ? 'My' : 'Mz', context.model.domain, (specimen) =>
      interactionDiagram(specimen, { ...test, eccentricities, strain: Math.abs(strain), direction: negative ? -1 : 1 }),
    );
    logResult(context, 'interaction', title, result);
    return result;
  },
});

const statistics = calculation('sampleStatistics', {
  summary: 'The moments of samples, each a list of the same quantities. Keys: means stdvs correlations.',
  args: [converted('samples', value, (word: Value) => reading('samples', () => toList(word).map(numberList)))],
  run: ({ samples }) => sampleStatistics(samples),
});

export const sectionStudyCommands = [pure(confinement.command(confinementTypes)), bending, diagram, statistics];
