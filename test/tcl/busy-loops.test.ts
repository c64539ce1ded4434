// Loops that only compute and assign move to a machine after some turns. Expected values are tclsh's.
import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { Interrupted } from '../../src/base/errors.js';
import { Shortcut } from '../../src/tcl/compiler/numeric/shortcut.js';
import { toSafeInt, createInterp } from '../../src/tcl/index.js';
import { testHost } from '../support/host.js';
import { agreesWithTclsh, lines } from '../support/tclsh.js';

afterEach(() => vi.restoreAllMocks());

/** Runs scripts here and in tclsh, and counts the loops that a machine finished. */
function finishedLoops(scripts) {
  const finish = vi.spyOn(Shortcut.prototype, 'finish');
  agreesWithTclsh(scripts);
  return finish.mock.results.filter(({ value }) => value === true).length;
}

const inProc = (body) => `apply {{} {${body}}}`;
const filled = (text, ...holes) =>
  fc.tuple(...holes).map((parts) => text.map((piece, i) => piece + (parts[i] ?? '')).join(''));

function loops(count) {
  const one = fc.constantFrom;
  const leaf = one(
    ...'$i $i $a $b $c 1 2 -3 7 0.5 2.0 -0.0 1e3 $m(1) [llength_$l] [lindex_$l_[expr_$i%5]] $m([expr_{$i%2}]) ($i-70)'
      .split(' ')
      .map((text) => text.replaceAll('_', ' ')),
  );
  const { term } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 3, withCrossShrink: false },
      leaf,
      filled`(${tie('term')} ${one(...'+ - * / + - * < <= > >= == != && ||'.split(' '))} ${tie('term')})`,
      filled`${one('-', '+', '!', 'abs', 'int', 'double', 'round', 'floor')}(${tie('term')})`,
      filled`${one('max(1,', 'min($a,', '($i % ', '($i > 60 ? $b : ', '(1 + ')}${tie('term')})`,
      filled`${one('pow(', '(')}${leaf})`.map((text) => text.replace(/^(pow.*)\)$/, '$1,2)').replace(/^\(.*/, '$&**3')),
    ),
  }));
  // Values are kept small, or integers would grow without end.
  const bounded = fc.oneof(
    filled`fmod(${term}, 9.5)`,
    filled`int(${term}) % 11 - 5`,
    filled`max(-99, min(99, ${term}))`,
  );
  const value = fc.oneof(
    filled`[expr {${bounded}}]`,
    filled`[expr ${bounded}]`,
    one('$a', '$b', '1.50', '0x10', '3', '4.0', '[lindex $l 2]'),
  );
  const { block } = fc.letrec((tie) => ({
    block: fc.array(tie('statement'), { minLength: 1, maxLength: 3 }).map((all) => all.join('; ')),
    statement: fc.oneof(
      { maxDepth: 2, depthIdentifier: 'statement' },
      { weight: 5, arbitrary: filled`set ${one('a', 'b', 'c', 'fresh', 'm(1)', 'm($i,k)')} ${value}` },
      filled`${one('lappend l', 'lappend out', 'lset l 3')} ${value}`,
      filled`incr n ${one('', '-2', '$i')}`,
      filled`if {$i > 60 && ${term}} {${one('break', 'continue')}}`,
      filled`if {${term}} {${tie('block')}} elseif {${term}} then {${tie('block')}} else {${tie('block')}}`,
      filled`${one('for {set j 0} {$j < 2} {incr j}', 'foreach {j k} {1 2 3}')} {${tie('block')}}`.map((text) =>
        text.replace(/(?<=.)for \{set j 0\} \{\$j < 2\} \{incr j\}|(?<=.)foreach \{j k\}/g, (inner) =>
          inner.startsWith('foreach') ? 'foreach {p q}' : 'foreach p {1 2}',
        ),
      ),
    ),
  }));
  const loop = fc.oneof(
    filled`for {set i 1} {$i < 90} {incr i} {${block}}`,
    filled`set i 0; while {$i < 90} {incr i; ${block}}`,
    filled`foreach i $range {${block}}`,
  );
  const start = 'set a 1; set b 2.5; set c 010; set n 0; set out {}; set l {1 2.0 3.50 -4 5}; array set m {0 3 1 0.25}';
  const range = `set range {${Array.from({ length: 90 }, (_, i) => i + 1).join(' ')}}`;
  const state = 'list $i $a $b $c $n $l $out [info exists fresh] [lsort -stride 2 [array get m]]';
  return fc
    .sample(loop, { seed: 3, numRuns: count })
    .map((text) => inProc(`${start}; ${range}; list [catch {${text}} why] $why [${state}]`));
}

