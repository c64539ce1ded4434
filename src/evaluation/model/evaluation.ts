import { TclError, toList, toText, type VariableHandle } from '../../tcl/index.js';
import type { Session } from '../../session/session.js';
import { definitionsOf, type ParsedFormula } from '../problem/definition.js';
import { ChosenEvaluator, type Evaluator, type LoadedScript, loadScript } from '../problem/evaluator.js';
import { CompiledFormula, plainTcl, READINGS, readsModel } from './expression.js';
import { Inputs } from './inputs.js';
import { CarriedVariables } from './carried-variables.js';
import { Rerun } from './rerun.js';
import { Scope } from './scope.js';

const ANNOUNCED = 'RELIABILITY_lsf';

/** All that one analysis needs to evaluate a script's limit states. It must be closed. */
export class Evaluation {
  readonly evaluator: Evaluator;
  readonly inputs: Inputs;
  readonly rerun: Rerun;
  /** Whether gradients are to come from direct differentiation. It is switched off where that cannot be right. */
  differentiates = false;
  readonly scope: Scope;
  /** The values that the analysis has given to design parameters, by their tags. */
  readonly variations = new Map<number, number>();
  private readonly expressions = new Map<ParsedFormula, CompiledFormula>();
  private readonly announced: VariableHandle;
  private readonly hasOwnFunctions: boolean;

  /** A worker is given the evaluator's script, since it may not have the file. */
  constructor(
    readonly session: Session,
    given?: LoadedScript,
  ) {
    const { interp } = session;
    const definitions = definitionsOf(session);
    this.evaluator = definitions.part(ChosenEvaluator).evaluator;
    const { script } = this.evaluator;
    const loaded =
      given ?? (script === undefined || toText(script).trim() === '' ? undefined : loadScript(interp, script));
    const formulas = definitions.functions
      .all()
      .flatMap(({ formula, derivatives }) => [formula, ...derivatives.values()]);
    const names = formulas.flatMap(({ tokens }) => tokens.map(({ name }) => `$${name}`));
    this.scope = new Scope(interp, [
      ...[loaded?.script ?? '', ...formulas.map(({ source }) => source)].map(toText),
      ...names,
    ]);
    this.inputs = new Inputs(session, this.scope, this.evaluator);
    const carried = new CarriedVariables(
      session,
      this.scope,
      loaded ? formulas.map((one) => toText(plainTcl(one))) : [],
    );
    const readsResponse = this.inputs.responses.length > 0 || formulas.some(readsModel);
    this.rerun = new Rerun(session, this.scope, this.inputs, this.evaluator, carried, readsResponse, loaded);
    this.announced = interp.globalVariable(ANNOUNCED);
    carried.release(ANNOUNCED);
    this.hasOwnFunctions = toList(interp.invoke('info', ['procs', '::tcl::mathfunc::*'])).length > 0;
  }

  /** Whether there is a script to run, or a limit state has been seen to analyse the model itself. */
  private get runsModel(): boolean {
    return this.rerun.loaded !== undefined || this.rerun.tracker.sawAnalysis;
  }

  /** Tells the evaluator's script which limit state alone is wanted, as the 2008 dialect does. */
  announce(tag: number): void {
    this.announced.set(tag);
  }

  expressionOf(tag: number): CompiledFormula {
    return this.compile(definitionsOf(this.session).functions.get(tag).formula, `limit-state function ${tag}`);
  }

  compile(formula: ParsedFormula, title: string): CompiledFormula {
    const expression =
      this.expressions.get(formula) ??
      new CompiledFormula(this.session, this.scope, formula, title, this.evaluator.ownsTokens === true);
    this.expressions.set(formula, expression);
    return expression;
  }

  /** Whether these can be computed from the variables alone. */
  areFormulas(expressions: readonly CompiledFormula[]): boolean {
    if (this.rerun.loaded || this.hasOwnFunctions) return false;
    return expressions.every((expression) => expression.isPlain && !this.responseParameterIn(expression));
  }

  /** Refuses limit states that have just read the response of a model that nothing analyses. */
  demandAnalysis(expressions: readonly CompiledFormula[]): void {
    if (this.runsModel) return;
    const query = [...this.rerun.tracker.commands].find(
      ({ replay: { reads } }) => reads === 'response' || reads === 'time',
    )?.name;
    const read = query ?? expressions.map((one) => one.responseToken ?? this.responseParameterIn(one)).find(Boolean);
    if (read === undefined) return;
    throw new TclError(`a limit state reads ${read}, but nothing analyses the model`, 'TCL LOOKUP EVALUATOR').withHint(
      'say what to run, as in: functionEvaluator Tcl -file "analyze 10"',
    );
  }

  /** Leaves the model, its recorders and Tcl's variables at a limit state's point. Returns how many runs that took. */
  leaveAt(x: Float64Array, tag: number): number {
    const { inputs, rerun, session } = this;
    if (this.runsModel) {
      this.announce(tag);
      rerun.leaveAt(x, () => this.expressionOf(tag).value());
      return 1;
    }
    rerun.close();
    inputs.apply(x);
    inputs.keep();
    session.model.domain.refresh();
    return 0;
  }

  close(): void {
    this.session.interp.unsetVariable(`::${READINGS}`);
    this.rerun.close();
  }

  private responseParameterIn({ text }: CompiledFormula): string | undefined {
    return this.inputs.responses.map(({ tag }) => `par(${tag})`).find((name) => text.includes(name));
  }
}
