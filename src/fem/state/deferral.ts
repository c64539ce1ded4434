import { Arena } from '../../kernels/arena.js';
import { independentTasks } from '../../kernels/each.js';
import type { Task } from '../../kernels/subset.js';

/**
 * Lets components leave part of their trial state unwritten while a step iterates, and has them write it once, at its
 * end. Such a component notes the round in which it lagged, and its `catchUp` task is run with that round.
 */
export class Deferral {
  /** Its first number counts the steps while one iterates, and is 0 otherwise. Its second is 1 after `allowRoughness`. */
  readonly round: Float64Array;
  private rounds = 0;
  private readonly arena: Arena;
  private catchUp: Task | undefined;

  constructor(pool: Arena) {
    this.round = pool.reals(2);
    this.arena = new Arena(pool.heap);
  }

  /** Takes the `catchUp` tasks of all components. */
  follow(tasks: readonly Task[]): void {
    this.arena.release();
    this.catchUp = tasks.length > 0 ? independentTasks(this.arena, tasks) : undefined;
  }

  begin(): void {
    this.round[0] = ++this.rounds;
    this.round[1] = 0;
  }

  /** A test will judge the forces, so until the round ends, elements that iterate may leave a little for the next update. */
  allowRoughness(): void {
    this.round[1] = 1;
  }

  /** The next update is likely the last, so components may as well write their state in it. */
  nearEnd(): void {
    this.round[0] = 0;
  }

  /** The iterations have converged. */
  finish(): void {
    this.round[0] = 0;
    this.catchUp?.run(this.rounds);
  }

  /** The step has failed, and will be reverted. */
  cancel(): void {
    this.round[0] = 0;
  }
}
