// Builds a chain of springs through the library, and steps it call by call. Arguments: the library, springs, steps.
import { pathToFileURL } from 'node:url';

const { Interpreter } = await import(pathToFileURL(process.argv[2]).href);
const [springs, steps] = process.argv.slice(3).map(Number);
const tcl = new Interpreter();
tcl.run('model basic -ndm 1; node 0 0; fix 0 1; uniaxialMaterial Steel01 1 10.0 1000.0 0.05');
for (let n = 1; n <= springs; n++) {
  tcl.call('node', n, n, '-mass', 1);
  tcl.call('element', 'truss', n, n - 1, n, 1, 1);
}
tcl.run('pattern UniformExcitation 1 1 -accel {Trig 0.0 1e6 0.9}; analysis Transient');
for (let step = 0; step < steps; step++) {
  if (tcl.call('analyze', 1, 0.01).number() !== 0) throw new Error('the analysis did not converge');
  tcl.call('nodeDisp', springs, 1).number();
}
