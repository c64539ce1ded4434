// Positioners become the targets of parameters.
import type { Word } from '../../../grammar/index.js';
import { type Call, isFlag, literalOf, meaningful, valueAfter } from '../call.js';
import { isKnown } from '../values.js';
import { type Draft, isPure, type Rule } from './draft.js';
import type { SectionReading } from './sections.js';
import { addMissingParameters, describeVariable, parameterFor } from './variables.js';

/** The global array in which the ported script lists the targets of each parameter that a positioner names. */
const TARGETS = '::targetsOf';

const SECTION_NOTES: Readonly<Record<SectionReading, string>> = {
  point: '"-section n" was read as an integration point',
  only: '"-section n" was read as a section\'s tag, and is left out since each element has one section',
  tag: '"-section n" was read as a section\'s tag; OpenSees 3.8 has no sectionTag, and needs each point named',
};

function keyword(word: Word | undefined): string | undefined {
  return literalOf(word)?.replace(/^-/, '');
}

function dropDashes(path: readonly Word[], call: Call, draft: Draft): void {
  for (const word of path) if (isFlag(literalOf(word))) draft.of(call).replace(word, keyword(word) as string);
}

/** Rewrites `-element 3 -section 2 …` where it stands. */
function translatePath(path: readonly Word[], call: Call, draft: Draft): void {
  const [, , section, number, next] = path;
  if (keyword(section) !== 'section' || !number || /^-?[a-z]/i.test(literalOf(number) ?? ''))
    return dropDashes(path, call, draft);
  const edits = draft.of(call);
  const reading = draft.sectionReading === 'only' && !isPure(draft.spelt(number, call)) ? 'tag' : draft.sectionReading;
  draft.note(call, SECTION_NOTES[reading]);
  // An Aggregator's own `section` goes too, for the element would take it for the start of `section n`.
  const kept = reading === 'only' ? (keyword(next) === 'section' ? 5 : 4) : 3;
  if (reading === 'only') edits.drop({ start: section.start, end: path[kept - 1].end });
  else edits.replace(section, reading === 'tag' ? 'sectionTag' : 'section');
  dropDashes([...path.slice(0, 2), ...path.slice(kept)], call, draft);
}

/** Whether the words whose meaning has changed, `-parameter` and `-section`, are sure not to hide in variables. */
function isLegible(path: readonly Word[], call: Call, { plan }: Draft): boolean {
  const owners = path.length > 0 ? plan.values(path[0], call) : [];
  return (
    path.length > 0 &&
    path.slice(0, 3).every((word, i) => {
      if (literalOf(word) !== undefined || (i === 1 && !word.expand)) return true;
      const cannotBeSection = !word.expand && (i === 0 ? path.length > 2 : path.length < 5);
      if (cannotBeSection || (i > 0 && owners.every((owner) => /node|pattern/i.test(owner)))) return true;
      return plan
        .values(word, call)
        .every((value) => !/^\s*-?parameter\b|\bsection\b/.test(value) && /[a-z]/i.test(value));
    })
  );
}

/** Replaces all before the path with `lead`, which ends in the command that takes the path. */
function retarget(call: Call, path: readonly Word[], lead: string[], command: string, tag: string, draft: Draft): void {
  const edits = draft.of(call);
  const head = draft.nameWord(call);
  const statements = command === 'parameter' && keyword(path[0]) === 'parameter' ? [...lead, `parameter ${tag}`] : lead;
  for (const statement of statements) edits.before(call.command, statement);
  if (keyword(path[0]) === 'parameter' && path.length > 1) {
    const targets = `[set ${TARGETS}(${draft.spelt(path[1], call)})]`.replace(/^\[set (.*\([$\w]+\))\]$/, '$$$1');
    const loop = `foreach eachTarget ${targets} { addToParameter ${tag} {*}$eachTarget }`;
    return edits.replace(call.command, loop);
  }
  edits.replace({ start: head.start, end: call.args[call.args.indexOf(path[0]) - 1].end }, `${command} ${tag}`);
  translatePath(path, call, draft);
}

/** A word that is needed later, and the statement that takes its value now if it has side effects. */
function held(word: Word, variable: string, call: Call, draft: Draft): [spelt: string, statements: string[]] {
  const text = draft.spelt(word, call);
  return isPure(text) ? [text, []] : [`$${variable}`, [`set ${variable} ${text}`]];
}

/** For a word that is dropped: the code that keeps its side effects, if it has any. */
function effectsOf(word: Word, call: Call, draft: Draft): string[] {
  const [only] = word.parts;
  const isCommand = word.parts.length === 1 && only.kind === 'script';
  const [, statements] = held(word, 'positionerTag', call, draft);
  return statements.length > 0 && isCommand ? [call.script.text.slice(only.start + 1, only.end - 1)] : statements;
}

