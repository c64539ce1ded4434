import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Session } from '../../src/session/session.js';
import { asTclError, formatError, toList, toText } from '../../src/tcl/index.js';
import { testHost } from './host.js';
import { builtInCommands } from '../../src/commands/catalogue.js';

/** A session that has run a script named setup.tcl. What follows is run as test.tcl. */
export function started(setup = '', files: Record<string, string> = {}) {
  const host = testHost(files);
  const session = new Session(host, builtInCommands);
  session.interp.evaluateFile(setup, 'setup.tcl');
  const evaluate = (script: string) => session.interp.evaluateFile(script, 'test.tcl');
  return {
    host,
    session,
    run: (script: string) => toText(evaluate(script)),
    number: (script: string) => Number(toText(evaluate(script))),
    numbers: (script: string) => toList(evaluate(script)).map((item) => Number(toText(item))),
    file: (name: string) => readFileSync(join(host.directory, name), 'utf8'),
    error(script: string) {
      try {
        evaluate(script);
      } catch (thrown) {
        const error = asTclError(thrown);
        if (error) return formatError(error);
        throw thrown;
      }
      return 'no error';
    },
  };
}

export const BETA = 'dict get [runFORMAnalysis form.out] 1 beta';

/** g = x1 − x2 has the mean 2 and the standard deviation √2. */
export const TWO_NORMALS = `
  reliability
  randomVariable 1 normal -mean 4 -stdv 1
  randomVariable 2 normal -mean 2 -stdv 1`;

export const SPRING_MODEL = `
  model basic -ndm 1
  node 1 0.0; node 2 1.0; fix 1 1
  uniaxialMaterial Elastic 1 100.0
  element truss 1 1 2 1.0 1
  pattern Plain 1 Linear { load 2 50.0 }
  test NormDispIncr 1e-12 10; integrator LoadControl 0.5; analysis Static`;

/** A bar's stiffness and its load, with the medians 100 and 50 and with 0.3 and 0.4 for ζ. */
export const SPRING_VARIABLES = `
  randomVariable 1 lognormal -parameters [expr log(100)] 0.3
  randomVariable 2 lognormal -parameters [expr log(50)] 0.4`;

export const SPRING = `${SPRING_MODEL}; ${SPRING_VARIABLES}
  parameter 1 randomVariable 1 element 1 E
  parameter 2 randomVariable 2 loadPattern 1 loadAtNode 2 1
  functionEvaluator Tcl -file "analyze 2"`;

/** The bar's extension is lognormal, with the median 0.5 and ζ = 0.5, so that this is exact. */
export const springBeta = (limit: number) => Math.log(limit / 0.5) / 0.5;

/** The bar with a plateau at its first variable, and no equilibrium for a load above that. */
export const PLASTIC_BAR = `
  model basic -ndm 1
  node 1 0.0; node 2 1.0; fix 1 1
  uniaxialMaterial Steel01 1 100.0 1000.0 0.0
  element truss 1 1 2 1.0 1
  pattern Plain 1 Linear { load 2 50.0 }
  test NormDispIncr 1e-12 10; integrator LoadControl 0.5; analysis Static
  randomVariable 1 normal -mean 70 -stdv 20
  parameter 1 randomVariable 1 loadPattern 1 loadAtNode 2 1`;
