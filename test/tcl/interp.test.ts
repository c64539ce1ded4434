import { describe, expect, it } from 'vitest';
import { InputError, Interrupted } from '../../src/base/errors.js';
import {
  changedVariables,
  double,
  Exit,
  exportState,
  formatError,
  importState,
  takeSnapshot,
  TclError,
  toText,
  createInterp,
} from '../../src/tcl/index.js';
import { testHost } from '../support/host.js';

function start(files = {}) {
  const host = testHost(files);
  const interp = createInterp(host);
  interp.define('reject', () => {
    throw new InputError('no such node');
  });
  interp.define('within', (args) => interp.evaluate(args[0]));
  const run = (text: string) => toText(interp.evaluateFile(text, 'm.tcl'));
  const failure = (text: string) => {
    try {
      return `no error, but ${run(text)}`;
    } catch (error) {
      if (!(error instanceof TclError)) throw error;
      return formatError(error);
    }
  };
  return { host, interp, run, failure };
}

describe('errors', () => {
  it.each([
    ['a loop', 'for {set i 0} {$i<2} {incr i} {\n  if 1 {\n    reject\n  }\n}', 3],
    ['a body handed to a command', '\nwithin {\n\n reject\n}', 4],
    ['a quoted body', 'set a 1\nwithin "\n set b $a\n reject\n"', 4],
    ['a body after continued lines', 'if 1 {\n list a \\\n b\n reject\n}', 4],
    ['a bracket on a continued line', 'list a \\\n [reject]', 2],
    ['an arm of a switch', 'switch b {\n a - \\\n b {\n  reject\n }\n}', 4],
    ['a later test', 'if 0 {\n} elseif {[reject]} {\n}', 2],
    ['computed text', 'set c reject\n\neval "$c; list"', 3],
    ['a handler', 'try {\n error x\n} on error {} {\n reject\n}', 4],
  ])('are placed within %s', (_, text, line) => {
    expect(start().failure(text)).toBe(`m.tcl:${line}: no such node`);
  });

  it('show the procs and files that led to them', () => {
    const { failure } = start({ 'part.tcl': 'proc steel {} {\n  reject\n}\nbuild' });
    expect(failure('proc build {} {\n  steel\n}\nsource part.tcl').split('\n')).toEqual([
      'part.tcl:2: no such node',
      '  in proc steel, called from m.tcl:2',
      '  in proc build, called from part.tcl:4',
      '  in part.tcl, sourced from m.tcl:4',
    ]);
  });

  it.each([
    ['set height 1; set heigth', 'did you mean height?'],
    ['set E 1; proc f {} {set E}; f', 'a proc needs "global E"'],
    ['foreahc', 'did you mean foreach?'],
    ['if 1 {}\nelse {}', 'must be on the same line'],
    ['set E 29000 # ksi', 'starts with ";#"'],
    ['if 1 {\n}{\n}', 'm.tcl:2: extra characters after close-brace\n  Tcl needs a space'],
    ['\nbreak', 'm.tcl:2: invoked "break" outside of a loop'],
  ])('explain %j', (text, advice) => {
    expect(start().failure(text)).toContain(advice);
  });

  it('keep their hints from catch', () => {
    expect(start().run('catch foreahc message; set message')).toBe('invalid command name "foreahc"');
  });

  it.each([
    ['oo::class create A', 'TclOO'],
    ['package require Tk', 'Tk'],
    ['coroutine c list', 'coroutines'],
    ['socket', 'sockets'],
    ['vwait x', 'the event loop'],
    ['interp create', 'child interpreters'],
  ])('say that %s is left out', (text, feature) => {
    expect(start().failure(text)).toContain(`tsees does not support ${feature}`);
  });
});

