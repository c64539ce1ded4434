import type { int } from '../../kernels/subset.js';
import type { PanelLayout } from './panels.js';

/** Some consecutive panels, and those of their updates that are listed from `firstUpdate` to `endUpdate`. */
export interface Portion {
  readonly firstPanel: int;
  readonly endPanel: int;
  readonly firstUpdate: int;
  readonly endUpdate: int;
  /** Its multiplications, roughly. */
  readonly work: number;
}

/** Neighbouring subtrees are one portion while they have less than this part of the largest one's work. */
const JOINED_UP_TO = 1 / 4;

/**
 * Cuts a factorisation into stages, each of portions that threads may take in any order, the largest first. Stage 0 has
 * the small subtrees. In stage n each panel above them takes the updates of the panels that stage n − 1 finished.
 */
export function stagesOf(layout: PanelLayout): Portion[][] {
  const { level } = layout;
  const { count, first, height, firstUpdate, source, sourceRow, span } = layout.panels;
  const widthOf = (p: number): number => first[p + 1] - first[p];
  const stages = [subtreesOf(layout)];
  for (let p = 0; p < count; p++) {
    for (let from = firstUpdate[p], to = from; level[p] > 0 && from < firstUpdate[p + 1]; from = to) {
      const stage = level[source[from]] + 1;
      let work = stage === level[p] ? widthOf(p) ** 2 * height[p] : 0;
      for (; to < firstUpdate[p + 1] && level[source[to]] + 1 === stage; to++) {
        work += widthOf(source[to]) * span[to] * (height[source[to]] - sourceRow[to]);
      }
      (stages[stage] ??= []).push({ firstPanel: p, endPanel: p + 1, firstUpdate: from, endUpdate: to, work });
    }
  }
  return stages.map((portions) => portions.sort((a, b) => b.work - a.work));
}

function subtreesOf({ panels, level, subtreeWork }: PanelLayout): Portion[] {
  const { count, parent, firstUpdate } = panels;
  const isRoot = (p: number): boolean => level[p] === 0 && (parent[p] < 0 || level[parent[p]] > 0);
  let largest = 0;
  for (let p = 0; p < count; p++) if (isRoot(p)) largest = Math.max(largest, subtreeWork[p]);
  const portions: Portion[] = [];
  for (let p = 0, firstPanel = 0, work = 0; p < count; p++) {
    if (level[p] > 0) firstPanel = p + 1;
    if (!isRoot(p)) continue;
    work += subtreeWork[p];
    if (work < JOINED_UP_TO * largest && level[p + 1] === 0) continue;
    portions.push({ firstPanel, endPanel: p + 1, firstUpdate: 0, endUpdate: firstUpdate[count], work });
    [firstPanel, work] = [p + 1, 0];
  }
  return portions;
}
