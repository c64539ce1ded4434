// The licences of the packages that go into the bundles, which most of them ask us to pass on.
import { existsSync, readdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';

const RULE = `\n\n${'-'.repeat(80)}\n\n`;
const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** From the package's licence files, or else from the end of its README. Empty if it has none. */
function licenceText(folder) {
  const read = (pattern) =>
    readdirSync(folder)
      .filter((file) => pattern.test(file))
      .map((file) => readFileSync(join(folder, file), 'utf8').replaceAll('\r', '').trim())
      .join('\n\n');
  return (
    read(/^(licen[cs]e|notice)/i) || (/^#+ licen[cs]e[^]*permission is hereby[^]*/im.exec(read(/^readme/i))?.[0] ?? '')
  );
}

function notice(folder) {
  const text = licenceText(folder);
  const { name, version, license = 'see below' } = manifestOf(folder);
  if (!text) throw new Error(`${name} is bundled, but has no licence text`);
  return `${name} ${version} (${license})\n\n${text}`;
}

function dependenciesOf(folder) {
  const { paths } = createRequire(join(folder, 'package.json')).resolve;
  const places = (name) => paths(`${name}/`).map((path) => join(path, name));
  return Object.keys(manifestOf(folder).dependencies ?? {}).map((name) => places(name).find(existsSync));
}

export function writeNotices(root, bundles) {
  const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const packages = inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  const folders = new Set([...new Set(packages)].map((folder) => realpathSync(resolve(root, folder))));
  // A package that is published as a bundle, as ml-matrix is, holds its dependencies where esbuild cannot see them.
  for (const folder of folders) for (const dependency of dependenciesOf(folder)) folders.add(dependency);
  const notices = new Set([...folders].map((folder) => notice(folder)).sort());
  const parts = [
    'The bundles in this folder contain these packages. The notices of those within Plotly end page/plotly.js.',
    ...notices,
  ];
  writeFileSync(`${root}dist/THIRD-PARTY-NOTICES.txt`, `${parts.join(RULE)}\n`);
}