describe('limits', () => {
  it.each([
    ['recursion', 'proc f {} {f}; f', 'too many nested evaluations'],
    ['recursion without a proc', 'set s {if 1 $s}; eval $s', 'too many nested evaluations'],
    ['brackets', `${'[list '.repeat(20_000)}${']'.repeat(20_000)}`, 'too many nested'],
    ['parentheses', `expr ${'('.repeat(20_000)}1${')'.repeat(20_000)}`, 'too many nested'],
    ['bodies', `${'if 1 {'.repeat(1500)}${'}'.repeat(1500)}`, 'too many nested'],
    [
      'nested lists',
      'for {set i 0; set l a} {$i<50000} {incr i} {set l [list $l b]}; string length $l',
      'too many nested',
    ],
    ['a doubling string', 'set s x; while 1 {append s $s}', 'too large to hold'],
    ['a doubling word', 'set s x; while 1 {set s $s$s}', 'too large to hold'],
    ['a power', 'expr 7**7**77', 'exponent too large'],
    ['a shift', 'expr 1<<9999999999', 'too large to represent'],
  ])('end %s with an error, and leave the interpreter usable', (_, text, message) => {
    const { failure, run } = start();
    const report = failure(text);
    expect(report).toContain(message);
    expect(report.split('\n').length).toBeLessThan(6);
    expect(run('info level')).toBe('0');
  });
});

describe('the embedding interface', () => {
  it.each(['while 1 {stop}', 'proc f {} {stop; catch f}; f', 'foreach i {1 2} {catch stop}'])(
    'interrupts %s',
    (text) => {
      const { host, interp, run } = start();
      interp.define('stop', () => (host.interrupt[0] = 1));
      expect(() => run(`catch {${text}}`)).toThrow(Interrupted);
    },
  );

  it('lets exit pass through catch', () => {
    expect(() => start().run('catch {exit 3}')).toThrow(new Exit(3));
  });

  it('warns once for each line, or fails when strict', () => {
    const { host, interp, run, failure } = start();
    interp.define('odd', () => (interp.monitor.warn('odd'), ''));
    run('foreach i {1 2} {\n odd\n within {list}; odd\n}');
    expect(host.errors).toBe('m.tcl:2: warning: odd\nm.tcl:3: warning: odd\n');
    interp.strict = true;
    expect(failure('\nodd')).toBe('m.tcl:2: odd');
  });

  it('evaluates a compiled expression at the global level, as its variables come and go', () => {
    const { interp, run } = start();
    const g = interp.compileExpression('$x / 2 + $a(1)');
    interp.define('g', g);
    const [x, element] = [interp.globalVariable('x'), interp.globalVariable('a(1)')];
    x.set(double(3));
    element.set(1);
    expect(run('proc f {x} {g}; f 100')).toBe('2.5');
    run('unset x a');
    expect([x.get(), element.get()]).toEqual([undefined, undefined]);
    expect(g).toThrow('can\'t read "x": no such variable');
    x.set(3);
    element.set(1);
    expect(toText(g())).toBe('2');
    expect(() => interp.compileExpression('1 +')).toThrow('missing operand');
  });

  it('carries a script’s state to another interpreter', () => {
    const first = start();
    first.run(`namespace eval lib { variable k 2; namespace export *; namespace ensemble create
        proc twice {x} { variable k; expr {$k*$x} } }
      namespace import lib::twice; interp alias {} six {} twice 3
      rename llength count; proc llength {l} { return <[count $l]> }
      array set a {x 1}; array set empty {}; upvar 0 a(x) ax
      set tcl_precision 3; set third [expr 1/3.]
      proc broken {} {
        reject }`);
    const { interp, run, failure } = start();
    importState(interp, JSON.parse(JSON.stringify(exportState(first.interp))));
    expect(run('list [twice 1] [lib twice 2] [six] [llength {a b}] [incr ax] $a(x) [array exists empty]')).toBe(
      '2 4 6 <2> 2 2 1',
    );
    expect(run('list $third [expr {$third*3}] [expr $third*3]')).toBe('0.333 1.0 0.999');
    expect(failure('broken')).toContain('m.tcl:8: no such node');
  });

  it('tells which variables changed between snapshots', () => {
    const { interp, run } = start();
    run('set same 1; set gone 1; set a(k) 1; lappend l 1; lappend l 2');
    const before = takeSnapshot(interp);
    run('set same "1"; unset gone; incr a(k); lappend l 3; namespace eval n {variable v 1}');
    expect(changedVariables(before, takeSnapshot(interp)).sort()).toEqual(['::a(k)', '::gone', '::l', '::n::v']);
  });
});
