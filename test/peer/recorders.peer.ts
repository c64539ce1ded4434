// Recorders' files and the queries, on a small frame that yields under gravity and then a ground motion or a push.
import type { Draw } from './support/draw.js';
import { family } from './support/family.js';

function shuffled<T>(draw: Draw, items: readonly T[]) {
  const keyed = items.map((item) => ({ item, key: draw.real(0, 1) }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

const some = <T>(draw: Draw, items: readonly T[]) => shuffled(draw, items).slice(0, draw.integer(1, items.length));
const perhaps = (draw: Draw, words: string, probability = 0.4) => (draw.chance(probability) ? words : '');

/** Nodes 1 to 5 and 8; elements 1 (force-based), 2 (displacement-based), 3 (elastic), 4 (truss) and 7 (spring). */
function frame(draw: Draw, before: string, after = '') {
  const [height, span] = [draw.real(2.5, 4), draw.real(3, 6)];
  const shaken = `timeSeries Trig 2 0 10 ${draw.real(0.2, 0.6)} -factor ${draw.real(2, 9)}
    pattern UniformExcitation 2 1 -accel 2
    rayleigh ${draw.real(0, 0.5)} 0 0 0
    integrator Newmark 0.5 0.25; analysis Transient; must analyze 12 0.02`;
  const pushed = `pattern Plain 2 Linear {load 3 ${draw.real(50, 300)} 0 0}
    integrator LoadControl 0.125; analysis Static; must analyze 8`;
  return `
    model basic -ndm 2 -ndf 3
    node 1 0 0; node 2 ${span} 0; node 4 ${span} ${height} -mass 9 9 1; node 3 0 ${height} -mass 12 12 1
    node 8 ${span} 0; node 5 0 ${-height}
    fix 1 1 1 1; fix 8 1 1 1; fix 2 1 1 0; fix 5 1 1 1
    uniaxialMaterial Steel01 1 ${draw.real(2e4, 6e4)} 2e8 0.05; uniaxialMaterial Elastic 2 ${draw.scale(1e3, 1e5)}
    section Fiber 1 {patch rect 1 6 1 -0.15 -0.05 0.15 0.05}
    geomTransf ${draw.pick(['Linear', 'PDelta'])} 1
    element elasticBeamColumn 3 3 4 0.02 2e8 2e-4 1
    element forceBeamColumn 1 1 3 3 1 1 -iter 30 1e-16; element dispBeamColumn 2 2 4 3 1 1
    element truss 4 1 4 1e-4 1; element zeroLength 7 8 2 -mat 2 -dir 3
    region 1 -ele 3 4; region 2 -node 3 4
    timeSeries Linear 1 -factor ${draw.real(1, 3)}
    pattern Plain 1 1 {load 3 1 -20 0; load 4 0 -30 2; eleLoad -ele 3 -type -beamUniform -4}
    ${before}
    constraints Plain; numberer Plain; system FullGeneral; test NormDispIncr 1e-12 50; algorithm Newton
    integrator LoadControl 0.5; analysis Static; must analyze 2; loadConst -time 1
    ${draw.chance() ? shaken : pushed}
    ${after}`;
}

/** In an envelope, the time of a value below `floor` is a matter of round-off, and is not shown. */
const showFile = (floor = 0) => `wipe
  set in [open r.out]; set text [read $in]; close $in; file delete r.out
  if {[regexp {<Data>(.*)</Data>} $text -> rows]} {set text $rows}
  foreach row [split [string trim [string map {, { }} $text]] \\n] {
    if {${floor}} {set row [join [lmap {t x} $row {list [expr {abs($x) < ${floor} ? 0 : $t}] $x}]]}
    show width [llength $row]; show values $row
  }`;

const LISTED = [
  [/Envelope.*-closeOnWrite/, 'an envelope with `-closeOnWrite`'],
  [/Drift.*-xml/, '`-precision` of a Drift recorder'],
  [/(?=.*-ele all).*-dof/, '`-dof` with `-ele all`'],
] as const;

/** A recorder with its flags in any order. */
function recorded(draw: Draw, type: string, flags: string[], response: string) {
  const output = [
    `${draw.pick(['-file', '-fileCSV', '-xml'])} r.out`,
    '-precision 12',
    perhaps(draw, type.endsWith('Drift') ? '-time' : draw.pick(['-time', '-load']), 0.6),
    perhaps(draw, `-dT ${draw.pick([0.04, 0.05, 0.25, 0.3])}`, type === 'EnvelopeDrift' ? 0 : 0.25),
    perhaps(draw, '-scientific', 0.1),
    perhaps(draw, '-closeOnWrite', 0.1),
  ];
  const line = `recorder ${type} ${shuffled(draw, [...output, ...flags]).join(' ')} ${response}`;
  // A plastic deformation stays at its peak for many steps.
  const floor = /Envelope.*-(time|load) /.test(line) ? (response.startsWith('plastic') ? 1 : 1e-8) : 0;
  const script = frame(draw, `${line}\n${perhaps(draw, 'record', 0.2)}`, showFile(floor));
  return { script, listed: LISTED.find(([pattern]) => pattern.test(line))?.[1] };
}

const NODE_RESPONSES = 'disp vel accel reaction reactionIncInertia rayleighForces unbalance dispNorm'.split(' ');

function nodes(draw: Draw) {
  const range = `-nodeRange ${draw.integer(1, 4)} ${draw.integer(3, 9)}`;
  const list = `${draw.pick(['-node', '-nodes'])} ${some(draw, [1, 2, 3, 4, 8, 77]).join(' ')} 3`;
  return draw.pick([list, list, range, `-region ${draw.integer(1, 2)}`]);
}

family('Node and EnvelopeNode recorders', 120, (draw) => {
  const [dofs, response] = [some(draw, [1, 2, 3]), draw.pick(NODE_RESPONSES)];
  const series = `-timeSeries ${dofs.map(() => draw.integer(0, 1)).join(' ')}`;
  const flags = [nodes(draw), `-dof ${dofs.join(' ')}`, perhaps(draw, series, 0.25)];
  const surplus = perhaps(draw, draw.pick(['vel', '# the roof']), 0.15);
  return recorded(draw, draw.pick(['Node', 'Node', 'EnvelopeNode']), flags, `${response} ${surplus}`);
});

const ELEMENT_RESPONSES = `force, forces, globalForce, globalForces, localForce, localForces, basicForce, basicForces,
  deformation, deformations, basicDeformation, chordRotation, plasticDeformation, plasticRotation, axialForce,
  integrationPoints, integrationWeights, section 1 force, section 3 deformation, section 2 stiffness,
  section 1 forceAndDeformation, section 1 fiber 0.14 0 stressStrain, section 3 fiber -0.14 0 1 stress,
  material stress, material 1 strain, material 1 stressStrain, material 1 tangent`.split(/,\s*/);

family('Element recorders', 160, (draw, index) => {
  const list = `${draw.pick(['-ele', '-eles', '-element'])} ${some(draw, [1, 2, 3, 4, 7, 77]).join(' ')}`;
  const elements = draw.pick([
    list,
    list,
    `-eleRange ${draw.integer(1, 3)} ${draw.integer(2, 8)}`,
    '-region 1',
    '-ele all',
  ]);
  const type = draw.pick(['Element', 'Element', 'Element', 'EnvelopeElement', 'NormElement']);
  const response = ELEMENT_RESPONSES[index % ELEMENT_RESPONSES.length];
  const dofs = perhaps(draw, `-dof ${some(draw, [1, 2, 3]).join(' ')}`, /^(force|global)/.test(response) ? 0.5 : 0);
  const model = recorded(draw, type, [elements, dofs], response);
  const onlyBeams = /^-(ele\w*( (1|2|3|77))+|eleRange [123] [23])$/.test(elements);
  const isOursAlone = /^deformations?$/.test(response)
    ? onlyBeams
    : response === 'globalForce' && /^\S+( 77?)+$/.test(elements);
  return isOursAlone ? { ...model, listed: 'a response that none of the chosen elements has' } : model;
});

family('Drift recorders', 40, (draw) => {
  const pairs = some(draw, ['1 3', '2 4', '4 8', '5 3', '3 4', '1 4']).map((pair) => pair.split(' '));
  const [i, j] = [0, 1].map((end) => pairs.map((pair) => pair[end]).join(' '));
  const flags = [`-iNode ${i}`, `-jNode ${j}`, `-dof ${draw.integer(1, 3)}`, `-perpDirn ${draw.pick([1, 2, 2])}`];
  return recorded(draw, draw.pick(['Drift', 'EnvelopeDrift']), flags, '');
});

// OpenSees stops reading at the response, and keeps only the last choice of nodes. It is asked in the way that it reads.
family('flags that OpenSees passes over', 20, (draw) => {
  const [ours, peer] = draw
    .pick([
      ['Node -node 3 -dof 1 disp -time', 'Node -node 3 -dof 1 -time disp'],
      ['Element -ele 1 2 localForce -time -dof 3', 'Element -ele 1 2 -time -dof 3 localForce'],
      ['Node -node 8 -nodeRange 1 2 -dof 1 reaction', 'Node -node 8 1 2 -dof 1 reaction'],
      ['Node -nodeRange 3 4 -node 1 -node 2 -dof 3 disp', 'Node -node 3 4 1 2 -dof 3 disp'],
      ['Element -eleRange 2 3 -ele 1 force', 'Element -ele 2 3 1 force'],
    ])
    .map((words) => `recorder ${words.replace(' ', ' -file r.out -precision 12 ')}`);
  const script = frame(draw, ours, showFile());
  return { script, peerScript: script.replace(ours, peer) };
});

const QUERIES = `nodeDisp 3, nodeDisp 4 2, nodeVel 3, nodeAccel 4 1, nodeReaction 1, nodeReaction 8 3, nodeUnbalance 4,
  nodeResponse 3 1 1, nodeResponse 3 1 2, nodeResponse 4 2 3, nodeResponse 1 2 6, nodeCoord 4, nodeCoord 4 Y, nodeMass 3 1,
  nodeBounds, getTime, getLoadFactor 1, getNodeTags, getEleTags, getNumElements, getNDM, getNDF, getNDF 3, eleNodes 4,
  eleForce 1, eleForce 3 2, eleForce 4, eleDynamicalForce 2, localForce 3, localForce 1 3, basicForce 1, basicForce 3,
  basicDeformation 2, basicStiffness 1, eleResponse 7 force, eleResponse 4 axialForce, eleResponse 1 section 2 force,
  sectionForce 1 1 2, sectionDeformation 2 3 1, sectionStiffness 1 2, sectionFlexibility 2 1, sectionLocation 2 1,
  sectionWeight 1 2, getFixedNodes, getFixedDOFs 2, systemSize, nodeDOFs 4`.split(/,\s*/);

family('queries', 60, (draw) => {
  const shown = shuffled(draw, QUERIES)
    .slice(0, 12)
    .map((query) => `show ${query.replaceAll(' ', '-')} [${query}]`);
  const reactions = `reactions ${draw.pick(['', '-dynamic', '-rayleigh'])}`;
  const script = frame(draw, '', [reactions, ...shown].join('\n'));
  // OpenSees gives this query with eight decimals.
  return { script, peerScript: script.replace('[basicDeformation 2]', '[eleResponse 2 basicDeformation]') };
});
