// What the translation of one command must know about the whole script.
import type { Word } from '../../../grammar/index.js';
import type { LimitStateToken } from '../../../grammar/limit-state-tokens.js';
import { variableName } from '../assignments.js';
import { type Call, literalOf, meaningful, type ScriptText } from '../call.js';
import { isKnown } from '../values.js';
import type { Walk } from '../walk.js';
import { type Fragment, fragmentsOf, HOLE } from './fragments.js';

/** Commands that today's dialect does not have. */
const OLD_COMMANDS = `randomVariablePositioner parameterPositioner gFunEvaluator gradGEvaluator runMVFOSMAnalysis
  runFragilityAnalysis HessianApproximation hessianApproximation inputCheck invNormalCDF getRVPositioners`;

export class PortPlan {
  /** The main file's calls, and those of other files that may run. */
  readonly calls: readonly Call[];
  readonly fragments: readonly Fragment[];
  /** Why positioners and `$xrv` must stay, if they must: the command that depends on them. */
  readonly keepsPositioners: Call | undefined;
  /** Whether each random variable is given a parameter. */
  readonly addsParameters: boolean;
  /** What is added to a variable's tag to give its parameter's, so that the script's own tags stay free. */
  readonly offset: number;
  private readonly byName = new Map<string, Call[]>();

  constructor(readonly walk: Walk) {
    this.calls = walk.calls.filter(
      (call) => (call.script === walk.files.main || walk.mayRun(call)) && !walk.defined.has(call.name),
    );
    for (const call of this.calls) {
      if (!this.byName.has(call.name)) this.byName.set(call.name, []);
      this.byName.get(call.name)?.push(call);
    }
    this.fragments = fragmentsOf(walk, this.calls);
    const removals = this.named('remove').filter(({ args }) => /Positioner$/.test(literalOf(args[0]) ?? ''));
    [this.keepsPositioners] = [...this.named('rvReduction', 'getRVPositioners'), ...removals];
    const hasLinks = this.named('parameter').some(({ args }) => literalOf(args[1]) === 'randomVariable');
    const needsLinks = this.has('randomVariablePositioner', 'gFunEvaluator') || this.tokens.some(isVariable);
    this.addsParameters = !this.keepsPositioners && (needsLinks || !hasLinks);
    const tags = this.named('parameter', 'parameterPositioner').flatMap((call) => this.valuesAt(call, 0).map(Number));
    const digits = Math.max(4, ...tags.filter(Number.isInteger).map((tag) => String(tag).length));
    const shares =
      tags.length > 0 ||
      this.has('runParametricReliabilityAnalysis', 'runFragilityAnalysis') ||
      walk.values.assignments.some((name) => name === 'par');
    this.offset = shares ? 10 ** digits : 0;
  }

  get tokens(): LimitStateToken[] {
    return this.fragments.flatMap(({ tokens }) => tokens);
  }

  /** Whether anything in it belongs only to an older dialect. `$xrv` alone does not make it so. */
  get isOld(): boolean {
    const isOldToken = (token: LimitStateToken): boolean =>
      token.dialect === 2003 || (!isVariable(token) && !this.isOwnVariable(token));
    return (
      this.has(...OLD_COMMANDS.split(/\s+/)) ||
      this.tokens.some(isOldToken) ||
      this.named('randomVariable').some((call) => this.isPositional(call)) ||
      this.named('integrator').some(({ args }) => literalOf(args[0]) === 'NewmarkWithSensitivity') ||
      this.named('sensitivityAlgorithm').some(
        (call) => this.has('sensitivityIntegrator') && !this.before(call, 'analysis'),
      ) ||
      this.named('parameter', 'addToParameter').some(({ args }) =>
        args.some((word) => literalOf(word) === '-loadAtNode'),
      )
    );
  }

  /** The scripts that have calls. */
  get scripts(): ScriptText[] {
    return [...new Set(this.calls.map(({ script }) => script))];
  }

  /** In the order of the walk. */
  named(...names: string[]): Call[] {
    return names.flatMap((name) => this.byName.get(name) ?? []).sort((a, b) => a.order - b.order);
  }

  has(...names: string[]): boolean {
    return names.some((name) => this.byName.has(name));
  }

  /** The nearest command of these names before a call. */
  before(call: Call, ...names: string[]): Call | undefined {
    return this.named(...names).findLast(({ order }) => order < call.order);
  }

  /** The nearest command of these names after a call, in the same proc. */
  after(call: Call, ...names: string[]): Call | undefined {
    return this.named(...names).find(({ order, procedure }) => order > call.order && procedure === call.procedure);
  }

  /** A word's values, over all the times that its file is sourced. */
  values(word: Word, call: Call): string[] {
    const twins = call.via ? this.named(call.name).filter(({ command }) => command === call.command) : [call];
    return [...new Set(twins.flatMap((twin) => this.walk.values.of(word, twin)))];
  }

  valuesAt(call: Call, index: number): string[] {
    return index < call.args.length ? this.values(call.args[index], call) : [];
  }

  /** Whether a `randomVariable` has bare numbers. A list that is computed is taken to hold flags. */
  isPositional(call: Call): boolean {
    const args = meaningful(call.args);
    if (args.length < 3 || /^(?:userdefined|truncated)$/i.test(literalOf(args[1]) ?? '')) return false;
    return this.valuesAt(call, 2).some((value) => !/^\s*-[a-z]/i.test(value) && (isKnown(value) || !args[2].expand));
  }

  /** Whether a token names a variable that the script itself sets, which then takes the token's place. */
  isOwnVariable({ name, meaning }: LimitStateToken): boolean {
    const evaluators = this.named('gFunEvaluator').map(({ args }) => literalOf(args[0]));
    if (
      meaning.kind === 'file' ||
      (meaning.kind === 'randomVariable' ? evaluators.length > 0 : evaluators.includes('OpenSees'))
    )
      return false;
    const [head, ...rest] = variableName(name).split(HOLE);
    return this.walk.values.assignments.some(
      (own) => (rest.length > 0 ? own.startsWith(head) : own === head) || (own.endsWith('_') && head.startsWith(own)),
    );
  }

  /** The tag of a variable's parameter, written as a word. */
  parameterTag(variable: string): string {
    return shifted(variable, this.offset);
  }

  /** The same for a parameter positioner. */
  designTag(positioner: string): string {
    return shifted(positioner, this.has('parameter') ? 2 * this.offset : 0);
  }
}

function isVariable({ meaning }: LimitStateToken): boolean {
  return meaning.kind === 'randomVariable';
}

function shifted(tag: string, by: number): string {
  if (by === 0) return tag;
  if (/^\d+$/.test(tag)) return String(Number(tag) + by);
  return `[expr {${/^(?:\$\w+|\[.*\]|".*"|\{.*\})$/s.test(tag) ? tag : `"${tag}"`} + ${by}}]`;
}
