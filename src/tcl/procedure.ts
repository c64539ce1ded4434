import { compileScript } from './compiler/compiler.js';
import { asTclError, TclError, wrongArguments } from './errors.js';
import { CallFrame, SlotTable, type Statement } from './frame.js';
import type { Interp } from './interp.js';
import { quoteElement } from './list-syntax.js';
import type { Namespace } from './namespace.js';
import { BREAK, CONTINUE, ControlSignal } from './signal.js';
import { list, literalValue, originOf, toList, toText, type Value } from './value.js';
import { Variable } from './variable.js';

interface Parameter {
  readonly name: string;
  readonly fallback: Value | undefined;
}

function parseParameter(specifier: Value): Parameter {
  const fail = (message: string): TclError => new TclError(message, 'TCL OPERATION PROC FORMALARGUMENTFORMAT');
  const fields = toList(specifier).map(toText);
  if (fields.length > 2) throw fail(`too many fields in argument specifier "${toText(specifier)}"`);
  const [name] = fields;
  if (!name) throw fail('argument with no name');
  if (name.includes('(') && name.endsWith(')')) throw fail(`formal parameter "${name}" is an array element`);
  if (name.includes('::')) throw fail(`formal parameter "${name}" is not a simple name`);
  return { name, fallback: fields.length === 2 ? literalValue(fields[1]) : undefined };
}

/** A proc or a lambda. Its body is compiled when it is first called. */
export class Procedure {
  readonly parameters: readonly Parameter[];
  /** The count of parameters before a final `args`. */
  private readonly fixed: number;
  private layout!: SlotTable;
  private slots!: number[];
  private code: Statement | undefined;

  constructor(
    private readonly interp: Interp,
    namespace: Namespace,
    readonly signature: Value,
    readonly body: Value,
    private readonly isLambda = false,
  ) {
    this.parameters = toList(signature).map(parseParameter);
    this.fixed = this.parameters.length - (this.parameters.at(-1)?.name === 'args' ? 1 : 0);
    this.moveTo(namespace);
  }

  get namespace(): Namespace {
    return this.layout.namespace;
  }

  moveTo(namespace: Namespace): void {
    this.layout = new SlotTable(namespace, true);
    this.slots = this.parameters.map(({ name }) => this.layout.slotOf(name));
    this.code = undefined;
  }

  /** `name` is the proc's name as it was called, or the lambda. */
  call(args: readonly Value[], name: Value): Value {
    let outcome = this.activate(args, name);
    while (outcome instanceof ControlSignal) {
      const next = outcome.successor;
      if (!next) return outcome.leaveLevel();
      const procedure = next.command?.origin.behaviour.procedure;
      if (!procedure) return this.interp.call(next.command, next.name, next.args, undefined);
      outcome = procedure.activate(next.args, next.name);
    }
    return outcome;
  }

  private activate(args: readonly Value[], name: Value): Value | ControlSignal {
    const { interp } = this;
    const code = (this.code ??= compileScript(interp, this.layout, this.body));
    const caller = interp.frame;
    const frame = this.isLambda
      ? new CallFrame(this.layout, caller, 'apply', [name, ...args], interp.site)
      : new CallFrame(this.layout, caller, name, args, interp.site);
    this.bind(frame, args, name);
    interp.descend();
    interp.frame = frame;
    let signal: ControlSignal;
    try {
      const result = code(frame);
      if (result !== undefined) return result;
      signal = frame.signal!;
    } catch (thrown) {
      if (!(thrown instanceof ControlSignal)) throw this.leave(thrown, name);
      signal = thrown;
    } finally {
      interp.frame = caller;
      interp.depth--;
      if (frame.hasTraces) for (const [local, variable] of frame.locals()) variable.clear(local);
    }
    const isStray = signal.level === 0 && (signal.code === BREAK || signal.code === CONTINUE);
    if (isStray) throw this.leave(signal.toStrayError(), name);
    return signal;
  }

  private bind(frame: CallFrame, args: readonly Value[], name: Value): void {
    const { parameters, fixed, slots } = this;
    if (args.length > fixed && fixed === parameters.length) throw this.usage(name);
    // Backwards, so that the first of two parameters with one name wins.
    for (let i = parameters.length - 1; i >= 0; i--) {
      const variable = new Variable();
      variable.value = i === fixed ? list(args.slice(i)) : i < args.length ? args[i] : parameters[i].fallback;
      if (variable.value === undefined) throw this.usage(name);
      frame.slots[slots[i]] = variable;
    }
  }

  private usage(name: Value): TclError {
    const words = this.parameters.map(({ name, fallback }, i) => {
      if (fallback !== undefined) return quoteElement(`?${name}?`);
      return i === this.fixed ? '?arg ...?' : quoteElement(name);
    });
    return wrongArguments([this.isLambda ? 'apply lambdaExpr' : quoteElement(toText(name)), ...words].join(' '));
  }

  private leave(thrown: unknown, name: Value): unknown {
    const error = asTclError(thrown);
    if (!error) return thrown;
    const text = toText(name);
    const shown = text.length > 60 ? `${text.slice(0, 60)}...` : text;
    error.passScript(`${this.isLambda ? 'lambda term' : 'procedure'} "${shown}"`, originOf(this.body));
    const context = this.isLambda ? 'in a lambda, called' : `in proc ${text}, called`;
    if (error.location) error.callers.push({ context, location: this.interp.location() });
    else error.location = originOf(this.body)?.location;
    return error;
  }
}
