// The Tcl variables on which an analysis's values depend. A digest of all would never match, since scripts note the
// time and batch jobs have their number in the environment.
import type { SavedInput } from '../../parallel/checkpoint-format.js';
import { sha256 } from '../../parallel/hash.js';
import { toText, type Value } from '../../tcl/index.js';
import { VariableWatch } from '../../tcl/variable-watch.js';
import type { Evaluation } from '../model/evaluation.js';
import { definitionsOf } from '../problem/definition.js';
import { inputsOf } from '../model/speculation.js';

/** A variable that a text substitutes or asks after, with its key if that is written out. */
const MENTION = /(?:\$\{?|\bexists\s+)([\w:]+)(\([^()$[]*\))?/g;
const DECLARATION = /\b(?:global|variable|upvar)\b[^\n;]*/g;

const wordsIn = (text: string): string[] => text.match(/\w+/g) ?? [];

/** The outer variables that the evaluator, the limit states and the procs that these name could read, by their text. */
function mentioned({ session, rerun, scope }: Evaluation): Set<string> {
  const uncalled = new Map<string, string[]>();
  for (const { commands } of session.interp.root.walk()) {
    for (const [tail, { behaviour }] of commands)
      if (behaviour.procedure) uncalled.set(tail, [...(uncalled.get(tail) ?? []), toText(behaviour.procedure.body)]);
  }
  const names = new Set<string>();
  const scan = (text: string, isProc: boolean): void => {
    const declared = new Set((text.match(DECLARATION) ?? []).flatMap(wordsIn));
    for (const [, name, key = ''] of text.matchAll(MENTION)) {
      if (name.startsWith('::')) names.add(name + key);
      else if (!isProc || declared.has(name) || name.includes('::'))
        names.add(scope.local && !isProc ? name + key : `::${name}${key}`);
    }
    for (const word of wordsIn(text)) {
      const bodies = uncalled.get(word) ?? [];
      uncalled.delete(word);
      for (const body of bodies) scan(body, true);
    }
  };
  const formulas = definitionsOf(session)
    .functions.all()
    .map(({ formula }) => formula.source);
  for (const text of [rerun.loaded?.script ?? '', ...formulas]) scan(toText(text), false);
  names.delete('::env');
  return names;
}

/** Notes what evaluations read of the variables that the script had set before them. It must be closed. */
export class VariableTracker {
  private readonly watch: VariableWatch;
  private readonly read = new Set<string>();
  private readonly digests = new Map<string, string>();
  /** The values at the start of the analysis. An array has all its elements. */
  private before: Map<string, Value[]> | undefined;
  private mentioned: Set<string> | undefined;

  constructor(private readonly evaluation: Evaluation) {
    const { session, scope } = evaluation;
    this.watch = new VariableWatch(session.interp, inputsOf(session), scope.local);
  }

  /** Adds the variables that a speculative run read, which the watch on this thread does not see. */
  note(names: readonly string[]): void {
    for (const name of names) this.read.add(name);
  }

  all(): SavedInput[] {
    const { reads, overwritten } = this.watch.usedSoFar();
    const possible = [...(this.mentioned ??= mentioned(this.evaluation))].filter((name) => !overwritten.has(name));
    const names = new Set([...this.read, ...reads, ...possible]);
    return [...names].map((name) => ({ kind: 'variable', name, digest: this.digestOf(name) }));
  }

  digestOf(name: string): string {
    let digest = this.digests.get(name);
    if (digest === undefined) this.digests.set(name, (digest = sha256((this.values().get(name) ?? []).map(toText))));
    return digest;
  }

  close(): void {
    this.watch.close();
  }

  private values(): Map<string, Value[]> {
    if (this.before) return this.before;
    const before = (this.before = new Map<string, Value[]>());
    for (const [name, value] of [...this.watch.values()].sort(([a], [b]) => (a < b ? -1 : 1))) {
      before.set(name, [value]);
      const array = name.split('(', 1)[0];
      if (array !== name && !before.get(array)?.push(name, value)) before.set(array, [name, value]);
    }
    return before;
  }
}
