# The integration rules that need more than a count of points, on a yielding cantilever under a member load.
source _common.tcl
foreach {name type rule} {
    user        forceBeamColumn {UserDefined 3 1 2 2 0.05 0.45 0.9 0.2 0.5 0.3}
    fixed       forceBeamColumn {FixedLocation 4 1 2 2 1 0.0 0.3 0.75 1.0}
    lowOrder    forceBeamColumn {LowOrder 5 1 1 2 2 2 0.0 1.0 0.25 0.5 0.75 0.06 0.06}
    midDistance forceBeamColumn {MidDistance 4 2 1 2 2 0.4 0.0 1.0 0.7}
    userHinge   forceBeamColumn {UserHinge 3 2 1 1 0.0 0.08 0.04 0.08 1 2 1.0 0.1}
    distHinge   forceBeamColumn {DistHinge Radau 2 1 0.4 2 0.3 3}
    curvature   forceBeamColumn {ConcentratedCurvature 1 0.3 2 0.2 3}
    trapezoidal forceBeamColumn {Trapezoidal 1 6}
    simpson     forceBeamColumn {CompositeSimpson 1 3}
    lobatto10   forceBeamColumn {Lobatto 1 10}
    radau7      forceBeamColumn {Radau 1 7}
    legendre9   dispBeamColumn  {Legendre 1 9}
    cotes8      dispBeamColumn  {NewtonCotes 1 8}
    dispHinge   dispBeamColumn  {HingeRadauTwo 1 0.4 2 0.3 3}
} {
    wipe
    model basic -ndm 2 -ndf 3
    node 1 0.0 0.0
    node 2 0.6 3.0
    fix 1 1 1 1
    uniaxialMaterial Steel01 1 3.2e5 2.0e8 0.05
    steelSection2d 1 1 0.32 0.22
    steelSection2d 2 1 0.28 0.20
    section Elastic 3 2.0e8 0.011 1.8e-4
    geomTransf Linear 1
    element $type 1 1 2 1 {*}$rule
    pattern Plain 1 Linear {
        load 2 150.0 -200.0 0.0
        eleLoad -ele 1 -type -beamUniform -12.0 3.0
    }
    applyLoads 8
    report $name.tip [nodeDisp 2]
    report $name.points [eleResponse 1 integrationPoints]
    report $name.weights [eleResponse 1 integrationWeights]
    report $name.tags [eleResponse 1 sectionTags]
}
