// A continuum law as one function of its constants, a point's state and its strains. docs/kernels.md has the form.
import type { Kernel } from '../../../kernels/kernel.js';
import { StateView } from '../../../kernels/state-view.js';
import type { Fixed, Reals } from '../../../kernels/subset.js';
import { KernelTask } from '../../../kernels/task.js';
import type { Aliases, Component } from '../../component.js';
import { NdLaw, type NdPlace } from './nd-law.js';
import { NdWork } from './points.js';

/** What every point's state starts with. A space of fewer components uses the first ones. */
export interface NdState {
  strain: Fixed<6>;
  stress: Fixed<6>;
}

/** What `derive` may ask for, besides the constants. */
export interface Deriving<Parts> extends NdPlace {
  /** What the law was made with besides its constants, such as the law that it wraps. */
  readonly parts: Parts;
  /** An array for its constants. Ask for the same lengths in the same order each time, and get the same arrays. */
  reals(length: number): Float64Array;
}

/** The point whose initial tangent is asked for. */
export interface AskedPoint<Parts, State> {
  readonly parts: Parts;
  readonly point: number;
  /** Whether to answer as before any step, and leave the state aside. */
  readonly virgin: boolean;
  readonly state: State;
}

export interface NdLawDefinition<Given, Constants, State, Parts> {
  /** Works out what `advance` needs from what the user gave. It throws an InputError for impossible values. */
  derive(given: Given, law: Deriving<Parts>, point: number): Constants;
  initialTangent(c: Constants, out: Float64Array, asked: AskedPoint<Parts, State>): void;
  /**
   * Takes a point from its converged state `s` to some strains, and writes the whole tangent, by rows. The caller stores
   * the strains afterwards. It returns false if it cannot. A wrapper passes `point` on to the laws within it.
   */
  advance(c: Constants, s: State, strain: Reals, tangent: Reals, scratch: Reals, point: number): boolean;
  readonly aliases?: Aliases;
  /** The count of numbers in `scratch`. A wrapper has room after them for what the laws within it must be lent. */
  readonly scratch?: number;
  /** The size of the array that ends its state, if it has no fixed one. */
  listLength?(parts: Parts): number;
  /** The laws within a wrapper. */
  children?(parts: Parts): readonly Component[];
  /** Says that a wrapper is linear if they all are. */
  readonly keepsLinear?: true;
  /** For a state that starts with more than six strains. */
  readonly stressStart?: number;
}

/** The record of the task. scripts/kernels/nd-laws.ts has its twin. */
interface Points<Constants> {
  /** One for all points, or one for each. */
  readonly constants: readonly Constants[];
  readonly trial: Float64Array;
  readonly stride: number;
  readonly moduliStart: number;
  /** 0 if the tangent is lent. */
  readonly moduliStride: number;
}

class NdLawType<Given, Constants, State, Parts> implements Kernel<Points<Constants>> {
  readonly state: StateView<State>;

  constructor(
    readonly name: string,
    readonly definition: NdLawDefinition<Given, Constants, State, Parts>,
  ) {
    this.state = new StateView(name);
  }

  readonly body = (points: Points<Constants>, point: number, work: Float64Array): boolean => {
    const { constants, trial, moduliStart, moduliStride } = points;
    const tangent =
      moduliStride === 0 ? work.subarray(NdWork.LentTangent) : trial.subarray(moduliStart + point * moduliStride);
    return this.state.lend(trial, point * points.stride, (s) =>
      this.definition.advance(constants[point] ?? constants[0], s, work, tangent, work.subarray(NdWork.Scratch), point),
    );
  };
}

export class KernelNdLaw<Given extends object, Constants, State, Parts> extends NdLaw<Given> {
  readonly task: KernelTask<Points<Constants>>;
  private derived: Constants[] = [];
  private arrays: Float64Array[] | undefined = undefined;
  private arraysInUse = 0;

  constructor(
    private readonly type: NdLawType<Given, Constants, State, Parts>,
    place: NdPlace,
    given: Given,
    readonly parts: Parts,
  ) {
    const { definition, state } = type;
    const size = state.size + (definition.listLength?.(parts) ?? 0);
    super(place, given, {
      size,
      stressStart: definition.stressStart ?? 6,
      tangent: place.isInner ? 'lent' : undefined,
    });
    this.task = new KernelTask(type, place.site.pool);
  }

  override children(): readonly Component[] {
    return this.type.definition.children?.(this.parts) ?? super.children();
  }

  override derive(): void {
    const { trial, stride, moduliStart, moduliStride, variety } = this;
    this.arraysInUse = 0;
    const constants = (this.derived = new Array<Constants>(variety));
    for (let p = 0; p < variety; p++) constants[p] = this.type.definition.derive(this.constantsAt(p), this, p);
    this.task.bind({ constants, trial, stride, moduliStart, moduliStride });
  }

  reals(length: number): Float64Array {
    return ((this.arrays ??= [])[this.arraysInUse++] ??= this.site.pool.reals(length));
  }

  initialTangent(out: Float64Array, point: number, virgin: boolean): void {
    const { parts, type } = this;
    this.withPoint(point, (c, state) => type.definition.initialTangent(c, out, { parts, point, virgin, state }));
  }

  override get linear(): boolean {
    return this.type.definition.keepsLinear === true && this.children().every((child) => (child as NdLaw).linear);
  }

  override get workSize(): number {
    return super.workSize + (this.type.definition.scratch ?? 0);
  }

  /** Lends a point's derived constants and its trial state, or its state in another array such as the committed one. */
  protected withPoint<T>(point: number, use: (c: Constants, s: State) => T, array = this.trial): T {
    return this.type.state.lend(array, point * this.stride, (s) => use(this.derived[point] ?? this.derived[0], s));
  }

  protected override aliases(): Aliases {
    return this.type.definition.aliases ?? {};
  }
}

/**
 * Makes the class of a continuum law or a plate section, which may be extended by responses and the like. The build finds
 * the law by this call, so `name` is a literal and `advance` is a function's name.
 */
export function defineNdLaw<Given extends object, Constants, State, Parts = void>(
  name: string,
  definition: NdLawDefinition<Given, Constants, State, Parts>,
): new (place: NdPlace, given: Given, parts: Parts) => KernelNdLaw<Given, Constants, State, Parts> {
  const type = new NdLawType(name, definition);
  return class extends KernelNdLaw<Given, Constants, State, Parts> {
    constructor(place: NdPlace, given: Given, parts: Parts) {
      super(type, place, given, parts);
    }
  };
}
