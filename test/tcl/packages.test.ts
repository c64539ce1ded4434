import { test } from 'vitest';
import { agreesWithTclsh, lines } from '../support/tclsh.js';
import { needs } from '../support/tools.js';

test('a tclIndex on auto_path defines procs when they are first called or imported', () => {
  const names = ['top', '::a::called', '::a::inner', '::a::imported'];
  const index = names.map((name) => `set auto_index(${name}) [list proc ${name} {} [list return $dir/${name}]]`);
  agreesWithTclsh(
    lines`
      catch top
      lappend auto_path lib; namespace eval a {namespace export *}
      list [top] [a::called] [namespace eval a inner]
      namespace import a::imp*; imported
      list [auto_load top] [auto_load nothing]
      a::nothing
      list [interp issafe] [interp exists {}] [interp exists other] [interp slaves]
    `,
    { 'lib/tclIndex': `# Tcl autoload index file, version 2.0\n${index.join('\n')}\n` },
  );
});

test("Tcllib's packages give what they give in tclsh", () => {
  needs('tcllib');
  agreesWithTclsh(lines`
    set auto_path /usr/share/tcltk; lmap p {math math::statistics math::linearalgebra struct csv} {package require $p}
    list [math::max 1 5 3] [math::stats 1 2 4 8] [math::choose 10 3]
    list [math::statistics::basic-stats {1 2 4 8}] [math::statistics::quantiles {1 2 4 8} 0.5]
    math::linearalgebra::solveGauss {{4 1} {1 3}} {1 2}
    list [struct::list flatten {{1 2} {3 {4 5}}}] [lsort [struct::set union {a b} {b c}]]
    struct::matrix m; m add columns 2; csv::split2matrix m {1,"a,b"}; m add row {2 c}; csv::joinmatrix m
    struct::stack s; struct::queue q; s push 1 2; q put 1 2; list [s pop] [q get]
    struct::tree t; t insert root end a b; t insert a 0 c; set seen {}; t walk root n {lappend seen $n}; set seen
    struct::graph g; g node insert a b; g arc insert a b; g nodes -out a
  `);
});
