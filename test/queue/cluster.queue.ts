// Against a real redis-server on a loopback port. The oracle is the same script run alone.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { createServer as createTlsServer } from 'node:tls';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { version } from '../../src/base/version.js';
import { root, runCommand, scratchFolder, startCommand } from '../support/cli.js';
import { bars, longBars, runWith } from '../support/parallel.js';

const PASSWORD = 's3cr3t/word';
const patiently = { timeout: 60_000, interval: 20 };

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

const addressOf = (port: number, password = PASSWORD) => `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}`;

async function startRedis(port?: number) {
  port ??= await freePort();
  const args = ['--bind', '127.0.0.1', '--port', `${port}`, '--save', '', '--requirepass', PASSWORD];
  const server = spawn('redis-server', args, { cwd: scratchFolder() });
  onTestFinished(() => void server.kill('SIGKILL'));
  let log = '';
  server.stdout.on('data', (text) => (log += text));
  await expect.poll(() => log, patiently).toContain('Ready to accept connections');
  const client = new Redis({ host: '127.0.0.1', port, password: PASSWORD }).on('error', () => {});
  onTestFinished(() => client.disconnect());
  /** Waits until workers hold so many chunks. */
  const holding = (count: number) =>
    expect.poll(() => client.llen(`bull:tsees-${version}:active`), patiently).toBeGreaterThanOrEqual(count);
  return { server, port, address: addressOf(port), client, holding };
}

function start(args: string[], folder: string, env = process.env) {
  const started = startCommand(args, folder, env);
  onTestFinished(() => void started.child.kill('SIGKILL'));
  const says = (text: string) => expect.poll(() => started.output.stderr, patiently).toContain(text);
  return { ...started, says, folder };
}

async function startWorker(address: string, env = process.env) {
  const worker = start(['worker', '--queue', address, '--workers', '1'], scratchFolder(), env);
  await worker.says('is listening');
  /** Asks it to leave, and gives the count of points that it did. */
  const leave = async () => {
    worker.child.kill('SIGTERM');
    const { status, stderr } = await worker.ended;
    expect(status).toBe(0);
    expect(stderr).not.toContain('s3cr3t');
    return Number(/leaving after (\d+) points/.exec(stderr)?.[1]);
  };
  return { ...worker, leave };
}

/** Every sample prints a line, so one that is lost or counted twice shows. */
const study = (samples: number, pause: number) => `${bars}
  pattern Plain 2 {Path -dt 0.4 -filePath data/series.txt} { load 2 1.0 }
  functionEvaluator Tcl -file "source data/run.tcl; after ${pause}"
  puts [runSamplingAnalysis s.out -maxNum ${samples} -targetCOV 0]`;
const data = { 'data/series.txt': '0 0.5 1 1', 'data/run.tcl': 'analyze 4; puts [nodeDisp 3 1]' };
const startRun = (address: string, script: string, ...options: string[]) =>
  start(['--queue', address, ...options, 'model.tcl'], scratchFolder({ ...data, 'model.tcl': script }));
const alone = (samples: number) => runWith({}, study(samples, 0).replace('after 0', ''), data).output;

test('workers without the files give the digits of a local run, and nothing tells the password', async () => {
  const { address, port, client } = await startRedis();
  const workers = await Promise.all([
    startWorker(address),
    startWorker(`redis://127.0.0.1:${port}`, { ...process.env, TSEES_QUEUE_PASSWORD: PASSWORD }),
  ]);
  const run = startRun(address, study(300, 5), '--json', 'r.json', '--report', 'r.html');
  expect(await run.ended).toEqual({ status: 0, stdout: alone(300), stderr: '' });
  const counts = await Promise.all(workers.map(({ leave }) => leave()));
  expect(counts[0] + counts[1]).toBeGreaterThan(250);
  for (const name of ['r.json', 'r.html']) expect(readFileSync(join(run.folder, name), 'utf8')).not.toContain('s3cr3t');
  for (const { folder } of workers) expect(readdirSync(folder)).toEqual([]);
  expect(await client.keys('tsees:*')).toEqual([]);
});

test('finite differences from a reference run give the digits of a local run', async () => {
  const { address } = await startRedis();
  const worker = await startWorker(address);
  const search = `${longBars}; functionEvaluator Tcl -file {source data/run.tcl; after 5}; puts [runFORMAnalysis f.out]`;
  const { status, stdout } = await startRun(address, search).ended;
  expect({ status, stdout }).toEqual({ status: 0, stdout: runWith({}, search, data).output });
  expect(await worker.leave()).toBeGreaterThan(7);
});

