import type { LoadFactor } from '../component.js';
import type { Domain } from '../domain/domain.js';
import type { Binding, Parameter } from '../domain/parameter.js';
import type { Element } from '../elements/element.js';
import type { LinearisedSection } from './fibers/linearised-section.js';
import type { Deviation } from './deviation.js';
import type { PackedState } from '../state/packed-state.js';
import type { Twins } from './fibers/twins.js';

/** Balances the truncation error of a forward difference against its round-off. */
const RELATIVE_STEP = 1e-7;
/** A value below this says nothing of its parameter's scale: a coordinate of 0, no hardening, no load. */
const UNSCALED = 1e-6;

/** The converged state of the model as it would be with one parameter larger by a small step. */
export class Variant {
  step = NaN;
  /** The bounds within which the step may adapt. */
  smallestStep = NaN;
  largestStep = NaN;
  /** What it adds to the model's motion, and to the memory of the integrator. */
  motion: Float64Array = new Float64Array(0);
  memory: Float64Array = new Float64Array(0);
  /** The linearised sections that it runs all the same, since its parameter reaches them. */
  exposed: readonly LinearisedSection[] = [];
  twins: Twins | undefined = undefined;
  /** The store's contents, but for the other linearised sections. */
  state!: PackedState;
  /** The load factor through which alone its parameter acts, if there is one. */
  factor: LoadFactor | undefined = undefined;
  /** Whether its parameter is known to have had no effect so far. */
  isIdle = false;
  /** Whether its steps need the constants moved. Twins may have all that they change. */
  movesConstants = true;
  /** What follows from moving them, and the count of steps since that last changed. */
  deviation: Deviation | undefined = undefined;
  steadySteps = 0;
  /** What it adds to the displacements at which elements joined the model. */
  readonly births: { element: Element; birth: Float64Array; shift: Float64Array }[] = [];
  /** Why it could not follow the model, if it could not. */
  failure: string | undefined = undefined;
  /** Whether it has been found to have the model's modes. */
  keepsModes = false;
  private readonly originals: number[] = [];
  private bindingCount = 0;
  private lastBinding: Binding | undefined = undefined;

  /** Without a parameter it is the baseline, which takes the same way and so has the same iteration errors. */
  constructor(
    readonly parameter?: Parameter,
    /** Its place in the rows of linearised sections. */
    readonly column = -1,
  ) {
    this.noteBindings();
  }

  /** Makes it the model, but for a step that suits the present constants. `scale` says what change is ordinary. */
  begin(scale: number): void {
    let [count, magnitude] = [0, 0];
    for (const { targets } of this.parameter?.bindings ?? []) {
      count += targets.length;
      for (const target of targets) magnitude = Math.max(magnitude, Math.abs(target.get()));
    }
    const size = Math.max(count > 0 ? magnitude : Math.abs(this.parameter?.value ?? 0), scale);
    this.step = RELATIVE_STEP * (size || 1);
    this.smallestStep = this.step * (size ? 1e-4 : 1e-9);
    this.largestStep = size < UNSCALED && scale === 0 && count > 0 ? 1e3 : this.step;
    this.failure = undefined;
    this.keepsModes = false;
    this.isIdle = this.twins !== undefined || this.factor !== undefined;
    this.dropDeviation();
    this.motion.fill(0);
    this.memory.fill(0);
  }

  dropDeviation(): void {
    this.deviation?.release();
    this.deviation = undefined;
    this.steadySteps = 0;
  }

  /** Whether its parameter has had an effect on the nodes' motion. */
  get isDisplaced(): boolean {
    return this.motion.some((change) => change !== 0);
  }

  /** Whether the parameter has been given other targets since `noteBindings`. */
  get isRebound(): boolean {
    const bindings = this.parameter?.bindings ?? [];
    return bindings.length !== this.bindingCount || bindings.at(-1) !== this.lastBinding;
  }

  /** Returns what `isRebound` was. */
  noteBindings(): boolean {
    const bindings = this.parameter?.bindings ?? [];
    if (!this.isRebound) return false;
    [this.bindingCount, this.lastBinding] = [bindings.length, bindings.at(-1)];
    const factors = new Set(bindings.flatMap(({ targets }) => targets.map(({ factorOf }) => factorOf)));
    this.factor = factors.size === 1 ? [...factors][0] : undefined;
    return true;
  }

  /** Moves the constants by the step. A domain that is told must derive anew. */
  shiftConstants(tellsDomain = true): void {
    this.readConstants();
    this.writeConstants(this.step, tellsDomain);
  }

  restoreConstants(tellsDomain = true): void {
    this.writeConstants(0, tellsDomain);
  }

  /** Its `factor` at a time, with the constants moved. */
  movedFactor(time: number): number {
    this.shiftConstants(false);
    try {
      return this.factor!.factorAt(time);
    } finally {
      this.restoreConstants(false);
    }
  }

  /** Gives its twins the model's present constants, moved by the step. */
  tuneTwins(): void {
    if (!this.twins) return;
    this.shiftConstants(false);
    try {
      this.twins.copyConstants();
    } finally {
      this.restoreConstants(false);
    }
  }

  /** Runs an action with the constants moved, unless it is a step that needs no more than twins, and the state left as it is. */
  shifted<T>(domain: Domain, purpose: 'step' | 'reading', action: () => T): T {
    const moves = purpose === 'reading' || this.movesConstants;
    if (moves) this.shiftConstants();
    for (const { element, birth, shift } of this.births) {
      element.birth = birth.map((u, i) => u + shift[i]);
      domain.invalidate(element);
    }
    try {
      domain.rederive();
      return action();
    } finally {
      if (moves) this.restoreConstants();
      for (const { element, birth } of this.births) {
        element.birth = birth;
        domain.invalidate(element);
      }
    }
  }

  /** Multiplies the step, and with it all that sets this variant apart from the model's `state`. */
  rescale(domain: Domain, factor: number, state: Float64Array): void {
    this.step *= factor;
    this.dropDeviation();
    this.tuneTwins();
    this.twins?.rescale(factor, state, domain.store.blocks());
    this.state.rescale(factor, state);
    for (const changes of [this.motion, this.memory, ...this.births.map(({ shift }) => shift)]) {
      for (let i = 0; i < changes.length; i++) changes[i] *= factor;
    }
  }

  /** All are read before any is written, since two bindings may reach one number. */
  private readConstants(): void {
    const { parameter, originals } = this;
    if (!parameter) return;
    let count = 0;
    originals[count++] = parameter.value;
    for (const { targets } of parameter.bindings) for (const target of targets) originals[count++] = target.get();
  }

  private writeConstants(shift: number, tellsDomain: boolean): void {
    const { parameter, originals } = this;
    if (!parameter) return;
    let count = 0;
    parameter.value = originals[count++] + shift;
    for (const binding of parameter.bindings) {
      for (const target of binding.targets) target.set(originals[count++] + shift);
      if (tellsDomain) binding.changed();
    }
  }
}
