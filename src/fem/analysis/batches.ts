// Updates the elements and finds their forces, a batch of elements at a time.
import { Arena } from '../../kernels/arena.js';
import { independentTasks } from '../../kernels/each.js';
import { kernel } from '../../kernels/kernel.js';
import { type int, type Ints, type Reals, run, type Task, toInt } from '../../kernels/subset.js';
import { KernelTask } from '../../kernels/task.js';
import type { Domain } from '../domain/domain.js';
import { type Element, Job } from '../elements/element.js';
import type { BlockDofs } from './assembler.js';
import { StepFailure } from './failure.js';

/** What is known of an element, as bits. A pass updates the elements that have any of the bits that it is given. */
export const enum Trait {
  Any = 1,
  /** It carries a load. */
  Loaded = 2,
  /** The start of a time step changes it, although nothing has moved. */
  TimeDependent = 4,
  /** A prescribed motion moves it. */
  Driven = 8,
  Viscous = 16,
  /** Its matrices change with its state. */
  Varying = 32,
  /** Its task can run on another thread. */
  Native = 64,
}

interface Batch extends BlockDofs {
  readonly tasks: readonly Task[];
  /** The tasks are those of the elements that `members` lists from `first` on. */
  readonly members: Ints;
  readonly first: int;
  readonly traits: Ints;
  readonly u: Reals;
  readonly v: Reals;
  /** Laid out as `dofs` is, like `forces`. */
  readonly births?: Reals;
  readonly forces: Reals;
  /** Set for an element whose update has failed. */
  readonly failed: Ints;
}

/** Returns false if an update fails or a force is not finite. */
function updateBatch(batch: Batch, chosen: number, work: Reals): boolean {
  const { tasks, members, first, start, dofs, traits, u, v, births, forces } = batch;
  const bits = toInt(chosen);
  let sum = 0;
  for (let k = 0; k < tasks.length; k++) {
    const e = members[first + k];
    const from = start[e];
    const n = start[e + 1] - from;
    if ((traits[e] & bits) !== 0) {
      for (let i = 0; i < n; i++) work[i] = u[dofs[from + i]];
      if (births) for (let i = 0; i < n; i++) work[i] -= births[from + i];
      if ((traits[e] & Trait.Viscous) !== 0) for (let i = 0; i < n; i++) work[n + i] = v[dofs[from + i]];
      if (!run(tasks[k], Job.Update, work)) {
        batch.failed[e] = 1;
        return false;
      }
    }
    run(tasks[k], Job.Force, work);
    let own = 0;
    for (let i = 0; i < n; i++) {
      forces[from + i] = work[i];
      own += work[i];
    }
    sum += own;
  }
  return Number.isFinite(sum);
}

const batchKernel = kernel('element batch', updateBatch);

/** Enough batches for the threads to share them evenly, and few enough to be made quickly. */
const MOST_BATCHES = 48;

/** Cuts a list of elements into batches. A task that needs the host keeps its batch on one thread, so these go apart. */
export function cutIntoBatches(members: readonly number[], traits: Int32Array): number[][] {
  const native = members.filter((e) => traits[e] & Trait.Native);
  const size = Math.ceil(native.length / MOST_BATCHES);
  const batches: number[][] = [];
  for (let first = 0; first < native.length; first += size) batches.push(native.slice(first, first + size));
  if (native.length < members.length) batches.push(members.filter((e) => !(traits[e] & Trait.Native)));
  return batches;
}

/** The elements of some equations, sorted by what they need, with the forces that they last gave. */
export class ElementBatches {
  /** Each element's forces, laid out as the blocks' degrees of freedom are. */
  readonly forces: Float64Array;
  readonly traits: Int32Array;
  /** Undefined for an element that goes through its methods. */
  readonly tasks: (Task | undefined)[];
  /** Counts the changes of `tasks` and of the traits that follow from constants. */
  revision = 0;
  /** Counts the times that the elements' trial state may have changed. What was worked out from it keeps this count. */
  trial = 0;
  /** Whether all the forces last found are finite. */
  areFinite = true;
  private forcesOf = -1;
  /** The traits that some element has. */
  private present = 0;
  private readonly failed: Int32Array;
  private readonly versions = { properties: -1, loads: -1 };
  private readonly ownArena: Arena;
  private births: Float64Array | undefined = undefined;
  private all: Task | undefined = undefined;
  private withoutTask: number[] = [];

  constructor(
    private readonly arena: Arena,
    readonly domain: Domain,
    readonly elements: readonly Element[],
    private readonly blocks: BlockDofs,
    driven: readonly Element[],
  ) {
    this.forces = arena.reals(blocks.start[elements.length]);
    this.traits = arena.integers(elements.length);
    this.failed = arena.integers(elements.length);
    this.tasks = elements.map(() => undefined);
    this.ownArena = new Arena(arena.heap);
    this.mark(driven, Trait.Driven);
  }

  /** Whether any element has one of these traits. */
  some(traits: number): boolean {
    this.refresh();
    return (this.present & traits) !== 0;
  }

  /** The elements for which the bits of `mask` are as given. */
  select(mask: number, bits = mask): number[] {
    const chosen: number[] = [];
    for (let e = 0; e < this.traits.length; e++) if ((this.traits[e] & mask) === bits) chosen.push(e);
    return chosen;
  }