test('workers join, leave and are killed, and no sample is lost or counted twice', async () => {
  const { address, holding } = await startRedis();
  const [killed, leaving] = await Promise.all([startWorker(address), startWorker(address)]);
  const run = startRun(address, study(400, 40));
  await Promise.all([killed.says('working on a job'), leaving.says('working on a job'), holding(2)]);
  await holding(2);
  killed.child.kill('SIGKILL');
  const joining = await startWorker(address);
  expect(await leaving.leave()).toBeGreaterThan(0);
  expect(await run.ended).toMatchObject({ status: 0, stdout: alone(400) });
  expect(await joining.leave()).toBeGreaterThan(0);
});

test('a run outlives its only worker and its server', async () => {
  const redis = await startRedis();
  const killed = await startWorker(redis.address);
  const run = startRun(redis.address, study(1000, 20));
  await killed.says('working on a job');
  killed.child.kill('SIGKILL');
  await run.says('no workers are listening');
  const worker = await startWorker(redis.address);
  await worker.says('working on a job');
  redis.server.kill('SIGKILL');
  await Promise.all([run.says('is lost; evaluating here'), worker.says('is lost')]);
  const again = await startRedis(redis.port);
  await Promise.all([worker.says('is back'), again.holding(1)]);
  expect(await run.ended).toMatchObject({ status: 0, stdout: alone(1000) });
});

test('a killed run resumes on the queue', async () => {
  const { address } = await startRedis();
  await startWorker(address);
  const run = startRun(address, study(300, 20));
  await expect.poll(() => readdirSync(run.folder), patiently).toContain('model.tcl.checkpoint');
  run.child.kill('SIGKILL');
  await run.ended;
  const { status, stdout } = await runCommand(['--queue', address, '--resume', 'model.tcl'], run.folder);
  expect(status).toBe(0);
  expect(stdout.length).toBeLessThan(alone(300).length);
  expect(alone(300).endsWith(stdout) && stdout.includes('status converged')).toBe(true);
});

test('without workers, or with those of another version, a run says so and does the work itself', async () => {
  const { address, client, port } = await startRedis();
  const lonely = await startRun(address, study(30, 0)).ended;
  expect(lonely).toMatchObject({ status: 0, stdout: alone(30) });
  expect(lonely.stderr).toContain(`no workers are listening on redis://127.0.0.1:${port}; evaluating here`);

  const join = (id: string, member: object) =>
    client.multi().set(`tsees:member:${id}`, JSON.stringify(member)).sadd('tsees:members', id).exec();
  await join('worker', { version: '0.0.1', threads: 4 });
  const mismatched = await startRun(address, study(30, 0)).ended;
  expect(mismatched).toMatchObject({ status: 0, stdout: alone(30) });
  expect(mismatched.stderr).toContain(
    `version mismatch: workers on redis://127.0.0.1:${port} run tsees 0.0.1, and this is ${version}`,
  );

  await join('run', { version: '0.0.2', threads: 0 });
  await (
    await startWorker(address)
  ).says(`version mismatch: a run of tsees 0.0.2 wants workers, and this is ${version}`);
});

test('an unreachable queue and a wrong password end a run and a worker, without the password', async () => {
  const [{ port }, closed] = [await startRedis(), await freePort()];
  const cases = [
    [addressOf(closed), `cannot reach the queue at redis://127.0.0.1:${closed}: the connection was refused`],
    [
      addressOf(port, 's3cr3t-wrong'),
      `cannot reach the queue at redis://127.0.0.1:${port}: the password or the user is wrong`,
    ],
    [`redis://127.0.0.1:${port}`, `cannot reach the queue at redis://127.0.0.1:${port}: it needs a password`],
  ];
  for (const [address, message] of cases) {
    const [run, worker] = await Promise.all([
      startRun(address, 'puts ran').ended,
      runCommand(['worker', '--queue', address], scratchFolder()),
    ]);
    expect(run).toEqual({ status: 1, stdout: '', stderr: `${message}\n` });
    expect(worker).toEqual({ status: 1, stdout: '', stderr: `tsees worker: ${message}\n` });
  }
});

test('what a worker may not do is done by the run, in its own folder', async () => {
  const { address } = await startRedis();
  const worker = await startWorker(address);
  const rare = 'if {$xrv(1) > 12} { exec touch made-$xrv(1); close [open wrote-$xrv(1) w] }';
  const script = `${bars}; recorder Node -file u.out -node 3 -dof 1 disp; functionEvaluator Tcl -file {${rare}; analyze 4}
    puts [runSamplingAnalysis s.out -maxNum 300 -targetCOV 0]`;
  const run = startRun(address, script);
  const local = runWith({}, script);
  expect(await run.ended).toMatchObject({ status: 0, stdout: local.output });
  const made = (names: string[]) => names.filter((name) => /^(?:made|wrote)/.test(name)).sort();
  expect(made(readdirSync(run.folder))).toEqual(made(Object.keys(local.files)));
  expect(made(readdirSync(run.folder))).not.toEqual([]);
  expect(await worker.leave()).toBeGreaterThan(0);
  expect(readdirSync(worker.folder)).toEqual([]);
});

