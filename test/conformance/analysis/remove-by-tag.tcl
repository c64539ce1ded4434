# Supports and prescribed motions share one series of tags, which starts again when none is left.
proc springs {} {
    wipe
    model basic -ndm 1 -ndf 1
    uniaxialMaterial Elastic 1 10.0
    for {set n 1} {$n <= 5} {incr n} { node $n 0.0 }
    for {set n 1} {$n < 5} {incr n} { element zeroLength $n $n [expr {$n + 1}] -mat 1 -dir 1 }
}

proc solve {label} {
    pattern Plain 9 Linear { load 1 1.0; load 2 2.0; load 3 4.0; load 4 8.0; load 5 16.0 }
    constraints Transformation; numberer Plain; system FullGeneral
    algorithm Linear; integrator LoadControl 1.0; analysis Static
    if {[analyze 1] != 0} { error "$label failed" }
    puts "= $label [lmap n {1 2 3 4 5} { format %.10g [nodeDisp $n 1] }]"
}

springs
fix 1 1
pattern Plain 1 Linear { sp 2 1 0.0 }
fix 3 1
fix 5 1
remove sp 2
solve shared

springs
fix 1 1
fix 2 1
remove sp 1 1
remove sp 1
fix 4 1
fix 5 1
remove sp 0
solve restarted
