import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Session } from '../../src/session/session.js';
import { toText } from '../../src/tcl/index.js';
import { testHost } from './host.js';
import { builtInCommands } from '../../src/commands/catalogue.js';

/** A session in a scratch folder, after a first script. */
export function sessionAfter(script = '', files: Parameters<typeof testHost>[0] = {}) {
  const host = testHost(files);
  const session = new Session(host, builtInCommands);
  const run = (text: string) => toText(session.interp.evaluate(text));
  run(script);
  return {
    session,
    host,
    run,
    numbers: (text: string) => run(text).trim().split(/\s+/).map(Number),
    /** A file as it is on disk, without asking the session to flush. */
    file: (name: string) => readFileSync(join(host.directory, name), 'latin1'),
  };
}

/** Node 2 has a mass of 1, on a spring of the material 1 to the fixed node 1. */
export function oscillator(material = 'Elastic 1 100.0') {
  return `
    model basic -ndm 1 -ndf 1
    node 1 0; node 2 0 -mass 1; fix 1 1
    uniaxialMaterial ${material}
    element zeroLength 1 1 2 -mat 1 -dir 1 -doRayleigh 1
    test NormDispIncr 1e-12 50
  `;
}

/** A yielding chain of three springs with masses at nodes 2 to 4. */
export const CHAIN = `
  model basic -ndm 1 -ndf 1
  node 1 0; fix 1 1
  foreach n {2 3 4} fy {9 6 3} {
    node $n 0 -mass [expr {0.1*$n}]
    uniaxialMaterial Steel02 $n $fy 100 0.1
    element zeroLength $n [expr {$n - 1}] $n -mat $n -dir 1 -doRayleigh 1
  }
  test NormDispIncr 1e-11 200
`;
