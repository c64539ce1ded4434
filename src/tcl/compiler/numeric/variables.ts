import type { CallFrame, SlotTable } from '../../frame.js';
import { Reference } from '../../reference.js';
import { Text, type Value } from '../../value.js';
import { Variable } from '../../variable.js';
import { type Machine, NONE } from './machine.js';

/** An array. It is changed in place, with notes by which that can be undone. */
class HeldArray {
  /** None while the array does not exist. */
  elements: Map<string, Variable> | undefined = undefined;
  private added: string[] = [];
  private readonly before = new Map<Variable, Value>();

  constructor(readonly reference: Reference) {}

  /** Undefined for an element that is not set, or that has traces. */
  get(key: string): Value | undefined {
    return this.elements?.get(key)?.value;
  }

  set(key: string, value: Value): Value | undefined {
    const { elements, before } = this;
    let element = elements?.get(key);
    if (elements && !element) {
      elements.set(key, (element = new Variable('element')));
      this.added.push(key);
    } else if (element?.value === undefined) return undefined;
    else if (!before.has(element)) before.set(element, element.value);
    return (element.value = value);
  }

  keep(): void {
    if (this.added.length > 0) this.added = [];
    if (this.before.size > 0) this.before.clear();
  }

  /** Undoes what was not kept. */
  release(): void {
    for (const [element, value] of this.before) element.value = value;
    for (const key of this.added) this.elements!.delete(key);
    this.keep();
    this.elements = undefined;
  }
}

/** Adds the variable to those that have been seen. */
function isPlain({ name }: Reference, variable: Variable | undefined, seen: Variable[]): boolean {
  if (!variable) return !name.includes('::');
  return !variable.traces && variable.role === 'variable' && !seen.includes(variable) && seen.push(variable) > 0;
}

/** The variables of a loop that runs on a machine. They are read before it starts, and change only by `write`. */
export class HeldVariables {
  private readonly scalars: { readonly reference: Reference; readonly register: number }[] = [];
  private readonly arrays: HeldArray[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly layout: SlotTable,
  ) {}

  /** The register of a scalar. */
  scalar(name: string): number {
    const isNamed = ({ reference }: { reference: Reference }): boolean => reference.name === name;
    if (name.includes('(') || this.arrays.some(isNamed)) return NONE;
    if (!this.scalars.some(isNamed))
      this.scalars.push({ reference: Reference.parse(name, this.layout), register: this.machine.allocate() });
    return this.scalars.find(isNamed)!.register;
  }

  array(name: string): HeldArray | undefined {
    const isNamed = ({ reference }: { reference: Reference }): boolean => reference.name === name;
    if (this.scalars.some(isNamed)) return undefined;
    if (!this.arrays.some(isNamed)) this.arrays.push(new HeldArray(Reference.parse(name, this.layout)));
    return this.arrays.find(isNamed);
  }

  /** False if using the variables could run a script or fail, or if two names may mean one variable. */
  read(frame: CallFrame): boolean {
    const seen: Variable[] = [];
    for (const { reference, register } of this.scalars) {
      const variable = frame.slots[reference.slot] ?? reference.find(frame);
      if (!isPlain(reference, variable, seen) || variable?.elements) return false;
      // As in any reading, a bare string gives way to one that remembers its number or its elements.
      if (typeof variable?.value === 'string') variable.value = new Text(variable.value);
      this.machine.load(register, variable?.value);
    }
    for (const array of this.arrays) {
      const variable = array.reference.find(frame);
      if (!isPlain(array.reference, variable, seen) || variable?.value !== undefined) return false;
      array.elements = variable?.elements;
    }
    return true;
  }

  write(frame: CallFrame): void {
    const { machine } = this;
    for (const { reference, register } of this.scalars)
      if (machine.isAssigned(register)) reference.write(frame, machine.valueOf(register)!);
    for (const array of this.arrays) array.keep();
  }

  /** Undoes what was not written, and lets go of the values, which may be large. */
  release(): void {
    for (const { register } of this.scalars) this.machine.load(register, undefined);
    for (const array of this.arrays) array.release();
  }
}
