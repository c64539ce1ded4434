// A law as one function of its constants, its state and a strain. docs/kernels.md says what the build makes of it.
import { type Kernel, signatureOf } from '../../../kernels/kernel.js';
import { StateView } from '../../../kernels/state-view.js';
import { KernelTask } from '../../../kernels/task.js';
import type { Aliases } from '../../component.js';
import { type Placement, Point, Uniaxial } from './uniaxial.js';

/** What every point's state starts with. A law's own history follows. */
export interface PointState {
  strain: number;
  stress: number;
  tangent: number;
}

export interface LawDefinition<Given, Constants, State extends PointState> {
  /** Works out what `advance` needs from what the user gave. It throws an InputError for impossible values. */
  derive(given: Given): Constants;
  initialTangent(c: Constants): number;
  /** Completes a virgin state, which is zero but for its tangent. */
  start?(c: Constants, s: State): void;
  /**
   * Takes a point from its converged state `s` to a strain. The caller stores the strain afterwards. A wrapper's
   * function is also given the stress and the tangent that the wrapper has put into the trial state.
   */
  advance(c: Constants, s: State, strain: number, stress: number, tangent: number): void;
  readonly aliases?: Aliases;
  /** Says that writing its state costs about as much as finding its stress, so that sections put that off. */
  readonly isCheap?: true;
}

interface Points<Constants> {
  readonly constants: Constants;
  readonly trial: Float64Array;
  readonly committed: Float64Array;
  readonly count: number;
}

/** What all points of one law have in common, whatever their constants. */
class LawType<Given, Constants, State extends PointState> implements Kernel<Points<Constants>> {
  readonly stride: number;
  readonly state: StateView<State>;

  constructor(
    readonly name: string,
    readonly definition: LawDefinition<Given, Constants, State>,
  ) {
    this.state = new StateView(name);
    this.stride = this.state.size;
  }

  /** The loop over points, where it runs as TypeScript. */
  readonly body = ({ constants, trial, committed }: Points<Constants>): void => {
    const { stride, definition } = this;
    for (let at = 0; at < trial.length; at += stride) {
      const [strain, stress, tangent] = [trial[at], trial[at + Point.Stress], trial[at + Point.Tangent]];
      for (let slot = at; slot < at + stride; slot++) trial[slot] = committed[slot];
      this.state.lend(trial, at, (s) => definition.advance(constants, s, strain, stress, tangent));
      trial[at] = strain;
    }
  };
}

export class KernelLaw<Given extends object, Constants, State extends PointState> extends Uniaxial<Given> {
  /** What `derive` gave. */
  protected derived!: Constants;
  private readonly points: KernelTask<Points<Constants>>;

  constructor(
    private readonly type: LawType<Given, Constants, State>,
    place: Placement,
    given: Given,
  ) {
    super(place, given, type.stride);
    this.points = new KernelTask(type, place.site.pool);
  }

  override get task(): KernelTask<Points<Constants>> {
    return this.points;
  }

  override get fuses(): boolean {
    return this.points.isNative && signatureOf(this.type.name)?.fuses === true;
  }

  override derive(): void {
    const { trial, committed, count } = this;
    this.derived = this.type.definition.derive(this.constants);
    this.points.bind({ constants: this.derived, trial, committed, count });
  }

  override initialise(): void {
    const { trial, stride, type } = this;
    trial[Point.Tangent] = this.initialTangent();
    if (type.definition.start) type.state.lend(trial, 0, (s) => type.definition.start!(this.derived, s));
    for (let slot = stride; slot < trial.length; slot++) trial[slot] = trial[slot - stride];
  }

  update(): void {
    this.points.run();
  }

  initialTangent(): number {
    return this.type.definition.initialTangent(this.derived);
  }

  /** Lends a point's trial state by its fields, or its state in a copy of that. */
  protected withState<T>(point: number, use: (s: State) => T, array = this.trial): T {
    return this.type.state.lend(array, point * this.stride, use);
  }

  protected override aliases(): Aliases {
    return this.type.definition.aliases ?? {};
  }
}

/**
 * Makes the class of a law, which may be extended by responses and the like. The build finds the law by this call, so
 * `name` is a literal and `advance` is a function's name.
 */
export function defineLaw<Given extends object, Constants, State extends PointState>(
  name: string,
  definition: LawDefinition<Given, Constants, State>,
): new (place: Placement, given: Given) => KernelLaw<Given, Constants, State> {
  const type = new LawType(name, definition);
  return class extends KernelLaw<Given, Constants, State> {
    constructor(place: Placement, given: Given) {
      super(type, place, given);
    }
  };
}
