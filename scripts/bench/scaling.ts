// How time and memory grow with the size of the work, and what start-up and large models cost.
//   npm run bench:scaling ?-- --peer PATH?
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { generatedModel } from './generated.js';
import { costOf, median, printHeading, printCells, timedRun, tsees, typical } from './run.js';

const { peer } = parseArgs({ options: { peer: { type: 'string' } } }).values;

printHeading('Ten times the', 'Small', 'Large', 'Ratio of times');
for (const [what, script, small, large] of [
  ['time steps (2,000)', 'frame', [6, 2000], [6, 20000]],
  ['samples (2,000)', 'samples', [2000], [20000]],
  ['storeys (10)', 'frame', [10, 1500], [100, 1500]],
] as const) {
  const [a, b] = [small, large].map((args) => typical(tsees, `scaling/${script}.tcl`, [...args]));
  printCells(what, costOf(a), costOf(b), (b.seconds / a.seconds).toFixed(1));
}

const starts = Array.from({ length: 11 }, () =>
  [tsees, [process.execPath]].map((program) => timedRun(program, 'empty', [], '')),
);
console.log();
printHeading('Task', 'Cost');
printCells(
  'start-up, over bare `node`',
  `${median(starts.map(([ours, bare]) => ours.seconds - bare.seconds)).toFixed(2)} s`,
);
printCells('loading a model of 200,000 commands', costOf(typical(tsees, 'generated.tcl', [], generatedModel(200_000))));
printCells('a linear step with 100,352 equations', costOf(typical(tsees, 'scaling/plane.tcl')));
if (peer) {
  const program = [resolve(process.env.INIT_CWD ?? '.', peer)];
  printCells('the same in OpenSees, with UmfPack', costOf(typical(program, 'scaling/plane.tcl')));
}
