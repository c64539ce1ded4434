import { double, type Interp, toList, toText, type Value } from '../../tcl/index.js';
import { Reference } from '../../tcl/reference.js';
import { ControlSignal } from '../../tcl/signal.js';
import type { Trace, Variable } from '../../tcl/variable.js';

/** Sets a global variable, and its namesake in the proc that is running, as OpenSees's scripts expect. */
export function setEverywhere(interp: Interp, name: string, value: Value): void {
  interp.setVariable(`::${name}`, value);
  if (interp.frame !== interp.globalFrame) interp.setVariable(name, value);
}

/** The names through which an analysis hands values to scripts. */
export const INPUT_NAME = /^(?:xrv|par|x_\d+)$/;

/** The variables that a text substitutes, without their indices. */
export function mentionedVariables(text: string): string[] {
  return [...text.matchAll(/\$\{?([\w:]+)/g)].map(([, name]) => name);
}

/**
 * Where an evaluator's script and the limit states run: at the global level, unless they mention a variable of the
 * proc that started the analysis.
 */
export class Scope {
  readonly local: boolean;

  constructor(
    private readonly interp: Interp,
    texts: readonly string[],
  ) {
    const inProc = interp.frame !== interp.globalFrame;
    const locals = new Set(inProc ? toList(interp.invoke('info', ['locals'])).map(toText) : []);
    this.local = texts.flatMap(mentionedVariables).some((name) => locals.has(name) && !INPUT_NAME.test(name));
  }

  get(name: string): Value | undefined {
    return this.interp.getVariable(this.local ? name : `::${name}`);
  }

  find(name: string): Variable | undefined {
    return Reference.parse(name).find(this.local ? this.interp.frame : this.interp.globalFrame);
  }

  setter(name: string): (x: number) => void {
    if (this.local) return (x) => setEverywhere(this.interp, name, double(x));
    const variable = this.interp.globalVariable(name);
    return (x) => variable.set(double(x));
  }

  /** A function that gives a variable its present value again, or its lack of one. */
  restorer(name: string): () => void {
    const before = this.get(name);
    return () =>
      before === undefined ? this.unset(name) : void this.interp.setVariable(this.local ? name : `::${name}`, before);
  }

  private unset(name: string): void {
    this.interp.unsetVariable(`::${name}`);
    if (this.local) this.interp.unsetVariable(name);
  }

  /** Runs an action, and gives those of these variables that it read, under whatever name, or with their whole array. */
  detectReads(names: readonly string[], action: () => void): Set<string> {
    const { frame, globalFrame } = this.interp;
    const read = new Set<string>();
    const readAll = (): void => names.forEach((name) => read.add(name));
    const traces = new Map<Variable, Trace>();
    for (const level of this.local ? [frame, globalFrame] : [globalFrame]) {
      for (const name of names) {
        const reference = Reference.parse(name);
        const [variable, array] = [reference.find(level), level.lookup(reference.name, false)];
        if (array?.elements) traces.set(array, { operations: ['array'], fire: readAll });
        if (variable) traces.set(variable, { operations: ['read'], fire: () => void read.add(name) });
      }
    }
    for (const [variable, trace] of traces) variable.setTraces([trace, ...(variable.traces ?? [])]);
    try {
      action();
    } finally {
      for (const [variable, trace] of traces)
        variable.setTraces((variable.traces ?? []).filter((one) => one !== trace));
    }
    return read;
  }

  compile(expression: Value): () => Value {
    return this.local ? () => this.interp.invoke('expr', [expression]) : this.interp.compileExpression(expression);
  }

  run(script: Value): void {
    if (!this.local) return void this.interp.evaluateGlobal(script);
    try {
      this.interp.evaluate(script);
    } catch (thrown) {
      if (!(thrown instanceof ControlSignal)) throw thrown;
      thrown.leaveLevel();
    }
  }
}
