// Every specimen of the element and material contracts has the derivatives that central differences give.
// Springs pull its nodes along a cyclic path, in time, so that equilibrium, history, mass and rates all take part.
import { test } from 'vitest';
import { modelOf } from '../../support/model.js';
import { markedPaths, PATH, pulledModel, springOf } from '../../support/pulled.js';
import { specimens as elements } from '../elements/specimens/index.js';
import { unmarked } from '../elements/specimens/specimen.js';
import { specimens as materials } from '../materials/specimens.js';
import { expectCentralDifferences, type Study } from './central-differences.js';

/** Its closed gap is a thousand times stiffer than the rest, which magnifies the round-off of both differences. */
const NOISY: Record<string, number> = { QzSimple1: 1e-3 };

function pulled(script: string, amplitude: number, parameters: string[], steps = PATH.length - 1): Study {
  return {
    model: `${pulledModel(script, amplitude)}; analysis Transient`,
    parameters,
    run: `must [analyze ${steps} 0.1]`,
    outputs: [['eleResponse 1 globalForce', 'sensEleResponse 1 % globalForce']],
  };
}

test.for(elements)('element $name', ({ script, amplitude }) => {
  expectCentralDifferences(pulled(unmarked(script), amplitude, [...markedPaths(script), 'loadPattern 1 scale']));
});

test.for(Object.entries(materials).flatMap(([type, all]) => all.map((one) => ({ type, ...one }))))(
  'material $type $words',
  ({ type, words, unit }) => {
    const { script, paths } = springOf(type, words);
    const parameters = [...paths, 'loadPattern 1 scale'];
    // A gap or a crack may carry no force at the end of the path, or in one sense at all.
    const studies = [PATH.length - 1, PATH.indexOf(1)].flatMap((steps) =>
      [30, -30].map((size) => () => pulled(script, size * unit, parameters, steps)),
    );
    const carriesForce = ({ model, run }: Study) =>
      Math.abs(modelOf(`proc must {status} {}\n${model}\n${run}`).numbers('eleForce 1')[0]) > 1e-3;
    expectCentralDifferences(studies.find((study) => carriesForce(study()))!(), NOISY[type]);
  },
);
