# Layered shells of every type: a plastic core between skewed yielding bars, with mass, pushed out of their plane.
source _common.tcl

foreach type {ShellMITC4 ShellDKGQ ShellDKGT ShellNLDKGQ ShellNLDKGT} {
    set cells [shellPatch]
    nDMaterial J2Plasticity 1 1.67e7 1.25e7 2.0e4 2.0e4 0.0 3.0e6
    nDMaterial PlaneStress 2 1
    nDMaterial PlateFromPlaneStress 3 2 1.0e7
    uniaxialMaterial Steel01 1 3.0e5 2.0e8 0.05
    nDMaterial PlateRebar 4 1 30.0
    nDMaterial PlateRebar 5 1 90.0
    nDMaterial ElasticIsotropic 6 1.0e7 0.2 2.4
    nDMaterial PlateFiber 7 1
    section LayeredShell 1 6  6 0.01  4 0.002  3 0.04  7 0.04  5 0.003  3 0.02
    foreach {element nodes} $cells {
        if {[string match *T $type]} {
            element $type 1$element {*}[pick $nodes {0 1 2}] 1
            element $type 2$element {*}[pick $nodes {0 2 3}] 1
        } else {
            element $type 1$element {*}$nodes 1
        }
    }
    reportEigenvalues $type 2
    pattern Plain 1 Linear { load 9 -0.5 0.3 1.0 0.0 0.0 0.0 }
    report $type.factors [pushThrough 9 3 {0.02 0.2} 20]
    reportMotion3d $type [nodeDisp 3] [nodeDisp 9]
    report $type.resultants [eleResponse 11 stresses]
    report $type.strains [eleResponse 11 strains]
    report $type.layer [eleResponse 11 material 2 fiber 3 stress]
}
