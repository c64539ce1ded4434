# Rigid links and diaphragms, and supports and ties that join a deformed model.
source _common.tcl

foreach {name handler} {plain Plain  transformation Transformation  lagrange Lagrange  penalty {Penalty 1e13 1e13}} {
    buildFrame Elastic
    node 7 {*}[nodeCoord 6]
    node 8 8.5 6.2
    fix 8 1 1 1
    element elasticBeamColumn 7 7 8 0.0001 2.0e8 2.0e-5 1
    lateralPattern 1 200.0
    applyLoads 1 $handler
    fix 3 1 0 0
    equalDOF 6 7 1 2
    applyLoads 1 $handler
    reactions
    reportMotion2d late.$name [nodeDisp 3] [nodeDisp 6] [nodeDisp 7]
    report late.$name.reactions [nodeReaction 3 1] [nodeReaction 1 1]
}

# Under Plain, a support overrules a tie on its degree of freedom, unless the node follows in a free one too.
foreach {name fixities} {tie {0 1 1}  support {1 1 1}} {
    buildFrame Elastic
    node 7 {*}[nodeCoord 6]
    fix 7 {*}$fixities
    equalDOF 6 7 1 2
    lateralPattern 1 200.0
    applyLoads 1
    report winner.$name [nodeDisp 6 1] [nodeDisp 6 2] [nodeDisp 7 1] [nodeDisp 7 2]
}

buildFrame Elastic
node 7 7.0 8.0
node 8 -1.0 7.0
fixX -1.0 0 0 1
rigidLink beam 6 7
rigidLink bar 5 8
pattern Plain 1 Linear { load 7 30.0 -40.0 5.0; load 8 10.0 -20.0 0.0 }
applyLoads 1 Transformation
reportMotion2d links [nodeDisp 7] [nodeDisp 8]

foreach axis {1 2 3} {
    wipe
    model basic -ndm 3 -ndf 6
    # Turns a point or a vector so that its third entry lies along the axis.
    proc turned {axis values} { concat [lrange $values 3-$axis end] [lrange $values 0 2-$axis] }
    geomTransf Linear 1 {*}[turned $axis {1 0 0}]
    foreach {n x y} {1 0 0  2 5 0.5  3 4.5 4  4 -0.5 3} {
        node $n {*}[turned $axis [list $x $y 0]]
        node 1$n {*}[turned $axis [list $x $y 3]] -mass $n $n $n 0 0 0
        fix $n 1 1 1 1 1 1
        element elasticBeamColumn $n $n 1$n 0.1 3e7 1.2e7 2e-3 [expr {$n*1e-3}] 1.5e-3 1
    }
    node 9 {*}[turned $axis {2 1 3}]
    fix 9 {*}[turned $axis {0 0 1}] {*}[turned $axis {1 1 0}]
    rigidDiaphragm $axis 9 11 12 13 14
    pattern Plain 1 Linear { load 9 {*}[turned $axis {100 40 0}] {*}[turned $axis {0 0 70}] }
    applyLoads 1 Transformation
    report diaphragm$axis [nodeDisp 9] [nodeDisp 13]
    report diaphragm$axis.modes [eigen 3]
    set properties [modalProperties -return]
    report diaphragm$axis.freeMass [dict get $properties totalFreeMass]
    report diaphragm$axis.masses {*}[lmap key {MX MY MZ RMX RMY RMZ} { dict get $properties partiMass$key }]
}
