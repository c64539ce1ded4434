// Writes docs/reference/, and the marked block of docs/compatibility.md, from the commands' declarations.
// With --check it only says whether they are current.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { builtInCommands } from '../src/commands/catalogue.js';
import { referencePages } from '../src/tooling/reference.js';
import { supportTables } from '../src/tooling/check/catalogue.js';

const folder = fileURLToPath(new URL('../docs/reference', import.meta.url));
const pages = referencePages(builtInCommands.groups);
const present = existsSync(folder) ? readdirSync(folder) : [];
const stale = [...new Set([...pages.keys(), ...present])].filter(
  (name) => !present.includes(name) || readFileSync(join(folder, name), 'utf8') !== pages.get(name),
);

const compatibility = join(folder, '../compatibility.md');
const block = /(?<=<!-- supported:[^\n]*-->\n)[^]*(?=<!-- end of supported -->)/;
const written = readFileSync(compatibility, 'utf8');
if (!block.test(written)) throw new Error('docs/compatibility.md has lost the marks of its generated block');
const current = written.replace(block, () => `\n${supportTables(builtInCommands.groups)}\n\n`);
const outdated = [...stale.map((name) => `reference/${name}`), ...(current === written ? [] : ['compatibility.md'])];

if (!process.argv.includes('--check')) {
  writeFileSync(compatibility, current);
  mkdirSync(folder, { recursive: true });
  for (const name of stale) {
    const text = pages.get(name);
    if (text === undefined) rmSync(join(folder, name));
    else writeFileSync(join(folder, name), text);
  }
} else if (outdated.length > 0) {
  console.error(`docs/ is out of date (${outdated.join(', ')}); run "npm run reference"`);
  process.exitCode = 1;
}