it('gives what tclsh gives for random loops', () => {
  expect(finishedLoops(loops(250))).toBeGreaterThan(120);
});

it('leaves to the general code whatever is unusual, however late it comes', () => {
  const scripts = lines`
    set x 1; for {set i 0} {$i < 200} {incr i} {set x [expr {$x + $x/3 + 1}]}; set x
    set l {}; catch {for {set i 99} {$i > -9} {incr i -1} {lappend l [expr 100/$i]}} why; list $why $i $l
    set s 0; foreach x [concat [lrepeat 80 1] 2+3 4] {set s [expr $s+$x*2]}; set s
    set s 0; catch {foreach x [concat [lrepeat 80 1] a] {incr s $x}} why; list $why $s
    set s 0; catch {foreach x [concat [lrepeat 80 1] 1.0] {incr s $x}} why; list $why $s
    set s 0; foreach x [concat [lrepeat 80 1] a true] {if {$x == 1} {incr s}}; set s
    catch {for {set i 0} {$i < 99} {incr i} {if {$i > 70} {set y [expr 0 && $none]}}} why; list $why $i
    catch {for {set i 99} {1} {incr i -1} {set y [expr {sqrt($i)}]}} why; list $why $i $y
    catch {for {set i 99} {1} {incr i -1} {set y [expr {0**$i + 2**$i % 7}]}} why; list $why $i $y
    set a 0; upvar 0 a b; for {set i 0} {$i < 99} {incr i} {incr a; incr b $a; set b [expr {$b % 1000}]}; set a
    set v(1) 0; upvar 0 v(1) e; for {set i 0} {$i < 99} {incr i} {incr e; incr v(1)}; set e
    set ::seen 0; trace add variable t write {incr ::seen; list}; for {set i 0} {$i < 99} {incr i} {set t $i}; set ::seen
    set ::seen 0; trace add variable t(80) write {incr ::seen; list}; for {set i 0} {$i < 99} {incr i} {set t($i) 1}; set ::seen
    set t(1) 1; catch {for {set i 0} {$i < 99} {incr i} {if {$i > 70} {set t 2}}} why; list $why $i
    set t 1; catch {for {set i 0} {$i < 99} {incr i} {if {$i > 70} {set t(1) 2}}} why; list $why $i
    set t(0) 0; catch {for {set i 99} {$i > -9} {incr i -1} {incr t(0); set t($i,k) [expr {9/$i}]}}; list $t(0) [array size t]
    set t(0) 0; set l {}; catch {for {set i 777} 1 {incr i -1} {incr t(0); lappend l $i; set t($i) [expr 9/$i]}}; list $t(0) [array size t] $l
    set l {1 2}; set k $l; for {set i 0} {$i < 99} {incr i} {lset l 0 $i; if {$i == 70} {set k $l}}; list $l $k
    set ::tcl_precision 4; set x 0; for {set i 0} {$i < 99} {incr i} {set x [expr $x+1/3.]}; set x "x$x"; set ::tcl_precision 0; set x`;
  agreesWithTclsh(scripts.map(inProc));
});

it('does not copy a long list again and again for a loop that keeps giving up', () => {
  const finish = vi.spyOn(Shortcut.prototype, 'finish');
  const inner = 'for {set i 0} {$i < 5} {incr i} {lappend l $i; if {$k % 2 && $i == 4} {set z [expr {2**70}]}}';
  agreesWithTclsh([inProc(`for {set k 0} {$k < 4000} {incr k} {${inner}; string length a}; llength $l`)]);
  expect(finish.mock.results.filter(({ value }) => value === false).length).toBeLessThan(30);
});

it('heeds a command that is redefined between two runs of a loop', () => {
  const scripts = lines`
    proc total {} {set s 0; for {set i 0} {$i < 99} {incr i} {set s [expr {$s + max($i, 5)}]}; set s}; total
    proc tcl::mathfunc::max {a b} {return 2}; total`;
  expect(finishedLoops(scripts)).toBe(1);
});

it('stops at Ctrl-C, with the variables as far as they came', () => {
  const host = testHost();
  const interp = createInterp(host);
  const { finish } = Shortcut.prototype;
  vi.spyOn(Shortcut.prototype, 'finish').mockImplementation(function (...args) {
    host.interrupt[0] = 1;
    return finish.apply(this, args);
  });
  expect(() => interp.evaluate('set i 0; set j 0; while 1 {incr i; incr j 2}')).toThrow(Interrupted);
  const [i, j] = ['i', 'j'].map((name) => toSafeInt(interp.readVariable(name)));
  expect(i).toBeGreaterThan(100);
  expect(j).toBe(2 * i);
});
