# Each kind of element, added to a frame that has already swayed.
source _common.tcl
foreach {name words} {
    truss       {truss 4 1 3 0.001 1}
    ofSection   {trussSection 4 1 3 1}
    corotTruss  {corotTruss 4 1 3 0.001 1}
    linear      {elasticBeamColumn 4 1 3 1 1}
    pDelta      {dispBeamColumn 4 1 3 3 1 2}
    corotated   {forceBeamColumn 4 1 3 3 1 3}
    spring      {zeroLength 4 5 3 -mat 2 2 -dir 1 3}
    section     {zeroLengthSection 4 5 3 1}
    coupled     {CoupledZeroLength 4 5 3 1 2 2}
    link        {twoNodeLink 4 1 3 -mat 2 2 -dir 1 2}
} {
    portalNodes
    node 5 {*}[nodeCoord 3]
    fix 5 1 1 1
    uniaxialMaterial Elastic 1 2.0e8
    uniaxialMaterial Elastic 2 4.0e3
    section Elastic 1 2.0e8 0.001 1.0e-5
    foreach tag {1 2 3} type {Linear PDelta Corotational} { geomTransf $type $tag }
    foreach {element i j} {1 1 2  2 2 3  3 4 3} { element elasticBeamColumn $element $i $j 0.008 2.0e8 6.0e-5 1 }
    pattern Plain 1 Linear { load 2 200.0 -100.0 0.0 }
    applyLoads 1
    element {*}$words
    applyLoads 2
    report $name.motion [nodeDisp 3]
    report $name.forces [eleForce 4]
}
