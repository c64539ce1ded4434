// Each law in one element whose nodes are moved so that its strain is uniform.
import { history, law, type LawName, LAWS, nodesOf, PLATES, SHAPES, SOLVER } from './support/continuum.js';
import type { Draw } from './support/draw.js';
import { family } from './support/family.js';

const STEPS = 16;

/** `midway` runs after half of the steps. Three patterns move the nodes, each by a linear field with its own history. */
function strained(draw: Draw, type: string, state: string, define: string, midway = '', extra = '') {
  const shape = SHAPES[type];
  const { script, tags, coordinates } = nodesOf(draw, shape, 0);
  const fields = [0, 1, 2].map(() => ({
    gradient: Array.from({ length: shape.ndf }, (_, d) => coordinates[0].map(() => draw.real(-1, 1) * (d < 3 ? 1 : 8))),
    factors: history(draw, STEPS, 1e-3),
  }));
  const motions = coordinates.flatMap((x, a) =>
    Array.from({ length: shape.ndf }, (_, d) => {
      const values = fields[0].factors.map((_, step) =>
        fields.reduce(
          (u, { gradient, factors }) => u + factors[step] * gradient[d].reduce((sum, g, j) => sum + g * x[j], 0),
          0,
        ),
      );
      return `timeSeries Path ${10 * a + d + 1} -dt 1 -values {${values.join(' ')} 0} -factor $nudge
        pattern Plain ${10 * a + d + 1} ${10 * a + d + 1} { sp ${a + 1} ${d + 1} 1.0 }`;
    }),
  );
  return `${script}\n${define}
    element ${type} 1 ${tags.join(' ')} ${shape.words(state, 1, [])}
    ${motions.join('\n')}
    constraints Penalty 1e18 1e18; ${SOLVER}; integrator LoadControl 1; analysis Static
    for {set i 1} {$i <= ${STEPS}} {incr i} {
      must analyze 1
      show force [eleForce 1]
      show stress [eleResponse 1 material 1 ${shape.ndf === 6 ? 'force' : 'stress'}]
      show strain [eleResponse 1 material 1 ${shape.ndf === 6 ? 'deformation' : 'strain'}]
      ${extra}
      if {$i == ${STEPS / 2}} { ${midway} }
    }`;
}

const solids = (Object.keys(LAWS) as LawName[]).filter((name) => name !== 'PressureIndependMultiYield');

family('nD laws in space', 40, (draw, i) => strained(draw, 'stdBrick', '', law(draw, solids[i % solids.length], 1)));

family('nD laws in a plane', 72, (draw, i) => {
  const state = draw.pick(['PlaneStress', 'PlaneStrain']);
  const name = solids[i % solids.length];
  const isDirect = ['ElasticIsotropic', 'J2Plasticity'].includes(name) && draw.chance();
  const define =
    name === 'Simplified3DJ2' && state === 'PlaneStress'
      ? `nDMaterial PlaneStressSimplifiedJ2 1 ${LAWS[name](draw)}`
      : isDirect
        ? law(draw, name, 1)
        : `${law(draw, name, 2)}; nDMaterial ${state} 1 2`;
  return strained(draw, 'quad', state, define);
});

family('viscous J2Plasticity', 12, (draw) =>
  strained(draw, 'stdBrick', '', `${law(draw, 'J2Plasticity', 1)} ${draw.scale(1e3, 1e5)}`),
);

family('plate sections', 45, (draw, i) => strained(draw, 'ShellMITC4', '', Object.values(PLATES)[i % 3](draw)));

family('soils through their stages', 90, (draw) => {
  const ndm = draw.pick([2, 3]);
  const soil = draw.pick([1, 1, 2]);
  const fluid = soil === 1 ? '' : `nDMaterial FluidSolidPorous 1 ${ndm} 2 ${draw.scale(1e5, 2e6)}`;
  const changes = [
    `${soil} shearModulus ${draw.real(3e4, 8e4)}e0`,
    `${soil} bulkModulus ${draw.real(1e5, 3e5)}e0`,
    ...(fluid ? [`1 combinedBulkModulus ${draw.scale(1e5, 2e6)}e0`] : []),
  ].map((words) =>
    draw.chance(0.4) ? `if {$i == ${draw.integer(1, 12)}} { updateMaterials -material ${words} }` : '',
  );
  const stages = [...new Set([1, soil])].map((tag) => `updateMaterialStage -material ${tag} -stage 1`).join('; ');
  return strained(
    draw,
    ndm === 2 ? 'quad' : 'stdBrick',
    'PlaneStrain',
    `${law(draw, 'PressureIndependMultiYield', soil, ndm)}\n${fluid}`,
    '',
    `${fluid && 'show pressure [lindex [eleResponse 1 material 1 pressure] 0]'}
     if {$i == ${draw.integer(1, 5)}} { ${stages} }\n${changes.join('\n')}`,
  );
});

const CHANGES = [
  ['ElasticIsotropic', 'E', 5e4, 2e5],
  ['ElasticIsotropic', 'nu', 0, 0.45],
  ['ElasticOrthotropic', 'Ex', 8e4, 2e5],
  ['ElasticOrthotropic', 'Gxy', 2e4, 7e4],
  ['J2Plasticity', 'K', 1e5, 3e5],
  ['J2Plasticity', 'G', 3e4, 8e4],
] as const;

family('nD constants changed in mid-history', 30, (draw, i) => {
  const [name, constant, low, high] = CHANGES[i % CHANGES.length];
  const value = draw.real(low, high).toExponential();
  const change = draw.pick([
    `parameter 1 element 1 ${constant}; updateParameter 1 ${value}`,
    `setParameter -val ${value} -ele 1 ${constant}`,
    `updateMaterials -material 1 ${constant} ${value}`,
  ]);
  return strained(draw, 'stdBrick', '', law(draw, name, 1), change);
});
