import { expect, test } from 'vitest';
import { Arena } from '../../src/kernels/arena.js';
import { BackOff } from '../../src/kernels/back-off.js';
import { independentTasks, tasksInOrder } from '../../src/kernels/each.js';
import { hostTask } from '../../src/kernels/task.js';
import { threadedHeap } from '../support/threads.js';

test('a list with tasks of the host passes on their failures and errors, and can be run again', async () => {
  const { heap, close } = await threadedHeap(2);
  const arena = new Arena(heap);
  const native = Array.from({ length: 200 }, () => tasksInOrder(arena, []));
  const check = hostTask((x) => (x === 2 ? JSON.parse('{') : x === 0));
  const list = () => independentTasks(arena, [...native, check], 0, 1);
  const again = list();
  expect(() => again.run(2)).toThrow(SyntaxError);
  expect([again.run(0), list().run(1), heap.threads.isSharing]).toEqual([true, false, false]);
  close();
});

/** The part of ten seconds in which runs of 1 ms are shared, if they do so much work and get so many cores. */
function sharedPart(worked: number, cores: number) {
  let [processor, shared] = [0, 0];
  const backOff = new BackOff(() => processor);
  for (let now = 0; now < 10_000; now++) {
    const allowed = backOff.allows(now);
    processor += allowed ? cores : 1;
    if (allowed) backOff.note(now, now + 1, worked);
    if (allowed) shared++;
  }
  return shared / 10_000;
}

test('sharing goes on while it pays, and all but stops when it saves nothing or the cores are busy', () => {
  expect(sharedPart(1.6, 2)).toBe(1);
  expect(sharedPart(1, 2)).toBeLessThan(0.03);
  expect(sharedPart(1.6, 1.3)).toBeLessThan(0.03);
});
