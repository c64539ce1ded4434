// What `-section n` in a positioner means, and how today's dialect says it.
import { type Call, literalOf, meaningful, valueAfter } from '../call.js';
import { isKnown } from '../values.js';
import type { PortPlan } from './plan.js';

/** `only` is a section's tag in a model whose elements have one section each, so that the path can do without it. */
export type SectionReading = 'point' | 'tag' | 'only';

/** The elements that have sections at integration points. */
function beamsOf(plan: PortPlan): Call[] {
  const hasPoints = (type: string): boolean => !isKnown(type) || /^(?!elastic).*(?:BeamColumn|Hinges)/i.test(type);
  return plan.named('element').filter((call) => plan.valuesAt(call, 0).some(hasPoints));
}

/** `element type tag i j points section transformation`. */
function hasOneSection(beam: Call, plan: PortPlan): boolean {
  const args = meaningful(beam.args);
  return (
    args.length >= 7 &&
    args.slice(0, 7).every((word) => !word.expand && !literalOf(word)?.startsWith('-')) &&
    plan.valuesAt(beam, 0).every((type) => /BeamColumn/.test(type)) &&
    plan.valuesAt(beam, 5).every((section) => !/^[a-z]/i.test(section))
  );
}

/** Whether a positioner is sure to name a tag that its element's section does not have. */
function isNoTag(positioner: Call, beams: readonly Call[], plan: PortPlan): boolean {
  const [element, section] = [
    valueAfter(positioner.args, '-element', 'element'),
    valueAfter(positioner.args, '-section', 'section'),
  ];
  if (!element || !section) return false;
  const elements = plan.values(element, positioner);
  const meant = beams.filter((beam) =>
    plan.valuesAt(beam, 1).some((tag) => !isKnown(tag) || elements.some((one) => one === tag || !isKnown(one))),
  );
  const tags = meant.every((beam) => hasOneSection(beam, plan))
    ? meant.flatMap((beam) => plan.valuesAt(beam, 5))
    : plan.named('section').flatMap((call) => plan.valuesAt(call, 1));
  if (tags.length === 0 || !tags.every(isKnown)) return false;
  return plan.values(section, positioner).some((n) => /^\d+$/.test(n) && !tags.includes(n));
}

/** Decides as a run does (evaluation/problem/positioner.ts), as far as the text tells. */
export function sectionReading(plan: PortPlan): SectionReading {
  const positioners = plan.named('randomVariablePositioner', 'parameterPositioner');
  const { tokens } = plan;
  const isOf2008 = tokens.length > 0 || positioners.some(({ args }) => valueAfter(args, '-parameter'));
  if (isOf2008 && !tokens.some(({ dialect }) => dialect === 2003)) return 'point';
  const beams = beamsOf(plan);
  if (positioners.some((positioner) => isNoTag(positioner, beams, plan))) return 'point';
  return beams.length > 0 && beams.every((beam) => hasOneSection(beam, plan)) ? 'only' : 'tag';
}
