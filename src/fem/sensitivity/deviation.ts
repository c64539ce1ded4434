import type { Heap } from '../../kernels/memory.js';
import { KernelTask } from '../../kernels/task.js';
import { same } from '../../numerics/vector.js';
import type { BlockMatrix } from '../analysis/block-matrix.js';
import { Dynamics } from '../analysis/dynamics.js';
import type { Equations } from '../analysis/equations.js';
import { deriveAll, walk } from '../component.js';
import type { Domain } from '../domain/domain.js';
import type { Element } from '../elements/element.js';
import { UniformExcitation } from '../loads/uniform-excitation.js';
import type { Variant } from './variant.js';

/** A larger pool takes too long to compare, in bytes. */
const LARGEST_POOL = 1 << 25;

/** The words of the heap that hold other values in a variant. They are exchanged with the model's, and back. */
class Patch {
  private readonly places: number[] = [];
  private readonly words: number[] = [];

  /** `copies` are the variant's values of these parts of the heap. */
  constructor(
    private readonly heap: Heap,
    parts: readonly Int32Array[],
    copies: readonly Int32Array[],
  ) {
    parts.forEach((part, p) => {
      for (let i = 0; i < part.length; i++) {
        if (part[i] === copies[p][i]) continue;
        this.places.push(part.byteOffset / 4 + i);
        this.words.push(copies[p][i]);
      }
    });
  }

  exchange(): void {
    const { places, words } = this;
    const { ints } = this.heap.memory;
    for (let k = 0; k < places.length; k++) {
      const word = ints[places[k]];
      ints[places[k]] = words[k];
      words[k] = word;
    }
  }
}

/** Whether a step runs nothing of an element but its kernel, which knows only what lies in the heap. */
function livesInHeap(element: Element, loaded: ReadonlySet<Element>): boolean {
  let settles = false;
  walk(element, (part) => (settles ||= part.settle !== undefined));
  const { task, viscous, tangentIsRestoring } = element;
  return (
    task instanceof KernelTask && task.isNative && !viscous && tangentIsRestoring && !settles && !loaded.has(element)
  );
}

function isSameMatrix(a: BlockMatrix, b: BlockMatrix): boolean {
  const entries = ({ entries, rowEnd, count }: BlockMatrix): Float64Array =>
    entries.subarray(0, rowEnd[count - 1] ?? 0);
  return same(entries(a), entries(b));
}

function isSameDynamics(a: Dynamics, b: Dynamics): boolean {
  return (
    isSameMatrix(a.mass, b.mass) &&
    isSameMatrix(a.constantDamping, b.constantDamping) &&
    same(a.currentFactors, b.currentFactors) &&
    same(a.committedFactors, b.committedFactors)
  );
}

/** How a turning ground moves the nodes follows from their coordinates, and is kept until the domain hears of a change. */
function turnsGround({ patterns, nodes }: Domain): boolean {
  const ndm = nodes.all()[0]?.coordinates.length ?? 0;
  return patterns.all().some((pattern) => pattern instanceof UniformExcitation && pattern.direction >= ndm);
}

/** What a variant may keep of its own. */
export interface Allowance {
  readonly dynamics: boolean;
  /** Not while a gauge reads elements, by their methods. */
  readonly patch: boolean;
}

/**
 * All that follows from a variant's moved constants, worked out once. Its steps then need not tell the domain of a
 * change, upon which elements would be derived and the mass and the damping assembled, twice in every step.
 */
export class Deviation {
  private constructor(
    private readonly variant: Variant,
    readonly equations: Equations,
    private readonly movesLoads: boolean,
    private readonly dynamics: Dynamics | undefined,
    private readonly patch: Patch | undefined,
    /** The elements that it reaches and the patch does not cover. */
    private readonly derived: readonly Element[],
  ) {}

  /** Undefined if the constants change more than numbers, such as whether an element is linear. */
  static of(variant: Variant, equations: Equations, allowed: Allowance): Deviation | undefined {
    const { domain, batches } = equations;
    const { versions, pool, heap } = domain;
    if (variant.births.length > 0 || turnsGround(domain)) return undefined;
    domain.rederive();
    const models = equations.dynamics;
    batches.refresh();
    const before = { ...versions, revision: batches.revision };
    let dynamics: Dynamics | undefined;
    let copies: Int32Array[] | undefined;
    let size: number;
    variant.shiftConstants();
    const reached = [...domain.invalidated];
    const movesLoads = versions.loads !== before.loads;
    const loaded = new Set(domain.loadedElements());
    const derived = reached.filter((element) => !livesInHeap(element, loaded));
    try {
      domain.rederive();
      size = pool.size;
      if (allowed.patch && derived.length < reached.length && pool.size <= LARGEST_POOL)
        copies = pool.inHeap().map((part) => part.slice());
      if (versions.properties !== before.properties) (dynamics = new Dynamics(equations)).assemble();
    } finally {
      variant.restoreConstants();
    }
    domain.rederive();
    const patch = copies && heap && pool.size === size ? new Patch(heap, pool.inHeap(), copies) : undefined;
    const differs = dynamics !== undefined && !isSameDynamics(dynamics, models);
    const fits =
      versions.topology === before.topology && batches.revision === before.revision && (allowed.dynamics || !differs);
    if (!fits || !differs) dynamics?.release();
    if (!fits) return undefined;
    return new Deviation(
      variant,
      equations,
      movesLoads,
      differs ? dynamics : undefined,
      patch,
      patch ? derived : reached,
    );
  }

  /** Runs an action with the constants moved. */
  within<T>(action: () => T): T {
    const { variant, equations } = this;
    equations.domain.rederive();
    variant.shiftConstants(false);
    equations.otherDynamics = this.dynamics;
    try {
      this.follow();
      return action();
    } finally {
      variant.restoreConstants(false);
      equations.otherDynamics = undefined;
      this.follow();
    }
  }

  release(): void {
    this.dynamics?.release();
  }

  private follow(): void {
    this.patch?.exchange();
    if (this.movesLoads) this.equations.domain.loadsChanged();
    for (const element of this.derived) deriveAll(element);
  }
}
