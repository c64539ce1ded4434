// Random variables: from bare numbers to flags, each with a parameter.
import type { Word } from '../../../grammar/index.js';
import { distributionTypes } from '../../reliability/distributions/index.js';
import { type Call, isFlag, literalOf, meaningful } from '../call.js';
import { isKnown } from '../values.js';
import type { Draft, Rule } from './draft.js';

/** The first few of a variable's four numbers. If its type is computed, the ported script counts them at run time. */
function parametersOf(type: string, types: readonly string[], numbers: readonly string[]): string {
  const counts = Object.values(distributionTypes)
    .filter(({ name }) => types.includes(name) || !types.every(isKnown))
    .map(({ name, parameterNames }) => [name, parameterNames.length] as const);
  if (new Set(counts.map(([, count]) => count)).size <= 1) return numbers.slice(0, counts[0]?.[1]).join(' ');
  const last = counts.map(([name, count]) => `${name} ${count - 1}`).join(' ');
  return `{*}[lrange [list ${numbers.join(' ')}] 0 [dict get {${last}} ${type}]]`;
}

/** Today's words for a type and its two to five numbers, or nothing if they cannot be told. */
export function describeVariable(
  [typeWord, ...words]: readonly Word[],
  call: Call,
  draft: Draft,
): { type: string; flags: string } | undefined {
  const types = draft.plan.values(typeWord, call);
  const type = draft.spelt(typeWord, call);
  const numbers = words.map((word) => draft.spelt(word, call));
  const hasOneForm = draft.plan.values(words[0] ?? typeWord, call).every((value) => !isFlag(value));
  if (words.length < 2 || words.length > 5 || !hasOneForm || words.some(({ expand }) => expand)) return undefined;
  const start = words.length % 2 === 1 ? [`-startPoint ${numbers.pop()}`] : [];
  if (numbers.length === 4) {
    if (types.includes('lognormal') && numbers.some((number, i) => i < 2 && number.startsWith('-')))
      draft.note(call, 'OpenSees 3.8 reads the signs of lognormal parameters otherwise; give -mean and -stdv there');
    // OpenSees 3.8 misreads a flag after the parameters.
    return { type, flags: [...start, `-parameters ${parametersOf(type, types, numbers)}`].join(' ') };
  }
  const flags = [`-mean ${numbers[0]} -stdv ${numbers[1]}`, ...start].join(' ');
  if (!types.includes('type3SmallestValue')) return { type, flags };
  // Two moments leave its lower bound at 0, which makes it a Weibull variable.
  return { type: types.length === 1 ? 'weibull' : `[string map {type3SmallestValue weibull} ${type}]`, flags };
}

export function parameterFor(tag: string, { plan }: Draft): string {
  return `parameter ${plan.parameterTag(tag)} randomVariable ${tag}`;
}

/** After a call, gives a parameter to every variable that lacks one, whatever its tag. */
export function addMissingParameters(call: Call, draft: Draft): void {
  const anchor = draft.anchor(call);
  const lacks = `${draft.plan.parameterTag('$eachRV')} ni [getParamTags]`;
  draft
    .of(anchor)
    .after(anchor.command, `foreach eachRV [getRVTags] { if {${lacks}} { ${parameterFor('$eachRV', draft)} } }`);
}

/** Writes the flags between the numbers where it can, which keeps a table's columns. */
function writeFlags(words: readonly Word[], flags: string, call: Call, draft: Draft): void {
  const edits = draft.of(call);
  if (words.length > 3) return edits.replace({ start: words[0].start, end: words[words.length - 1].end }, flags);
  words.forEach(({ start }, i) => edits.insert(start, ['-mean ', '-stdv ', '-startPoint '][i]));
}

export const randomVariable: Rule = (call, draft) => {
  const { plan } = draft;
  const args = meaningful(call.args);
  if (plan.isPositional(call)) {
    const flag = args.findIndex((word) => isFlag(literalOf(word)));
    const [typeWord, ...numbers] = args.slice(1, flag < 0 ? undefined : flag);
    const described = typeWord.expand ? undefined : describeVariable([typeWord, ...numbers], call, draft);
    if (!described) draft.leave(call, 'the count of the numbers of randomVariable is known only when the script runs');
    else {
      draft.of(call).replace(typeWord, described.type);
      writeFlags(numbers, described.flags, call, draft);
    }
  } else if (
    args.slice(0, 3).some((word) => word.expand && !plan.values(word, call).every((one) => /-[a-z]/.test(one)))
  ) {
    if (!args.some((word) => isFlag(literalOf(word))))
      draft.leave(call, 'the arguments of randomVariable are a list, which may hold bare numbers');
  }
  if (!plan.addsParameters || args.length === 0) return;
  if (draft.anchor(call) !== call || args[0].expand) return addMissingParameters(call, draft);
  draft.of(call).after(call.command, parameterFor(draft.reusable(args[0], call, 'rvTag'), draft));
};

/** Variables outlive `wipe`, and parameters do not. */
export const wipe: Rule = (call, draft) => {
  const { plan } = draft;
  const definers = ['randomVariable', 'randomVariablePositioner'];
  const isEvaluators = (one: Call | undefined): boolean =>
    one !== undefined && (/Evaluator$|^runMonte/.test(one.name) || isEvaluators(one.via));
  const earlier = plan.before(call, ...definers, 'wipeReliability');
  if (!plan.addsParameters || !earlier || earlier.name === 'wipeReliability' || isEvaluators(call.via)) return;
  const next = plan.calls.find(
    ({ order, name }) => order > call.order && /^run\w+Analysis$|^wipeReliability$/.test(name),
  );
  if (call.procedure ? !plan.has('runFORMAnalysis') : next === undefined || next.name === 'wipeReliability') return;
  if (call.procedure && earlier.procedure !== call.procedure) return;
  addMissingParameters(call, draft);
  if (earlier.name === 'randomVariablePositioner')
    draft.leave(call, 'positioners outlived wipe, but the targets of parameters must be added again after it');
};
