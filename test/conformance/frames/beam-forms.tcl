# Further forms of elastic beams and of consistent mass: frequencies, and a static load with a member load.
source _common.tcl
foreach {name transformation type words} {
    shear       PDelta elasticBeamColumn     {0.05 3.0e7 2.0e-3 1.2e7 0.01 1 -mass 2.0}
    shearPinned Linear elasticBeamColumn     {0.05 3.0e7 2.0e-3 1.2e7 0.01 1 -release 1 -mass 2.0}
    section     Linear elasticBeamColumn     {1 1 -mass 2.0 -cMass}
    fibres      Linear elasticBeamColumn     {2 1 -mass 2.0}
    modified    PDelta ModElasticBeam2d      {0.05 3.0e7 2.0e-3 3.8 4.2 2.1 1 -rho 2.0}
    timoshenko  Linear ElasticTimoshenkoBeam {3.0e7 1.2e7 0.05 2.0e-3 0.01 1 -mass 2.0 -cMass -geomNonlinear}
    ofSection   Linear ElasticTimoshenkoBeam {1 1 -mass 2.0 -cMass}
    disp        Linear dispBeamColumn        {3 2 1 -mass 2.0 -cMass}
    secondOrder PDelta dispBeamColumnNL      {1 Legendre 2 4 -mass 2.0}
    force       Linear forceBeamColumn       {4 1 1 -mass 2.0}
} {
    portalNodes
    uniaxialMaterial Elastic 1 2.0e8
    section Elastic 1 3.0e7 0.05 2.0e-3 1.2e7 0.3
    steelSection2d 2 1 0.32 0.22
    geomTransf $transformation 1
    foreach {element i j} {1 1 2  2 2 3  3 4 3} { element $type $element $i $j {*}$words }
    reportEigenvalues plane.$name 3
    pattern Plain 1 Linear {
        load 2 60.0 -900.0 8.0
        eleLoad -ele 1 2 -type -beamUniform -10.0
    }
    applyLoads 2
    report plane.$name.motion [nodeDisp 2] [nodeDisp 3]
    report plane.$name.forces [eleResponse 1 localForce]
}
foreach {name type words} {
    shear      elasticBeamColumn     {0.05 3.0e7 1.2e7 1.0e-3 1.5e-3 2.0e-3 0.01 0.02 1 -mass 2.0 -releasey 2}
    section    elasticBeamColumn     {1 1 -mass 2.0 -cMass}
    modified   ModElasticBeam3d      {0.05 3.0e7 1.2e7 1.0e-3 1.5e-3 2.0e-3 3.8 4.2 2.1 3.9 4.1 2.05 1 -mass 2.0 -cMass}
    timoshenko ElasticTimoshenkoBeam {3.0e7 1.2e7 0.05 1.0e-3 1.5e-3 2.0e-3 0.01 0.02 1 -mass 2.0 -cMass -geomNonlinear}
    disp       dispBeamColumn        {3 1 1 -mass 2.0 -cMass}
} {
    skewPortalNodes
    section Elastic 1 3.0e7 0.05 2.0e-3 1.5e-3 1.2e7 1.0e-3 0.3 0.4
    geomTransf Linear 1 0.2 1.0 0.1
    foreach {element i j} {1 1 2  2 2 3  3 4 3} { element $type $element $i $j {*}$words }
    reportEigenvalues space.$name 4
    pattern Plain 1 Linear {
        load 2 60.0 20.0 -900.0 0.0 5.0 8.0
        eleLoad -ele 1 2 -type -beamUniform -10.0 4.0
    }
    applyLoads 2
    report space.$name.motion [nodeDisp 2] [nodeDisp 3]
    report space.$name.forces [eleResponse 1 localForce]
}
