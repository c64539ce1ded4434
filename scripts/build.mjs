// Bundles the command into dist/. Unbundled, importing Chevrotain alone takes over half a second.
// `npm run build -- --readable` keeps the interpreter's names, for profiles and stack traces.
import { spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { updateKernels } from './build/kernels.mjs';
import { buildPage } from './build/page.mjs';
import { writeNotices } from './build/notices.mjs';
import { writeTypes } from './build/types.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const { dependencies = {} } = JSON.parse(readFileSync(`${root}package.json`, 'utf8'));

const common = {
  absWorkingDir: root,
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  // Run-time dependencies are loaded when a feature asks for them; all others are bundled.
  external: Object.keys(dependencies),
  logLevel: 'warning',
  metafile: true,
};

const modules = {
  ...common,
  format: 'esm',
  banner: {
    js: "import { createRequire as bundleRequire } from 'node:module'; const require = bundleRequire(import.meta.url);",
  },
};

// Threads start sooner on CommonJS, and only its compiled code can be cached.
const threads = {
  ...common,
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'bundleUrl' },
  banner: { js: "'use strict'; const bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
};

/** esbuild escapes other characters than ASCII in strings, but not in regular expressions and comments. */
function escapeToAscii(file) {
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(file, readFileSync(file, 'utf8').replace(/[\u0080-\uffff]/g, escape));
}

/** Has the command write the cache of its compiled code. */
function warmUp() {
  const cwd = mkdtempSync(join(tmpdir(), 'tsees-build-'));
  const { status, stderr } = spawnSync(
    process.execPath,
    [`${root}dist/tsees.cjs`, `${root}scripts/build/warm-up.tcl`],
    {
      cwd,
      env: { ...process.env, TSEES_WRITE_CACHE: '1' },
      encoding: 'utf8',
    },
  );
  rmSync(cwd, { recursive: true });
  if (status !== 0) throw new Error(`the built command fails:\n${stderr}`);
}

await updateKernels(root);
rmSync(`${root}dist`, { recursive: true, force: true });
mkdirSync(`${root}dist`);
const bundles = await Promise.all([
  build({
    ...threads,
    entryPoints: {
      tsees: 'src/cli/main.ts',
      worker: 'src/cli/worker.ts',
      ask: 'src/cli/terminal/ask.ts',
      thread: 'src/cli/thread.ts',
      rows: 'src/cli/background-writer.ts',
      'kernel-thread': 'src/kernels/helper-thread.ts',
      producer: 'src/parallel/queue/producer-thread.ts',
    },
  }),
  build({
    ...threads,
    entryPoints: { interpreter: 'src/cli/interpreter/main.ts' },
    // src/cli/thread.ts runs it as a script. Wrapping it there would copy its megabytes at every start.
    banner: { js: `(function (module, require, __filename) {${threads.banner.js}` },
    footer: { js: '})' },
    minify: !process.argv.includes('--readable'),
  }),
  build({ ...modules, entryPoints: ['src/index.ts'] }),
  build({ ...threads, entryPoints: { report: 'src/report/html/page.ts' } }),
  buildPage(root),
]);
escapeToAscii(`${root}dist/interpreter.cjs`);
writeTypes(root);
writeNotices(root, bundles);
chmodSync(`${root}dist/tsees.cjs`, 0o755);
warmUp();
