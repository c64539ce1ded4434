# Links and bearings with length, mass, P-Delta and viscous springs, and their responses.
source _common.tcl
proc responses {label paths} {
    foreach path $paths { report $label.[join $path .] [eleResponse 1 {*}$path] }
}
proc materials {} {
    uniaxialMaterial Elastic 1 8.0e4 40.0
    uniaxialMaterial Steel01 2 60.0 9000.0 0.2
    uniaxialMaterial Elastic 3 6000.0
}
set common {force localForce basicForce localDisplacement basicDeformation {material 2 stress}}
foreach {name words} {
    link    {twoNodeLink 1 1 2 -mat 1 2 2 3 3 3 -dir 1 2 3 4 5 6 -pDelta 0.2 0.3 0.1 0.5 -shearDist 0.3 0.8 -mass 2.0
             -doRayleigh -orient 1.0 0.4 0.0}
    default {twoNodeLink 1 1 2 -mat 1 2 2 3 3 3 -dir 1 2 3 4 5 6}
    bearing {elastomericBearing 1 1 2 6000.0 55.0 0.1 0.8 2.5 -P 1 -T 3 -My 3 -Mz 3 -shearDist 0.3 -mass 2.0}
} {
    wipe
    model basic -ndm 3 -ndf 6
    node 1 0.0 0.0 0.0
    node 2 0.1 -0.2 0.5 -mass 3.0 3.0 3.0 0.1 0.1 0.1
    fix 1 1 1 1 1 1 1
    materials
    element {*}$words
    rayleigh 0.2 0.0 0.002 0.0
    pattern Plain 1 Linear { load 2 900.0 -700.0 -3000.0 60.0 -80.0 110.0 }
    transientAnalysis
    must [analyze 20 0.01]
    report $name.motion [nodeDisp 2]
    responses $name $common
}
foreach {name words paths} {
    spring  {zeroLength 1 1 2 -mat 1 2 3 -dir 1 2 3 -doRayleigh 1 -orient 1 1 0 -1 1 0}
            {basicStiffness deformationsANDforces yaxis materials directions}
    section {zeroLengthSection 1 1 2 1 -orient 1 1 0 -1 1 0} {basicForce deformation basicStiffness {section 1 force}}
    turned  {twoNodeLink 1 1 2 -mat 1 2 3 -dir 1 2 3 -orient 1 1 0} {defoANDforce yaxis directions}
    coupled {CoupledZeroLength 1 1 2 1 2 2} {force {material stressStrain}}
} {
    wipe
    model basic -ndm 2 -ndf 3
    node 1 0.0 0.0
    node 2 0.0 0.0 -mass 3.0 3.0 0.1
    fix 1 1 1 1
    materials
    uniaxialMaterial Elastic 11 8.0e4
    section Aggregator 1 11 P 2 Vy 3 Mz
    element {*}$words
    rayleigh 0.0 0.003 0.0 0.0
    pattern Plain 1 Linear { load 2 900.0 -400.0 2.0 }
    transientAnalysis
    must [analyze 20 0.01]
    report $name.motion [nodeDisp 2]
    responses $name $paths
}
