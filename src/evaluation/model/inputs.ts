import type { Domain } from '../../fem/domain/domain.js';
import type { Binding, Parameter } from '../../fem/domain/parameter.js';
import { double } from '../../tcl/index.js';
import {
  declaredParameters,
  ResponseParameter,
  parameterValue,
  VariableParameter,
} from '../problem/parameter-kinds.js';
import type { Session } from '../../session/session.js';
import { resolvePositioners, positionersOf } from '../problem/positioner.js';
import { definitionsOf, type ProblemVariable } from '../problem/definition.js';
import type { Evaluator } from '../problem/evaluator.js';
import { INPUT_NAME, mentionedVariables, type Scope, setEverywhere } from './scope.js';

/** The Tcl variables that analyses have set, as against those that the script owns. */
export class Published {
  readonly names = new Set<string>();
}

/** Everywhere that one random variable's value goes. */
export interface VariableLink {
  readonly variable: ProblemVariable;
  readonly parameters: Parameter[];
  readonly bindings: Binding[];
  /** The Tcl variables that hold it, such as `xrv(1)` and `par(7)`. */
  readonly names: string[];
}

/** Leaves the model alone if the binding has that value already. */
function move(binding: Binding, value: number): void {
  const { targets } = binding;
  let first = 0;
  while (first < targets.length && targets[first].get() === value) first++;
  if (first === targets.length) return;
  for (let t = first; t < targets.length; t++) targets[t].set(value);
  binding.changed();
}

/**
 * Puts the random variables' values into the model's constants and into Tcl variables such as `xrv(1)`, and restores
 * the constants afterwards.
 */
export class Inputs {
  readonly links: readonly VariableLink[];
  /** The parameters that no variable moves, and that scripts read as `$par(tag)`. */
  private readonly others: readonly Parameter[];
  private readonly known: ReadonlySet<Parameter>;
  private readonly setters: readonly (readonly ((x: number) => void)[])[];
  private shown: { readonly among: readonly Parameter[]; readonly parameters: readonly Parameter[] } | undefined;
  private restore: (() => void) | undefined;
  /** The point last applied, and the domain with the version of its properties just after that. */
  private readonly point: Float64Array;
  private applied: { readonly domain: Domain; readonly properties: number } | undefined;

  constructor(
    private readonly session: Session,
    private readonly scope: Scope,
    private readonly evaluator: Evaluator,
  ) {
    const definitions = definitionsOf(session);
    const links = new Map<ProblemVariable, VariableLink>();
    for (const variable of definitions.variables.all())
      links.set(variable, { variable, parameters: [], bindings: [], names: [] });
    const parameters = declaredParameters(session.model);
    for (const parameter of parameters) {
      const link = parameter instanceof VariableParameter ? links.get(parameter.variable) : undefined;
      link?.parameters.push(parameter);
      link?.bindings.push(...parameter.bindings);
    }
    const isToday =
      evaluator.script !== undefined &&
      !evaluator.legacy &&
      [...links.values()].every((link) => link.parameters.length > 0);
    resolvePositioners(session);
    for (const positioner of positionersOf(session).variablePositioners.all()) {
      const link = links.get(positioner.variable as ProblemVariable);
      link?.bindings.push(positioner);
      if (positioner.parameter) link?.parameters.push(positioner.parameter);
    }
    this.links = [...links.values()];
    this.point = new Float64Array(this.links.length);
    this.known = new Set(parameters);
    const moved = new Set(this.links.flatMap((link) => link.parameters));
    this.others = parameters.filter((parameter) => !moved.has(parameter) && this.isVisible(parameter));
    for (const link of this.links) link.names.push(...this.namesOf(link, isToday));
    this.setters = this.links.map(({ names }) => names.map((name) => scope.setter(name)));
    this.warnOfSharedTargets();
  }

  get responses(): ResponseParameter[] {
    return this.others.filter((parameter) => parameter instanceof ResponseParameter);
  }

  /** Whether any variable sets a constant of an element or a node. */
  get reachesStructure(): boolean {
    return this.links.some(({ bindings }) => bindings.some(({ label }) => /^(?:element|node|region) /.test(label)));
  }

  /** The Tcl variables whose values depend on the random variables. */
  get varyingNames(): string[] {
    return [...this.links.flatMap(({ names }) => names), ...this.responses.map(({ tag }) => `par(${tag})`)];
  }

  /** Gives the model's constants and parameters their values. The domain must be reset or refreshed next. */
  apply(x: Float64Array): void {
    const { point, applied } = this;
    const { domain } = this.session.model;
    const isAsLeft = applied?.domain === domain && applied.properties === domain.versions.properties;
    this.applied = undefined;
    this.restore ??= this.remember();
    for (let i = 0; i < x.length; i++) {
      const { bindings } = this.links[i];
      const stays = isAsLeft && x[i] === point[i];
      for (let b = 0; b < bindings.length; b++) {
        // An earlier variable may have set the same constant, and has then invalidated the element.
        const { element } = bindings[b];
        if (!stays || !element || domain.invalidated.has(element)) move(bindings[b], x[i]);
      }
      this.hold(i, (point[i] = x[i]));
    }
    this.applied = { domain, properties: domain.versions.properties };
  }

