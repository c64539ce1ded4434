// A user's program. scripts/check-install.mjs compiles and runs it against the installed package.
import { distribution, Interpreter, runForm, ScriptError } from 'tsees';

const variables = {
  R: distribution('normal', { mean: 5, stdv: 0.6 }),
  S: distribution('normal', { parameters: [2, 0.8] }),
};
const form = runForm({ variables, correlations: [['R', 'S', 0]], limitState: ({ R, S }) => R - S });
if (form.status !== 'converged') throw new Error(form.message);
// @ts-expect-error There is no such variable.
void form.x.T;

const tcl = new Interpreter();
tcl.registerUniaxialMaterial({
  name: 'Watchful',
  constants: ['E'],
  history: ['peak'],
  update: (strain, { peak }, { E }) => ({ stress: E * strain, tangent: E, peak: Math.max(peak, strain) }),
});
tcl.registerSearchDirection({
  name: 'Still',
  options: { factor: 0 },
  direction: ({ u }, { options }) => u.map((value) => options.factor * value),
});
tcl.registerDistribution({
  name: 'unit',
  parameters: ['start'],
  shape: ({ start }) => distribution('uniform', { parameters: [start, start + 1] }),
});
tcl.run(`
  model basic -ndm 1; node 1 0; node 2 2; fix 1 1
  uniaxialMaterial Watchful 1 100; element truss 1 1 2 1 1
  pattern Plain 1 Linear { load 2 5 }; analysis Static; analyze 1`);
const stretch = tcl.call('nodeDisp', 2, 1).number();
tcl.run('reliability; randomVariable 1 normal 6 2; performanceFunction 1 {$xrv(1)}; runFORMAnalysis a.out; exit 1');
const beta: number | undefined = tcl.analyses('runFORMAnalysis')[0]?.results[0]?.beta;

let place = '';
try {
  tcl.run('node');
} catch (error) {
  if (error instanceof ScriptError) place = `${error.file}:${error.line}`;
}
tcl.close();
console.log(form.beta.toFixed(3), beta?.toFixed(3), stretch.toFixed(3), place, 'still running');
