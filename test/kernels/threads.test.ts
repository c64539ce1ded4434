import { expect, test } from 'vitest';
import { Arena } from '../../src/kernels/arena.js';
import { BackOff } from '../../src/kernels/back-off.js';
import { independentTasks, tasksInOrder } from '../../src/kernels/each.js';
import { MemorySupply } from '../../src/kernels/memory.js';
import { hostTask } from '../../src/kernels/task.js';
import { sessionAfter } from '../support/session.js';
import { startThreads } from '../support/threads.js';

test('a list with tasks of the host passes on their failures and errors, and can be run again', async () => {
  const heap = new MemorySupply().next()!;
  const { close } = await startThreads(heap, 2);
  const arena = new Arena(heap);
  const native = Array.from({ length: 200 }, () => tasksInOrder(arena, []));
  const check = hostTask((x) => (x === 2 ? JSON.parse('{') : x === 0));
  const list = () => independentTasks(arena, [...native, check], 0, 1);
  const again = list();
  expect(() => again.run(2)).toThrow(SyntaxError);
  expect([again.run(0), list().run(1), heap.threads.isSharing]).toEqual([true, false, false]);
  close();
});

/** Fibre columns beside a strip of yielding quads, shaken to and fro. */
const MODEL = `
  model basic -ndm 2 -ndf 3
  uniaxialMaterial Steel02 1 400 2e5 0.01; uniaxialMaterial Concrete02 2 -30 -0.002 -6 -0.006 0.1 3 1500
  section Fiber 1 { patch rect 2 12 1 -200 -200 200 200; layer straight 1 2 900 -160 0 160 0 }
  geomTransf PDelta 1
  for {set i 0} {$i < 80} {incr i} {
    node [expr {100+$i}] $i 0; fix [expr {100+$i}] 1 1 1; node [expr {200+$i}] $i [expr {2000+9*$i}] -mass 5 5 0
    element forceBeamColumn [expr {100+$i}] [expr {100+$i}] [expr {200+$i}] 4 1 1
  }
  model basic -ndm 2 -ndf 2
  nDMaterial J2Plasticity 1 1e5 8e4 100 150 10 20000
  for {set i 0} {$i < 200} {incr i} {
    node [expr {1000+$i}] [expr {10*$i}] 0; fix [expr {1000+$i}] 1 1; node [expr {2000+$i}] [expr {10*$i}] 10 -mass [expr {0.1+0.001*$i}] 1
    if {$i > 0} { element quad [expr {1000+$i}] [expr {999+$i}] [expr {1000+$i}] [expr {2000+$i}] [expr {1999+$i}] 1 PlaneStrain 1 }
  }
  timeSeries Trig 1 0 99 0.2 -factor 4000; pattern UniformExcitation 1 1 -accel 1
  rayleigh 0.5 1e-4 0 1e-4
  test FixedNumIter 3; integrator Newmark 0.5 0.25; analysis Transient`;

test('an analysis has the same digits on three threads as on one', async () => {
  const [shared, alone] = [sessionAfter(), sessionAfter()];
  const { hasHelped, close } = await startThreads(shared.session.model.domain.heap!, 3);
  for (const { run } of [shared, alone]) run(MODEL);
  for (let turn = 0; turn < 2 || !hasHelped(); turn++) {
    const [a, b] = [shared, alone].map(({ run }) =>
      run('list [analyze 10 0.005] [lmap n [getNodeTags] {nodeDisp $n}]'),
    );
    expect(a).toMatch(/^0 /);
    expect(a).toBe(b);
  }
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
