import type { Draw } from './draw.js';

/** A small structure with mass on every free degree of freedom, for the families that try ways to analyse it. */
export interface Structure {
  readonly script: string;
  readonly ndf: number;
  /** Its supports. The first may be moved in direction 1. */
  readonly bases: readonly number[];
  /** Free nodes that follow no other. The last is the roof. */
  readonly leaders: readonly number[];
  readonly followers: readonly number[];
  /** Whether it has ties that OpenSees's `Plain` handler cannot take. */
  readonly rigid: boolean;
}

/** Yields at a deformation near 0.01, with a stiffness near 1000. */
function law(draw: Draw, tag: number, yielding: boolean) {
  const [k, fy, b] = [draw.real(600, 1500), draw.real(6, 15), draw.real(0.15, 0.4)];
  const laws = [`Steel01 ${tag} ${fy} ${k} ${b}`, `Steel02 ${tag} ${fy} ${k} ${b} 10 0.925 0.15`];
  return `uniaxialMaterial ${yielding ? draw.pick(laws) : `Elastic ${tag} ${k}`}`;
}

function chain(draw: Draw, yielding: boolean): Structure {
  const tied = draw.chance();
  const mass = () => `-mass ${draw.real(0.5, 2)}`;
  const spring = (tag: number, i: number, j: number) =>
    `${law(draw, tag, yielding)}; element zeroLength ${tag} ${i} ${j} -mat ${tag} -dir 1 -doRayleigh 1`;
  const script = `model basic -ndm 1 -ndf 1
    node 1 0; node 2 0 ${mass()}; node 3 0 ${mass()}; node 4 0 ${mass()}; node 6 0; fix 1 1; fix 6 1
    ${tied ? `node 5 0 ${mass()}; equalDOF 3 5 1` : ''}
    ${spring(1, 1, 2)}; ${spring(2, 2, 3)}; ${spring(3, tied ? 5 : 3, 4)}; ${spring(4, 6, 3)}`;
  return { script, ndf: 1, bases: [1, 6], leaders: [2, 3, 4], followers: tied ? [5] : [], rigid: false };
}

/** A braced portal whose beam is pinned to one column, or joined to it by a rigid link. */
function portal(draw: Draw, yielding: boolean): Structure {
  const tie = draw.pick(['equalDOF 3 5 1 2', 'equalDOF 3 5 1 2 3', 'rigidLink bar 3 5', 'rigidLink beam 3 5']);
  const rigid = tie.includes('beam');
  const mass = () => `-mass ${draw.real(0.5, 2)} ${draw.real(0.5, 2)} ${draw.real(0.5, 2)}`;
  const member = () => `0.05 2e5 ${draw.real(0.002, 0.006)} 1`;
  const script = `model basic -ndm 2 -ndf 3
    node 1 0 0; node 2 4 0; node 3 0 3 ${mass()}; node 4 4 3 ${mass()}; fix 1 1 1 1; fix 2 1 1 1
    node 5 ${rigid ? '0.4 3.2' : '0 3'} ${mass()}; ${tie}
    geomTransf ${yielding ? draw.pick(['Linear', 'PDelta', 'Corotational']) : 'Linear'} 1
    element elasticBeamColumn 1 1 3 ${member()}; element elasticBeamColumn 2 2 4 ${member()}
    element elasticBeamColumn 3 5 4 ${member()}
    ${law(draw, 1, yielding)}; element truss 4 1 4 5 1 -doRayleigh 1`;
  return { script, ndf: 3, bases: [1, 2], leaders: [3, 4], followers: [5], rigid };
}

/** A rigid floor on three columns and a brace. */
function floor(draw: Draw, yielding: boolean): Structure {
  const mass = () => `-mass ${Array.from({ length: 6 }, () => draw.real(0.3, 1)).join(' ')}`;
  const columns = ['0 0', '4 0', '1 3'].map(
    (place, i) => `node ${i + 1} ${place} 0; fix ${i + 1} 1 1 1 1 1 1; node ${i + 4} ${place} 3 ${mass()}
    element elasticBeamColumn ${i + 1} ${i + 1} ${i + 4} 0.05 2e5 8e4 0.004 ${draw.real(0.005, 0.01)} 0.008 1`,
  );
  const script = `model basic -ndm 3 -ndf 6; geomTransf Linear 1 1 0 0
    ${columns.join('\n')}
    node 7 ${draw.real(1, 3)} ${draw.real(1, 2)} 3 ${mass()}; fix 7 0 0 1 1 1 0; rigidDiaphragm 3 7 4 5 6
    ${law(draw, 1, yielding)}; element truss 4 1 5 5 1 -doRayleigh 1`;
  return { script, ndf: 6, bases: [1, 2, 3], leaders: [7], followers: [4, 5, 6], rigid: true };
}

export function structure(draw: Draw, yielding: boolean) {
  return draw.pick([chain, chain, portal, portal, floor])(draw, yielding);
}

/** A load in direction 1. */
export function push({ ndf }: Structure, node: number, force: number | string) {
  return `load ${node} ${force}${' 0'.repeat(ndf - 1)}`;
}

/** Prints the state after a step. */
export function showState({ leaders, followers }: Structure, transient: boolean) {
  const of = (query: string) => [...leaders, ...followers].map((node) => `[${query} ${node}]`).join(' ');
  const rates = transient ? `; show velocity ${of('nodeVel')}; show acceleration ${of('nodeAccel')}` : '';
  return `show displacement ${of('nodeDisp')}; show force [eleForce 1] [eleForce 4]${rates}`;
}
