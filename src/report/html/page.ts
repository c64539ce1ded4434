// The page of `--report`. This is the entry of a bundle of its own, which only such a run loads.
import { basename, join } from 'node:path';
import type { FileSystem } from '../../base/host.js';
import type { Results } from '../json/format.js';
import type { SceneResults } from '../scene.js';
import { analysisSections } from './analyses/index.js';
import { alert, remark, type PageSection, shown, table } from './blocks.js';
import { type Markup, markup, trusted } from './markup.js';
import { modelSections } from './models.js';
import { recorderSections } from './recorders/index.js';

/** The page may load nothing. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:";

function verdictOf({ run: { status, error } }: Results): [kind: string, text: string] {
  if (error !== undefined) return ['error', error === 'interrupted' ? 'Interrupted' : 'Stopped by an error'];
  if (status === 0) return ['good', 'Ran to its end'];
  return ['warning', status === 2 ? 'An analysis failed' : `Exit status ${status}`];
}

function runSection({ run, program }: Results): PageSection {
  const rows = [
    ['Command', ['tsees', ...run.arguments].join(' ')],
    ['Program', `tsees ${program.version} on Node.js ${program.node}`],
    ['Started', run.started],
    ['Exit status', String(run.status)],
    ...run.scripts.map(({ file, sha256 }) => [file, markup`<code>${sha256 && `SHA-256 ${sha256}`}</code>`]),
  ];
  return { title: 'This run', body: table(['Item', 'Value'], rows) };
}

function sectionMarkup({ title, subtitle, body }: PageSection, i: number): Markup {
  return markup`<section id="part-${i + 1}"><h2>${title}${subtitle && markup`<small>${subtitle}</small>`}</h2>${body}</section>\n`;
}

/** `assets` is the folder of the page's script, its style and the plotting library. */
export function renderPage(findings: SceneResults, files: FileSystem, assets: string): string {
  const { results } = findings;
  const { run, program } = results;
  const asset = (name: string): Markup => trusted(new TextDecoder().decode(files.readFile(join(assets, name))));
  const content = [...modelSections(findings), ...analysisSections(results), ...recorderSections(findings, files)];
  const sections = [...content, runSection(results)];
  const title = basename(run.scripts[0]?.file ?? 'tsees');
  const [kind, verdict] = verdictOf(results);
  const when = `${run.started.slice(0, 16).replace('T', ' ')} UTC`;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · tsees</title><style>${asset('style.css')}</style></head>
<body><header><h1>${title}</h1><span class="badge ${kind}">${verdict}</span>
<p>tsees ${program.version} · ${when} · ${shown(run.seconds, 3)} s</p>
<nav>${sections.map((section, i) => markup`<a href="#part-${i + 1}">${section.title}</a>`)}</nav></header>
<main>${run.error !== undefined && alert('error', run.error)}
<noscript>${alert('warning', 'The plots need JavaScript.')}</noscript>
${content.length === 0 && remark('The script built no model, recorded nothing and ran no analysis.')}
${sections.map(sectionMarkup)}</main>
<script>${asset('plotly.js')}</script>
<script>${asset('page.js')}</script></body></html>
`.source;
}
