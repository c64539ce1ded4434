# A cantilever on a shear spring, cycled past failure. Units: kip, in.
proc cycle {label curve degrade} {
    wipe
    model basic -ndm 2 -ndf 3
    node 1 0.0 0.0
    node 2 0.0 60.0
    node 3 0.0 60.0
    fix 1 1 1 1
    fix 3 0 0 1
    uniaxialMaterial Steel01 1 600.0 2.4e6 0.4
    uniaxialMaterial Elastic 2 3.0e5
    section Aggregator 1 2 P 1 Mz
    geomTransf Linear 1
    element forceBeamColumn 1 1 2 5 1 1
    eval limitCurve $curve
    uniaxialMaterial LimitState 3 25.0 0.0147 30.0 0.0176 45.0 0.0265 -25.0 -0.0147 -30.0 -0.0176 -45.0 -0.0265 \
        0.5 0.4 0.02 0.0 0.4 1 2 $degrade
    uniaxialMaterial Elastic 4 1.0e6
    uniaxialMaterial Elastic 5 1.0e9
    element zeroLength 2 2 3 -mat 3 4 5 -dir 1 2 6
    pattern Plain 1 Linear { load 3 0.0 -60.0 0.0 }
    constraints Plain
    numberer Plain
    system BandGeneral
    test NormDispIncr 1e-10 200
    algorithm Newton
    integrator LoadControl 1.0
    analysis Static
    analyze 1
    loadConst -time 0.0
    pattern Plain 2 Linear { load 3 1.0 0.0 0.0 }
    foreach sway {0.5 1.0 1.5 1.9 1.2 0.4 -0.4 -1.1 0.2 1.4 2.2} {
        integrator DisplacementControl 3 1 [expr {($sway - [nodeDisp 3 1]) / 80}]
        if {[analyze 80] != 0} {
            error "$label: no solution on the way to $sway"
        }
        lappend shears [lindex [eleResponse 2 material 1 stress] 0]
        lappend flags [lindex [eleResponse 2 material 1 stateFlag] 0]
    }
    puts "= $label.shear $shears"
    puts "= $label.flag $flags"
}

cycle unloadingSlope {Shear 1 1 0.002 3500.0 9.0 9.0 7.75 12.0 33.0 3.0 2 0 1 3 1 2 0.0} 0
cycle threePoint {ThreePoint 1 1 0.0 60.0 0.012 40.0 0.03 10.0 -6.0 2.0 1 1} 1
