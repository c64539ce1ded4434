// A law as one function of its constants, its state and a strain. docs/kernels.md says what the build makes of it.
import { type Kernel, signatureOf } from '../../../kernels/kernel.js';
import { StateView } from '../../../kernels/state-view.js';
import type { Task } from '../../../kernels/subset.js';
import { KernelTask } from '../../../kernels/task.js';
import type { Aliases, Response } from '../../component.js';
import type { PointState } from './point.js';
import { type Placement, Point, Uniaxial } from './uniaxial.js';

export interface RuleDefinition<Constants, State extends PointState> {
  /**
   * Takes a point from its converged state `s` to a strain, which the caller stores afterwards. `stress` and `tangent`
   * are for a wrapper: they are those of the law within it.
   */
  advance(c: Constants, s: State, strain: number, rate: number, stress: number, tangent: number): void;
  /** Spares the code for two points at a time, in a law of springs. */
  readonly lanes?: 1;
}

export interface LawDefinition<Given, Constants, State extends PointState> extends RuleDefinition<Constants, State> {
  /** Works out what `advance` needs from what the user gave. It throws an InputError for impossible values. */
  derive(given: Given): Constants;
  initialTangent(c: Constants): number;
  /** Completes a virgin state, which is zero but for its tangent. */
  start?(c: Constants, s: State): void;
  /** The length of the array with which the state ends, if that is `Reals`. */
  listLength?(given: Given): number;
  readonly aliases?: Aliases;
  /** Says that writing its state costs about as much as finding its stress, so that sections put that off. */
  readonly isCheap?: true;
}

export interface Points<Constants> {
  readonly constants: Constants;
  readonly trial: Float64Array;
  readonly committed: Float64Array;
  readonly count: number;
  readonly stride: number;
}

/** The kernel that runs an `advance` over some points. Its number is the strain rate. */
export class PointRule<Constants, State extends PointState> implements Kernel<Points<Constants>> {
  readonly state: StateView<State>;

  constructor(
    readonly name: string,
    private readonly definition: RuleDefinition<Constants, State>,
  ) {
    this.state = new StateView(name);
  }

  /** The loop over points, where it runs as TypeScript. */
  readonly body = ({ constants, trial, committed, stride }: Points<Constants>, rate: number): void => {
    const { copier } = this.state;
    for (let at = 0; at < trial.length; at += stride) {
      const strain = trial[at + Point.Strain];
      const stress = trial[at + Point.Stress];
      const tangent = trial[at + Point.Tangent];
      for (let slot = at; slot < at + stride; slot++) trial[slot] = committed[slot];
      const s = copier.read(trial, at);
      this.definition.advance(constants, s, strain, rate, stress, tangent);
      s.strain = strain;
      copier.write(s, trial, at);
    }
  };
}

/** Declares what a wrapper does to the stress of the law within it. The build finds it as it finds `defineLaw`. */
export function defineRule<Constants, State extends PointState>(
  name: string,
  definition: RuleDefinition<Constants, State>,
): PointRule<Constants, State> {
  return new PointRule(name, definition);
}

/** A law, with what it last derived for each material. */
interface LawType<Given, Constants, State extends PointState> {
  readonly definition: LawDefinition<Given, Constants, State>;
  readonly rule: PointRule<Constants, State>;
  readonly latest: WeakMap<object, { readonly values: unknown[]; readonly derived: Constants }>;
}

function hasValues(given: object, values: readonly unknown[]): boolean {
  let i = 0;
  for (const name in given) if (given[name as keyof object] !== values[i++]) return false;
  return true;
}

export class KernelLaw<Given extends object, Constants, State extends PointState> extends Uniaxial<Given> {
  /** What `derive` gave. Laws of one material with equal constants share it. */
  protected derived!: Constants;
  private derivedFrom: readonly unknown[] | undefined = undefined;
  private readonly points: KernelTask<Points<Constants>>;

  constructor(
    private readonly type: LawType<Given, Constants, State>,
    place: Placement,
    given: Given,
  ) {
    super(place, given, type.rule.state.size + (type.definition.listLength?.(given) ?? 0));
    this.points = new KernelTask(type.rule, place.site.pool);
  }

  override get task(): Task {
    return this.points;
  }

  override get fuses(): boolean {
    return this.points.isNative && signatureOf(this.type.rule.name)?.fuses === true;
  }

  override derive(): void {
    if (this.derivedFrom && hasValues(this.constants, this.derivedFrom)) return;
    const { type, material, constants, trial, committed, count, stride } = this;
    let latest = type.latest.get(material);
    if (!latest || !hasValues(constants, latest.values)) {
      latest = { values: Object.values(constants), derived: type.definition.derive({ ...constants }) };
      type.latest.set(material, latest);
    }
    this.derivedFrom = latest.values;
    this.derived = latest.derived;
    this.points.bind({ constants: this.derived, trial, committed, count, stride });
  }

  override initialise(): void {
    const { trial, stride } = this;
    const { definition } = this.type;
    trial[Point.Tangent] = this.initialTangent();
    if (definition.start) this.withState(0, (s) => definition.start!(this.derived, s));
    for (let slot = stride; slot < trial.length; slot++) trial[slot] = trial[slot - stride];
  }

  update(): void {
    this.points.run(this.rate);
  }

  initialTangent(): number {
    return this.type.definition.initialTangent(this.derived);
  }

  /** Lends a point's trial state by its fields. */
  protected withState<T>(point: number, use: (s: State) => T): T {
    return this.type.rule.state.lend(this.trial, point * this.stride, use);
  }

  /** A response that is one number of a point's state. */
  protected stateResponse(label: string, point: number, read: (s: State) => number): Response {
    return this.scalar(label, () => this.withState(point, read));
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
  const type = { definition, rule: new PointRule(name, definition), latest: new WeakMap() };
  return class extends KernelLaw<Given, Constants, State> {
    constructor(place: Placement, given: Given) {
      super(type, place, given);
    }
  };
}

/** The initial tangent and the virgin state of a law whose stress depends on the present strain alone. */
export function memoryless<Constants>(
  advance: (c: Constants, s: PointState, strain: number, rate: number) => void,
): Pick<LawDefinition<never, Constants, PointState>, 'initialTangent' | 'start'> {
  return {
    start: (c, s) => advance(c, s, 0, 0),
    initialTangent(c) {
      const s = { strain: 0, stress: 0, tangent: 0 };
      advance(c, s, 0, 0);
      return s.tangent;
    },
  };
}
