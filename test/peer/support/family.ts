import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, scratchFolder } from '../../support/cli.js';
import { Draw } from './draw.js';
import { prelude, type Printed, runOpenSees, runTsees } from './programs.js';

export interface Model {
  /**
   * Prints its results with `show label value…`; values under one label are joined into one row. `must analyze 1`
   * stops it at a failed step. It may multiply a load or a constant by `$nudge`: see `distanceFromItself`.
   */
  readonly script: string;
  /** Another script for OpenSees, where it gives the right answer only when asked in another way. */
  readonly peerScript?: string;
  /** The allowed error, as a share of the largest value in its row. The default is 1e-6. */
  readonly tolerance?: number;
  /** Rows whose largest value is below this are round-off. The default is 1e-9. */
  readonly floor?: number;
  /** Words from the row of docs/compatibility.md that explains why this model, and not its whole family, may differ. */
  readonly listed?: string;
}

type Outcome = 'agree' | 'listed' | 'sensitive' | 'peerFailed' | 'differ';

const seed = process.env.PEER_SEED ?? '1';
const scale = Number(process.env.PEER_SCALE ?? 1);
export const resultsFolder = join(root, 'test/peer/results');
const compatibility = readFileSync(join(root, 'docs/compatibility.md'), 'utf8');

/** The worst error as a multiple of the allowed one, over the values that OpenSees printed before it stopped. */
function distance(peer: Printed, other: Printed, { tolerance = 1e-6, floor = 1e-9 }: Model) {
  let worst = { ratio: 0, where: '' };
  for (const [label, expected] of peer.rows) {
    const got = other.rows.get(label) ?? [];
    if (got.length < expected.length || (got.length > expected.length && !peer.failure)) {
      return {
        ratio: Infinity,
        where: `${label}: ${got.length} values for ${expected.length}; ${other.failure ?? ''}`,
      };
    }
    const size = expected.reduce((most, value) => (Math.abs(value) > most ? Math.abs(value) : most), 0);
    const allowed = size < floor ? floor : tolerance * size;
    expected.forEach((value, i) => {
      const ratio = Number.isNaN(got[i] - value) ? Infinity : Math.abs(got[i] - value) / allowed;
      if (ratio > worst.ratio) worst = { ratio, where: `${label}[${i}]: ${got[i]} for ${value}` };
    });
  }
  return other.failure && !peer.failure ? { ratio: Infinity, where: other.failure } : worst;
}

/** How far OpenSees moves when the script's `$nudge` changes by round-off. No program can be asked to be closer. */
function distanceFromItself(model: Model, peer: Printed, folder: string) {
  const script = model.peerScript ?? model.script;
  if (!script.includes('nudge')) return 0;
  const runs = [1 + 1e-12, 1 - 1e-12].map((nudge) => runOpenSees([script], folder, nudge)[0]);
  return Math.max(...runs.map((run) => distance(peer, run, model).ratio));
}

function judge(model: Model, batched: Printed, folder: string): { outcome: Outcome; where?: string } {
  const ours = runTsees(model.script, folder);
  // OpenSees keeps static variables through `wipe`, so a model that seems to differ gets a process of its own.
  const alone = () => runOpenSees([model.peerScript ?? model.script], folder)[0];
  const peer = batched.failure || distance(batched, ours, model).ratio > 1 ? alone() : batched;
  const values = [...peer.rows.values()].flat();
  if (values.length === 0 || !values.every(Number.isFinite)) return { outcome: 'peerFailed' };
  const { ratio, where } = distance(peer, ours, model);
  if (ratio <= 1) return { outcome: peer.failure ? 'peerFailed' : 'agree' };
  if (model.listed !== undefined) {
    expect(compatibility.includes(model.listed), `docs/compatibility.md does not say "${model.listed}"`).toBe(true);
    return { outcome: 'listed' };
  }
  return { outcome: ratio <= 3 * distanceFromItself(model, peer, folder) ? 'sensitive' : 'differ', where };
}

/** Generates `count` models, runs each in both programs, and fails on any difference that is not explained. */
export function family(name: string, count: number, generate: (draw: Draw, index: number) => Model | string) {
  test(name, () => {
    const folder = scratchFolder();
    const models = Array.from({ length: Math.ceil(count * scale) }, (_, i) => {
      const model = generate(new Draw(`${seed}/${name}/${i}`), i);
      return typeof model === 'string' ? { script: model } : model;
    });
    const scripts = models.map(({ script, peerScript }) => peerScript ?? script);
    const peers = runOpenSees(scripts, folder);
    const tally = { agree: 0, listed: 0, sensitive: 0, peerFailed: 0, differ: 0 };
    const differences: string[] = [];
    mkdirSync(resultsFolder, { recursive: true });
    models.forEach((model, i) => {
      const { outcome, where } = judge(model, peers[i], folder);
      tally[outcome]++;
      if (outcome !== 'differ') return;
      const file = `${name.replace(/\W+/g, '-')}-${i}.tcl`;
      writeFileSync(join(resultsFolder, file), prelude() + model.script);
      differences.push(`${file}: ${where}`);
    });
    appendFileSync(join(resultsFolder, 'tally.jsonl'), `${JSON.stringify({ name, ...tally })}\n`);
    expect(differences.slice(0, 8), JSON.stringify(tally)).toEqual([]);
    expect(tally.agree, `too few models were compared: ${JSON.stringify(tally)}`).toBeGreaterThanOrEqual(
      models.length / 3,
    );
  });
}
