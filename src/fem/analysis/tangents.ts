// The tangents of some elements, side by side in one array. Threads form them, and one thread then sums them in a fixed
// order, so that the digits do not depend on the count of threads.
import type { Arena } from '../../kernels/arena.js';
import { independentTasks } from '../../kernels/each.js';
import { kernel } from '../../kernels/kernel.js';
import {
  add,
  both,
  type int,
  type Ints,
  mul,
  pairAt,
  type Reals,
  realsFrom,
  run,
  type Task,
  total,
} from '../../kernels/subset.js';
import { KernelTask } from '../../kernels/task.js';
import { Job } from '../elements/element.js';
import { type BlockDofs, scatter, type ScatterMap } from './assembler.js';
import { cutIntoBatches, type ElementBatches } from './batches.js';

/** Where tangents lie. `entries` may have two halves, so that new tangents can be compared with those in the matrix. */
interface Storage {
  readonly entries: Reals;
  /** The Half starts. */
  readonly halves: Ints;
  /** Each member's place within a half. */
  readonly places: Ints;
}

const enum Half {
  Latest,
  InMatrix,
}

/** The tangents of the elements `members[k]`, for k from `first` to `end`. */
interface Stored extends Storage {
  readonly members: Ints;
  readonly first: int;
  readonly end: int;
}

interface TangentBatch extends Storage {
  readonly tasks: readonly Task[];
  readonly first: int;
}

/** @inline */
function half({ entries, halves }: Storage, which: Half): Reals {
  return realsFrom(entries, halves[which]);
}

/** Each element works where its tangent belongs. Its scratch spills over those that follow, which come later. */
function formBatch(batch: TangentBatch): void {
  const { tasks, places, first } = batch;
  const entries = half(batch, Half.Latest);
  for (let k = 0; k < tasks.length; k++) run(tasks[k], Job.Tangent, realsFrom(entries, places[first + k]));
}

function haveMoved(stored: Stored, { start }: BlockDofs): boolean {
  const { members, places, end } = stored;
  const latest = half(stored, Half.Latest);
  const before = half(stored, Half.InMatrix);
  for (let k = stored.first; k < end; k++) {
    const n = start[members[k] + 1] - start[members[k]];
    for (let at = places[k], last = at + n * n; at < last; at++) if (latest[at] !== before[at]) return true;
  }
  return false;
}

interface Assembly extends Stored {
  readonly map: ScatterMap;
}

/** values += Σ scales[e] · K */
function scatterAll(assembly: Assembly, values: Reals, scales: Reals): void {
  const { map, members, places, end } = assembly;
  const entries = half(assembly, Half.Latest);
  for (let k = assembly.first; k < end; k++) {
    const e = members[k];
    if (scales[e] !== 0) scatter(map, e, entries, places[k], scales[e], values);
  }
}

/** forces −= Σ scales[e] · K v. `own` has room for one element's velocities. */
function subtractProducts(stored: Stored, blocks: BlockDofs, v: Reals, own: Reals, scales: Reals, forces: Reals): void {
  const { members, places, end } = stored;
  const entries = half(stored, Half.Latest);
  const { start, dofs } = blocks;
  for (let k = stored.first; k < end; k++) {
    const e = members[k];
    if (scales[e] === 0) continue;
    const from = start[e];
    const n = start[e + 1] - from;
    for (let i = 0; i < n; i++) own[i] = v[dofs[from + i]];
    for (let i = 0, row = places[k]; i < n; i++, row += n) {
      let sums = both(0);
      for (let j = 0; j + 1 < n; j += 2) sums = add(sums, mul(pairAt(entries, row + j), pairAt(own, j)));
      const odd = (n & 1) === 0 ? 0 : entries[row + n - 1] * own[n - 1];
      forces[dofs[from + i]] -= scales[e] * (total(sums) + odd);
    }
  }
}

const enum Use {
  Matrix,
  Product,
  Comparison,
}

interface Uses extends Assembly {
  readonly values: Reals;
  readonly v: Reals;
  readonly own: Reals;
  readonly forces: Reals;
}

function useTangents(uses: Uses, use: number, scales: Reals): boolean {
  if (use === Use.Comparison) return haveMoved(uses, uses.map);
  if (use === Use.Matrix) scatterAll(uses, uses.values, scales);
  else subtractProducts(uses, uses.map, uses.v, uses.own, scales, uses.forces);
  return true;
}

const formKernel = kernel('tangent batch', formBatch);
const useKernel = kernel('use tangents', useTangents);

/** As many elements as the array holds at once. */
interface Part {
  readonly form: Task | undefined;
  readonly use: Task;
  /** The members from `firstByMethod` to `end` have no task. */
  readonly firstByMethod: number;
  readonly end: number;
}

export interface TangentOptions {
  readonly members: readonly number[];
  /** The matrix to which they are added. */
  readonly values: Float64Array;
  /** The most numbers held at once. More tangents than that are formed in parts, and anew for each use. */
  readonly capacity: number;
  /** Whether they are `restoringTangent`s. */
  readonly restoring?: boolean;
  /** The most numbers for which a second half is kept, so that `haveMoved` can say no. */
  readonly comparedUpTo?: number;
}

