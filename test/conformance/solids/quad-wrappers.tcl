# An orthotropic material through the plane wrappers, self-weight, and stresses carried to the nodes.
source _common.tcl

foreach state {PlaneStress PlaneStrain} {
    set cells [planePatch]
    nDMaterial ElasticOrthotropic 1 3.0e6 2.0e6 1.2e6 0.3 0.25 0.1 9.0e5 7.0e5 5.0e5
    nDMaterial $state 2 1
    foreach {element nodes} $cells { element quad $element {*}$nodes 0.3 $state 2 0.0 0.0 12.0 -60.0 }
    pattern Plain 1 Linear {
        load 9 40.0 -90.0
        eleLoad -ele 1 2 -type -selfWeight 3.0 0.5 0.0
    }
    applyLoads 2
    report $state.displacements [nodeDisp 3] [nodeDisp 5] [nodeDisp 9]
    report $state.atNodes [eleResponse 2 stressAtNodes]
}
