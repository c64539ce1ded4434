# The B-bar and enhanced quadrilaterals: modes, an elastic load, and a cycle beyond yield.
source _common.tcl

foreach {name type words} {
    bbar bbarQuad {0.3 1}  enhancedStrain enhancedQuad {0.3 PlaneStrain 1}  enhancedStress enhancedQuad {0.3 PlaneStress 1}
} {
    set cells [planePatch]
    nDMaterial ElasticIsotropic 1 3.0e6 0.45 2.4
    foreach {element nodes} $cells { element $type $element {*}$nodes {*}$words }
    reportEigenvalues $name 2
    pattern Plain 1 Linear { load 9 40.0 -90.0 }
    applyLoads 1
    report $name.displacements [nodeDisp 3] [nodeDisp 5] [nodeDisp 9]
    report $name.stresses [eleResponse 2 material 1 stress] [eleResponse 2 material 3 stress]

    set cells [planePatch]
    nDMaterial J2Plasticity 1 1.67e8 7.7e7 2.5e5 3.5e5 40.0 2.0e6
    foreach {element nodes} $cells { element $type $element {*}$nodes {*}$words }
    pattern Plain 1 Linear { load 9 0.2 -1.0 }
    report $name.factors [pushThrough 9 2 {-0.002 -0.02 0.005} 25]
}
