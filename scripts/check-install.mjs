// Installs the package as a user would, from `npm pack`'s tarball and from a git URL, and tries what was installed.
// Both come from the last commit, by way of a clone, so the checkout is not touched.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'tsees-install-'));
const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
// `npm run` passes on settings that belong to this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
);

function run(cwd, command, ...args) {
  return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
}

/** Slow enough to be shared among threads. β = 3/√(0.6² + 0.8²) */
const SCRIPT = `reliability
randomVariable 1 normal -mean 5 -stdv 0.6
randomVariable 2 normal -mean 2 -stdv 0.8
proc margin {r s} { for {set i 0} {$i < 50000} {incr i} {}; expr {$r - $s} }
performanceFunction 1 {[margin $xrv(1) $xrv(2)]}
runFORMAnalysis form.out
puts [runSamplingAnalysis sampling.out -center designPoint -maxNum 1000 -targetCOV 0]`;

/** tsees makes up for a thread that cannot start, so only a look at the threads' messages shows that one worked. */
const SPY = `const { prototype } = MessagePort;
const { postMessage } = prototype;
prototype.postMessage = function (message, ...rest) {
  if (message?.outcomes?.length) require('node:fs').writeFileSync('helped', '');
  postMessage.call(this, message, ...rest);
};`;

function checkCommand(folder) {
  const tsees = (...args) => run(folder, join(folder, 'node_modules/.bin/tsees'), ...args);
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  assert.equal(tsees('--version'), `tsees ${version}\n`);
  assert.match(tsees('--help'), /^Usage:/);
  writeFileSync(join(folder, 'margin.tcl'), SCRIPT);
  writeFileSync(join(folder, 'spy.cjs'), SPY);
  const options = ['--workers', '2', '--json', 'a.json', '--report', 'a.html', 'margin.tcl'];
  const spying = ['NODE_OPTIONS=--require ./spy.cjs', 'node_modules/.bin/tsees'];
  const shared = run(folder, 'env', ...spying, ...options);
  assert.equal(shared, tsees('--workers', '1', 'margin.tcl'));
  assert.ok(existsSync(join(folder, 'helped')), 'no second thread did any work');
  assert.ok(Math.abs(JSON.parse(read('a.json')).analyses[0].results[0].beta - 3) < 1e-4);
  assert.match(read('a.html'), /Importance of the variables[^]*plotly\.js/);
  assert.match(read('node_modules/tsees/LICENSE'), /^MIT/);
  assert.match(read('node_modules/tsees/dist/THIRD-PARTY-NOTICES.txt'), /chevrotain[^]*plotly/);
}

/** The consumer has neither Node's types nor ours to lean on, and checks the shipped declarations too. */
function checkLibrary(folder) {
  cpSync(join(root, 'test/api/consumer'), folder, { recursive: true });
  run(folder, process.execPath, join(root, 'node_modules/typescript/bin/tsc'), '-p', '.');
  assert.equal(run(folder, process.execPath, 'main.js'), '3.000 3.000 0.100 script:1 still running\n');
}

try {
  const clone = join(scratch, 'clone');
  run(scratch, 'git', '-c', 'advice.detachedHead=false', 'clone', '--quiet', root, clone);
  run(clone, 'npm', 'ci', '--include=dev', '--ignore-scripts', '--loglevel=error');
  run(clone, 'npm', 'pack', '--loglevel=error', '--pack-destination', scratch);
  const sources = { tarball: join(scratch, `tsees-${version}.tgz`), git: `git+${pathToFileURL(clone)}` };
  for (const [name, source] of Object.entries(sources)) {
    const folder = join(scratch, name);
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
    run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--loglevel=error', source);
    checkCommand(folder);
    checkLibrary(folder);
    console.log(`${name}: the command and the library work`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
