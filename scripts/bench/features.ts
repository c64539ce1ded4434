// What the features beside plain analysis cost, on a small and on a large input.
//   npm run bench:features ?-- word ...?
import { parseArgs } from 'node:util';
import { generatedModel, oldReliabilityScript } from './generated.js';
import { costOf, library, printHeading, printCells, type timedRun, tsees, typical } from './run.js';

type Job = Parameters<typeof timedRun>;

const script = (name: string, ...args: (string | number)[]): Job => [tsees, `features/${name}.tcl`, args];
const reported = (...args: number[]): Job => [[...tsees, '--report', 'run.html'], 'features/recorded.tcl', args];
const given = (subcommand: string, text: string): Job => [[...tsees, subcommand], 'given.tcl', [], text];
const piped = (text: string): Job => [['sh', '-c', '"$0" "$1" < "$2"', ...tsees], 'given.tcl', [], text];
const called = (...args: number[]): Job => [[process.execPath], 'features/calls.mjs', [library, ...args]];

const features: [name: string, small: Job, large: Job][] = [
  ['eigen: 10 modes of 75 equations; 300 of 3,000', script('modes', 5, 10), script('modes', 200, 300)],
  [
    'random field, midpoint: 54 sites; 972',
    script('field', 2, 'sections', 'midpoint'),
    script('field', 36, 'sections', 'midpoint'),
  ],
  ['random field, KL: 54 sites; 972', script('field', 2, 'sections', 'KL'), script('field', 36, 'sections', 'KL')],
  [
    'random field, EOLE: 756 sites; 30,240',
    script('field', 1, 'fibers', 'EOLE'),
    script('field', 40, 'fibers', 'EOLE'),
  ],
  ['a recorded run: 18 members, 200 steps; 360, 2,000', script('recorded', 2, 200), script('recorded', 40, 2000)],
  ['the same with `--report`', reported(2, 200), reported(40, 2000)],
  ['`check`: 100 commands; 200,000', given('check', generatedModel(100)), given('check', generatedModel(200_000))],
  [
    '`port`: 100 commands, 10 variables; 50,000, 2,000',
    given('port', oldReliabilityScript(100, 10)),
    given('port', oldReliabilityScript(50_000, 2000)),
  ],
  ['commands from a pipe: 100; 200,000', piped(generatedModel(100)), piped(generatedModel(200_000))],
  ["the library's `call`: 220 calls; 200,000", called(10, 100), called(10, 100_000)],
];

const { positionals } = parseArgs({ allowPositionals: true });
printHeading('Feature: small; large', 'Small', 'Large');
for (const [name, ...jobs] of features) {
  if (positionals.length === 0 || positionals.some((word) => name.includes(word)))
    printCells(name, ...jobs.map((job) => costOf(typical(...job))));
}