  /** The label of a constant that does not have its variable's value, and that matters to the coming steps. */
  overridden(x: Float64Array): string | undefined {
    const { transient } = this.session.model.analysis.integrator;
    const differs = ({ label, targets }: Binding, value: number): boolean =>
      targets.some((target) => target.get() !== value) && (transient || !/^node \d+ mass/.test(label));
    return this.links.flatMap(({ bindings }, i) => bindings.filter((binding) => differs(binding, x[i]))).at(0)?.label;
  }

  /** Sets one variable's value as commands and scripts see it, and leaves the model's constants alone. */
  show(index: number, value: number): void {
    this.hold(index, value);
    for (const set of this.setters[index]) set(value);
  }

  /** Sets `par` for the parameters that no variable moves. Responses are read only once there is a response. */
  showParameters(withResponses: boolean): void {
    const { model } = this.session;
    // The evaluator's script may have defined more.
    if (this.shown?.among !== model.parameters.all()) {
      const late = declaredParameters(model).filter((one) => !this.known.has(one) && this.isVisible(one));
      this.shown = { among: model.parameters.all(), parameters: [...this.others, ...late] };
    }
    for (const parameter of this.shown.parameters) {
      if (withResponses || !(parameter instanceof ResponseParameter))
        this.publish(`par(${parameter.tag})`, parameterValue(parameter, model));
    }
  }

  /** A function that sets, for one point of a batch, just those Tcl variables that these plain expressions can read. */
  setterFor(texts: readonly string[]): (points: Float64Array, offset: number) => void {
    const text = texts.join(' ');
    // Any other variable may be an alias of ours, and an index may be computed.
    const readsAny =
      mentionedVariables(text).some((name) => !INPUT_NAME.test(name)) || /(?:xrv|par)\((?!\d+\))/.test(text);
    const read = new Set(text.match(/x_\d+|(?:xrv|par)\(\d+\)/g));
    const chosen = this.links.flatMap(({ names }, index) =>
      names.flatMap((name, k) => (readsAny || read.has(name) ? [{ index, set: this.setters[index][k] }] : [])),
    );
    return (points, offset) => {
      for (const { index, set } of chosen) set(points[offset + index]);
    };
  }

  /** Makes the values last applied permanent, and sets their Tcl variables in the running proc too. */
  keep(): void {
    this.restore = undefined;
    this.session.history.keepPoint(this.links.map(({ variable }) => double(variable.value)));
    for (const { names, variable } of this.links) {
      for (const name of names) setEverywhere(this.session.interp, name, double(variable.value));
    }
  }

  /** Returns the constants to what they were before the first `apply`. */
  takeBack(): void {
    this.restore?.();
    this.restore = undefined;
  }

  private hold(index: number, value: number): void {
    const { variable, parameters } = this.links[index];
    variable.value = value;
    for (const parameter of parameters) parameter.value = value;
  }

  private publish(name: string, value: number): void {
    this.session.part(Published).names.add(name);
    setEverywhere(this.session.interp, name, double(value));
  }

  /** In the 2008 dialect `par` is the script's own array, whatever parameters the model has. */
  private isVisible(parameter: Parameter): boolean {
    return !this.evaluator.legacy || parameter instanceof VariableParameter || parameter.bindings.length === 0;
  }

  /**
   * The Tcl variables that hold a random variable. A script in today's dialect may use `x_1` for something else, and
   * then keeps it.
   */
  private namesOf({ variable: { tag }, parameters }: VariableLink, isToday: boolean): string[] {
    const { names: published } = this.session.part(Published);
    const names = [`xrv(${tag})`, ...parameters.filter((one) => this.isVisible(one)).map((one) => `par(${one.tag})`)];
    if (isToday && !published.has(`x_${tag}`) && this.scope.get(`x_${tag}`) !== undefined) {
      this.session.monitor.notice(
        `x_${tag} keeps the value that the script gave it; random variable ${tag} is $xrv(${tag})`,
      );
    } else names.push(`x_${tag}`);
    for (const name of names) published.add(name);
    return names;
  }

  private warnOfSharedTargets(): void {
    const owners = new Map<string, ProblemVariable>();
    for (const { variable, bindings } of this.links) {
      for (const { label } of bindings) {
        const rival = owners.get(label) ?? variable;
        if (rival !== variable)
          this.session.monitor.warn(`random variables ${rival.tag} and ${variable.tag} both set ${label}`);
        owners.set(label, variable);
      }
    }
  }

  private remember(): () => void {
    const values = this.links
      .flatMap(({ variable, parameters }) => [variable, ...parameters])
      .map((holder) => ({ holder, value: holder.value }));
    const constants = this.links
      .flatMap((link) => link.bindings)
      .map((binding) => ({ binding, before: binding.targets.map((target) => target.get()) }));
    return () => {
      for (const { holder, value } of values) holder.value = value;
      for (const { binding, before } of constants) {
        binding.targets.forEach((target, i) => target.set(before[i]));
        binding.changed();
      }
    };
  }
}
