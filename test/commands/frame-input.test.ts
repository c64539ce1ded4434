import { expect, test } from 'vitest';
import { modelOf } from '../support/model.js';

const DEFINITIONS = 'uniaxialMaterial Elastic 1 10.0; section Uniaxial 2 1 Mz;';
const PLANE = `model basic -ndm 2; node 1 0 0; node 2 3 0; node 3 0 0; geomTransf Linear 1; ${DEFINITIONS}
  section Elastic 1 1 1 1; element elasticBeamColumn 9 1 2 1 1; pattern Plain 1 Linear {};`;
const SPACE = `model basic -ndm 3; node 1 0 0 0; node 2 0 0 3; geomTransf Linear 1 0 0 1; geomTransf Linear 2 1 0 0;
  ${DEFINITIONS} section Elastic 1 1 1 1;`;

test.for([
  [PLANE, 'element truss 1 1 3 1.0 1', 'truss 1: its length is zero: nodes 1 and 3 coincide'],
  [PLANE, 'element truss 1 1 2 1.0 7', 'there is no uniaxialMaterial 7'],
  [PLANE, 'element truss 1 1 2 2', 'section 2 has no P'],
  [PLANE, 'element forceBeamColumn 1 1 3 3 1 1', 'forceBeamColumn 1: its length is zero'],
  [PLANE, 'geomTransf Linear 2 -jntOffset 1 0 -2 0; element elasticBeamColumn 1 1 2 1 2', 'the joint offsets meet'],
  [PLANE, 'element forceBeamColumn 1 1 2 3 7 1', 'there is no section 7'],
  [PLANE, 'element forceBeamColumn 1 1 2 3 1 7', 'there is no geomTransf 7'],
  [PLANE, 'element forceBeamColumn 1 1 2 1 7', 'there is no beamIntegration 7'],
  [PLANE, 'element forceBeamColumn 1 1 2 1 Lobato 1 3', 'Lobatto'],
  [PLANE, 'element forceBeamColumn 1 1 2 3 2 1', 'section 2 has no P'],
  [PLANE, 'element forceBeamColumn 1 1 2 1 Legendre 1 1', 'needs at least two'],
  [PLANE, 'section Fiber 3 {fiber 0 0 1 1}; element forceBeamColumn 1 1 2 3 3 1', 'section 3 has no initial stiffness'],
  [PLANE, 'element dispBeamColumn 1 1 2 1000000000 1 1', '1 to 100 integration points'],
  [PLANE, 'element elasticBeamColumn 1 1 2 1 1 x 1', 'expected a number for Iz, got "x"'],
  [PLANE, 'element elasticBeamColumn 1 1 2 1 1 1 1 -release 5', 'a release must be 0, 1, 2 or 3'],
  [PLANE, 'element elasticBeamColumn 1 1 2 1 1 1 1 1 1 1', 'too many words'],
  [
    PLANE,
    'model basic -ndm 2 -ndf 2; node 4 1 1; element elasticBeamColumn 1 1 4 1 1',
    'node 4 has 2 degrees of freedom',
  ],
  [PLANE, 'element zeroLength 1 1 3 -mat 1 -dir 7', 'a direction must be 1 to 6'],
  [PLANE, 'element zeroLength 1 1 3 -mat 1 1 -dir 1', '2 materials, but 1 directions'],
  [PLANE, 'element twoNodeLink 1 1 3 -mat 1 1 -dir 1 2 -pDelta 0.1 0.1', 'must sum to 1'],
  [PLANE, 'element MVLEM 1 0 1 2 2 0.4 -thick 1 1 -width 1', '-width needs 2 entries, and has 1'],
  [PLANE, 'node 4 1 1; node 5 2 2; element Joint2D 1 1 2 4 5 6 1 0', 'must bisect each other'],
  [PLANE, 'eleLoad -ele 9 -type -beamPoint 1.0 1.5', 'xL must lie between 0 and 1'],
  [PLANE, 'eleLoad -ele 9 -type -beamThermal 1 2', 'unknown or not supported'],
  [PLANE, 'element truss 1 1 2 1.0 1; eleLoad -ele 1 -type -beamUniform 1', 'element 1 (truss) takes no -beamUniform'],
  [PLANE, 'section Fiber 3 {patch rect 1 100000 100000 0 0 1 1}', 'the section would have 10000000000 fibres'],
  [PLANE, 'section Fiber 3 {}', 'it has no fibres'],
  [PLANE, 'fiber 0 0 1 1', 'in the body of a "section Fiber"'],
  [PLANE, 'section RCSection2d 3 1 1 1 10 4 3 1 1 1 2 2 2', 'the cover must lie between'],
  [PLANE, 'sectionForce 9 1 1', 'element 9 (elasticBeamColumn) has no response "section 1 force"'],
  [SPACE, 'element elasticBeamColumn 1 1 2 1 1 1 1 1 1 1', 'the vecxz of geomTransf 1 lies along the member'],
  [SPACE, 'element forceBeamColumn 1 1 2 3 1 2', 'section 1 has no My'],
  [SPACE, 'geomTransf Linear 3', 'missing vecxzX'],
])('%#: an error names the cause', ([model, script, message]) => {
  const { run, session } = modelOf(model);
  expect(() => run(script)).toThrow(message);
  if (!script.includes('eleLoad')) expect(session.model.domain.elements.has(1)).toBe(false);
});

test.for([
  ['element zeroLength 1 1 2 -mat 1 -dir 1', 'nodes 1 and 2 are 3 apart'],
  ['element zeroLength 1 1 3 -mat 1 -dir 4', 'have no direction 4'],
  ['element dispBeamColumn 1 1 2 3 2 1', 'section 2 has no P'],
  ['element forceBeamColumn 1 1 2 3 1 1 -mass 1 -cMass', 'its mass is lumped'],
  ['element beamWithHinges 1 1 2 1 2.0 1 2.0 1 1 1 1', 'together longer than their member'],
  ['section Fiber 3 {patch rect 1 2 2 0 1 1 0}', 'the area of this patch is negative'],
  ['geomTransf PDelta 2; element ElasticTimoshenkoBeam 1 1 2 1 1 1 1 1 2', '-geomNonlinear adds P-Delta'],
])('%s gets a warning', ([script, message]) => {
  expect(modelOf(PLANE + script).host.errors).toContain(message);
});
