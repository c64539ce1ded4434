// Bundles the command into dist/. Unbundled, importing Chevrotain alone takes over half a second.
// `npm run build -- --readable` keeps the names in the interpreter's bundle, for profiles and stack traces.
import { spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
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

/** The bundle that src/cli/thread.ts loads. As ASCII it needs neither decoding nor two bytes to a character. */
async function buildInterpreter() {
  const { outputFiles, metafile } = await build({
    ...threads,
    entryPoints: ['src/cli/interpreter/main.ts'],
    write: false,
    // Every run reads it, so its size is start-up time.
    minify: !process.argv.includes('--readable'),
  });
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const code = outputFiles[0].text.replace(/[^\0-\x7f]/g, escape);
  writeFileSync(`${root}dist/interpreter.bundle`, `(function (module, require, __filename) {${code}\n})`);
  return { metafile };
}

/** What this script makes V8 compile is what the cache holds. */
const warmUp = `
  set scale 2.0
  proc half {x} { global scale; return [expr $x/$scale] }
  for {set i 0} {$i < 3} {incr i} { lappend squares [expr {sqrt($i) * $i + 1}]; set last [lindex $squares $i] }
  foreach i [list 1 2] { if {$i > 0} { set a($i) "[format %g [half $i]]" } }
  model basic -ndm 2 -ndf 3
  node 1 0 0
  fix 1 1 1 1
  uniaxialMaterial Elastic 1 1.0
  puts [file tail [pwd]]`;

rmSync(`${root}dist`, { recursive: true, force: true });
mkdirSync(`${root}dist`);
const bundles = await Promise.all([
  build({ ...modules, entryPoints: { tsees: 'src/cli/main.ts', worker: 'src/cli/worker.ts' } }),
  build({ ...threads, entryPoints: { thread: 'src/cli/thread.ts', broker: 'src/parallel/queue/broker-thread.ts' } }),
  buildInterpreter(),
  build({ ...modules, entryPoints: ['src/index.ts'] }),
  build({ ...threads, entryPoints: { report: 'src/report/html/page.ts' } }),
  buildPage(root),
]);
writeTypes(root);
writeNotices(root, bundles);
chmodSync(`${root}dist/tsees.js`, 0o755);
spawnSync(process.execPath, [`${root}dist/tsees.js`, '-e', warmUp], {
  env: { ...process.env, TSEES_WRITE_CACHE: '1' },
  stdio: ['ignore', 'ignore', 'inherit'],
});
