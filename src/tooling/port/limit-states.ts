// The tokens of limit states become Tcl.
import type { LimitStateToken } from '../../../grammar/limit-state-tokens.js';
import { quoteElement } from '../../tcl/list-syntax.js';
import { isKnown, UNKNOWN } from '../values.js';
import type { Draft, Rule } from './draft.js';
import { expressionWord, type Fragment, HOLE } from './fragments.js';

const NUMBER_IN_FILE = `# The number in a row and a column of a file, both counted from 1. Empty lines do not count.
proc numberInFile {name row column} {
    set channel [open $name]
    set rows [lsearch -all -inline -regexp [split [read $channel] \\n] {\\S}]
    close $channel
    lindex [regexp -all -inline {[^\\s,]+} [lindex $rows $row-1]] $column-1
}
`;

const MOTION_QUERIES = { disp: 'nodeDisp', vel: 'nodeVel', accel: 'nodeAccel' } as const;

/** What is left of a token that the scan could not read. */
const REMAINS = new RegExp(`(?<!\\$)\\{(?:(?:x|u|ud|udd|rec|file|par)_|${HOLE.source}[\\w]*\\})`);

/** How a token is written in its word, or nothing if it cannot be told. */
function translate(token: LimitStateToken, fragment: Fragment, draft: Draft): string | undefined {
  const { name, meaning, end } = token;
  const { plan } = draft;
  const command = (...words: (string | number)[]): string =>
    `[${words.map((word) => quoteElement(String(word))).join(' ')}]`;
  const isComputed = name.includes('%') || (/^(?:ud{0,2}|rec|file)_/.test(name) && fragment.hasHole(name));
  if (meaning.kind === 'tcl' && isComputed) return undefined;
  if (meaning.kind === 'tcl' || plan.isOwnVariable(token)) {
    const runsOn = /[\w(:]/.test(fragment.text[end] ?? '') || !/^[\w:]+(?:\([\w,.]*\))?$/.test(name);
    return fragment.written(runsOn ? `\${${name}}` : `$${name}`);
  }
  switch (meaning.kind) {
    case 'randomVariable': {
      const tag = fragment.filled(String(meaning.tag));
      const [array, index] = plan.addsParameters ? ['par', plan.parameterTag(tag)] : ['xrv', tag];
      return `${fragment.written(`$${array}(`)}${index})`;
    }
    case 'node':
      return fragment.written(command(MOTION_QUERIES[meaning.motion], meaning.node, meaning.dof));
    case 'element': {
      const { element, path, component } = meaning;
      // A variable in the response's name may hold its component too.
      if (fragment.hasHole(path[0]) || fragment.hasHole(path[path.length - 1])) return undefined;
      const index = fragment.hasHole(String(component)) ? `${component}-1` : component - 1;
      return fragment.written(`[lindex ${command('eleResponse', element, ...path)} ${index}]`);
    }
    case 'file':
      draft.preamble.add(NUMBER_IN_FILE);
      return fragment.written(command('numberInFile', meaning.file, meaning.row, meaning.column));
  }
}

export function translateFragment(fragment: Fragment, draft: Draft): void {
  const { call, tokens } = fragment;
  let rest = fragment.text;
  for (const token of tokens.toReversed()) {
    const text = translate(token, fragment, draft);
    if (text === undefined) continue;
    draft.of(call).replace(fragment.extentOf(token), text);
    rest = rest.slice(0, token.start) + rest.slice(token.end);
  }
  if (REMAINS.test(rest) || /\$(?:rec_)?element\(/.test(rest))
    draft.leave(call, 'the name of a token in a limit state is known only when the script runs');
}

/** Marks a limit state of which nothing could be seen. */
export const performanceFunction: Rule = (call, draft) => {
  const word = expressionWord(call);
  if (!word || !draft.plan.values(word, call).includes(UNKNOWN)) return;
  const isSeen = draft.plan.walk.values
    .originsOf(word, call)
    .some((origin) => draft.plan.fragments.some((one) => one.word === origin.word && one.tokens.length > 0));
  if (!isSeen) draft.leave(call, 'the text of the limit state is computed, and may hold tokens');
};

/** In 2008 `par` was the script's own array, and today the parameters overwrite it. `par_k` serves as well. */
export function freeParArray(draft: Draft): void {
  const { plan } = draft;
  const parameters = plan.has('gFunEvaluator') ? plan.named('parameter') : [];
  if (parameters.some((call) => plan.valuesAt(call, 1).includes('randomVariable'))) return;
  const tags = parameters.flatMap((call) => plan.valuesAt(call, 0));
  const uses = plan.scripts
    .filter(({ line }) => line === undefined)
    .flatMap((script) => [...script.text.matchAll(/(?<![-\w])par\((\d+\))?/g)].map((match) => ({ script, match })));
  const clashes = uses.some(({ match: [, index] }) =>
    tags.some((tag) => !index || !isKnown(tag) || index === `${tag})`),
  );
  if (!clashes) return;
  if (uses.some(({ script, match }) => !match[1] || !draft.canWrite(script) || /\bglobal\b.*\bpar\b/.test(script.text)))
    return draft.leave(parameters[0], 'today the parameters overwrite the array par; give your own array another name');
  for (const { script, match } of uses)
    draft
      .of({ script })
      .replace({ start: match.index, end: match.index + match[0].length }, `par_${parseInt(match[1])}`);
}
