// Random nD laws, plate sections and distorted elements, of steel-like proportions: they yield at strains near 1e-3.
import type { Draw } from './draw.js';

export const SOLVER = 'numberer Plain; system FullGeneral; test NormDispIncr 1e-11 200; algorithm Newton';

const maybe = (draw: Draw, words: string | number) => (draw.chance() ? words : '');
const density = (draw: Draw) => draw.real(0.5, 2);
const moduli = (draw: Draw) => ({ G: draw.real(3e4, 8e4), K: draw.real(1e5, 3e5), sig0: draw.real(60, 200) });

/** The words after `nDMaterial type tag`. */
export const LAWS = {
  ElasticIsotropic: (draw: Draw) => `${draw.real(5e4, 2e5)} ${draw.real(0, 0.45)} ${maybe(draw, density(draw))}`,
  ElasticOrthotropic(draw: Draw) {
    const three = (low: number, high: number) => [1, 2, 3].map(() => draw.real(low, high)).join(' ');
    return `${three(8e4, 2e5)} ${three(0, 0.25)} ${three(2e4, 7e4)} ${maybe(draw, density(draw))}`;
  },
  J2Plasticity(draw: Draw) {
    const { G, K, sig0 } = moduli(draw);
    return `${K} ${G} ${sig0} ${sig0 * draw.real(1, 1.6)} ${draw.scale(1, 500)} ${draw.scale(2e3, 2e4)}`;
  },
  Simplified3DJ2(draw: Draw) {
    const { G, K, sig0 } = moduli(draw);
    return `${G} ${K} ${sig0} ${draw.scale(2e3, 2e4)} ${draw.pick([0, draw.scale(1e2, 1e4)])}`;
  },
  PressureIndependMultiYield(draw: Draw, ndm = 3) {
    const { G, K, sig0 } = moduli(draw);
    const start = `${ndm} ${density(draw)} ${G} ${K} ${sig0} ${draw.real(0.05, 0.2)}`;
    const friction = `${draw.pick([0, draw.real(5, 35)])} ${draw.real(50, 150)} ${draw.pick([0, draw.real(0.2, 0.8)])}`;
    const curve = `-4 1e-4 ${draw.real(0.9, 0.99)} 1e-3 ${draw.real(0.6, 0.8)} 5e-3 ${draw.real(0.25, 0.4)} 0.03 0.09`;
    return `${start} ${draw.pick(['', friction, `${friction} ${draw.integer(2, 30)}`, `0 100 0 ${curve}`])}`;
  },
};

export type LawName = keyof typeof LAWS;

export const law = (draw: Draw, name: LawName, tag: number, ndm = 3) =>
  `nDMaterial ${name} ${tag} ${LAWS[name](draw, ndm)}`;

/** Each defines section 1. */
export const PLATES = {
  elastic: (draw: Draw) =>
    `section ElasticMembranePlateSection 1 ${draw.real(5e4, 2e5)} ${draw.real(0, 0.45)} ${draw.real(0.1, 0.3)} ` +
    `${density(draw)} ${maybe(draw, draw.real(0.3, 1))}`,
  fibres: (draw: Draw) => `
    ${law(draw, draw.pick(['ElasticIsotropic', 'ElasticOrthotropic', 'J2Plasticity']), 2)}
    nDMaterial PlateFiber 3 2; section PlateFiber 1 ${draw.pick([2, 3])} ${draw.real(0.1, 0.3)}`,
  layers(draw: Draw) {
    const layers = [3, 5, 7, 3].map((tag) => `${tag} ${draw.real(0.02, 0.08)}`);
    return `
      ${law(draw, 'J2Plasticity', 2)}; nDMaterial PlateFiber 3 2
      uniaxialMaterial Steel01 1 ${draw.real(100, 300)} 2e5 0.05; nDMaterial PlateRebar 5 1 ${draw.pick([0, 90, draw.real(-90, 180)])}
      ${law(draw, 'ElasticIsotropic', 6)}; nDMaterial PlateFromPlaneStress 7 6 ${draw.real(2e4, 6e4)}
      section LayeredShell 1 4 ${layers.join(' ')}`;
  },
};

const SQUARE = [[0, 0], [1, 0], [1, 1], [0, 1]]; // prettier-ignore
const TRIANGLE = [[0, 0], [1, 0], [0, 1]]; // prettier-ignore
const CUBE = [0, 1].flatMap((z) => SQUARE.map((corner) => [...corner, z]));
const middles = (corners: number[][]) =>
  corners.map((corner, i) => corner.map((x, d) => (x + corners[(i + 1) % corners.length][d]) / 2));

export interface Shape {
  readonly ndm: number;
  readonly ndf: number;
  /** In the unit square or cube. */
  readonly places: number[][];
  /** What follows the nodes, for material or section 1. `loads` are four numbers, or none. */
  words(state: string, thickness: number, loads: number[]): string;
}

const plane = (places: number[][], words?: Shape['words']): Shape => ({
  ndm: 2,
  ndf: 2,
  places,
  words: words ?? ((state, t, loads) => `${t} ${state} 1 ${loads.join(' ')}`),
});
const brick: Shape = { ndm: 3, ndf: 3, places: CUBE, words: (_, __, loads) => `1 ${loads.slice(1).join(' ')}` };
const shell = (places: number[][]): Shape => ({
  ndm: 3,
  ndf: 6,
  places: places.map((place) => [...place, 0]),
  words: () => '1',
});

export const SHAPES: Record<string, Shape> = {
  quad: plane(SQUARE),
  quad8n: plane([...SQUARE, ...middles(SQUARE)]),
  quad9n: plane([...SQUARE, ...middles(SQUARE), [0.5, 0.5]]),
  tri31: plane(TRIANGLE),
  tri6n: plane([...TRIANGLE, ...middles(TRIANGLE)]),
  bbarQuad: plane(SQUARE, (_, t) => `${t} 1`),
  enhancedQuad: plane(SQUARE, (state, t) => `${t} ${state} 1`),
  SSPquad: plane(SQUARE, (state, t, loads) => `1 ${state} ${t} ${loads.slice(2).join(' ')}`),
  stdBrick: brick,
  bbarBrick: brick,
  SSPbrick: brick,
  ShellMITC4: shell(SQUARE),
  ASDShellQ4: shell(SQUARE),
  ShellDKGQ: shell(SQUARE),
  ShellDKGT: shell(TRIANGLE),
  ShellNLDKGQ: shell(SQUARE),
  ShellNLDKGT: shell(TRIANGLE),
};

/** Nodes from 1, sheared and stretched alike and then each moved by up to `scatter`. */
export function nodesOf(draw: Draw, { ndm, ndf, places }: Shape, scatter: number) {
  const map = places[0].map((_, i) =>
    places[0].map((_, j) => (i === j ? draw.real(0.8, 1.5) : draw.real(-0.25, 0.25))),
  );
  const coordinates = places.map((place) =>
    map.map((row) => row.reduce((sum, m, j) => sum + m * place[j], draw.real(-scatter, scatter))),
  );
  const tags = places.map((_, a) => a + 1);
  const nodes = coordinates.map((x, a) => `node ${a + 1} ${x.join(' ')}`).join('\n');
  return { tags, coordinates, script: `model basic -ndm ${ndm} -ndf ${ndf}\n${nodes}` };
}

/** Values that start at 0, with holds, tiny steps and reversals. */
export function history(draw: Draw, steps: number, size: number) {
  let value = 0;
  const step = () => draw.pick([0, 1e-7, 0.1, 1, 1, 1]) * draw.real(-size, size);
  return [0, ...Array.from({ length: steps }, () => (value += step()))];
}
