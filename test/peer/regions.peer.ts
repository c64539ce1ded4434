import type { Draw } from './support/draw.js';
import { family } from './support/family.js';
import { drawDamper, drawRayleigh, firstOf, maybe, SOLVER, times, words } from './support/test-rig.js';

/** Lists and ranges of tags from 1 to 6, under one or more flags. */
function selection(draw: Draw, flag: string) {
  const only = () => maybe(draw, 'Only', 0.2);
  return words(draw.integer(1, 3), () =>
    draw.chance()
      ? `${flag}${only()} ${words(draw.integer(1, 3), () => draw.integer(1, 6))}`
      : `${flag}${only()}Range ${draw.integer(1, 6)} ${draw.integer(1, 6)}`,
  );
}

family('regions of a column', 120, (draw) => {
  const regions = times(draw.integer(1, 3), (i) => {
    const both = draw.chance(0.1);
    const members = both
      ? `${selection(draw, '-ele')} ${selection(draw, '-node')}`
      : selection(draw, draw.pick(['-ele', '-node']));
    return { both, text: `region ${i + 1} ${members}` };
  });
  const dampers = draw.chance(0.3);
  const damping = () => (dampers ? '-damp 1' : `-rayleigh ${drawRayleigh(draw)}`);
  const member = (n: number) =>
    draw.pick([
      `elasticBeamColumn ${n} ${n} ${n + 1} 1 1`,
      `forceBeamColumn ${n} ${n} ${n + 1} 3 1 1`,
      `dispBeamColumn ${n} ${n} ${n + 1} 3 1 1`,
    ]);
  const script = `
model basic -ndm 2 -ndf 3
node 1 0 0; fix 1 1 1 1; geomTransf PDelta 1
uniaxialMaterial Steel01 1 3e4 3e7 0.1; section Fiber 1 { patch rect 1 6 1 -0.2 -0.2 0.2 0.2 }
${times(6, (i) => `node ${i + 2} 0 ${i + 1} -mass ${draw.real(0.5, 2)} 1 0.1; element ${member(i + 1)} -mass 0.2`).join('\n')}
pattern Plain 1 Constant { load 7 ${draw.real(20, 60)} -50 0 }
${dampers ? `${drawDamper(draw)}\nrayleigh ${draw.real(0, 1)} 0 0 0` : maybe(draw, `rayleigh ${drawRayleigh(draw)}`)}
${regions.map(({ text }) => `${text} ${damping()}`).join('\n')}
${SOLVER}
integrator Newmark 0.5 0.25; analysis Transient
for {set i 0} {$i < 10} {incr i} {
  must analyze 3 0.01
  show displacements [nodeDisp 4] [nodeDisp 7]
  show nodalDamping [nodeResponse 3 1 8] [nodeResponse 6 1 8]
  reactions -dynamic
  show reactions [nodeReaction 1]
}`;
  return {
    script,
    listed: firstOf({
      'both `-ele` and `-node`': regions.some(({ both }) => both),
      'factors are all zero': script.includes('-rayleigh 0 0 0 0\n'),
    }),
  };
});
