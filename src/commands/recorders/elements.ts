import { demand } from '../../base/errors.js';
import type { Domain } from '../../fem/domain/domain.js';
import type { Element } from '../../fem/elements/element.js';
import { elementProbe } from '../../fem/recorders/element-probe.js';
import { lengthProbe } from '../../fem/recorders/node-probes.js';
import type { Probe } from '../../fem/recorders/probe.js';
import type { Recorder } from '../../fem/recorders/recorder.js';
import { toText } from '../../tcl/index.js';
import { type Arg, type Context, flag, ints, type Parsed } from '../../session/declare/index.js';
import { abridged } from '../../session/declare/words.js';
import { className } from '../output/json-names.js';
import { ENVELOPE, flagsAhead, noteLateFlags, outputArgs, recorder, tableRecorder } from './recorder.js';
import { chosenSubjects, leadingTags, subjectFlags } from './subjects.js';

/** The only words of a response that OpenSees also takes with a dash. */
const DASHED_PARTS = ['-material', '-section'];

const response: Arg<{ path: string[]; lateFlags: string[] }> = {
  usage: 'response...',
  choices: DASHED_PARTS,
  fits: (words) => words.peek() !== undefined,
  read(words, into) {
    const path: string[] = [];
    for (let word = words.peek(); word !== undefined; words.at++, word = words.peek()) {
      const parts = toText(word).split(/\s+/).filter(Boolean);
      if (/^-(?![\d.])/.test(parts[0]) && !DASHED_PARTS.includes(parts[0])) throw words.mismatch('response', 'a name');
      path.push(...parts);
    }
    words.isPathOpen = true;
    Object.assign(into, { path, lateFlags: flagsAhead(words) });
  },
};

const args = [
  ...leadingTags,
  ...outputArgs,
  ...subjectFlags(['-ele', '-eles', '-element'], '-eleRange'),
  flag(['-dof', '-dofs'], ints('dofs')),
  response,
] as const;

type ElementArgs = Parsed<typeof args>;

function classOf({ type, nodes }: Element): string {
  return className('element', type, nodes[0].coordinates.length);
}

/** Responses that we have for these classes, and OpenSees has not. */
const UNKNOWN_TO_OPENSEES: readonly (readonly [classes: RegExp, responses: RegExp])[] = [
  [/^(?:Force|Disp)BeamColumn/, /^(?:deformations?|basicDeformations)$/],
  [/^ElasticBeam2d/, /^deformations$/],
  [/^ElasticBeam3d/, /^(?:basicDeformation|chord\w+)$/],
  [/^(?:ModElastic|ElasticTimoshenko)Beam/, /^(?:deformations|basicDeformations?|chord\w+|basicStiffness)$/],
  [/^ElasticTimoshenkoBeam/, /^basicForces?$/],
  [/^ZeroLength(?:Section)?$/, /^(?:globalForce|basicDeformations|basicDisplacement)$/],
  [/^CorotTruss$/, /^(?:localForce|basicStiffness)$/],
  [/^TwoNodeLink/, /^(?:basicStiffness|defo)$/],
];

/**
 * The probe of each element that has the response. One for which OpenSees writes no columns gets none among others,
 * because whatever reads the file counts on OpenSees's places.
 */
function probesOf(
  domain: Domain,
  elements: readonly Element[],
  path: string[],
  chosen?: number[],
): (Probe | undefined)[] {
  const probes = elements.map((element) => elementProbe(domain, element, classOf(element), path, chosen));
  const lacking = UNKNOWN_TO_OPENSEES.filter(([, responses]) => responses.test(path[0]));
  const shared = probes.map((probe, i) =>
    lacking.some(([classes]) => classes.test(classOf(elements[i]))) ? undefined : probe,
  );
  return shared.some(Boolean) ? shared : probes;
}

function build(given: ElementArgs, context: Context): Recorder {
  const { domain, type } = context;
  const { path, lateFlags } = given;
  noteLateFlags(context, lateFlags);
  demand(path.length > 0, 'missing the response, such as globalForce');
  demand(!given.dofs?.some((dof) => dof < 1), '-dof counts from 1');
  const chosen = given.dofs?.map((dof) => dof - 1);
  return tableRecorder(context, given, path.join(' '), (owner) => {
    const elements = chosenSubjects(domain, 'elements', given, owner);
    const probes = probesOf(domain, elements, path, chosen);
    const mute = elements.filter((_, i) => !probes[i]).map((element) => `${element.tag} (${element.type})`);
    if (mute.length > 0)
      domain.monitor.warn(
        `${owner}: element ${abridged(mute.join(', '))} has no response "${path.join(' ')}"; left out`,
      );
    return probes.flatMap((probe) => (!probe ? [] : type.includes('Norm') ? lengthProbe(probe, 'norm') : probe));
  });
}

export const elementRecorders = [
  recorder('Element', {
    summary: 'A response of elements, named as for eleResponse. -dof picks some of its values.',
    details: 'Tags without -ele are the old form. An element that lacks the response gives no columns, and a warning.',
    args,
    build,
  }),
  recorder('EnvelopeElement', { summary: `Like Element, in ${ENVELOPE}`, args, build }),
  recorder('NormElement', { summary: "Like Element, with the length of each element's response.", args, build }),
  recorder('NormEnvelopeElement', { summary: `Like NormElement, in ${ENVELOPE}`, args, build }),
];
