# What compiling could get wrong: redefined commands, slots, shared values, holes and signals.
source _report.tcl
proc redefining {} { set r [llength {a b}]; rename llength ll; proc llength l {return new}; lappend r [llength {a b}] }
report redefined [redefining]
rename llength {}; rename ll llength
proc root {x} { expr sqrt($x)+1 }
set before [root 4]; rename tcl::mathfunc::sqrt tcl::mathfunc::old; proc tcl::mathfunc::sqrt {x} {return 10}
report redefinedFunction [list $before [root 4] [expr old(9)]]
namespace eval own { proc incr {x} {return own}; proc f {} {set i 1; incr i} }
report shadowed [own::f]

proc relinking {} { foreach name {p q} { upvar #0 $name v; set v $name; append v ! }; info vars v }
report relinked [list [relinking] $p $q]
proc computed {} { set name late; set $name 1; eval {incr late}; unset late; set late 5; list $late [lsort [info locals]] }
report computedNames [computed]
set shared global
report namespaceLookup [namespace eval ns { set r $shared; variable shared own; lappend r $shared $::shared }]
set cell(1) 1; upvar 0 cell(1) alias; unset cell(1); set alias 2
report elementLink [array get cell]

set l {}; foreach i {1 2 3} { lappend l $i; set old($i) $l }
lset l 0 x; set m [list $l $l]; lset m 0 1 y; lappend old(1) z
foreach item $l { lappend l $item; lset l 2 w }
report sharedLists [list $old(1) $old(2) $old(3) $m $l]

proc holes {a b} { expr $a/$b - 1 }
report holeKinds [lmap {a b} {7 2 7. 2 -7 2 1+6 2 0x10 010 { 9 } 2 100000000000000000000 3 1 0.} { holes $a $b }]
proc factorial {n} { if {$n < 2} {return 1}; expr $n*[factorial [expr $n-1]] }
set i 1
report holeOrder [list [factorial 25] [expr $i+[incr i]*$i]]
failure emptyHole {holes 1 {}}
failure lazyHole {expr 0 && $undefined}
set tcl_precision 4; set third [expr 1/3.]
report precision [list $third [expr $third*3] [expr {$third*3}] [format %.6f $third]]
set tcl_precision 0

proc stop {} { return -code break }
proc signals {} {
    foreach i {1 2 3 4} { if {$i == 1} {eval continue}; lappend r [if {$i == 3} stop; set i] }
    while 1 { try { return $r } finally { set ::cleaned 1 } }
}
report signals [list [signals] $cleaned [subst {a[continue]b[break]c}]]
proc twoUp {} { return -level 2 far }; proc middle {} { twoUp; return near }
proc count {n} { if {$n == 0} {return done}; tailcall count [incr n -1] }
report levels [list [middle] [count 5000]]
report trap [try {expr {1/0}} trap {ARITH DIVZERO} {m o} {dict get $o -errorcode}]
proc inner {} {
    error deep
}
catch inner
report errorInfo $errorInfo

set log {}
trace add variable watched {read write unset} {lappend ::log}
proc touch {} { global watched; set watched 1; expr {$watched+1}; expr $watched+1; unset watched }
touch
report traces $log
package ifneeded steel 1.2 {package provide steel 1.2}; package ifneeded steel 2.0 {package provide steel 2.0}
report packages [list [package require steel 1] [package vsatisfies [package require Tcl] 8.5]]
failure versionConflict {package require steel 2}
report random [list [expr srand(7)] [expr rand()] [tcl::mathop::+ 1 2 3.5]]
