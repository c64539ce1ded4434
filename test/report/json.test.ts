import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseResults, version } from '../../src/index.js';
import { encodeResults } from '../../src/report/json/codec.js';
import { root, runCommand, scratchFolder } from '../support/cli.js';

const fixtures = join(root, 'test/report/fixtures');
const read = (...path) => readFileSync(join(...path), 'utf8');

/** The path of every key in a document, with the kind of its value. */
function keysOf(value, path = '') {
  if (typeof value !== 'object') return [`${path}: ${typeof value}`];
  const name = (key) => (Array.isArray(value) ? (value[key].command ?? '*') : key);
  return Object.entries(value).flatMap(([key, member]) => keysOf(member, `${path}/${name(key)}`));
}

describe('version 1 of the results', () => {
  const text = read(fixtures, 'results-1.json');

  it('opens whole', () => {
    const results = parseResults(text);
    expect(JSON.parse([...encodeResults(results)].join(''))).toEqual(JSON.parse(text));
    const [form] = results.analyses;
    // β = 3/√(0.6² + 0.8²). A function that always fails has β = −∞.
    expect(form.results[0].beta).toBeCloseTo(3, 6);
    expect(results.analyses.at(-1).results[1].beta).toBe(-Infinity);
    expect(form.variables[0].name).toBe('NaN');
  });

  it('has no key that is not still written', async () => {
    const folder = scratchFolder(fixtures);
    await runCommand(['--json', 'new.json', 'results-1.tcl'], folder);
    const results = parseResults(read(folder, 'new.json'));
    const written = new Set(keysOf(results));
    expect(keysOf(parseResults(text)).filter((key) => !written.has(key))).toEqual([]);
    const sha256 = createHash('sha256').update(read(folder, 'results-1.tcl')).digest('hex');
    expect(results).toMatchObject({ program: { version }, run: { scripts: [{ file: 'results-1.tcl', sha256 }] } });
    expect(results.analyses.at(-1)).toMatchObject({ seed: 7, settings: { maxSamples: 1 } });
  });

  it('is told from other files', () => {
    expect(() => parseResults('{')).toThrow(/not JSON/);
    expect(() => parseResults('null')).toThrow(/not a file that tsees/);
    expect(() => parseResults(text.replace('"version": 1', '"version": 2'))).toThrow(/version 2/);
  });
});

describe('--json', () => {
  it('is written after an error, where the run started', async () => {
    const script = `model basic -ndm 1; node 1 0; node 2 0; fix 1 1; mass 2 2.0; uniaxialMaterial Elastic 1 8.0
      element zeroLength 1 1 2 -mat 1 -dir 1; eigen -fullGenLapack 1; wipe; cd inner; error oops`;
    const folder = scratchFolder({ 'a.tcl': script, 'inner/keep': '' });
    expect((await runCommand(['--json', 'out/a.json', 'a.tcl'], folder)).status).toBe(1);
    expect(parseResults(read(folder, 'out/a.json'))).toMatchObject({
      run: { status: 1, error: 'a.tcl:2: oops' },
      // k/m
      models: [{ nodes: 2, elements: 1, eigenvalues: [expect.closeTo(4, 10)] }],
    });
  });

  it('is written by each rank under a name of its own', async () => {
    const folder = scratchFolder({
      'a.tcl': 'model basic -ndm 1; for {set i 0} {$i <= [getPID]} {incr i} { node $i 0 }',
    });
    await runCommand(['-n', '2', '--json', 'a.json', 'a.tcl'], folder);
    expect(['a.json', 'a.rank1.json'].map((name) => parseResults(read(folder, name)).models[0].nodes)).toEqual([1, 2]);
  });

  it('stops before the script if the file is a script or cannot be written', async () => {
    const folder = scratchFolder({ 'a.tcl': 'puts ran' });
    const runs = [
      ['--report', 'a.tcl'],
      ['--json', 'a.tcl/b.json', 'a.tcl'],
    ].map((args) => runCommand(args, folder));
    expect(await Promise.all(runs)).toMatchObject([
      { status: 1, stdout: '', stderr: expect.stringContaining('would overwrite "a.tcl"') },
      { status: 1, stdout: '', stderr: expect.stringContaining('cannot write "a.tcl/b.json"') },
    ]);
    expect(read(folder, 'a.tcl')).toBe('puts ran');
  });
});
