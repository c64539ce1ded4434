import type { Task } from '../../../kernels/subset.js';
import { hostTask } from '../../../kernels/task.js';
import { Component, type Path, type Response, type Site, type Target } from '../../component.js';

/** The first slots of each point's state. A law's own history follows. */
export const enum Point {
  Strain = 0,
  Stress = 1,
  Tangent = 2,
}

/** Where a law is to live, and how many points it serves there. */
export interface Placement {
  readonly site: Site;
  readonly count: number;
  readonly material: UniaxialMaterial;
}

/** What `uniaxialMaterial` defines: a law with its constants, from which each user gets its own points. */
export class UniaxialMaterial {
  constructor(
    readonly tag: number,
    readonly type: string,
    private readonly make: (place: Placement) => Uniaxial,
  ) {}

  create(site: Site, count = 1): Uniaxial {
    return this.make({ site, count, material: this });
  }
}

/**
 * A stress-strain law at `count` points that share their constants. Point i's state starts at `i * stride`.
 * The caller writes each point's strain into `trial`, calls `update`, and reads stress and tangent from there.
 */
export abstract class Uniaxial<C extends object = object> extends Component<C> {
  readonly material: UniaxialMaterial;
  readonly count: number;
  /** The strain rate, which the caller sets before `update`. Only single points (springs, bars) are given one. */
  rate = 0;
  private hosted: Task | undefined = undefined;

  constructor(
    place: Placement,
    constants: C,
    readonly stride: number = 3,
  ) {
    super(place.site, constants, place.count * stride);
    this.material = place.material;
    this.count = place.count;
  }

  /**
   * The kernel: one loop that takes each point from its committed state to its trial strain. It writes every slot but
   * the strain, and reads no other trial slot, so that the result does not depend on earlier trials.
   */
  abstract update(): void;

  abstract initialTangent(): number;

  /** `update`, for a kernel to run with the strain rate. Ask for it again after `derive`. */
  get task(): Task {
    return this.hostedTask();
  }

  /** Whether a section can sum its stresses without its state being written. See `fused`. */
  get fuses(): boolean {
    return false;
  }

  /** Whether the stress can depend on `rate`. */
  get viscous(): boolean {
    return false;
  }

  /** d stress / d rate at the first point, after an update. */
  dampingTangent(): number {
    return 0;
  }

  /** Whether stress is a constant multiple of strain, which lets an element be assembled once. */
  get linear(): boolean {
    return false;
  }

  override initialise(): void {
    this.fill(Point.Tangent, this.initialTangent());
  }

  /** Updates a law of one point, and returns its stress. */
  strainTo(strain: number, rate = 0): number {
    this.trial[Point.Strain] = strain;
    this.rate = rate;
    this.update();
    return this.trial[Point.Stress];
  }

  /** The first point's strain. */
  get strain(): number {
    return this.trial[Point.Strain];
  }

  /** The first point's stress. */
  get stress(): number {
    return this.trial[Point.Stress];
  }

  /** The first point's tangent. */
  get tangent(): number {
    return this.trial[Point.Tangent];
  }

  override response(path: Path, point = 0): Response | undefined {
    if (path[0] === 'plasticStrain') {
      const stress = (): number => this.trial[point * this.stride + Point.Stress];
      return this.scalar('eps11', () => this.reportedStrain(point) - stress() / this.initialTangent());
    }
    if (!Object.hasOwn(RESPONSES, path[0] ?? '')) return undefined;
    const slots = RESPONSES[path[0]];
    return {
      labels: slots.map((slot) => LABELS[slot]),
      read: () =>
        slots.map((slot) =>
          slot === Point.Strain ? this.reportedStrain(point) : this.trial[point * this.stride + slot],
        ),
    };
  }

  /** The strain that recorders show, which for a prestrained law includes the initial one. */
  reportedStrain(point: number): number {
    return this.trial[point * this.stride + Point.Strain];
  }

  /** A task that calls `update` in the host. */
  protected hostedTask(): Task {
    return (this.hosted ??= hostTask((rate) => {
      this.rate = rate;
      this.update();
    }));
  }

  /** A response of one number. */
  protected scalar(label: string, read: () => number): Response {
    return { labels: [label], read: () => [read()] };
  }

  /** Targets that set one constant to a value and another to its negative. */
  protected mirroredTargets(positive: string, negative: string): Target[] {
    const mirrored = (target: Target): Target => ({ get: () => -target.get(), set: (value) => target.set(-value) });
    return [...this.targets([positive]), ...this.targets([negative]).map(mirrored)];
  }

  /** Writes one trial slot of every point. */
  protected fill(slot: number, value: number): void {
    for (let at = slot; at < this.trial.length; at += this.stride) this.trial[at] = value;
  }
}

const LABELS = ['eps11', 'sigma11', 'C11'];
const RESPONSES: Readonly<Record<string, readonly Point[]>> = {
  stress: [Point.Stress],
  strain: [Point.Strain],
  tangent: [Point.Tangent],
  stressStrain: [Point.Stress, Point.Strain],
  stressANDstrain: [Point.Stress, Point.Strain],
  stressAndStrain: [Point.Stress, Point.Strain],
  stressStrainTangent: [Point.Stress, Point.Strain, Point.Tangent],
  stressANDstrainANDtangent: [Point.Stress, Point.Strain, Point.Tangent],
};
