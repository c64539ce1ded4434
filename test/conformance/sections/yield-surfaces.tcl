# The moment that a hinge reaches under a constant axial force, and what is left when it has turned back a little.
proc capacity {surface scale axial} {
    wipe
    model basic -ndm 2 -ndf 3
    node 1 0.0 0.0
    node 2 0.0 0.0
    fix 1 1 1 1
    fix 2 0 1 0
    ysEvolutionModel null 1 {*}$scale
    yieldSurface_BC [lindex $surface 0] 1 {*}[lrange $surface 1 end]
    section YS_Section2D01 1 2.0e8 0.01 2.0e-4 1
    element zeroLengthSection 1 1 2 1
    uniaxialMaterial Elastic 1 2000.0
    element zeroLength 2 1 2 -mat 1 -dir 3
    pattern Plain 1 Constant "load 2 $axial 0.0 0.0"
    constraints Plain
    numberer Plain
    system BandGeneral
    test NormDispIncr 1e-11 100
    algorithm Newton
    integrator LoadControl 0.0
    analysis Static
    analyze 1
    pattern Plain 2 Linear { load 2 0.0 0.0 1.0 }
    foreach {step count} {2.0e-4 100 -2.0e-4 5} {
        integrator DisplacementControl 2 3 $step
        if {[analyze $count] != 0} { error "no convergence" }
        lappend moments [lindex [eleResponse 1 section force] 1]
    }
    return $moments
}

foreach {label surface scale} {
    Orbison {Orbison2D 300.0 2500.0 1} {1.0 1.0}
    scaled {Orbison2D 300.0 2500.0 1} {1.2 0.9}
    Attalla {Attalla2D 300.0 2500.0 1} {1.0 1.0}
    ElTawil {ElTawil2D 300.0 900.0 3200.0 -1100.0 1} {1.0 1.0}
    scaledElTawil {ElTawil2D 300.0 900.0 3200.0 -1100.0 1} {0.8 1.1}
} {
    set moments {}
    foreach axial {-1700.0 -400.0 600.0} { lappend moments {*}[capacity $surface $scale $axial] }
    puts "= $label $moments"
}