export const randomVariablePositioner: Rule = (call, draft) => {
  if (draft.plan.keepsPositioners) return;
  const args = meaningful(call.args);
  const source = /^-(?:rvNum|createRV([3-6]))$/.exec(literalOf(args[1]) ?? '');
  const count = Number(source?.[1] ?? 1);
  const [words, path] = [args.slice(2, 2 + count), args.slice(2 + count)];
  const fits = source && [args[0], ...words].every(({ expand }) => !expand) && isLegible(path, call, draft);
  const created = fits && source[1] ? describeVariable(words, call, draft) : undefined;
  if (!fits || (source[1] && !created)) {
    if (!source || source[1]) addMissingParameters(call, draft);
    return draft.leave(call, 'the words of randomVariablePositioner are known only when the script runs');
  }
  const [tag, setting] = held(created ? args[0] : words[0], 'rvTag', call, draft);
  const lead = created
    ? [...setting, `randomVariable ${tag} ${created.type} ${created.flags}`, parameterFor(tag, draft)]
    : [...effectsOf(args[0], call, draft), ...setting];
  if (created && draft.anchor(call) !== call) addMissingParameters(call, draft);
  retarget(call, path, lead, 'addToParameter', draft.plan.parameterTag(tag), draft);
};

export const parameterPositioner: Rule = (call, draft) => {
  const [first, ...path] = meaningful(call.args);
  if (!first || first.expand || !isLegible(path, call, draft))
    return draft.leave(call, 'the words of parameterPositioner are known only when the script runs');
  const [tag, setting] = held(first, 'positionerTag', call, draft);
  retarget(call, path, setting, 'parameter', draft.plan.designTag(tag), draft);
};

/** The targets of a parameter that a positioner moves are listed, for the variable's own parameter to take. */
export const parameter: Rule = (call, draft) => {
  const { plan } = draft;
  const args = meaningful(call.args);
  const moved = plan.named('randomVariablePositioner', 'parameterPositioner').flatMap((positioner) => {
    const word = valueAfter(positioner.args, '-parameter', 'parameter');
    return word && !plan.keepsPositioners ? plan.values(word, positioner) : [];
  });
  const mayBeMoved = plan.valuesAt(call, 0).some((tag) => moved.some((one) => one === tag || !isKnown(one + tag)));
  if (!mayBeMoved || keyword(args[1]) === 'randomVariable') return dropDashes(args.slice(1), call, draft);
  const stays = isParameterUsed(draft) || args.some(({ expand }) => expand);
  const [tag, ...path] = args.map((word, i) => {
    if (isFlag(literalOf(word))) return keyword(word);
    return stays ? draft.reusable(word, call, i === 0 ? 'parameterTag' : `pathWord${i}`) : draft.spelt(word, call);
  });
  const target = path.length > 1 || args[1]?.expand ? ` [list ${path.join(' ')}]` : '';
  const name = `${TARGETS}(${tag})`;
  const listing = call.name === 'parameter' ? `set ${name} [list${target}]` : `lappend ${name}${target}`;
  if (!stays) return draft.of(call).replace(call.command, listing);
  draft.note(call, 'this parameter is kept for its other uses; in OpenSees 3.8 it overwrites the random value');
  dropDashes(args.slice(1), call, draft);
  draft.of(call).after(call.command, listing);
};

/** Whether anything but a positioner may name one of the script's own parameters. */
function isParameterUsed({ plan }: Draft): boolean {
  const users = /^(?:sens[A-Z]|updateParameter|getParam|run(?:Parametric|Fragility|Inverse)|gradPerformance)/;
  const mentions = ({ name, script, command }: Call): boolean =>
    (name === 'recorder' || name === 'remove') &&
    /sensitivity|parameter/i.test(script.text.slice(command.start, command.end));
  return !plan.has('gFunEvaluator') || plan.calls.some((call) => users.test(call.name) || mentions(call));
}

/** The 2003 dialect's queries name a random variable last, and today's a parameter. */
export const sensitivityQuery: Rule = (call, draft) => {
  const { plan } = draft;
  const last = meaningful(call.args).at(-1);
  if (last && namesVariables(draft)) draft.of(call).replace(last, plan.parameterTag(draft.spelt(last, call)));
};

export function namesVariables({ plan }: Draft): boolean {
  const ofParameters = plan
    .named('sensitivityAlgorithm')
    .some(({ args }) => args.some((word) => literalOf(word) === '-parameters'));
  return plan.addsParameters && !plan.has('parameter') && !ofParameters;
}
