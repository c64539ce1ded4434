// gFunEvaluator becomes functionEvaluator, whose argument is always a script.
import type { Word } from '../../../grammar/index.js';
import { evaluatorScript } from '../bodies.js';
import { type Call, isFlag, literalOf, meaningful } from '../call.js';
import { isKnown } from '../values.js';
import type { Draft, Rule } from './draft.js';

/** A word whose value is the command `name` with these words. */
function commandWord(name: string, words: readonly Word[], call: Call, draft: Draft): string {
  const spelt = words.map((word) => draft.spelt(word, call));
  const isPlain = spelt.every((text) => (name === 'analyze' ? /^\$?[\w.+-]+$/ : /^[\w./-]+$/).test(text));
  return isPlain ? `"${name} ${spelt.join(' ')}"` : `[list ${name} ${spelt.join(' ')}]`;
}

/** The statement that sets those of `x_i` and `xrv(i)` that the evaluator's script may read. */
function prelude(call: Call, { plan }: Draft): string | undefined {
  const isIts = (one: Call | undefined): boolean =>
    one !== undefined && (one.command === call.command || isIts(one.via));
  const isUnread = plan.walk.sourced.get(call)?.includes(undefined);
  const text = plan.calls
    .filter(
      (one) => (one.procedure !== undefined || isIts(one.via)) && !/^(?:grad)?[pP]erformanceFunction$/.test(one.name),
    )
    .map(({ script, command }) => script.text.slice(command.start, command.end))
    .join('\n');
  const names = [/(?<![{\w])x_[\d$]|\$\{x_/, /\bxrv\b/].flatMap((pattern, i) =>
    isUnread || pattern.test(text) ? [['x_$eachRV', 'xrv($eachRV)'][i]] : [],
  );
  if (!plan.addsParameters || names.length === 0) return undefined;
  const settings = names.map((name) => `set ${name} $par(${plan.parameterTag('$eachRV')})`);
  return `foreach eachRV [getRVTags] { ${settings.join('; ')} };`;
}

function translateScript(word: Word, call: Call, draft: Draft): void {
  const { plan } = draft;
  const edits = draft.of(call);
  const isFile = plan.walk.sourced.has(call);
  if (!isFile && plan.values(word, call).some((value) => !isKnown(value) && !/\s/.test(value)))
    return draft.leave(call, 'the evaluator is given a script or the name of a file; OpenSees 3.8 needs a script');
  const first = prelude(call, draft);
  if (isFile) {
    const script = commandWord('source', [word], call, draft);
    const withPrelude = script.startsWith('"') ? `{${first} ${script.slice(1, -1)}}` : `[concat {${first}} ${script}]`;
    edits.replace(word, first ? withPrelude : script);
  } else if (first && word.kind === 'braced') edits.insert(word.start + 1, `${first} `);
  else if (first) {
    edits.insert(word.start, `[concat {${first}} `);
    edits.insert(word.end, ']');
  }
}

/** Without a start point the older dialects start at u = 0, and today's at the means. */
function keepStart(call: Call, draft: Draft): void {
  const { plan } = draft;
  const hasStart = (words: readonly Word[]): boolean =>
    words.some((word) => /^-(?:startPoint|createRV[46])$/.test(literalOf(word) ?? ''));
  const isGiven = plan
    .named('randomVariable', 'randomVariablePositioner')
    .some(
      (one) =>
        hasStart(one.args) ||
        (one.name === 'randomVariable' && plan.isPositional(one) && meaningful(one.args).length % 2 === 1),
    );
  const analyses = plan.calls.filter(({ name }) => /^run\w+Analysis$/.test(name));
  const chosen = plan.named('startPoint');
  const comesFirst = ({ order, procedure }: Call): boolean =>
    procedure !== undefined || analyses.every((analysis) => analysis.order > order);
  if (isGiven || analyses.length === 0 || chosen.some(comesFirst) || plan.before(call, 'startPoint')) return;
  draft.of(call).after(call.command, 'startPoint Origin');
}

export const gFunEvaluator: Rule = (call, draft) => {
  const args = meaningful(call.args);
  const type = literalOf(args[0]);
  if (type === 'Matlab') return draft.leave(call, 'there is no Matlab evaluator');
  if (type === undefined || args.some(({ expand }) => expand))
    return draft.leave(call, 'the words of gFunEvaluator are known only when the script runs');
  const edits = draft.of(call);
  draft.rename(call, 'functionEvaluator');
  edits.replace(args[0], 'Tcl');
  const at = args.findIndex((word) => literalOf(word) === '-analyze');
  const script = evaluatorScript(call);
  if (script) {
    if (script === args[1]) edits.insert(script.start, '-file ');
    translateScript(script, call, draft);
  } else if (at > 0) {
    const numbers = args.slice(at + 1, at + 3).filter((word) => !isFlag(literalOf(word)));
    const end = (numbers.at(-1) ?? args[at]).end;
    edits.replace({ start: args[at].start, end }, `-file ${commandWord('analyze', numbers, call, draft)}`);
  }
  if (!draft.isForOpenSees) keepStart(call, draft);
};
