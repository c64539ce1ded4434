import { demand } from '../../base/errors.js';
import type { Task } from '../../kernels/subset.js';
import { invert } from '../../numerics/linear/dense.js';
import { Component, type Path, type Response, type Site, type Target } from '../component.js';

/** A stress resultant of a beam: axial force, bending about z and y, shear along y and z, torsion. */
export type Resultant = 'P' | 'Mz' | 'My' | 'Vy' | 'Vz' | 'T';

export const RESULTANTS: readonly Resultant[] = ['P', 'Mz', 'My', 'Vy', 'Vz', 'T'];

/** A resultant as kernels know it: its place in RESULTANTS. */
export const enum ResultantCode {
  P,
  Mz,
  My,
  Vy,
  Vz,
  T,
}

/** Torsion that nobody gave is this many times as stiff as bending. */
export const NEARLY_RIGID = 1e6;

/** One fibre of one section, as random fields and damage measures see it. */
export interface Fiber {
  readonly y: number;
  readonly z: number;
  readonly area: number;
  readonly materialTag: number;
  /** In the trial state, whenever they are called. */
  strain(): number;
  stress(): number;
  /** What a path reaches in this fibre alone: `area`, `y`, `z` or a constant of its material. */
  targets(path: Path): Target[];
}

/** `torsionAdded` says that an Aggregator adds T, so that the section need not make one up. */
export type SectionMaker = (site: Site, definition: SectionDefinition, torsionAdded: boolean) => Section;

/** What `section` defines for beams, from which each integration point gets its own Section. */
export class SectionDefinition {
  constructor(
    readonly tag: number,
    readonly type: string,
    private readonly make: SectionMaker,
  ) {}

  create(site: Site, torsionAdded = false): Section {
    return this.make(site, this, torsionAdded);
  }
}

/**
 * A relation between n section deformations and their resultants. The state starts with the deformations, which the
 * caller writes before `update`; then come the n forces and the n × n tangent, by rows; then the section's own slots.
 */
export abstract class Section<C extends object = object> extends Component<C> {
  readonly order: number;
  /** Where its numbers in the pool lie: the initial tangent, and then one for its own use. */
  private readonly buffer: ArrayBufferLike;
  private readonly byteOffset: number;
  private initialView: Float64Array | undefined = undefined;
  private views: { readonly forces: Float64Array; readonly tangent: Float64Array } | undefined = undefined;

  constructor(
    site: Site,
    readonly definition: SectionDefinition,
    readonly resultants: readonly Resultant[],
    constants: C,
    ownSlots = 0,
  ) {
    super(site, constants, resultants.length * (resultants.length + 2) + ownSlots);
    const n = (this.order = resultants.length);
    ({ buffer: this.buffer, byteOffset: this.byteOffset } = site.pool.reals(n * n + 1));
  }

  /** The tangent of the virgin section, which `derive` writes. */
  get initialTangent(): Float64Array {
    return (this.initialView ??= new Float64Array(this.buffer, this.byteOffset, this.order ** 2));
  }

  override dropViews(): void {
    super.dropViews();
    this.initialView = this.views = undefined;
  }

  /** Writes the forces and the tangent for the trial deformations. */
  abstract readonly task: Task;

  /** How many of its first resultants may be coupled: none, P and Mz, or P, Mz and My. The tangent is symmetric. */
  abstract get coupled(): number;

  update(): void {
    this.task.run();
  }

  /** Views of the trial state, which most sections of a large model are never asked for. */
  get forces(): Float64Array {
    return this.parts.forces;
  }

  get tangent(): Float64Array {
    return this.parts.tangent;
  }

  /** Its resultants, for a kernel. */
  get codes(): Int32Array {
    const { resultants } = this;
    const { pool } = this.site;
    return pool.shared(resultants.join(), () => {
      const codes = pool.integers(resultants.length);
      codes.set(resultants.map((name) => RESULTANTS.indexOf(name)));
      return codes;
    });
  }

  /** The diagonal of the initial tangent for some resultants; 0 for those that it lacks. */
  initialRigidities(wanted: readonly Resultant[]): number[] {
    return wanted.map((name) => {
      const r = this.resultants.lastIndexOf(name);
      return r < 0 ? 0 : this.initialTangent[r * (this.order + 1)];
    });
  }

  /** Its fibres, if it has any, in OpenSees's order. */
  fibers(): Fiber[] {
    return [];
  }

  /** Whether the forces are a constant matrix times the deformations. */
  get linear(): boolean {
    return false;
  }

  /** Whether it has a law that depends on the strain rate. */
  get viscous(): boolean {
    return this.children().some((part) => 'viscous' in part && part.viscous);
  }

  override initialise(): void {
    this.update();
  }

  override response(path: Path): Response | undefined {
    const n = this.order;
    const slice = (start: number, labels: string[]): Response => {
      const view = this.trial.subarray(start, start + labels.length);
      return { labels, read: () => view };
    };
    const deformations = this.resultants.map((name) => DEFORMATION_LABELS[name]);
    switch (path[0]) {
      case 'deformation':
      case 'deformations':
        return slice(0, deformations);
      case 'force':
      case 'forces':
        return slice(n, [...this.resultants]);
      case 'forceAndDeformation':
        return slice(0, [...deformations, ...this.resultants]);
      case 'stiffness':
        return slice(
          2 * n,
          this.resultants.flatMap((row) => deformations.map((column) => `${row}_${column}`)),
        );
      case 'flexibility':
        return {
          labels: deformations.flatMap((row) => this.resultants.map((column) => `${row}_${column}`)),
          read: () => this.flexibility(),
        };
      default:
        return undefined;
    }
  }

  /** One number that is no part of the state, for its kernel. */
  protected get cell(): Float64Array {
    return new Float64Array(this.buffer, this.byteOffset + 8 * this.order ** 2, 1);
  }

  private get parts(): NonNullable<Section['views']> {
    const { trial, order: n } = this;
    return (this.views ??= { forces: trial.subarray(n, 2 * n), tangent: trial.subarray(2 * n, n * (n + 2)) });
  }

  private flexibility(): Float64Array {
    const f = new Float64Array(this.tangent.length);
    demand(
      invert(this.tangent, f, this.order),
      `section ${this.definition.tag} has no flexibility: its tangent is singular`,
    );
    return f;
  }
}

const DEFORMATION_LABELS = { P: 'eps', Mz: 'kappaZ', My: 'kappaY', Vy: 'gammaY', Vz: 'gammaZ', T: 'theta' } as const;
