import type { SolvedNode } from '../../../seismic/decisions/tree.js';
import { remark, shown } from '../blocks.js';
import { type Markup, markup } from '../markup.js';

const COLUMN = 250;
const ROW = 44;
const MOST_OUTCOMES = 300;
const LONGEST_NAME = 24;

function outcomes({ branches }: SolvedNode): number {
  return branches.reduce((sum, branch) => sum + outcomes(branch), 0) || 1;
}

function depth({ branches }: SolvedNode): number {
  return branches.reduce((deepest, branch) => Math.max(deepest, 1 + depth(branch)), 0);
}

function symbol({ kind }: SolvedNode, x: number, y: number): Markup {
  if (kind === 'chance') return markup`<circle cx="${x}" cy="${y}" r="8"/>`;
  if (kind === 'decision') return markup`<rect x="${x - 8}" y="${y - 8}" width="16" height="16"/>`;
  return markup`<polygon points="${x - 7},${y} ${x + 5},${y - 7} ${x + 5},${y + 7}"/>`;
}

/** Draws a node at the middle of the rows that its outcomes take, with the branch that leads to it. */
function drawn(node: SolvedNode, level: number, row: number, chosen: boolean, from?: number): Markup {
  const [x, y] = [20 + level * COLUMN, (row + outcomes(node) / 2) * ROW];
  const left = x - COLUMN;
  const name = node.name.length > LONGEST_NAME ? `${node.name.slice(0, LONGEST_NAME - 1)}…` : node.name;
  const terms = [
    node.probability !== undefined && `p = ${shown(node.probability)}`,
    node.cost !== 0 && node.kind !== 'outcome' && `pay ${shown(node.cost)}`,
  ];
  const branch =
    from !== undefined &&
    markup`<path class="${chosen && 'chosen'}" d="M${left} ${from}L${left + 40} ${y}H${x}"/>
<text x="${left + 46}" y="${y - 6}"><title>${node.name}</title>${name}</text>
<text class="terms" x="${left + 46}" y="${y + 14}">${terms.filter(Boolean).join(', ')}</text>`;
  let next = row;
  const below = node.branches.map((child) => {
    const taken = chosen && (node.kind !== 'decision' || child.name === node.choice);
    next += outcomes(child);
    return drawn(child, level + 1, next - outcomes(child), taken, y);
  });
  const place =
    node.kind === 'outcome' ? markup`x="${x + 12}" y="${y + 4}"` : markup`x="${x + 8}" y="${y - 14}" text-anchor="end"`;
  return markup`${branch}${below}${symbol(node, x, y)}${from !== undefined && markup`<text class="value" ${place}>${shown(node.value)}</text>`}`;
}

/** `cost` says what the nodes' values are. */
export function decisionTree(tree: SolvedNode, cost: string): Markup {
  if (outcomes(tree) > MOST_OUTCOMES) return remark(`A tree of ${outcomes(tree)} outcomes is too large to draw.`);
  const note = `Squares are decisions and circles chances. Bold numbers: ${cost.toLowerCase()} of the branch and all after it. The best course is coloured.`;
  return markup`<figure class="wide tree"><figcaption>Decision tree<small>${note}</small></figcaption>
<svg width="${depth(tree) * COLUMN + 130}" height="${outcomes(tree) * ROW + 16}"><g transform="translate(0 10)">${drawn(tree, 0, 0, true)}</g></svg></figure>`;
}
