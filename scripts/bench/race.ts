// Times the workloads of bench/ beside OpenSees, in turns, and checks both programs' results.
//   npm run bench -- --peer PATH ?--runs 3? ?prefix ...?
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { mismatches } from '../../test/support/conformance.js';
import { median, printHeading, printCells, timedRun, type TimedRun, tsees, workloads } from './run.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { peer: { type: 'string' }, runs: { type: 'string', default: '3' } },
});
const peer = values.peer && [resolve(process.env.INIT_CWD ?? '.', values.peer)];
const names = readdirSync(workloads)
  .flatMap((file) => /^(.*)\.expected$/.exec(file)?.[1] ?? [])
  .filter((name) => positionals.length === 0 || positionals.some((prefix) => name.startsWith(prefix)));

function checked(program: string[], name: string): TimedRun {
  const result = timedRun(program, `${name}.tcl`);
  const wrong = mismatches(join(workloads, `${name}.expected`), result.output);
  if (wrong.length > 0) throw new Error(`${program.join(' ')} is wrong on ${name}: ${wrong[0]}`);
  return result;
}

printHeading('Workload', 'tsees, s', 'OpenSees, s', 'Speed-up', 'tsees, MB');
for (const name of names) {
  const pairs = Array.from({ length: Number(values.runs) }, () => ({
    ours: checked(tsees, name),
    theirs: peer ? checked(peer, name).seconds : NaN,
  }));
  const figure = (digits: number, of: (pair: (typeof pairs)[0]) => number) =>
    median(pairs.map(of)).toFixed(digits).replace('NaN', '');
  printCells(
    name,
    figure(2, ({ ours }) => ours.seconds),
    figure(2, ({ theirs }) => theirs),
    figure(1, ({ ours, theirs }) => theirs / ours.seconds),
    figure(0, ({ ours }) => ours.megabytes),
  );
}
