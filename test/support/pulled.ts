import { PARTS } from '../fem/materials/specimens.js';
import { modelOf } from './model.js';

/** It has a pause. */
export const PATH = [0, 0.13, 0.7, 0.7, 0.3, -0.6, -0.17, 1, 0.93];

/** Adds springs that pull the nodes of element 1 along the path, a point for each 0.1 of time. */
export function pulledModel(script: string, amplitude: number, path = PATH) {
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
  return `${script}
    pattern Plain 1 {Path -dt 0.1 -values {${path.join(' ')}} -useLast} { ${motions.join('\n')} }
    constraints Penalty ${spring} ${tied ? 10 * spring : spring}
    test NormDispIncr ${1e-12 * Math.abs(amplitude)} 200; algorithm NewtonLineSearch`;
}

/** The parameters' paths to the constants that a specimen of an element marks. */
export function markedPaths(script: string) {
  const paths = [...script.matchAll(/<([^=<>]+)=[^<>]+>/g)].map(([, path]) => path);
  return paths.map((path) => (path.startsWith('node') ? path : `element 1 ${path}`));
}

/** A spring of a material, and the paths to its constants. */
export function springOf(type: string, words: string) {
  const script = `model basic -ndm 1; node 1 0; node 2 0\n${PARTS}
    uniaxialMaterial ${type} 1 ${words.replaceAll('\n', ' ')}; element zeroLength 1 1 2 -mat 1 -dir 1`;
  const { constants } = modelOf(script).element().children()[0];
  const names = Object.entries(constants).filter(([, value]) => Number.isFinite(value) && value);
  return { script, paths: names.map(([name]) => `element 1 material 1 ${name}`) };
}
