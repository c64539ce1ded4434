import type { Arena } from './arena.js';
import { kernel } from './kernel.js';
import type { Heap } from './memory.js';
import { MOST_TASKS } from './queues.js';
import { type Reals, run, type Task } from './subset.js';
import { KernelTask } from './task.js';
import type { Team } from './team.js';
import { LEAST_SHARE } from './threads.js';

interface Tasks {
  readonly tasks: readonly Task[];
}

function runEach({ tasks }: Tasks, x: number, work: Reals): boolean {
  let succeeded = true;
  for (const task of tasks) if (!run(task, x, work)) succeeded = false;
  return succeeded;
}

const each = kernel('each', runEach);

/** One task that runs many in their order, on the caller's thread, and fails if any does. */
export function tasksInOrder(arena: Arena, tasks: readonly Task[]): KernelTask<unknown> {
  return new KernelTask(each, arena).bind({ tasks }) as KernelTask<unknown>;
}

/**
 * One task that runs many, and fails if any does. They must be independent: each writes only what no other reads or
 * writes, so that the order in which they run, and on which thread, changes nothing. Put the longest first.
 *
 * Each is lent its thread's own array of `workSize` numbers, which holds whatever was left there. Those that are native
 * now must stay so. `expected` is a guess at a run's milliseconds, for a list that should be shared from its first run.
 */
export function independentTasks(arena: Arena, tasks: readonly Task[], workSize = 0, expected = 0): Task {
  const { heap } = arena;
  const work = arena.shared(`work ${workSize}`, () => arena.workArray(workSize));
  const all = tasksInOrder(arena, tasks);
  if (heap && heap.threads.limit > 1 && tasks.length > 1)
    return new SharedTasks(arena, heap, tasks, all, work, expected);
  return { run: (x) => all.run(x, work) };
}

/** A list too short to share is timed only once in so many runs. */
const TIMING_INTERVAL = 31;
/** Times are kept by the argument, which often names a job, modulo this. */
const JOBS = 8;
/** Neighbours in a longer list are handed out together. */
const TASKS_PER_THREAD = 24;

class SharedTasks implements Task {
  /** The milliseconds of work in recent runs. */
  private readonly costs: number[];
  private untimed = 0;
  private readonly addresses: Int32Array;
  private readonly others: Task | undefined;

  constructor(
    arena: Arena,
    private readonly heap: Heap,
    tasks: readonly Task[],
    private readonly all: Task,
    private readonly work: Float64Array,
    expected: number,
  ) {
    const isNative = (task: Task): task is KernelTask<unknown> =>
      task instanceof KernelTask && task.isNative && task.heap === heap;
    const [native, others] = [tasks.filter(isNative), tasks.filter((task) => !isNative(task))];
    const size = Math.ceil(native.length / Math.min(MOST_TASKS, TASKS_PER_THREAD * heap.threads.limit));
    const groups =
      size <= 1
        ? native
        : Array.from({ length: Math.ceil(native.length / size) }, (_, g) =>
            tasksInOrder(arena, native.slice(g * size, (g + 1) * size)),
          );
    this.addresses = Int32Array.from(groups.every(isNative) ? groups : [], ({ address }) => address);
    this.others = others.length > 0 ? tasksInOrder(arena, others) : undefined;
    this.costs = new Array<number>(JOBS).fill(expected);
  }

  run(x = 0): boolean {
    const { costs, work } = this;
    const job = x & (JOBS - 1);
    const cost = costs[job];
    const isShort = cost < 2 * LEAST_SHARE;
    if ((isShort && this.untimed-- > 0) || this.addresses.length === 0) return this.all.run(x, work);
    this.untimed = TIMING_INTERVAL - 1;

    const { threads, memory } = this.heap;
    const start = performance.now();
    const team = isShort ? undefined : threads.teamFor(memory, start);
    if (team?.reserve(work.length)) return this.share(team, x, start);
    const succeeded = this.all.run(x, work);
    this.note(job, performance.now() - start);
    return succeeded;
  }

  private share(team: Team, x: number, start: number): boolean {
    const { addresses, work } = this;
    const { threads } = this.heap;
    const job = x & (JOBS - 1);
    team.deal(addresses, x, Math.min(team.size, addresses.length + 1, Math.floor(this.costs[job] / LEAST_SHARE)));
    threads.isSharing = true;
    let succeeded = false;
    try {
      succeeded = this.others?.run(x, work) ?? true;
    } finally {
      // Even after an error of the host, no helper may still be writing when the caller goes on.
      threads.isSharing = false;
      const own = team.takePart(work.byteOffset);
      const worked = performance.now() - start;
      succeeded = team.collect(addresses.length - own) && succeeded;
      threads.backOff.note(start, performance.now(), worked + team.helped);
      this.note(job, worked + team.helped);
    }
    return succeeded;
  }

  private note(job: number, worked: number): void {
    // A run that the system interrupted must not make a short list look long.
    const cost = Math.min(worked, 4 * Math.max(this.costs[job], LEAST_SHARE));
    if (this.costs[job] >= 2 * LEAST_SHARE) this.heap.threads.expect(this.heap.memory, cost);
    // Nor must one that had little to do make a long list look short.
    this.costs[job] = Math.max(cost, this.costs[job] / 2);
    if (cost >= 2 * LEAST_SHARE) this.untimed = 0;
  }
}
