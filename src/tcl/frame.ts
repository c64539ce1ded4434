import type { Namespace } from './namespace.js';
import type { ControlSignal } from './signal.js';
import type { Span } from './source.js';
import type { Value } from './value.js';
import { Variable } from './variable.js';

/** Compiled code that gives a value. */
export type Code = (frame: CallFrame) => Value;

/** Compiled code that may instead give undefined, having left a signal in the frame. */
export type Statement = (frame: CallFrame) => Value | undefined;

/** Numbers the variable names that the code of one proc, or of one namespace's own scripts, spells out. */
export class SlotTable {
  readonly slots = new Map<string, number>();
  /** Code for scripts and expressions that came as bare strings, which have no place to keep it. */
  readonly recent = new Map<string, unknown>();

  constructor(
    readonly namespace: Namespace,
    /** Whether simple names are a proc's own variables. */
    readonly isLocal: boolean,
  ) {}

  slotOf(name: string): number {
    let slot = this.slots.get(name);
    if (slot === undefined) this.slots.set(name, (slot = this.slots.size));
    return slot;
  }
}

const NO_VALUES: readonly Value[] = [];

/** The variables of one call of a proc, or of one script run in a namespace. */
export class CallFrame {
  /** A proc's own variables, and a cache of all others, with links already followed. */
  readonly slots: (Variable | undefined)[];
  /** A proc's links, and its variables that have no slot. */
  private named: Map<string, Variable> | undefined = undefined;
  readonly level: number;
  /** Why the last step gave no value. */
  signal: ControlSignal | undefined = undefined;
  /** The numbers for the holes of the unbraced expression that is being evaluated. */
  holes = NO_VALUES;
  hasTraces = false;

  constructor(
    readonly layout: SlotTable,
    readonly caller: CallFrame | undefined,
    /** The command that made the frame, for `info level`. */
    readonly name: Value = '',
    readonly args = NO_VALUES,
    readonly site: Span | undefined = undefined,
  ) {
    this.slots = new Array<Variable | undefined>(layout.slots.size);
    this.level = caller ? caller.level + 1 : 0;
  }

  get namespace(): Namespace {
    return this.layout.namespace;
  }

  isLocal(name: string): boolean {
    return this.layout.isLocal && !name.includes('::');
  }

  /** The variable that a name stands for. Even with `create` there is none when its namespace does not exist. */
  lookup(name: string, create: boolean, slot = -1): Variable | undefined {
    const isLocal = this.isLocal(name);
    const variable = isLocal ? this.local(name, create, slot) : this.namespace.findVariable(name, create);
    if (!variable) return undefined;
    const { target } = variable;
    // A namespace's link can be redirected from another frame, which could not clear this cache.
    if (slot >= 0 && (isLocal || target === variable)) this.slots[slot] = target;
    return target;
  }

  private local(name: string, create: boolean, knownSlot: number): Variable | undefined {
    const slot = knownSlot >= 0 ? knownSlot : this.layout.slots.get(name);
    let variable = this.named?.get(name) ?? (slot === undefined ? undefined : this.slots[slot]);
    if (!variable && create) {
      variable = new Variable();
      if (slot === undefined) (this.named ??= new Map()).set(name, variable);
      else this.slots[slot] = variable;
    }
    return variable;
  }

  /** The variable that is to become a link, whatever it stands for now. */
  prepareLink(name: string): Variable | undefined {
    if (!this.isLocal(name)) {
      this.forgetSlots();
      return this.namespace.ownVariable(name);
    }
    const variable = this.local(name, true, -1)!;
    (this.named ??= new Map()).set(name, variable);
    const slot = this.layout.slots.get(name);
    if (slot !== undefined) this.slots[slot] = undefined;
    return variable;
  }

  /** Makes room for the names that were compiled since the frame was made. Reading past the end works, but slowly. */
  fitSlots(): void {
    while (this.slots.length < this.layout.slots.size) this.slots.push(undefined);
  }

  /** For a namespace's frame, when a name may have come to mean another variable. */
  forgetSlots(): void {
    this.slots.fill(undefined);
  }

  /** A proc's variables and links. */
  locals(): Map<string, Variable> {
    const locals = new Map<string, Variable>();
    for (const [name, slot] of this.layout.slots) {
      const variable = this.slots[slot];
      if (variable && this.isLocal(name)) locals.set(name, variable);
    }
    for (const [name, variable] of this.named ?? []) locals.set(name, variable);
    return locals;
  }
}
