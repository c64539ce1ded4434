// `npm start` runs the FORM example; `npm start -- model.tcl` runs that script from the caller's folder.
import './setup.mjs';
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const args = process.argv.length > 2 ? process.argv.slice(2) : [inProject('examples/form-frame.tcl')];

// Ctrl-C reaches the child too, which decides what it means.
process.on('SIGINT', () => {});
const { status } = spawnSync(process.execPath, [inProject('dist/tsees.cjs'), ...args], {
  cwd: process.env.INIT_CWD,
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
