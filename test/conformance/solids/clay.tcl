# Soil that settles elastically under its weight, turns plastic, and is then sheared to and fro in two directions.
source _common.tcl

proc column {label ndm definition stages} {
    wipe
    model basic -ndm $ndm -ndf $ndm
    eval $definition
    if {$ndm == 2} {
        foreach {node x y} {1 0.0 0.0  2 1.2 0.0  3 1.1 1.0  4 0.0 0.9} { node $node $x $y }
        fixY 0.0 1 1
        element quad 1 1 2 3 4 1.0 PlaneStrain 1 0.0 0.0 0.0 -60.0
        set loads {{1.0 0.2} {0.3 -1.0}}
    } else {
        foreach {node x y} {1 0.0 0.0  2 1.2 0.0  3 1.1 1.0  4 0.0 0.9} {
            node $node $x $y 0.0
            node [expr {$node + 4}] $x $y 1.0
        }
        fixZ 0.0 1 1 1
        element stdBrick 1 1 2 3 4 5 6 7 8 1 0.0 0.0 -60.0
        set loads {{1.0 0.2 0.0} {-0.3 1.0 0.1}}
    }
    set top [lrange [getNodeTags] end-1 end]
    applyLoads 1
    report $label.settled [eleResponse 1 material 1 stress]
    foreach tag $stages { updateMaterialStage -material $tag -stage 1 }
    setTime 0.0
    foreach pattern {1 2} period {1.0 0.7} load $loads {
        timeSeries Trig $pattern 0.0 9.0 $period -factor [expr {$ndm == 2 ? 7.0 : 3.0}]
        pattern Plain $pattern $pattern "foreach node {$top} { load \$node $load }"
    }
    solverSettings Plain
    test NormDispIncr 1e-13 100
    integrator LoadControl 0.01
    analysis Static
    report $label.history [sway [lindex $top 0]]
    report $label.stress [eleResponse 1 material 2 stress]
    report $label.strain [eleResponse 1 material 2 strain]
    report $label.stresses [eleResponse 1 stresses]
}

# The stress jumps a little where the count of parts in a step changes, so a step may have no solution. It is halved.
proc step {} {
    if {[analyze 1] == 0} return
    integrator LoadControl 0.005
    must [analyze 2]
    integrator LoadControl 0.01
}

proc sway {node} {
    for {set i 0} {$i < 12} {incr i} {
        for {set k 0} {$k < 13} {incr k} { step }
        lappend samples [nodeDisp $node 1]
    }
    return $samples
}

column cohesive 2 { nDMaterial PressureIndependMultiYield 1 2 1.8 3.0e4 1.5e5 35.0 0.1 } 1
report cohesive.four [eleResponse 1 material 1 stress 4]
report cohesive.backbone [eleResponse 1 material 1 backbone 80 200]
column frictional 2 { nDMaterial PressureIndependMultiYield 1 2 1.8 3.0e4 1.5e5 32.0 0.08 18.0 80.0 0.5 8 } 1
set curve {1.0e-4 0.98  4.0e-4 0.8  1.5e-3 0.45  6.0e-3 0.17  0.03 0.045}
column tabulated 2 "nDMaterial PressureIndependMultiYield 1 2 1.8 3.0e4 1.5e5 30.0 0.1 0.0 80.0 0.0 -5 $curve" 1
column tabulatedFriction 2 "nDMaterial PressureIndependMultiYield 1 2 1.8 3.0e4 1.5e5 28.0 0.1 5.0 80.0 0.5 -5 $curve" 1
column solid 3 { nDMaterial PressureIndependMultiYield 1 3 1.8 3.0e4 1.5e5 35.0 0.1 0.0 100.0 0.0 15 } 1
column weak 2 { nDMaterial PressureIndependMultiYield 1 2 1.8 3.0e4 1.5e5 13.5 0.01 0.0 100.0 0.0 5 } 1
column saturated 2 {
    nDMaterial PressureIndependMultiYield 2 2 1.8 3.0e4 6.0e4 35.0 0.1
    nDMaterial FluidSolidPorous 1 2 2 2.2e6
} {1 2}
report saturated.pressure [eleResponse 1 material 1 pressure]
