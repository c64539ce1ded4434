// Times the equation and eigenvalue solvers on lattices with the sparsity of typical models.
//   npx tsx scripts/bench/solvers.ts [name]
import { execFileSync } from 'node:child_process';
import { MemorySupply } from '../../src/kernels/memory.js';
import { lowestModes } from '../../src/numerics/eigen/modes.js';
import { createSolver } from '../../src/numerics/linear/solver.js';
import { diagonalSlots, type SparsePattern } from '../../src/numerics/linear/sparse.js';
import { patternOfLists } from '../../test/support/matrices.js';

/** A box of nodes, joined by members along each axis or by one solid element in each cell. */
function box(sides: number[], perNode: number, elements: 'members' | 'solids'): SparsePattern {
  const steps = sides.map((_, axis) => sides.slice(0, axis).reduce((a, b) => a * b, 1));
  const count = sides.reduce((a, b) => a * b);
  const cliques: Int32Array[] = [];
  const join = (nodes: number[]) =>
    cliques.push(
      new Int32Array(nodes.length * perNode).map((_, k) => nodes[Math.floor(k / perNode)] * perNode + (k % perNode)),
    );
  for (let node = 0; node < count; node++) {
    const back = steps.filter((step, axis) => Math.floor(node / step) % sides[axis] > 0);
    if (elements === 'members') for (const step of back) join([node, node - step]);
    else if (back.length === sides.length)
      join(back.reduce((nodes, step) => [...nodes, ...nodes.map((n) => n - step)], [node]));
  }
  return patternOfLists(count * perNode, cliques);
}

const models: Record<string, () => SparsePattern> = {
  'small frame': () => box([3, 2], 3, 'members'),
  'plane frame': () => box([6, 20], 3, 'members'),
  'space frame': () => box([9, 9, 20], 6, 'members'),
  'brick mesh': () => box([20, 20, 20], 3, 'solids'),
  'plane mesh': () => box([224, 224], 2, 'solids'),
};

/** Processor milliseconds per call, over as many calls as fill the given time. */
function time(action: () => void, fill = 0): number {
  const start = process.cpuUsage();
  for (let calls = 1, batch = 1; ; batch = calls, calls *= 2) {
    for (let k = 0; k < batch; k++) action();
    const { user, system } = process.cpuUsage(start);
    if (user + system >= 1000 * fill) return Number(((user + system) / 1000 / calls).toPrecision(2));
  }
}

function measure(name: string): void {
  const pattern = models[name]();
  const stiffness = new Float64Array(pattern.columns.length).fill(-1);
  const mass = new Float64Array(stiffness.length);
  const diagonal = diagonalSlots(pattern);
  diagonal.forEach((slot, i) => {
    stiffness[slot] = pattern.rowStart[i + 1] - pattern.rowStart[i] - (i < pattern.size / 20 ? 0 : 1);
    mass[slot] = 1;
  });
  const x = new Float64Array(pattern.size);
  const heap = new MemorySupply().next();
  let solver = createSolver(patternOfLists(0, []), heap);
  const factor = () => {
    for (const slot of diagonal) stiffness[slot] += 1e-9;
    if (solver.factor(stiffness) >= 0) throw new Error(`${name} is singular`);
  };
  const solve = () => solver.solve(x.fill(1));
  const first = time(() => {
    solver = createSolver(pattern, heap);
    factor();
    solve();
  });
  const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
  const again = [time(factor, 1000), time(solve, 300)];
  const modes = time(() => lowestModes({ pattern, stiffness, mass, solver, heap, poll: () => {} }, 6));
  console.log(`| ${[name, pattern.size, first, ...again, modes, megabytes].join(' | ')} |`);
}

if (process.argv[2] !== undefined) measure(process.argv[2]);
else {
  console.log('| Pattern | Equations | First solution | Factorise again | Solve again | Six modes | Peak MB |');
  for (const name of Object.keys(models)) {
    execFileSync(process.execPath, [...process.execArgv, process.argv[1], name], { stdio: 'inherit' });
  }
}