  /** Brings the elements that have any of these traits to the nodes' trial motion. */
  update(chosen: number): void {
    const { domain, versions } = this;
    if (chosen & Trait.Loaded && versions.loads !== domain.versions.loads) {
      this.mark(domain.loadedElements(), Trait.Loaded);
      versions.loads = domain.versions.loads;
    }
    this.trial++;
    if (this.some(chosen)) this.pass(chosen);
  }

  /** Makes `forces` those of the trial state. An update has mostly done so. */
  findForces(): void {
    if (this.forcesOf === this.trial) return;
    this.refresh();
    this.pass(0);
  }

  /** The first element whose forces are not finite. */
  findNotFinite(): Element | undefined {
    const { start } = this.blocks;
    this.findForces();
    if (this.areFinite) return undefined;
    return this.elements.find((_, e) => !this.forces.subarray(start[e], start[e + 1]).every(Number.isFinite));
  }

  /** Follows changes of the constants. */
  refresh(): void {
    const { properties } = this.domain.versions;
    if (this.versions.properties !== properties) this.classify();
    this.versions.properties = properties;
  }

  release(): void {
    this.ownArena.release();
  }

  private pass(chosen: number): void {
    const { withoutTask } = this;
    this.areFinite = this.all === undefined || this.all.run(chosen);
    if (!this.areFinite) this.throwIfFailed();
    for (let k = 0; k < withoutTask.length; k++) this.callMethods(withoutTask[k], chosen);
    this.forcesOf = this.trial;
  }

  private throwIfFailed(): void {
    const e = this.failed.indexOf(1);
    this.failed.fill(0);
    if (e >= 0) throw elementFailure(this.elements[e]);
  }

  private callMethods(e: number, chosen: number): void {
    const { domain, traits, forces } = this;
    const element = this.elements[e];
    const scratch = domain.scratchFor(element);
    const { vector } = scratch;
    if (traits[e] & chosen && !scratch.update(element, domain.motion, (traits[e] & Trait.Viscous) !== 0))
      throw elementFailure(element);
    element.force(vector);
    let sum = 0;
    for (let i = 0, at = this.blocks.start[e]; i < vector.length; i++) sum += forces[at++] = vector[i];
    if (!Number.isFinite(sum)) this.areFinite = false;
  }

  private mark(marked: readonly Element[], trait: Trait): void {
    if (marked.length === 0 && !(this.present & trait)) return;
    const { traits, elements } = this;
    const set = new Set(marked);
    for (let e = 0; e < traits.length; e++) traits[e] = set.has(elements[e]) ? traits[e] | trait : traits[e] & ~trait;
    this.present |= trait;
  }

  /** Reruns change constants thousands of times and the sorts of elements hardly ever, so the batches mostly stay. */
  private classify(): void {
    const { elements, traits, tasks } = this;
    const kept = Trait.Loaded | Trait.Driven;
    let changed = this.revision === 0;
    this.trial++;
    this.present &= kept;
    for (let e = 0; e < elements.length; e++) {
      const element = elements[e];
      const { viscous, task } = element;
      let bits = Trait.Any | (traits[e] & kept);
      if (viscous) bits |= Trait.Viscous;
      if (viscous || !element.linear) bits |= Trait.Varying;
      if (viscous || !element.rests) bits |= Trait.TimeDependent;
      if (task instanceof KernelTask && task.isNative) bits |= Trait.Native;
      changed ||= bits !== traits[e] || task !== tasks[e] || (element.birth !== undefined && !this.births);
      this.present |= traits[e] = bits;
      tasks[e] = task;
      if (element.birth || this.births) this.copyBirth(e);
    }
    if (changed) this.makeBatches();
  }

  private copyBirth(e: number): void {
    const { start } = this.blocks;
    const { birth } = this.elements[e];
    this.births ??= this.arena.reals(this.forces.length);
    for (let at = start[e]; at < start[e + 1]; at++) this.births[at] = birth ? birth[at - start[e]] : 0;
  }

  private makeBatches(): void {
    const { ownArena: arena, tasks, traits, births, forces, failed } = this;
    const { start, dofs } = this.blocks;
    const { u, v } = this.domain.motion;
    arena.release();
    this.revision++;
    const all = this.select(Trait.Any);
    const withTask = all.filter((e) => tasks[e]);
    const members = arena.integers(withTask.length);
    let [count, workSize] = [0, 0];
    const batches = cutIntoBatches(withTask, traits).map((batch) => {
      const first = count;
      for (const e of batch) {
        members[count++] = e;
        workSize = Math.max(workSize, this.elements[e].workSize);
      }
      const record = {
        start,
        dofs,
        tasks: batch.map((e) => tasks[e]!),
        members,
        first,
        traits,
        u,
        v,
        births,
        forces,
        failed,
      };
      return new KernelTask(batchKernel, arena).bind(record);
    });
    this.all = count > 0 ? independentTasks(arena, batches, workSize) : undefined;
    this.withoutTask = all.filter((e) => !tasks[e]);
  }
}

export function elementFailure({ tag, type }: Element): StepFailure {
  return new StepFailure(`element ${tag} (${type}) found no state for its deformations`);
}
