// Every specimen of the element and material contracts has the same differences from a reference run as by its algorithm alone.
import { expect, test } from 'vitest';
import { specimens as elements } from '../fem/elements/specimens/index.js';
import { unmarked } from '../fem/elements/specimens/specimen.js';
import { specimens as materials } from '../fem/materials/specimens.js';
import { markedPaths, PATH, pulledModel, springOf } from '../support/pulled.js';
import { gradient } from './followed-gradient.js';

const WITHOUT_PAUSE = PATH.map((value, i) => (value === PATH[i - 1] ? 1.1 * value : value));

/** Gives the count of steps that were followed. */
function compare(script: string, amplitude: number, constants: string[], path = WITHOUT_PAUSE) {
  const paths = [...constants, 'loadPattern 1 scale'];
  const study = (prefix: string) => `${pulledModel(script, amplitude, path)}
    integrator LoadControl 0.05; analysis Static
    set r 0
    foreach path {${paths.map((path) => `{${path}}`).join(' ')}} {
      parameter [expr {100 + [incr r]}] {*}$path
      lappend deviations [expr {abs([set mean [getParamValue [expr {100 + $r}]]])/10}]
      randomVariable $r normal -mean $mean -stdv [lindex $deviations end]
      parameter $r randomVariable $r {*}$path
    }
    while {$r < 8} { randomVariable [incr r] normal -mean 1 -stdv 1; lappend deviations 1 }
    proc weighed {forces} { set sum 0; foreach f $forces { set sum [expr {$sum + $f*sin([incr k])}] }; return $sum }
    performanceFunction 1 {[weighed [eleResponse 1 globalForce]]}
    functionEvaluator Tcl -file {${prefix} analyze ${2 * (PATH.length - 1)}}`;
  const [helped, alone] = ['', 'testIter;'].map((prefix) => gradient(study(prefix)));
  const deviations = helped.run('set deviations').split(' ').map(Number);
  const scale = Math.max(...alone.slopes.map((slope, i) => Math.abs(slope * deviations[i])));
  const error = Math.max(...alone.slopes.map((slope, i) => Math.abs((helped.slopes[i] - slope) * deviations[i])));
  expect(error).toBeLessThanOrEqual(1e-6 * scale);
  return helped.followed;
}

const springs = Object.entries(materials).flatMap(([type, all]) => all.map((one) => ({ type, ...one })));

test.for(elements)('element $name', ({ script, amplitude }) => {
  expect(compare(unmarked(script), amplitude, markedPaths(script))).toBeGreaterThan(0);
});

test.for(springs)('material $type $words', ({ type, words, unit }) => {
  const { script, paths } = springOf(type, words);
  expect(compare(script, 30 * unit, paths)).toBeGreaterThan(0);
});

test.for(springs.filter(({ type }) => /IMK|ReinforcingSteel/.test(type)))(
  'a pause is no reversal of $type, even while another spring moves on',
  ({ type, words, unit }) => {
    const { script, paths } = springOf(type, words);
    const other = 'node 3 0; node 4 0; element zeroLength 2 3 4 -mat 12 -dir 1; pattern Plain 2 Linear { load 4 1e5 }';
    compare(`${script}; ${other}`, 30 * unit, paths, PATH);
  },
);
