// Installs and builds whatever is missing or older than its sources. Needs nothing but Node and npm.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

function run(command, args, shell) {
  // Standard output is kept for the user's script.
  const { status } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2], shell });
  if (status !== 0) process.exit(status ?? 1);
}

function newest(path) {
  const status = statSync(path);
  if (!status.isDirectory()) return status.mtimeMs;
  return Math.max(status.mtimeMs, ...readdirSync(path).map((name) => newest(join(path, name))));
}

const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const packages = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });
if (!packages.every((name) => existsSync(join(root, 'node_modules', name)))) {
  run('npm', ['ci', '--include=dev', '--ignore-scripts'], process.platform === 'win32');
}

const bundle = join(root, manifest.bin.tsees);
const sources = ['src', 'grammar', 'scripts', 'package.json'].map((name) => newest(join(root, name)));
if (!existsSync(bundle) || statSync(bundle).mtimeMs < Math.max(...sources)) {
  run(process.execPath, ['scripts/build.mjs'], false);
}
