// Bundles the command and the library into dist/. Unbundled, importing Chevrotain alone takes over half a second.
import { chmodSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const { dependencies = {} } = JSON.parse(readFileSync(`${root}package.json`, 'utf8'));

rmSync(`${root}dist`, { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: { tsees: 'src/cli/main.ts', interpreter: 'src/cli/interpreter/main.ts' },
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  // Run-time dependencies are loaded when a feature asks for them; all others are bundled.
  external: Object.keys(dependencies),
  banner: {
    js: "import { createRequire as bundleRequire } from 'node:module'; const require = bundleRequire(import.meta.url);",
  },
  logLevel: 'warning',
});
if (existsSync(`${root}dist/tsees.js`)) chmodSync(`${root}dist/tsees.js`, 0o755);
