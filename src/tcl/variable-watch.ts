import type { Interp } from './interp.js';
import { allVariables } from './state.js';
import type { Value } from './value.js';
import type { Operation, Trace, Variable } from './variable.js';

/** A variable's or an element's name with a value, or with none if it is unset. */
export type Assignment<V = Value> = readonly [name: string, value: V | undefined];

/** What a script did with the variables that outlive it. */
export interface VariableUse {
  /** Those whose earlier values it saw. An array's name stands for all its elements. */
  readonly reads: readonly string[];
  readonly writes: readonly Assignment[];
  /** Whether it made or removed any. A script that finds no variable leaves no trace of having looked. */
  readonly reshaped: boolean;
}

const ON_VALUES: readonly Operation[] = ['read', 'peek', 'write', 'unset'];
const ON_ARRAYS: readonly Operation[] = ['array', 'unset'];

/** A trace that hears only the first use of its variable, so that loops run at full speed. */
class Sentry implements Trace {
  readonly operations: readonly Operation[];
  readonly before: Value | undefined;
  first: Operation | undefined = undefined;

  constructor(
    readonly name: string,
    readonly variable: Variable,
    private readonly fired: Sentry[],
  ) {
    this.operations = variable.elements ? ON_ARRAYS : ON_VALUES;
    this.before = variable.scalar;
    this.post();
  }

  get wasRead(): boolean {
    return this.first !== undefined && this.first !== 'write' && this.first !== 'unset';
  }

  post(): void {
    this.first = undefined;
    this.variable.setTraces([this, ...(this.variable.traces ?? [])]);
  }

  leave(): void {
    this.variable.setTraces(this.variable.traces?.filter((trace) => trace !== this) ?? []);
  }

  fire(_name: string, key: string, operation: Operation): void {
    // An element has its own sentry.
    if (this.operations === ON_ARRAYS && key !== '') return;
    this.first = operation;
    this.fired.push(this);
    this.leave();
  }
}

/** Lets scripts run one after another on the same values, and tells what each has read and written. */
export class VariableWatch {
  private readonly sentries = new Map<string, Sentry>();
  private readonly fired: Sentry[] = [];
  private arrays: Variable[] = [];
  private census = 0;

  /** It covers all namespaces, and with `withLocals` the running proc. It must be closed. */
  constructor(
    private readonly interp: Interp,
    private readonly ignores: (name: string) => boolean,
    private readonly withLocals: boolean,
  ) {
    this.open();
  }

  /** The values on which each script starts. */
  values(): Map<string, Value> {
    const values = new Map<string, Value>();
    for (const [name, { before }] of this.sentries) if (before !== undefined) values.set(name, before);
    return values;
  }

  /** The variables whose earlier values scripts have seen, and those that they changed without looking. */
  usedSoFar(): { reads: string[]; overwritten: Set<string> } {
    const names = (read: boolean): string[] =>
      this.fired.flatMap(({ name, wasRead }) => (wasRead === read ? [name] : []));
    return { reads: names(true), overwritten: new Set(names(false)) };
  }

  /** Tells what has been done since the last call, and undoes it. */
  takeBack(): VariableUse {
    const fired = this.fired.splice(0);
    const reads = fired.filter(({ wasRead }) => wasRead).map(({ name }) => name);
    const isIntact = ({ first, before, variable, operations }: Sentry): boolean =>
      first !== 'unset' &&
      (operations === ON_ARRAYS) === (variable.elements !== undefined) &&
      (before === undefined) === (variable.scalar === undefined);
    if (this.count() !== this.census || !fired.every(isIntact)) return { reads, ...this.restoreAll() };
    const writes = fired.flatMap((sentry) => written(sentry.name, sentry.variable, sentry));
    for (const sentry of fired) {
      sentry.variable.scalar = sentry.before;
      sentry.post();
    }
    return { reads, writes, reshaped: false };
  }

  close(): void {
    for (const sentry of this.sentries.values()) sentry.leave();
    this.sentries.clear();
    this.fired.length = 0;
  }

  private *variables(): Generator<[string, Variable]> {
    for (const entry of allVariables(this.interp, this.withLocals)) {
      if (!entry[1].link && !this.ignores(entry[0])) yield entry;
    }
  }

  private open(): void {
    this.arrays = [];
    for (const [name, variable] of this.variables()) {
      this.sentries.set(name, new Sentry(name, variable, this.fired));
      if (variable.elements) this.arrays.push(variable);
    }
    this.census = this.count();
  }

  private count(): number {
    let count = this.withLocals ? this.interp.frame.locals().size : 0;
    for (const { variables } of this.interp.root.walk()) count += variables.size;
    for (const { elements } of this.arrays) count += elements?.size ?? 0;
    return count;
  }

  private restoreAll(): Omit<VariableUse, 'reads'> {
    const before = this.values();
    const now = new Map(this.variables());
    const writes = [...now].flatMap(([name, variable]) => written(name, variable, this.sentries.get(name)));
    for (const name of before.keys()) if (!now.has(name)) writes.push([name, undefined]);
    this.close();
    assignAll(
      this.interp,
      writes.map(([name]) => [name, before.get(name)]),
    );
    this.open();
    return { writes, reshaped: writes.some(([name, value]) => before.has(name) === (value === undefined)) };
  }
}

/** A write counts even if it left the value as it was, since another script may have changed it meanwhile. */
function written(name: string, variable: Variable, sentry: Sentry | undefined): Assignment[] {
  const { scalar } = variable;
  if (scalar === undefined) return sentry?.before === undefined ? [] : [[name, undefined]];
  const isSame = sentry?.variable === variable && sentry.first !== 'write' && sameValue(scalar, sentry.before);
  return isSame ? [] : [[name, scalar]];
}

/** Reading a bare string replaces it by an object with the same text. */
function sameValue(now: Value, before: Value | undefined): boolean {
  return (
    now === before || (typeof before === 'string' && typeof now === 'object' && 'text' in now && now.text === before)
  );
}

export function assignAll(interp: Interp, assignments: readonly Assignment[]): void {
  for (const [name, value] of assignments) if (value === undefined) interp.unsetVariable(name);
  for (const [name, value] of assignments) if (value !== undefined) interp.setVariable(name, value);
}
