import { counted } from '../../base/counted.js';
import type { ControlledPath, SceneResults, Scene } from '../scene.js';
import { chart, grid, remark, type PageSection, table } from './blocks.js';
import { embeddedJson, type Markup, markup } from './markup.js';
import { thinned } from './thinning.js';

const MOST_PATHS = 6;

/** Whether a series turns back by more than a twentieth of its range. */
export function reverses(values: ArrayLike<number>): boolean {
  let [up, down] = [0, 0];
  for (let i = 1; i < values.length; i++) {
    const change = values[i] - values[i - 1];
    if (change > 0) up += change;
    else down -= change;
  }
  return Math.min(up, down) > 0.05 * Math.max(up, down);
}

function pathChart({ node, dof, displacements, loads, factors }: ControlledPath, { dimensions }: Scene): Markup {
  const turning = dof > dimensions;
  // Loads that act along other degrees of freedom, or on elements, show in the factor alone.
  const loaded = loads.some((load) => load !== loads[0]);
  return chart({
    title: reverses(displacements) ? 'Cyclic response' : 'Pushover curve',
    note: 'Every step under displacement control.',
    x: { label: `${turning ? 'Rotation' : 'Displacement'} of node ${node}, dof ${dof}` },
    y: { label: loaded ? `Sum of nodal ${turning ? 'moments' : 'loads'}, dof ${dof}` : 'Load factor' },
    series: [{ kind: 'line', ...thinned(displacements, loaded ? loads : factors) }],
  });
}

function periods({ summary: { eigenvalues } }: Scene): Markup | false {
  const rows = eigenvalues.map((value, i) => {
    const omega = Math.sqrt(value);
    return [i + 1, value, (2 * Math.PI) / omega, omega / (2 * Math.PI)];
  });
  return rows.length > 0 && table(['Mode', 'ω²', 'Period', 'Frequency'], rows, 'Modes');
}

function describe({ nodes, elements, summary, dimensions }: Scene): string {
  const counts = new Map<string, number>();
  for (const { type } of elements) counts.set(type, (counts.get(type) ?? 0) + 1);
  const kinds = [...counts].map(([type, count]) => `${count} ${type}`);
  const steps = summary.steps > 0 ? [counted(summary.steps, 'step')] : [];
  return [`${dimensions}D`, counted(nodes.length, 'node'), ...kinds, ...steps].join(' · ');
}

export function modelSections({ scenes, results: { models } }: SceneResults): PageSection[] {
  return scenes.map((scene, i) => {
    const paths = scene.paths.filter(({ displacements }) => displacements.length > 2);
    const skipped = scene.number - i - 1;
    const body = markup`${skipped > 0 && remark(`The ${counted(skipped, 'model')} before this one: not drawn.`)}
<div class="structure">${embeddedJson({ ...scene, paths: [] })}</div>
${grid([...paths.slice(0, MOST_PATHS).map((path) => pathChart(path, scene)), periods(scene)])}
${paths.length > MOST_PATHS && remark(`The first ${MOST_PATHS} of ${paths.length} runs under displacement control.`)}`;
    return { title: models.length > 1 ? `Model ${scene.number}` : 'Model', subtitle: describe(scene), body };
  });
}
