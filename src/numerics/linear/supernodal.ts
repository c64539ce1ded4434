import type { Arena } from '../../kernels/arena.js';
import { independentTasks } from '../../kernels/each.js';
import { kernel } from '../../kernels/kernel.js';
import { type int, type Ints, type Reals, run, type Task, toInt } from '../../kernels/subset.js';
import { KernelTask } from '../../kernels/task.js';
import { Elimination, type Factors, type Plan } from './elimination.js';
import { copiesOf, type Matrix } from './matrix.js';
import { advancePanel, type PanelFactors, workSizeFor } from './panel-elimination.js';
import { type Portion, stagesOf } from './panel-schedule.js';
import { substitute } from './panel-substitution.js';
import type { PanelLayout, Panels } from './panels.js';

/** About what one core does. */
export const MULTIPLICATIONS_PER_MILLISECOND = 8e6;
/** A factorisation with fewer multiplications is not cut up for threads. */
const LEAST_SHARED = 3e6;

interface Supernodes extends PanelFactors {
  /** Not 0 for each panel that must be eliminated again. */
  readonly stale: Ints;
  readonly portions: readonly Portion[];
}

/** A job from 0 on is a portion's index. */
const MARK_STALE = -1;
const ELIMINATE_ALL = -2;
const SOLVE = -3;

/** A panel is stale if one of its equations has changed, or a panel that updates it is. */
function markStale({ matrix, order, panels, stale }: Supernodes): void {
  const { changed } = matrix;
  const { count, first, parent } = panels;
  for (let p = 0; p < count; p++) stale[p] = 0;
  for (let p = 0; p < count; p++) {
    let isStale = stale[p];
    for (let k = first[p]; k < first[p + 1]; k++) {
      isStale |= changed[order[k]];
      changed[order[k]] = 0;
    }
    stale[p] = isStale;
    if (parent[p] >= 0) stale[parent[p]] |= isStale;
  }
}

function eliminate(factors: Supernodes, firstPanel: int, endPanel: int, from: int, to: int, work: Reals): void {
  const { firstUpdate } = factors.panels;
  for (let p = firstPanel; p < endPanel; p++) {
    if (factors.stale[p] === 0) continue;
    advancePanel(factors, p, Math.max(from, firstUpdate[p]), Math.min(to, firstUpdate[p + 1]), work);
  }
}

function runJob(factors: Supernodes, job: number, work: Reals): void {
  const { count, firstUpdate } = factors.panels;
  if (job === SOLVE) return substitute(factors, work);
  if (job < 0) markStale(factors);
  if (job === ELIMINATE_ALL) eliminate(factors, 0, count, 0, firstUpdate[count], work);
  if (job < 0) return;
  const portion = factors.portions[toInt(job)];
  eliminate(factors, portion.firstPanel, portion.endPanel, portion.firstUpdate, portion.endUpdate, work);
}

const supernodal = kernel('supernodal', runJob);

interface Call {
  readonly task: Task;
  readonly job: number;
}

function call({ task, job }: Call, _x: number, work: Reals): boolean {
  return run(task, job, work);
}

const callKernel = kernel('call', call);

export class SupernodalPlan implements Plan {
  readonly order: Int32Array;
  readonly stored: number;

  constructor(
    readonly layout: PanelLayout,
    readonly work: number,
  ) {
    this.order = layout.order;
    this.stored = layout.stored;
  }

  create(arena: Arena, matrix: Matrix): Elimination {
    return new Supernodal(arena, matrix, this);
  }
}

class Supernodal extends Elimination {
  private readonly panels: Panels;
  private readonly stale: Int32Array;
  private readonly stages: readonly Portion[][];
  private readonly task: KernelTask<Supernodes>;
  /** What a factorisation runs in turn if threads share it, and otherwise the array that it works in. */
  private shared: readonly Task[] | undefined;
  private readonly work: Float64Array | undefined;

  constructor(arena: Arena, matrix: Matrix, plan: SupernodalPlan) {
    super(arena, matrix, plan);
    this.panels = copiesOf(arena, plan.layout.panels);
    this.stale = arena.integers(this.panels.count);
    this.task = new KernelTask(supernodal, arena);
    const isShared = (arena.heap?.threads.limit ?? 1) > 1 && plan.work >= LEAST_SHARED;
    this.stages = isShared ? stagesOf(plan.layout) : [];
    this.work = isShared ? undefined : arena.workArray(workSizeFor(matrix.size));
  }

  protected bind(factors: Factors): void {
    const { arena, task, stages, panels, stale } = this;
    const wasNative = task.isNative;
    task.bind({ ...factors, panels, stale, portions: stages.flat() });
    if (this.work || (this.shared && task.isNative === wasNative)) return;
    let job = 0;
    this.shared = stages.map((portions) => {
      const tasks = portions.map(() => new KernelTask(callKernel, arena).bind({ task, job: job++ }));
      const work = portions.reduce((sum, portion) => sum + portion.work, 0);
      return independentTasks(arena, tasks, workSizeFor(factors.matrix.size), work / MULTIPLICATIONS_PER_MILLISECOND);
    });
  }

  protected eliminate(): void {
    this.task.run(this.shared ? MARK_STALE : ELIMINATE_ALL, this.work);
    if (this.shared) for (const stage of this.shared) stage.run();
  }

  protected substitute(b: Float64Array): void {
    this.task.run(SOLVE, b);
  }
}
