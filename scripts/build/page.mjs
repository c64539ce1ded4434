import { copyFileSync, mkdirSync } from 'node:fs';
import { build } from 'esbuild';

const PLOTLY = 'node_modules/plotly.js-cartesian-dist-min/plotly-cartesian.min.js';

/** Puts what a report inlines into dist/page: its script, its style and the plotting library. */
export async function buildPage(root) {
  mkdirSync(`${root}dist/page`);
  copyFileSync(root + PLOTLY, `${root}dist/page/plotly.js`);
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: { page: 'src/report/html/browser/main.ts', style: 'src/report/html/browser/style.css' },
    outdir: 'dist/page',
    bundle: true,
    minify: true,
    target: 'es2022',
    metafile: true,
    logLevel: 'warning',
  });
  return { metafile: { inputs: { ...metafile.inputs, [PLOTLY]: {} } } };
}
