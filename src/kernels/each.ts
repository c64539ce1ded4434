import type { Arena } from './arena.js';
import { kernel } from './kernel.js';
import { run, type Task } from './subset.js';
import { KernelTask } from './task.js';

interface Tasks {
  readonly tasks: readonly Task[];
}

function runEach({ tasks }: Tasks, x: number): boolean {
  let succeeded = true;
  for (const task of tasks) if (!run(task, x)) succeeded = false;
  return succeeded;
}

const each = kernel('each', runEach);

/**
 * One task that runs many, and fails if any does. They must be independent: each writes only what no other reads or
 * writes, so that the order in which they run, and on which thread, changes nothing.
 */
export function independentTasks(arena: Arena, tasks: readonly Task[]): Task {
  return new KernelTask(each, arena).bind({ tasks });
}
