// How time and memory grow with the size of the work, and what start-up and large models cost.
//   npm run bench:scaling ?-- --peer PATH?
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { median, printHeading, printRow, run, type Run, tsees } from './run.js';

const { peer } = parseArgs({ options: { peer: { type: 'string' } } }).values;
const cells = ({ seconds, megabytes }: Run) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;

/** The median of three runs. */
function typical(...what: Parameters<typeof run>): Run {
  return [0, 1, 2].map(() => run(...what)).sort((a, b) => a.seconds - b.seconds)[1];
}

printHeading('Ten times the', 'Small', 'Large', 'Ratio of times');
for (const [what, script, small, large] of [
  ['time steps (2,000)', 'frame', [6, 2000], [6, 20000]],
  ['samples (2,000)', 'samples', [2000], [20000]],
  ['storeys (10)', 'frame', [10, 1500], [100, 1500]],
] as const) {
  const [a, b] = [small, large].map((args) => typical(tsees, `scaling/${script}.tcl`, [...args]));
  printRow(what, cells(a), cells(b), (b.seconds / a.seconds).toFixed(1));
}

/** A chain of 66,667 beams, written out as a generator would. */
function generatedModel() {
  const lines = ['model basic -ndm 2 -ndf 3', 'geomTransf Linear 1', 'node 1 0.0 0.0'];
  for (let n = 2; lines.length < 200_000; n++) {
    lines.push(`node ${n} ${n}.5 0.25`, `mass ${n} 1.5 1.5 0.0`);
    lines.push(`element elasticBeamColumn ${n} ${n - 1} ${n} 0.01 2.0e8 2.5e-4 1`);
  }
  return lines.join('\n');
}

const starts = Array.from({ length: 11 }, () =>
  [tsees, [process.execPath]].map((program) => run(program, 'empty', [], '')),
);
console.log();
printHeading('Task', 'Cost');
printRow(
  'start-up, over bare `node`',
  `${median(starts.map(([ours, bare]) => ours.seconds - bare.seconds)).toFixed(2)} s`,
);
printRow('loading a model of 200,000 commands', cells(typical(tsees, 'generated.tcl', [], generatedModel())));
printRow('a linear step with 100,352 equations', cells(typical(tsees, 'scaling/plane.tcl')));
if (peer) {
  const program = [resolve(process.env.INIT_CWD ?? '.', peer)];
  printRow('the same in OpenSees, with UmfPack', cells(typical(program, 'scaling/plane.tcl')));
}
