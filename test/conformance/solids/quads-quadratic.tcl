# Quadratic plane elements with a curved side, under pressure, body force and a nodal load.
source _common.tcl

foreach {name cells} {
    quad8n {{1 3 9 7 2 6 8 4}}  quad9n {{1 3 9 7 2 6 8 4 5}}  tri6n {{1 3 9 2 6 5} {1 9 7 5 8 4}}
} {
    planePatch
    if {$name eq "quad8n"} { fix 5 1 1 }
    nDMaterial ElasticIsotropic 1 3.0e6 0.25
    # OpenSees misplaces the pressure on the last side of a tri6n, so that has none.
    set pressure [expr {$name eq "tri6n" ? 0.0 : 150.0}]
    set element 0
    foreach nodes $cells { element $name [incr element] {*}$nodes 0.3 PlaneStress 1 $pressure 0.0 12.0 -60.0 }
    pattern Plain 1 Linear { load 9 40.0 -90.0 }
    applyLoads 1
    report $name.displacements [nodeDisp 3] [nodeDisp 6] [nodeDisp 9]
    report $name.stresses [eleResponse 1 stresses]
}
