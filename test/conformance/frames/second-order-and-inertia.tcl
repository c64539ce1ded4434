# Rules that are OpenSees's own: which axial force bows a Timoshenko beam, the shear area of a section without one,
# and whose end forces hold the inertia of the ground's motion.
proc solve {kind args} {
    constraints Plain; numberer Plain; system FullGeneral; test NormDispIncr 1e-12 30; algorithm Newton
    if {$kind eq "Static"} {integrator LoadControl 1} else {integrator Newmark 0.5 0.25}
    analysis $kind
    analyze 1 {*}$args
}
model basic -ndm 3 -ndf 6
node 1 0 0 0; node 2 2 0 0; fix 1 1 1 1 1 1 1
geomTransf Linear 1 0 0 1; section Elastic 1 3e7 0.05 4e-4 3e-4 1.2e7 5e-4
element ElasticTimoshenkoBeam 1 1 2 1 1 -geomNonlinear
pattern Plain 1 Linear { load 2 -300 10 10 0 0 0; eleLoad -ele 1 -type -beamUniform 0 0 -400 }
solve Static
puts "= timoshenko [nodeDisp 2]"
foreach element {{truss 1 1 2 1 1 -rho 2} {corotTruss 1 1 2 1 1 -rho 2} {twoNodeLink 1 1 2 -mat 1 -dir 1 -mass 2}
    {ModElasticBeam2d 1 1 2 1 400 1 4 4 2 1 -rho 2}} {
    wipe; model basic -ndm 2 -ndf 3
    node 1 0 0; node 2 1 0; fix 1 1 1 1; fix 2 0 1 1
    uniaxialMaterial Elastic 1 400; geomTransf Linear 1; element {*}$element
    timeSeries Constant 1; pattern UniformExcitation 1 1 -accel 1
    solve Transient 0.1
    puts "= [lindex $element 0] [eleResponse 1 globalForce]"
}
