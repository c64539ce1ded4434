// The commands' meanings are those of OpenSeesMP's manual.
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { MessageRouter, type RankReply, type RankRequest } from '../../src/parallel/ranks.js';
import { runCommand, scratchFolder, startCommand } from '../support/cli.js';
import { runWith } from '../support/parallel.js';

test('a parameter study shares its cases, and rank 0 gathers them', async () => {
  const study = `
    set pid [getPID]; set np [getNP]
    if {$pid == 0} { set load 6.0; send $load } else { recv load }
    model basic -ndm 1 -ndf 1; node 1 0; node 2 1; fix 1 1
    uniaxialMaterial Elastic 1 [expr {$pid + 1}]; element truss 1 1 2 1.0 1
    recorder Node -file u$pid.out -node 2 -dof 1 disp
    pattern Plain 1 Linear { load 2 $load }; analysis Static; analyze 1
    barrier
    if {$pid > 0} { send -pid 0 -$pid; send -pid 0 [list rank $pid]; exit }
    for {set i 0} {$i < $np} {incr i} { puts -nonewline [read [open u$i.out]] }
    recv -pid 2 a; recv -pid 1 b; recv -pid ANY c; recv -pid MPI_ANY_SOURCE d
    puts "$a $b [lsort [list $c $d]] $argv"`;
  const folder = scratchFolder({ 'study.tcl': study });
  const result = await runCommand(['-n', '3', '--json', 'r.json', 'study.tcl', 'word'], folder);
  // u = PL/EA.
  expect(result).toEqual({ status: 0, stdout: '6\n3\n2\n-2 -1 {rank 1} {rank 2} word\n', stderr: '' });
  expect(
    readdirSync(folder)
      .filter((name) => name.endsWith('.json'))
      .sort(),
  ).toEqual(['r.json', 'r.rank1.json', 'r.rank2.json']);
});

test('a model that is split across ranks is refused, and the others do not wait for it', async () => {
  const script = 'if {[getPID] == 1} {\nnumberer ParallelRCM }\nbarrier';
  const { status, stderr } = await runCommand(['-n', '2', 'a.tcl'], scratchFolder({ 'a.tcl': script }));
  expect(status).toBe(1);
  expect(stderr).toMatch(/rank 1: a.tcl:2: numberer ParallelRCM: .* split across ranks is not supported/);
  expect(stderr).toContain('rank 0: a.tcl:3: barrier: rank 1 has ended without reaching it');
});

test('Ctrl-C ends ranks that compute and ranks that wait', async () => {
  const { child, output, ended } = startCommand(
    ['-n', '2', '-e', 'barrier; if {[getPID]} { puts up; while 1 { after 50 } }; barrier'],
    scratchFolder(),
  );
  await expect.poll(() => output.stdout, { timeout: 60_000 }).toBe('up\n');
  child.kill('SIGINT');
  expect((await ended).status).toBe(130);
});

test('a plain run is rank 0 of 1', () => {
  const { output, errors } = runWith(
    {},
    'barrier; send all; system Mumps; numberer ParallelRCM; partition; puts "[getPID] [getNP]"; send -pid 1 x',
  );
  expect([output, errors]).toEqual([
    '0 1\n',
    'model.tcl:1: send: there is no other rank; start several with "tsees -n count"',
  ]);
});

test.each([
  ['send -pid 1 x', 'rank 1 cannot pass a message to itself'],
  ['recv -pid 3 x', 'there is no rank 3; the ranks are 0 to 2'],
  ['recv -pid one x', 'expected a rank after -pid, got "one"'],
  ['send x', 'only rank 0 may send to all'],
  ['system Mumps', 'split across ranks'],
  ['partition', 'split across ranks'],
])('rank 1 of 3 cannot %s', (script, message) => {
  expect(runWith({ rank: { index: 1, count: 3, ask: () => ({ kind: 'passed', text: '' }) } }, script).errors).toContain(
    message,
  );
});

test.each<[string, (RankRequest | 'end')[], string]>([
  [
    'each other',
    [{ kind: 'receive', from: 1 }, { kind: 'barrier' }],
    'every rank that is left is waiting: rank 0 for rank 1, rank 1 at a barrier',
  ],
  ['one that has ended', [{ kind: 'receive', from: 1 }, 'end'], 'rank 1 has ended without sending'],
  ['any, when all have ended', [{ kind: 'receive', from: 'any' }, 'end'], 'all other ranks have ended'],
])('ranks do not wait for ever for %s', (_, acts, reason) => {
  const replies: RankReply[] = [];
  const exchange = new MessageRouter(2, (rank, reply) => (replies[rank] = reply));
  acts.forEach((act, rank) => (act === 'end' ? exchange.end(rank) : exchange.hear(rank, act)));
  expect(replies[0]).toEqual({ kind: 'stuck', reason });
});
