# A distorted patch with every option, flat and warped; layers that yield; and a strip rolled and twisted.
source _common.tcl

proc patchResults {label} {
    reportEigenvalues $label 2
    pattern Plain 1 Linear { load 9 -0.5 0.3 1.0 0.0 0.0 0.0; load 3 2.0 -1.0 0.0 0.1 -0.2 0.3 }
    report $label.factors [pushThrough 9 3 {0.02 0.2} 10]
    reportMotion3d $label [nodeDisp 3] [nodeDisp 9]
    report $label.resultants [eleResponse 1 stresses]
    report $label.strains [eleResponse 2 strains]
    report $label.forces [eleResponse 4 forces]
}

foreach {label lift flags} {
    flat 0.0 {}  warped 0.12 {}  stabilised 0.12 {-drillingStab 0.4}  turned 0.12 {-local 1.0 0.8 0.1}
    bilinear 0.0 {-noeas -drillingStab 1.0}
} {
    set cells [shellPatch]
    setNodeCoord 5 3 [expr {[nodeCoord 5 3] + $lift}]
    section ElasticMembranePlateSection 1 3.0e7 0.2 0.08 2.4
    foreach {element nodes} $cells { element ASDShellQ4 $element {*}$nodes 1 {*}$flags }
    patchResults $label
}

set cells [shellPatch]
nDMaterial J2Plasticity 1 1.67e7 1.25e7 2.0e4 2.0e4 0.0 3.0e6
nDMaterial PlateFiber 2 1
uniaxialMaterial Steel01 1 3.0e5 2.0e8 0.05
nDMaterial PlateRebar 3 1 30.0
nDMaterial ElasticIsotropic 4 1.0e7 0.2 2.4
section LayeredShell 1 5  4 0.01  3 0.002  2 0.04  2 0.04  2 0.02
foreach {element nodes} $cells { element ASDShellQ4 $element {*}$nodes 1 -local 1.0 0.5 0.0 }
# Under Newton, OpenSees leaves the membrane's inner modes out of balance. Under KrylovNewton it balances them.
rename algorithm anyAlgorithm
proc algorithm {type} { anyAlgorithm KrylovNewton -maxDim 20 }
patchResults layered
rename algorithm {}
rename anyAlgorithm algorithm

proc strip {tipLoad steps} {
    wipe
    model basic -ndm 3 -ndf 6
    section ElasticMembranePlateSection 1 2.0e8 0.3 0.02
    for {set i 0} {$i <= 6} {incr i} {
        node [expr {10 + $i}] [expr {0.5*$i}] 0.0 0.0
        node [expr {20 + $i}] [expr {0.5*$i + 0.03*sin($i)}] 0.4 0.0
        if {$i > 0} { element ASDShellQ4 $i [expr {9 + $i}] 1$i 2$i [expr {19 + $i}] 1 -corotational }
    }
    fix 10 1 1 1 1 1 1
    fix 20 1 1 1 1 1 1
    pattern Plain 1 Linear "load 16 $tipLoad; load 26 $tipLoad"
    solverSettings Plain
    test NormDispIncr 1e-9 200
    integrator LoadControl [expr {1.0/$steps}]
    analysis Static
    must [analyze $steps]
}
strip {0.0 0.0 0.0 0.0 -25.0 0.0} 20
report rolled [lrange [nodeDisp 16] 0 2] [lrange [nodeDisp 23] 0 2]
strip {0.0 0.5 1.5 1.0 0.0 0.0} 20
report twisted [lrange [nodeDisp 16] 0 2] [lrange [nodeDisp 23] 0 2]
