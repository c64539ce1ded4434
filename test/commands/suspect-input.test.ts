import { describe, expect, it } from 'vitest';
import { sessionAfter } from '../support/session.js';

const column = (options = '') => `
  model basic -ndm 2 -ndf 3
  node 1 0 0; node 2 0 100; fix 1 1 1 1; geomTransf Linear 1
  element elasticBeamColumn 1 1 2 10 29000 100 1 ${options}
  timeSeries Linear 1; pattern UniformExcitation 1 1 -accel 1; analysis Transient`;

describe('zeros that would pass for a response', () => {
  it.each([
    ['', '', true],
    ['', 'mass 2 0 1 0', true],
    ['', 'mass 2 1 0 0', false],
    ['-mass 0.01', '', false],
  ])('a ground motion needs mass in its direction: "%s" "%s"', (options, mass, warns) => {
    const { host } = sessionAfter(`${column(options)}; ${mass}; analyze 2 0.1`);
    expect(host.errors.includes('nothing has mass in direction 1')).toBe(warns);
  });

  it('a recorder names a degree of freedom that no node has', () => {
    const { host } = sessionAfter(`${column()}; recorder Node -file a.out -node 2 -dof 1 4 disp; analyze 1 0.1`);
    expect(host.errors).toContain('none of its nodes has a degree of freedom 4');
  });
});

it.each([
  ['element elasticBeamColumn 2 1 2 10 29000 -100 1', 'elasticBeamColumn 2 has a negative Iz'],
  ['element ModElasticBeam2d 2 1 2 -10 29000 100 4 4 2 1', 'ModElasticBeam2d 2 has a negative A'],
  ['uniaxialMaterial Elastic 1 1; element truss 2 1 2 -1 1', 'truss 2 has a negative A'],
  ['section Elastic 3 -29000 10 100', 'Elastic 3 has a negative E'],
])('a negative size is named: %s', (script, message) => {
  expect(sessionAfter(`${column()}; ${script}`).host.errors).toContain(message);
});

it('a faulty degree of freedom never turns the node of "remove sp" into a tag', () => {
  const { host } = sessionAfter(`${column()}
    catch {remove sp 1 1.0} message; puts $message
    remove sp 1 # the second`);
  expect(host.output).toContain('expected an integer for dof, got "1.0"');
  expect(host.errors).toContain('remove sp 1 frees node 1, degree of freedom 2');
});