/** What tangents are summed with. */
export interface TangentContext {
  readonly batches: ElementBatches;
  readonly map: ScatterMap;
  /** Takes the damping forces. */
  readonly unbalanced: Float64Array;
}

/** A guess at the cost of one entry, so that a large part is shared among threads even if it is formed only once. */
const MILLISECONDS_PER_ENTRY = 5e-6;

export class Tangents {
  private readonly parts: Part[] = [];
  private readonly members: Int32Array;
  private readonly places: Int32Array;
  private readonly entries: Float64Array;
  private readonly halves: Int32Array;
  /** Where the second half starts, or 0 if there is none. */
  private readonly secondHalf: number;
  /** The part that `entries` holds, and the batches' count of trials when it was formed. */
  private held: Part | undefined = undefined;
  private heldTrial = -1;
  private isFrozen = false;

  constructor(
    arena: Arena,
    private readonly context: TangentContext,
    private readonly options: TangentOptions,
  ) {
    const { batches, map, unbalanced } = context;
    const { tasks, elements } = batches;
    const members = (this.members = arena.integers(options.members.length));
    const places = (this.places = arena.integers(members.length));
    const hasTask = (e: number): boolean =>
      tasks[e] !== undefined && (!options.restoring || elements[e].tangentIsRestoring);
    let [count, length, widest] = [0, 0, 0];
    const plans = this.cutIntoParts().map((part) => {
      const lists = cutIntoBatches(part.filter(hasTask), batches.traits);
      const first = count;
      let reach = 0;
      const lay = (list: readonly number[]): number => {
        let at = reach;
        for (const e of list) {
          const n = map.start[e + 1] - map.start[e];
          members[count] = e;
          places[count++] = at;
          reach = Math.max(reach, at + elements[e].workSize, (at += n * n));
          widest = Math.max(widest, n);
        }
        return count - list.length;
      };
      const firsts = lists.map(lay);
      const firstByMethod = lay(part.filter((e) => !hasTask(e)));
      length = Math.max(length, reach);
      return { lists, firsts, first, firstByMethod, end: count, reach };
    });
    this.secondHalf = plans.length === 1 && length <= (options.comparedUpTo ?? 0) ? length : 0;
    const entries = (this.entries = arena.reals(length + this.secondHalf));
    const halves = (this.halves = arena.integers(2));
    const [own, { v }, { values }] = [arena.reals(widest), batches.domain.motion, options];
    for (const { lists, firsts, first, firstByMethod, end, reach } of plans) {
      const forms = lists.map((list, i) =>
        new KernelTask(formKernel, arena).bind({
          tasks: list.map((e) => tasks[e]!),
          places,
          entries,
          halves,
          first: firsts[i],
        }),
      );
      const form = forms.length > 1 ? independentTasks(arena, forms, 0, reach * MILLISECONDS_PER_ENTRY) : forms[0];
      const record = { members, places, entries, halves, first, end, map, values, v, own, forces: unbalanced };
      this.parts.push({ form, use: new KernelTask(useKernel, arena).bind(record), firstByMethod, end });
    }
  }

  /** Adds each to the matrix, times its element's scale. The scales must lie in the heap. */
  addToMatrix(scales: Float64Array): void {
    this.use(Use.Matrix, scales);
    this.halves[Half.InMatrix] = this.halves[Half.Latest];
  }

  /** Whether they may differ from those that were last added to the matrix. */
  haveMoved(scales: Float64Array): boolean {
    return this.secondHalf === 0 ? this.parts.length > 0 : this.use(Use.Comparison, scales);
  }

  /** Takes from the unbalanced forces each one's product with the velocities, times its element's scale. */
  subtractProducts(scales: Float64Array): void {
    this.use(Use.Product, scales);
  }

  /** Forms them now, and keeps them whatever the elements do. The capacity must suffice. */
  freeze(): void {
    this.form(this.parts[0]);
    this.isFrozen = true;
  }

  private use(use: Use, scales: Float64Array): boolean {
    const { parts } = this;
    let result = false;
    const { trial } = this.context.batches;
    for (let p = 0; p < parts.length; p++) {
      if (this.held !== parts[p] || (this.heldTrial !== trial && !this.isFrozen)) this.form(parts[p]);
      result = parts[p].use.run(use, scales);
    }
    return result;
  }

  private form(part: Part): void {
    const { elements, domain, trial } = this.context.batches;
    const start = (this.halves[Half.Latest] = this.secondHalf - this.halves[Half.InMatrix]);
    this.held = undefined;
    part.form?.run();
    for (let k = part.firstByMethod; k < part.end; k++) {
      const element = elements[this.members[k]];
      const { matrix } = domain.scratchFor(element);
      if (this.options.restoring) element.restoringTangent(matrix);
      else element.tangent(matrix);
      this.entries.set(matrix, start + this.places[k]);
    }
    this.held = part;
    this.heldTrial = trial;
  }

  private cutIntoParts(): number[][] {
    const { start } = this.context.map;
    const parts: number[][] = [];
    let room = -1;
    for (const e of this.options.members) {
      const size = (start[e + 1] - start[e]) ** 2;
      if (size > room) {
        parts.push([]);
        room = this.options.capacity;
      }
      parts[parts.length - 1].push(e);
      room -= size;
    }
    return parts;
  }
}
