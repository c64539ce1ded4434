import { expect, test } from 'vitest';
import { Arena } from '../../src/kernels/arena.js';
import { independentTasks } from '../../src/kernels/each.js';
import { MemorySupply } from '../../src/kernels/memory.js';
import { hostTask } from '../../src/kernels/task.js';
import { oscillator, sessionAfter } from '../support/session.js';

test('arrays stay valid when the memory grows, and rewound ones come back as zeros', () => {
  const arena = new Arena(new MemorySupply().next());
  const kept = arena.reals(3).fill(7);
  const mark = arena.size;
  const large = arena.reals(1 << 20).fill(1);
  arena.rewind(mark);
  const again = arena.reals(1 << 20);
  expect([again.byteOffset, again.includes(1), [...kept]]).toEqual([large.byteOffset, false, [7, 7, 7]]);
});

test('arenas that grow from one to the next reuse the bytes of those before, and never overlap', () => {
  const heap = new MemorySupply().next()!;
  const arenas = [new Arena(heap), new Arena(heap)];
  for (let length = 10_000, turn = 0; length < 200_000; length = Math.ceil(1.1 * length), turn++) {
    const arena = arenas[turn % 2];
    arena.release();
    for (const array of [arena.reals(length), arena.reals(2 * length)]) {
      expect(array.includes(1)).toBe(false);
      array.fill(1);
    }
  }
  expect(heap.memory.used).toBeLessThan(2 * (arenas[0].size + arenas[1].size));
});

test.each([true, false])('kernels call the host and pass on its failures and errors (WebAssembly: %s)', (native) => {
  const arena = new Arena(native ? new MemorySupply().next() : undefined);
  const seen = [];
  const all = independentTasks(arena, [hostTask((x) => x > 0), hostTask((x) => void seen.push(x))]);
  expect([all.run(2), all.run(-1), seen]).toEqual([true, false, [2, -1]]);
  const broken = hostTask(() => JSON.parse('{'));
  expect(() => independentTasks(arena, [broken]).run()).toThrow(SyntaxError);
});

test('elements that are undone give their memory back', () => {
  const { session, run } = sessionAfter(oscillator('Steel01 1 1 100 0.1'));
  const { memory } = session.model.domain.heap!;
  const addAndUndo = () =>
    expect(() =>
      session.attempt(() => {
        run('element zeroLength 2 1 2 -mat 1 -dir 1');
        throw new Error('undo');
      }),
    ).toThrow('undo');
  addAndUndo();
  const { used } = memory;
  for (let i = 0; i < 200; i++) addAndUndo();
  expect(memory.used).toBe(used);
});
