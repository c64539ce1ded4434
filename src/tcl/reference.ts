import { closest } from '../base/suggest.js';
import { TclError } from './errors.js';
import type { CallFrame, SlotTable } from './frame.js';
import { list, Text, type Value } from './value.js';
import { Variable, type Operation } from './variable.js';

/** The names of the variables that a frame sees without qualifiers. */
export function visibleVariables(frame: CallFrame): string[] {
  const { namespace } = frame;
  const variables = frame.layout.isLocal
    ? frame.locals()
    : new Map([...namespace.root.variables, ...namespace.variables]);
  return [...variables].filter(([, { isDefined, link, isKept }]) => isDefined || link || isKept).map(([name]) => name);
}

/** A variable or an array element as a script names it, with Tcl's rules and messages for using it. */
export class Reference {
  constructor(
    readonly name: string,
    /** The name's slot in the frames that this reference is used with, or -1. */
    readonly slot: number,
    readonly key: string | undefined,
  ) {}

  /** Reads `x` or `a(k)`. With a layout, the reference is quick but only for frames of that layout. */
  static parse(text: string, layout?: SlotTable): Reference {
    const open = text.endsWith(')') ? text.indexOf('(') : -1;
    const name = open < 0 ? text : text.slice(0, open);
    return new Reference(name, layout ? layout.slotOf(name) : -1, open < 0 ? undefined : text.slice(open + 1, -1));
  }

  get text(): string {
    return this.key === undefined ? this.name : `${this.name}(${this.key})`;
  }

  /** The variable, if it is known to have no traces. Its `value` tells whether it is a scalar that is set. */
  private quick(frame: CallFrame): Variable | undefined {
    const variable = this.slot < 0 ? undefined : frame.slots[this.slot];
    if (this.key === undefined || variable === undefined) return variable;
    return variable.traces === undefined ? variable.elements?.get(this.key) : undefined;
  }

  read(frame: CallFrame): Value {
    const value = this.quick(frame)?.value;
    return value === undefined || typeof value === 'string' ? this.readSlowly(frame) : value;
  }

  /** A bare string is replaced by one that can remember its number or its elements. */
  private readSlowly(frame: CallFrame): Value {
    const variable = this.findForReading(frame);
    const value = variable?.scalar;
    if (value === undefined) throw this.absence(frame, 'read');
    return typeof value === 'string' ? (variable!.scalar = new Text(value)) : value;
  }

  /** The value, or undefined where reading would fail. */
  peek(frame: CallFrame): Value | undefined {
    return this.quick(frame)?.value ?? this.findForReading(frame)?.scalar;
  }

  /** Like `peek`, without telling the traces of scripts. */
  peekUntraced(frame: CallFrame): Value | undefined {
    return this.quick(frame)?.value ?? this.findForReading(frame, 'peek')?.scalar;
  }

  find(frame: CallFrame): Variable | undefined {
    const holder = frame.lookup(this.name, false, this.slot);
    return this.key === undefined ? holder : holder?.elements?.get(this.key);
  }

  exists(frame: CallFrame): boolean {
    return this.findForReading(frame)?.isDefined ?? false;
  }

  private findForReading(frame: CallFrame, operation: Operation = 'read'): Variable | undefined {
    const holder = frame.lookup(this.name, false, this.slot);
    const variable = this.key === undefined ? holder : holder?.elements?.get(this.key);
    if (!holder?.traces && !variable?.traces) return variable;
    this.fire(holder!, variable, operation);
    return this.key === undefined ? holder : holder!.elements?.get(this.key);
  }

  write(frame: CallFrame, value: Value): Value {
    const variable = this.quick(frame);
    return variable?.value === undefined ? this.writeSlowly(frame, value) : (variable.value = value);
  }

  private writeSlowly(frame: CallFrame, value: Value): Value {
    const holder = this.holder(frame, 'set');
    const variable = this.within(holder, 'set');
    if (variable.elements) throw this.failure('set', 'variable is array', 'TCL WRITE VARNAME');
    if (variable.role === 'orphan element') throw this.failure('set', 'upvar refers to element in deleted array');
    if (variable.role === 'orphan variable') throw this.failure('set', 'upvar refers to variable in deleted namespace');
    variable.scalar = value;
    if (!holder.traces && !variable.traces) return value;
    this.fire(holder, variable, 'write');
    return variable.scalar ?? '';
  }

  /** The variable or element, made if need be. The verb is for the message when it cannot be. */
  create(frame: CallFrame, verb: string): Variable {
    return this.within(this.holder(frame, verb), verb);
  }

  private holder(frame: CallFrame, verb: string): Variable {
    const holder = frame.lookup(this.name, true, this.slot);
    if (!holder) throw this.failure(verb, "parent namespace doesn't exist");
    return holder;
  }

  /** The element of `holder` that the key names, made if need be; without a key, `holder` itself. */
  within(holder: Variable, verb: string): Variable {
    if (this.key === undefined) return holder;
    if (holder.scalar !== undefined || holder.role !== 'variable') throw this.failure(verb, "variable isn't array");
    const elements = (holder.elements ??= new Map<string, Variable>());
    let element = elements.get(this.key);
    if (!element) elements.set(this.key, (element = new Variable('element')));
    return element;
  }

  unset(frame: CallFrame, complain: boolean): void {
    const holder = frame.lookup(this.name, false, this.slot);
    const variable = this.key === undefined ? holder : holder?.elements?.get(this.key);
    const error = complain && !variable?.isDefined ? this.absence(frame, 'unset') : undefined;
    if (variable && this.key !== undefined) {
      if (!variable.isKept) holder!.elements!.delete(this.key);
      variable.scalar = undefined;
      holder!.fire(this.name, this.key, 'unset');
    }
    variable?.clear(this.name, this.key);
    if (error) throw error;
  }

  private fire(holder: Variable, variable: Variable | undefined, operation: Operation): void {
    try {
      if (variable?.isTracing) return;
      if (holder !== variable) holder.fire(this.name, this.key ?? '', operation);
      variable?.fire(this.name, this.key ?? '', operation);
    } catch (thrown) {
      if (!(thrown instanceof TclError)) throw thrown;
      thrown.addInfo(`(${operation} trace on "${this.text}")`);
      thrown.message = this.failure(operation === 'write' ? 'set' : operation, thrown.message).message;
      throw thrown;
    }
  }

  private failure(verb: string, reason: string, code: Value = list(['TCL', 'LOOKUP', 'VARNAME', this.name])): TclError {
    return new TclError(`can't ${verb} "${this.text}": ${reason}`, code);
  }

  private absence(frame: CallFrame, verb: string): TclError {
    const holder = frame.lookup(this.name, false);
    if (!holder?.isDefined) return this.failure(verb, 'no such variable').withHint(this.adviser(frame));
    const code = `TCL ${verb.toUpperCase()} VARNAME`;
    if (this.key === undefined) return this.failure(verb, 'variable is array', code);
    return holder.elements
      ? this.failure(verb, 'no such element in array', code)
      : this.failure(verb, "variable isn't array");
  }

  private adviser(frame: CallFrame): () => string | undefined {
    return () => {
      if (frame.isLocal(this.name) && frame.namespace.root.variables.get(this.name)?.isDefined) {
        return `there is a global of that name; a proc needs "global ${this.name}" to see it`;
      }
      // Every short name is one letter away from many others.
      const similar = closest(this.name, visibleVariables(frame)).filter(
        (name) => name !== this.name && (name.length > 2 || name.toLowerCase() === this.name.toLowerCase()),
      );
      return similar.length > 0 ? `did you mean ${similar.join(' or ')}?` : undefined;
    };
  }
}
