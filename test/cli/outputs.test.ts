import { linkSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseCommandLine } from '../../src/cli/command-line.js';
import type { CliRun } from '../../src/cli/interpreter/outcome.js';
import { checkOutputs } from '../../src/cli/interpreter/output-options.js';
import { port } from '../../src/cli/interpreter/port.js';
import { ResultFiles } from '../../src/cli/interpreter/result-files.js';
import { storedAnalyses } from '../../src/session/results/analyses.js';
import { AnalysisLog } from '../../src/session/results/analysis-log.js';
import { toDict, toDouble } from '../../src/tcl/index.js';
import { root, runCommand, scratchFolder } from '../support/cli.js';
import { sessionAfter } from '../support/session.js';

const results = readFileSync(join(root, 'test/report/fixtures/results-1.json'), 'utf8');

function prepared(words: string) {
  const made = sessionAfter('', { 'model.ops': 'source part', part: 'set a 1', empty: '', 'r.json': results });
  const path = (name) => join(made.host.directory, name);
  symlinkSync('part', path('link'));
  symlinkSync('new', path('dangling'));
  linkSync(path('r.json'), path('hard'));
  const command = { session: made.session, invocation: parseCommandLine(words.split(' ')) } as CliRun;
  const { json, report, checkpoint } = command.invocation.options;
  return { ...made, command, check: () => checkOutputs(command, { json, report, checkpoint }) };
}

describe('an output option', () => {
  test.each([
    ['--json model.ops', 'would overwrite "model.ops"'],
    ['--json part', 'not results of tsees'],
    ['--report link', 'not a report'],
    ['--report r.json', 'not a report'],
    ['--checkpoint part', 'not a checkpoint'],
    ['--checkpoint /dev/null', 'not a checkpoint'],
    ['--json new --report ./new', 'the same file'],
    ['--json new --checkpoint dangling', 'the same file'],
    ['--json r.json --report hard', 'the same file'],
  ])('%s is refused', (options, message) => expect(prepared(`${options} model.ops`).check).toThrow(message));

  test.each(['--json r.json --report empty', '--json /dev/null --report /dev/null --checkpoint empty'])(
    '%s is taken',
    (options) => expect(prepared(`${options} model.ops`).check).not.toThrow(),
  );

  test('keeps the last results when the script is mistyped', () => {
    const { command, file } = prepared('--json r.json modle.ops');
    const files = new ResultFiles(command);
    files.begin();
    files.write(1, 'no such file');
    expect(file('r.json')).toBe(results);
  });

  test("replaces its own files, and keeps the script's of the same name", async () => {
    const folder = scratchFolder();
    const run = (script) => runCommand(['--json', 'r.json', '--report', 'r.html', '-e', script], folder);
    await run('');
    const { status, stderr } = await run('puts [open r.json w] mine');
    expect([status, readdirSync(folder).sort()]).toEqual([0, ['r.1.json', 'r.html', 'r.json']]);
    expect(stderr).toContain('the results are in "r.1.json"');
    expect(readFileSync(join(folder, 'r.json'), 'utf8')).toBe('mine\n');
  });

  test('of port writes a new file, twice if need be, and no other', () => {
    const { command, file } = prepared('port model.ops -o link');
    expect(() => port(command)).toThrow('would overwrite "link"');
    expect(file('part')).toBe('set a 1');
    const again = { ...command, invocation: parseCommandLine(['port', 'model.ops', '-o', 'new']) };
    expect([port(again), port(again), file('new')]).toEqual([0, 0, 'source part']);
  });
});

describe('the log of results', () => {
  const problem = 'randomVariable 1 normal -mean 4 -stdv 1; performanceFunction 1 {$xrv(1) - 1}';
  const hazard = 'hazardCurve 0.1 0.01 0.5 0.001 1.0 0.0001 -fragility 0.6 0.4 -at 0.3';

  test('is empty without --json and --report', () => {
    const { command, session, run } = prepared('model.ops');
    new ResultFiles(command).begin();
    run(`${problem}; runFORMAnalysis f.out; ${hazard}`);
    expect(session.part(AnalysisLog)).toMatchObject({ records: [], returned: new Map() });
  });

  test('holds every result', () => {
    expect(storedAnalyses(sessionAfter(`for {set i 0} {$i < 60} {incr i} {${hazard}}`).session)).toHaveLength(60);
  });

  test.each([
    hazard,
    'retrofitDecision 0.5 100 0.01 0.03 50 -option brace 0.1 5 1',
    'designSpectrum ASCE7 1 0.6 8',
    'proc demand {record} {return 1}; recordSuite {{dt 0.1 values {0 1 0}}} 0.5 {1 2} demand',
    `${problem}; dict get [runFORMAnalysis f.out] 1`,
    `${problem}; dict get [runFOSMAnalysis f.out] 1`,
  ])('holds every key of %s', (script) => {
    const { session, run } = sessionAfter();
    const returned = toDict(run(script));
    const [entry] = storedAnalyses(session)[0].results;
    expect(Object.keys(entry)).toEqual(expect.arrayContaining([...returned.keys()]));
    if (script === hazard) expect(entry.failureRate).toBe(toDouble(returned.get('failureRate')!));
  });
});
