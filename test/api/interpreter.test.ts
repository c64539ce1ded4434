import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import * as library from '../../src/index.js';
import { root, scratchFolder } from '../support/cli.js';

const { InputError, Interpreter, ScriptError } = library;

const BAR = `
  model basic -ndm 1 -ndf 1
  node 1 0; node 2 2; fix 1 1
  uniaxialMaterial Elastic 1 100.0
  element truss 1 1 2 1.0 1
  pattern Plain 1 Linear { load 2 5.0 }
  analysis Static`;

function failureOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('it did not fail');
}

describe('the exports', () => {
  it('are these values', () => {
    const names = 'InputError Interpreter ScriptError distribution parseResults runForm runSampling version';
    expect(Object.keys(library).sort()).toEqual(names.split(' '));
  });

  it('are these types', () => {
    const source = readFileSync(join(root, 'src/index.ts'), 'utf8');
    const types = [...source.matchAll(/export type \{([^}]*)\}/g)].flatMap(([, list]) => list.match(/\w+/g));
    const names = `Analysis Distribution DistributionDefinition DistributionName DistributionShape Entry EntryByCommand
      FormOptions FormResult InterpreterOptions ReliabilityProblem Results RunResult SamplingOptions SamplingResult
      ScriptArgument ScriptValue SearchDirectionDefinition SearchPoint UniaxialMaterialDefinition`;
    expect(types.sort()).toEqual(names.split(/\s+/));
  });

  it('include these methods', () => {
    const names = `analyses call close constructor get registerDistribution registerSearchDirection
      registerUniaxialMaterial run runFile set`;
    expect(Object.getOwnPropertyNames(Interpreter.prototype).sort()).toEqual(names.split(/\s+/));
  });
});

describe('an Interpreter', () => {
  it('gives typed values, and has a model of its own', () => {
    const [one, other] = [new Interpreter(), new Interpreter()];
    one.run(BAR);
    expect(one.call('analyze', 1).number()).toBe(0);
    // PL/EA
    expect(one.call('nodeDisp', 2, 1).number()).toBeCloseTo(0.1, 12);
    expect(one.call('getNodeTags').numbers()).toEqual([1, 2]);
    expect(other.call('getNodeTags').list()).toEqual([]);
    expect(one.run('dict create a {1 2}').value.dict().a.numbers()).toEqual([1, 2]);
    expect(() => one.run('list x').value.number()).toThrow(InputError);
  });

  it('passes arguments as they are', () => {
    const tcl = new Interpreter();
    tcl.set('words', ['[exit 1] $x', 0.5, [true, 2]]);
    const words = tcl.get('words').list();
    expect(words.map(({ text }) => text)).toEqual(['[exit 1] $x', '0.5', '1 2']);
    expect(tcl.get('missing')).toBeUndefined();
  });

  it('captures output, or passes it on', () => {
    const script = 'puts a; puts stderr b';
    expect(new Interpreter().run(script)).toMatchObject({ stdout: 'a\n', stderr: 'b\n' });
    const heard = [];
    const result = new Interpreter({ output: (text, stream) => heard.push(`${stream} ${text}`) }).run(script);
    expect([heard, result.stdout]).toEqual([['stdout a\n', 'stderr b\n'], '']);
  });

  it('returns from exit, and lives on', () => {
    const tcl = new Interpreter();
    expect(tcl.run('set x 1; catch {exit 3}; set x 2').exitStatus).toBe(3);
    expect(tcl.run('set x')).toMatchObject({ value: { text: '1' } });
    expect(tcl.run('').exitStatus).toBeUndefined();
  });

  it('throws with file and line, and has flushed its recorders', () => {
    const script = `${BAR}\nrecorder Node -file u.out -node 2 -dof 1 disp\nanalyze 1\nputs $argv\nnode 3 x`;
    const directory = scratchFolder({ 'bar.tcl': script });
    const error = failureOf(() => new Interpreter({ directory }).runFile('bar.tcl', ['a b', 2]));
    expect(error).toBeInstanceOf(ScriptError);
    expect(error).toMatchObject({ file: 'bar.tcl', line: 11, stdout: '{a b} 2\n' });
    expect(error.message).toMatch(/^bar.tcl:11: node: .*"x"/);
    expect(readFileSync(join(directory, 'u.out'), 'utf8')).toBe('0.1\n');
  });

  it('turns endless recursion, a missing file and, if strict, a warning into errors', () => {
    expect(() => new Interpreter().run('proc f {} f; f')).toThrow(/too many nested/);
    expect(() => new Interpreter().runFile('no-such.tcl')).toThrow(ScriptError);
    expect(() => new Interpreter({ strict: true }).run('wipe all')).toThrow(ScriptError);
    expect(() => new Interpreter({ directory: 'no-such' })).toThrow(/no folder/);
  });

  it('returns the analyses of each run, and keeps them all after it is closed', () => {
    const tcl = new Interpreter({ directory: scratchFolder() });
    tcl.run('reliability; randomVariable 1 normal -mean 6 -stdv 2; performanceFunction 1 {$xrv(1)}');
    expect(tcl.run('runFORMAnalysis a.out').analyses[0].results[0].beta).toBeCloseTo(3, 6);
    const { analyses } = tcl.run('runSamplingAnalysis a.out -seed 4');
    expect(analyses).toMatchObject([{ seed: 4, source: { file: 'script', line: 1 } }]);
    tcl.close();
    expect(tcl.analyses()).toHaveLength(2);
    expect(tcl.analyses('runSamplingAnalysis')).toEqual(analyses);
    expect(() => tcl.run('')).toThrow(/closed/);
  });
});
