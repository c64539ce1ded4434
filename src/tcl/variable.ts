import type { Value } from './value.js';

/** A `peek` is a read of which Tcl tells no script, as `append` makes. */
export type Operation = 'array' | 'read' | 'peek' | 'write' | 'unset';

export interface Trace {
  readonly operations: readonly Operation[];
  /** The command prefix that `trace add` was given; none for the interpreter's own traces. */
  readonly script?: string;
  fire(name: string, key: string, operation: Operation): void;
}

/** A scalar, an array or an array's element, set or not. */
export class Variable {
  /** Set only in a plain scalar, so that compiled code needs one test before it reads or writes it. */
  value: Value | undefined = undefined;
  /** The value of a scalar that has traces. */
  private watched: Value | undefined = undefined;
  elements: Map<string, Variable> | undefined = undefined;
  /** The variable that this one stands for, after `upvar`. */
  link: Variable | undefined = undefined;
  /** The latest first. */
  traces: readonly Trace[] | undefined = undefined;
  isTracing = false;
  /** Named by `variable`, or an element that a link leads to: it stays in its table while it has no value. */
  isKept = false;

  /** An orphan's array or namespace has been deleted. */
  constructor(public role: 'variable' | 'element' | 'orphan element' | 'orphan variable' = 'variable') {}

  get scalar(): Value | undefined {
    return this.value ?? this.watched;
  }

  set scalar(value: Value | undefined) {
    if (this.traces) this.watched = value;
    else this.value = value;
  }

  get isDefined(): boolean {
    return this.scalar !== undefined || this.elements !== undefined;
  }

  /** Whether the name is taken, with or without a value. */
  get isPresent(): boolean {
    return this.isDefined || this.isKept || this.link !== undefined || this.traces !== undefined;
  }

  get target(): Variable {
    return this.link?.target ?? this;
  }

  setTraces(traces: readonly Trace[]): void {
    const { scalar } = this;
    this.value = this.watched = undefined;
    this.traces = traces.length > 0 ? traces : undefined;
    this.scalar = scalar;
  }

  /** The elements that have values, in the order in which they were made. */
  entries(): [string, Value][] {
    const entries: [string, Value][] = [];
    for (const [key, { scalar }] of this.elements ?? []) if (scalar !== undefined) entries.push([key, scalar]);
    return entries;
  }

  /** Runs the traces of an operation, unless one of them is what caused it. */
  fire(name: string, key: string, operation: Operation, traces = this.traces): void {
    if (!traces || this.isTracing) return;
    this.isTracing = true;
    try {
      for (const trace of traces) if (trace.operations.includes(operation)) trace.fire(name, key, operation);
    } finally {
      this.isTracing = false;
    }
  }

  /** Removes the value, the elements and the traces, and then tells the traces. */
  clear(name: string, key = ''): void {
    const { traces, elements } = this;
    this.value = this.watched = this.elements = this.traces = undefined;
    if (this.role === 'variable') this.isKept = false;
    for (const trace of traces ?? []) if (trace.operations.includes('unset')) trace.fire(name, key, 'unset');
    for (const [elementKey, element] of elements ?? []) {
      element.role = 'orphan element';
      element.clear(name, elementKey);
    }
  }
}
