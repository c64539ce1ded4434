// Every specimen of the element and material contracts has the derivatives that central differences give.
// Springs pull its nodes along a cyclic path, in time, so that equilibrium, history, mass and rates all take part.
import { test } from 'vitest';
import { modelOf } from '../../support/model.js';
import { specimens as elements } from '../elements/specimens/index.js';
import { unmarked } from '../elements/specimens/specimen.js';
import { PARTS, specimens as materials } from '../materials/specimens.js';
import { expectCentralDifferences, type Study } from './central-differences.js';

const PATH = [0, 0.13, 0.7, 0.7, 0.3, -0.6, -0.17, 1, 0.93];

/** Its closed gap is a thousand times stiffer than the rest, which magnifies the round-off of both differences. */
const NOISY: Record<string, number> = { QzSimple1: 1e-3 };

function pulled(script: string, amplitude: number, parameters: string[], steps = PATH.length - 1): Study {
  const { element, session } = modelOf(script);
  const { nodes, dofs } = element();
  const stiffness = new Float64Array(dofs.length ** 2);
  element().initialTangent(stiffness);
  const spring = 3 * Math.max(1000, ...stiffness.map(Math.abs));
  const tied = session.model.domain.ties.length > 0;
  const motions = session.model.domain.nodes.all().flatMap((node) =>
    Array.from({ length: node.ndf }, (_, d) => {
      const share = nodes.includes(node) ? Math.sin(1.7 * (node.offset + d) ** 2 + 0.9) : 0;
      return `sp ${node.tag} ${d + 1} ${amplitude * share}`;
    }),
  );
  return {
    model: `${script}
      pattern Plain 1 {Path -dt 0.1 -values {${PATH.join(' ')}} -useLast} { ${motions.join('\n')} }
      constraints Penalty ${spring} ${tied ? 10 * spring : spring}
      test NormDispIncr ${1e-12 * Math.abs(amplitude)} 200; algorithm NewtonLineSearch; analysis Transient`,
    parameters,
    run: `must [analyze ${steps} 0.1]`,
    outputs: [['eleResponse 1 globalForce', 'sensEleResponse 1 % globalForce']],
  };
}

test.for(elements)('element $name', ({ script, amplitude }) => {
  const paths = [...script.matchAll(/<([^=<>]+)=[^<>]+>/g)].map(([, path]) => path);
  const marked = paths.map((path) => (path.startsWith('node') ? path : `element 1 ${path}`));
  expectCentralDifferences(pulled(unmarked(script), amplitude, [...marked, 'loadPattern 1 scale']));
});

test.for(Object.entries(materials).flatMap(([type, all]) => all.map((one) => ({ type, ...one }))))(
  'material $type $words',
  ({ type, words, unit }) => {
    const script = `model basic -ndm 1; node 1 0; node 2 0\n${PARTS}
      uniaxialMaterial ${type} 1 ${words.replaceAll('\n', ' ')}; element zeroLength 1 1 2 -mat 1 -dir 1`;
    const element = modelOf(script).element();
    const names = Object.entries(element.children()[0].constants).filter(
      ([, value]) => Number.isFinite(value) && value,
    );
    const parameters = [...names.map(([name]) => `element 1 material 1 ${name}`), 'loadPattern 1 scale'];
    // A gap or a crack may carry no force at the end of the path, or in one sense at all.
    const studies = [PATH.length - 1, PATH.indexOf(1)].flatMap((steps) =>
      [30, -30].map((size) => () => pulled(script, size * unit, parameters, steps)),
    );
    const carriesForce = ({ model, run }: Study) =>
      Math.abs(modelOf(`proc must {status} {}\n${model}\n${run}`).numbers('eleForce 1')[0]) > 1e-3;
    expectCentralDifferences(studies.find((study) => carriesForce(study()))!(), NOISY[type]);
  },
);
