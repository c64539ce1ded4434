// Finds every command of a script and of the files that it sources, without running any.
import { type CommandNode, parseScript, type Word } from '../../grammar/index.js';
import type { Interp, SourceLocation } from '../tcl/index.js';
import { elements } from './assignments.js';
import { bodiesOf, type Body, commandsOfExpression, evaluatorScript, substitutedIn } from './bodies.js';
import { type Call, literalOf, locate, type Place, type ScriptProc, type ScriptText, tail } from './call.js';
import { ScriptFiles } from './files.js';
import { isKnown, joinedValues, UNKNOWN, Values } from './values.js';

export interface Remark {
  readonly location: SourceLocation;
  readonly message: string;
}

/** Each once, by file and line. */
export function inOrder(remarks: readonly Remark[]): Remark[] {
  const files = [...new Set(remarks.map(({ location }) => location.file))];
  return [...new Map(remarks.map((remark) => [JSON.stringify(remark), remark])).values()].sort(
    ({ location: a }, { location: b }) => files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line,
  );
}

/** How often one file is followed. Each time its variables may have other values. */
const MOST_VISITS = 25;
const DEEPEST_SCRIPT = 20;

/** `eval name word…` is a call of that name, in which a word that is not plain may stand for several. */
function unwrapped(words: readonly Word[]): readonly Word[] {
  const isPlain = (word: Word): boolean => /^[^\s;$[\\"{]+$/.test(literalOf(word) ?? '');
  if (literalOf(words[0]) !== 'eval' || words.length < 2 || !isPlain(words[1])) return words;
  const rest = words.slice(1);
  return rest.every(({ kind }) => kind === 'bare') ? rest.map((word) => ({ ...word, expand: !isPlain(word) })) : words;
}

export class Walk {
  readonly files: ScriptFiles;
  readonly values: Values;
  /** The main script's calls in the order of running, and then those of each proc. */
  readonly calls: Call[] = [];
  /** The commands that the scripts define. */
  readonly defined = new Set<string>();
  readonly syntaxErrors: Remark[] = [];
  /** The files and scripts that could not be followed. */
  readonly gaps: Remark[] = [];
  /** The files that each `source` or evaluator reads; undefined for one that is not known. */
  readonly sourced = new Map<Call, (ScriptText | undefined)[]>();
  private readonly waiting: { readonly procedure: ScriptProc; readonly body: Word; readonly call: Call }[] = [];
  private readonly definitions = new Map<string, Call[]>();
  private readonly visits = new Map<ScriptText, number>();
  private readonly parsed = new Map<ScriptText, Map<number, ReturnType<typeof parseScript>>>();
  private reached: ReadonlySet<string> | undefined;

  constructor(
    private readonly interp: Interp,
    file: string,
  ) {
    this.files = new ScriptFiles(interp, file);
    this.values = new Values(() => this.files.directory);
    this.script({ script: this.files.main, block: { loops: false } });
    // A proc's body comes after its callers, so that its arguments are known.
    while (this.waiting.length > 0) {
      const called = this.waiting.findIndex(({ procedure }) => this.values.callsOf(procedure.name).length > 0);
      const [{ procedure, body, call }] = this.waiting.splice(Math.max(called, 0), 1);
      this.body({ words: [body], runs: 'once' }, call, { ...call, procedure, block: { loops: false } });
    }
  }

  /** False for what is dead, and for what stands in a proc that nothing is seen to call. */
  mayRun({ dead, procedure }: Call): boolean {
    if (!this.reached) {
      const reached = (this.reached = new Set<string>());
      for (let size = -1; size < reached.size;) {
        size = reached.size;
        for (const call of this.calls) if (this.mayRun(call)) reached.add(call.name);
      }
    }
    return !dead && (!procedure || this.reached.has(procedure.name));
  }

  private script(place: Place, start = 0, end = place.script.text.length): void {
    const { script } = place;
    const known = this.parsed.get(script) ?? new Map<number, ReturnType<typeof parseScript>>();
    const { commands, fault } = known.get(start) ?? parseScript(script.text, start, end);
    this.parsed.set(script, known.set(start, { commands, fault }));
    let here = place;
    for (const command of commands) {
      const { name } = this.command(command, here);
      if (['return', 'exit', 'break', 'continue'].includes(name)) here = { ...place, dead: true };
    }
    if (fault && !here.dead && script.line === undefined)
      this.syntaxErrors.push({ location: locate(script, fault.start), message: `syntax error: ${fault.message}` });
  }

  private command(command: CommandNode, place: Place): Call {
    this.interp.monitor.poll();
    const { script, block, procedure, via, dead, nested } = place;
    for (const { parts } of command.words)
      for (const inner of substitutedIn(parts)) this.command(inner, { ...place, nested: true });
    const [first, ...args] = unwrapped(command.words);
    const spelt = literalOf(first) ?? '';
    const name = isKnown(spelt) ? tail(spelt) : '';
    const call = { script, block, procedure, via, dead, nested, command, name, args, order: this.calls.length };
    this.calls.push(call);
    this.values.note(call);
    this.noteDefinition(call);
    for (const body of bodiesOf(call)) this.body(body, call);
    if (!dead) this.followFiles(call);
    return call;
  }

  private body({ words, runs }: Body, call: Call, around: Place = call): void {
    const block = runs === 'once' ? around.block : { parent: around.block, loops: runs === 'repeatedly' };
    const place = { ...around, block, dead: around.dead || runs === 'never', nested: true };
    const [word] = words;
    if (runs === 'asExpression') {
      for (const command of commandsOfExpression(call.script.text, word)) this.command(command, place);
    } else if (words.length === 1 && word.kind === 'braced') this.script(place, word.start + 1, word.end - 1);
    else if (words.length > 0 && !place.dead) {
      const pieces = words.map((one) => this.values.of(one, call));
      for (const text of joinedValues(pieces, ' ')) this.assembled(text, call, place);
    }
  }

  /** Walks a script that is a value. Each unknown stretch of it becomes a variable without a value. */
  private assembled(text: string, call: Call, place: Place): void {
    const { line } = locate(call.script, call.command.start);
    const script = { ...call.script, line, text: text.replaceAll(UNKNOWN, `\${${UNKNOWN}}`) };
    if (this.chain(call).length < DEEPEST_SCRIPT) this.script({ ...place, script, via: call });
  }

  private chain(call: Call | undefined): ScriptText[] {
    return call ? [call.script, ...this.chain(call.via)] : [];
  }

  private noteDefinition(call: Call): void {
    const { name, args } = call;
    const words = args.slice(0, 3).map((word) => tail(literalOf(word) ?? ''));
    if (name === 'rename') this.defined.add(words[1]);
    else if (name === 'interp' && words[0] === 'alias') this.defined.add(tail(literalOf(args[2]) ?? ''));
    else if (name === 'namespace' && words[0] === 'eval') this.defined.add(words[1]);
    else if (name === 'proc' && args.length === 3) {
      const names = this.values.of(args[0], call).map(tail);
      for (const one of names) this.defined.add(one);
      const earlier = this.definitions.get(names[0]) ?? [];
      if (earlier.some(({ command }) => command === call.command)) return;
      this.definitions.set(names[0], [...earlier, call]);
      const parameters = (elements(literalOf(args[1]) ?? '') ?? []).map((parameter) => {
        const [spelt = '', fallback] = elements(parameter) ?? [];
        return { name: spelt, fallback };
      });
      this.waiting.push({ procedure: { name: names[0], parameters, linked: new Set() }, body: args[2], call });
    }
  }

  private followFiles(call: Call): void {
    const { name, args } = call;
    const word = name === 'source' || name === 'cd' ? args.at(-1) : evaluatorScript(call);
    if (!word) return;
    const values = this.values.of(word, call);
    if (name === 'cd') return this.files.changeDirectory(values[0]);
    const isSure = name === 'source' && values.length === 1;
    const place = { ...call, block: isSure ? call.block : { parent: call.block, loops: false } };
    const isScript = (value: string): boolean =>
      name !== 'source' && !(/^[^\n;[$]+\.\w+$/.test(value) && !/^(?:source|analyze)\s/.test(value));
    for (const value of values) {
      const file =
        isKnown(value) && (name === 'source' || !value.includes('\n'))
          ? this.files.find(value, call.script)
          : undefined;
      if (file || !isScript(value)) this.file(file, value, call, place);
      else if (word.kind === 'braced') this.script({ ...place, nested: true, via: call }, word.start + 1, word.end - 1);
      else this.assembled(value, call, place);
    }
  }

  private file(script: ScriptText | undefined, name: string, call: Call, place: Place): void {
    this.sourced.set(call, [...(this.sourced.get(call) ?? []), script]);
    if (!script) {
      const message = isKnown(name) ? `the file "${name}" was not found` : 'the name of a file is computed';
      this.gaps.push({ location: locate(call.script, call.command.start), message });
      return;
    }
    const visits = this.visits.get(script) ?? 0;
    this.visits.set(script, visits + 1);
    if (visits < MOST_VISITS && !this.chain(call).includes(script)) this.script({ ...place, script, via: call });
  }
}
