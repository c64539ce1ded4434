// Writes docs/reference/ from the commands' declarations. With --check it only says whether the pages are current.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { commandGroups } from '../src/commands/groups.js';
import { referencePages } from '../src/commands/help/reference.js';

const folder = fileURLToPath(new URL('../docs/reference', import.meta.url));
const pages = referencePages(commandGroups);
const present = existsSync(folder) ? readdirSync(folder) : [];
const stale = [...new Set([...pages.keys(), ...present])].filter(
  (name) => !present.includes(name) || readFileSync(join(folder, name), 'utf8') !== pages.get(name),
);

if (!process.argv.includes('--check')) {
  mkdirSync(folder, { recursive: true });
  for (const name of stale) {
    const text = pages.get(name);
    if (text === undefined) rmSync(join(folder, name));
    else writeFileSync(join(folder, name), text);
  }
} else if (stale.length > 0) {
  console.error(`docs/reference is out of date (${stale.join(', ')}); run "npm run reference"`);
  process.exitCode = 1;
}