test('a run says that its server has stopped answering, and computes by itself', async () => {
  const { address, server } = await startRedis();
  const worker = await startWorker(address);
  const run = startRun(address, study(200, 20));
  await worker.says('working on a job');
  server.kill('SIGSTOP');
  await Promise.all([
    run.says('evaluating here until it is back (it does not answer)'),
    worker.says('it does not answer'),
  ]);
  expect(await run.ended).toMatchObject({ status: 0, stdout: alone(200) });
  server.kill('SIGCONT');
  await worker.says('is back');
});

/** The user that docs/cluster.md sets up. */
async function addUser({ client, port }, name: string) {
  const [, rules] = /^ACL SETUSER tsees on >password (.*)$/m.exec(readFileSync(join(root, 'docs/cluster.md'), 'utf8'))!;
  await client.acl('SETUSER', name, 'on', '>s3cr3t', ...rules.split(' '));
  return `redis://${name}:s3cr3t@127.0.0.1:${port}/1`;
}

test('the documented permissions are enough, and every key expires', async () => {
  const redis = await startRedis();
  const address = await addUser(redis, 'tsees');
  const [killed, worker] = await Promise.all([startWorker(address), startWorker(address)]);
  const run = startRun(address, study(200, 20));
  await killed.says('working on a job');
  killed.child.kill('SIGKILL');
  expect(await run.ended).toMatchObject({ status: 0, stdout: alone(200) });
  const lost = startRun(address, study(1000, 20));
  await expect.poll(() => readdirSync(lost.folder), patiently).toContain('model.tcl.checkpoint');
  lost.child.kill('SIGKILL');
  expect(await worker.leave()).toBeGreaterThan(0);
  expect(worker.output.stderr).not.toContain('cannot');
  const { client } = redis;
  expect(await client.acl('LOG')).toEqual([]);
  await client.select(1);
  const keys = await client.keys('*');
  expect(keys).toContain(`bull:tsees-${version}:events`);
  const lives = await Promise.all(keys.map((key) => client.pttl(key)));
  expect(keys.filter((_, i) => lives[i] === -1)).toEqual([]);
});

test('a worker that cannot take points says why, and the run computes by itself', async () => {
  const redis = await startRedis();
  const worker = await startWorker(await addUser(redis, 'limited'));
  await redis.client.acl('SETUSER', 'limited', '-@scripting');
  const run = startRun(`${redis.address}/1`, study(100, 0));
  await worker.says('cannot take or return points: the user lacks a permission');
  expect(await run.ended).toMatchObject({
    status: 0,
    stdout: alone(100),
    stderr: expect.stringContaining('return no points; evaluating here'),
  });
  expect(worker.output.stderr).not.toMatch(/limited|s3cr3t/);
});

test('a full server is named as such', async () => {
  const { address, client } = await startRedis();
  const worker = await startWorker(address);
  const run = startRun(address, study(200, 20));
  await worker.says('working on a job');
  await client.config('SET', 'maxmemory', '1');
  await Promise.all([run, worker].map(({ says }) => says('the server is full: it has reached its maxmemory')));
  expect(await run.ended).toMatchObject({ status: 0, stdout: alone(200) });
  expect((await startRun(address, study(30, 0)).ended).stderr).toContain('the server is full');
  await worker.leave();
  await client.config('SET', 'maxmemory', '0');
  // No connection is free, or only one of the two that are needed.
  for (const most of [1, 2]) {
    await client.config('SET', 'maxclients', most);
    expect((await startRun(address, study(30, 0)).ended).stderr).toContain('has reached its maxclients');
    expect((await runCommand(['worker', '--queue', address], scratchFolder())).stderr).toContain(
      'has reached its maxclients',
    );
  }
});

test('rediss:// names the server in the handshake', async () => {
  const names: string[] = [];
  const server = createTlsServer({
    SNICallback: (name, done) => (names.push(name), done(new Error('no certificate'))),
  });
  await once(server.listen(0, 'localhost'), 'listening');
  onTestFinished(() => void server.close());
  const { status } = await startRun(`rediss://localhost:${(server.address() as AddressInfo).port}`, 'puts ran').ended;
  expect([status, names[0]]).toEqual([1, 'localhost']);
});
