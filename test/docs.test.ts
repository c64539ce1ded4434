import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { root, runCommand, scratchFolder } from './support/cli.js';

const pages = readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`)
  .concat('README.md')
  .map((name) => ({ name, text: readFileSync(join(root, name), 'utf8') }));

const blocks = (text: string, language: string) =>
  [...text.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map(([, body]) => body);

/** The models that some pages' snippets take for granted. */
const SETTINGS: Record<string, string> = {
  'docs/frames.md': 'frames.tcl',
  'docs/methods/random-fields.md': 'frames.tcl',
  'docs/methods/epistemic.md': 'epistemic.tcl',
  'docs/parallel.md': 'parallel.tcl',
};

// What a page promises, in blocks of text, comes from the closed form or the peer that it names.
test.for(pages.filter(({ text }) => blocks(text, 'tcl').length > 0))(
  'the scripts of $name run one after another',
  async ({ name, text }) => {
    const setting = SETTINGS[name] ? readFileSync(join(root, 'test/fixtures/docs', SETTINGS[name]), 'utf8') : '';
    const run = await runCommand(['page.tcl'], scratchFolder({ 'page.tcl': setting + blocks(text, 'tcl').join('') }));
    expect(run.status, run.stderr).toBe(0);
    for (const promised of blocks(text, 'text')) expect(run.stdout).toContain(promised);
  },
);

test('every link between pages leads somewhere', () => {
  const broken = pages.flatMap(({ name, text }) =>
    [...text.replace(/```[^]*?```|`[^`\n]*`/g, '').matchAll(/\]\((?!https?:)([^)#]+)[^)]*\)/g)]
      .filter(([, target]) => !existsSync(join(root, dirname(name), target)))
      .map(([, target]) => `${name}: ${target}`),
  );
  expect(broken).toEqual([]);
});
