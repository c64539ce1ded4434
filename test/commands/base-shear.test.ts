// Expected values come from statics.
import { expect, test } from 'vitest';
import { sessionAfter } from '../support/session.js';

test.for([
  ['the constrained node', 'node 1 0 0; fix 1 1 1 1; equalDOF 2 1 1 2 3'],
  ['a chain', 'node 1 0 0; node 4 0 0; fix 1 1 1 1; equalDOF 1 4 1 2 3; equalDOF 4 2 1 2 3'],
  ['a rigid link', 'node 1 -1 -1; fix 1 1 1 1; rigidLink beam 1 2'],
  [
    'a rigid link that can turn',
    'node 1 -1 -1; fix 1 1 1 0; rigidLink beam 1 2; node 4 -1 -1; fix 4 1 1 1; element zeroLength 2 4 1 -mat 1 -dir 3',
  ],
  [
    'an imposed motion',
    'fix 2 0 1 1; pattern MultipleSupport 2 { groundMotion 1 Plain -disp Linear; imposedMotion 2 1 1 }',
  ],
])('the base shear is the load, with the support behind %s', ([, support]) => {
  const shears = sessionAfter(`
    model basic -ndm 2; node 2 0 0; node 3 0 4; geomTransf Linear 1; uniaxialMaterial Elastic 1 1e5
    element elasticBeamColumn 1 2 3 0.02 2e8 1e-3 1; ${support}
    pattern Plain 1 Linear { load 3 50 -120 0 }
    gauge peak 1 {baseShear 1}; gauge peak 2 {baseShear 2}
    constraints Transformation; analysis Static; analyze 1
  `).numbers('list [gaugeValue 1] [gaugeValue 2]');
  expect(shears).toEqual([expect.closeTo(50, 6), expect.closeTo(120, 6)]);
});
