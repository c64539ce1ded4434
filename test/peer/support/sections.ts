// Sections of about 0.3 by 0.22 m, in kN and m, which yield near 70 kNm.
import type { Draw } from './draw.js';
import { maybe } from './test-rig.js';

export const MATERIALS = `
uniaxialMaterial Steel01 1 2e4 3e7 0.08
uniaxialMaterial Steel02 2 3e5 2e8 0.05 18 0.925 0.15
uniaxialMaterial Concrete02 3 -3e4 -0.002 -2.5e4 -0.01 0.1 3e3 1e5
uniaxialMaterial Elastic 4 3e7
uniaxialMaterial Steel01 5 50 1e4 0.1
uniaxialMaterial Elastic 6 1.5e6
uniaxialMaterial Steel01 7 40 2e5 0.2
uniaxialMaterial Steel01 8 25 6e3 0.2`;

export function elasticSection(draw: Draw, ndm: number, tag: number, shear: boolean) {
  const plane = `3e7 ${draw.real(0.04, 0.07)} ${draw.real(3e-4, 5e-4)}`;
  const alpha = () => (shear ? draw.real(0.05, 0.9) : '');
  return ndm === 2
    ? `section Elastic ${tag} ${plane} ${shear ? 1.2e7 : ''} ${alpha()}`
    : `section Elastic ${tag} ${plane} ${draw.real(2e-4, 3e-4)} 1.2e7 5e-4 ${alpha()} ${alpha()}`;
}

export function fiberSection(draw: Draw, ndm: number, tag: number) {
  const law = draw.pick([1, 1, 3, 4]);
  const y = draw.pick([0, draw.real(-0.1, 0.1)]);
  const body = draw.pick([
    `patch rect ${law} 5 3 ${y - 0.15} -0.11 ${y + 0.15} 0.11`,
    `patch quad ${law} 4 3 ${y - 0.15} -0.12 ${y + 0.16} -0.09 ${y + 0.13} 0.1 ${y - 0.14} 0.13`,
    `patch circ ${law} 7 2 ${y} 0 ${draw.pick([0, 0.05])} 0.15 ${draw.pick(['0 360', '20 310'])}`,
  ]);
  const bars = draw.pick([
    `layer straight 2 3 4e-4 ${y + 0.12} -0.08 ${y + 0.12} 0.08; layer straight 2 2 5e-4 ${y - 0.12} -0.08 ${y - 0.12} 0.08`,
    `layer circ 2 6 4e-4 ${y} 0 0.12 ${draw.pick(['', '0 360', '30 300'])}`,
  ]);
  const torsion = ndm === 3 ? draw.pick(['-GJ 6e3', '-torsion 8']) : '';
  const single = maybe(draw, `fiber ${y + 0.05} 0.04 3e-4 2`);
  return `section Fiber ${tag} ${torsion} ${maybe(draw, '-noCentroid', 0.15)} {\n${body}\n${bars}\n${single}\n}`;
}

/** Any kind. Without `shear`, none has a shear resultant. */
export function anySection(draw: Draw, ndm: number, tag: number, shear = true) {
  const shears = !shear ? '' : ndm === 2 ? '7 Vy' : draw.pick(['7 Vy 7 Vz', '7 Vz']);
  const kinds = [
    () => elasticSection(draw, ndm, tag, shear && draw.chance()),
    () => fiberSection(draw, ndm, tag),
    () => fiberSection(draw, ndm, tag),
    () => `section Aggregator ${tag} 5 Mz 6 P ${ndm === 3 ? '8 T 5 My' : ''} ${maybe(draw, shears)}`,
  ];
  if (shear)
    kinds.push(() => `${fiberSection(draw, ndm, 50 + tag)}\nsection Aggregator ${tag} ${shears} -section ${50 + tag}`);
  if (ndm === 2) {
    kinds.push(() =>
      draw.pick([
        `section WFSection2d ${tag} 2 0.16 0.006 0.1 0.01 5 2`,
        `section RCSection2d ${tag} 3 1 2 0.3 0.22 0.04 6e-4 8e-4 2e-4 5 2 3`,
      ]),
    );
  }
  return draw.pick(kinds)();
}
