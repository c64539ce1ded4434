import { Session } from '../../src/session/session.js';
import { toDouble, toList } from '../../src/tcl/index.js';
import { testHost } from './host.js';
import { builtInCommands } from '../../src/commands/catalogue.js';

/** A session that has run a script, with ways to run more. */
export function modelOf(script: string) {
  const host = testHost();
  const session = new Session(host, builtInCommands);
  const run = (text: string) => session.interp.evaluate(text);
  run(script);
  return {
    host,
    session,
    run,
    numbers: (text: string) => toList(run(text)).map((value) => toDouble(value)),
    element: (tag = 1) => session.model.domain.elements.get(tag),
  };
}

/** The largest difference between two lists, over the largest magnitude in the second. */
export function relativeError(actual: ArrayLike<number>, expected: ArrayLike<number>) {
  if (actual.length !== expected.length) return Infinity;
  const difference = Math.max(...Array.from(actual, (value, i) => Math.abs(value - expected[i])));
  return difference === 0 ? 0 : difference / Math.max(...Array.from(expected, Math.abs));
}

/** Tcl that raises the load factor by one in some steps, and fails if they do not converge. */
export function loadSteps(steps: number, tolerance = 1e-11) {
  return `
    test NormDispIncr ${tolerance} 50; integrator LoadControl ${1 / steps}; analysis Static
    if {[analyze ${steps}] != 0} { error "no convergence" }
  `;
}
