# Rubber bearings on a skew axis, held by soft springs and loaded round a widening spiral.
source _common.tcl

proc spiral {label size definition} {
    wipe
    model basic -ndm 3 -ndf 6
    node 1 0.0 0.0 0.0
    node 2 0.1 -0.05 0.4 -mass 2.0e5 2.0e5 2.0e5 0.0 0.0 0.0
    fix 1 1 1 1 1 1 1
    uniaxialMaterial Elastic 8 6.0e6
    uniaxialMaterial Elastic 9 1.0e9
    element twoNodeLink 2 1 2 -mat 9 8 8 9 9 9 -dir 1 2 3 4 5 6
    eval $definition
    reportEigenvalues $label 1
    for {set i 0} {$i <= 121} {incr i} {
        lappend xs [expr {$i/120.0*sin(0.16*$i)}]
        lappend ys [expr {$i/120.0*cos(0.11*$i)}]
    }
    timeSeries Path 1 -dt 0.1 -values $xs -factor $size
    timeSeries Path 2 -dt 0.1 -values $ys -factor $size
    pattern Plain 1 1 { load 2 1.0 0.0 0.0 0.0 0.0 0.0 }
    pattern Plain 2 2 { load 2 0.0 0.7 0.0 0.0 0.0 0.0 }
    rayleigh 0.0 0.004 0.0 0.0
    transientAnalysis
    report $label.history [history 2 1 12 20 0.05]
    report $label.deformation [eleResponse 1 basicDeformation]
    report $label.basic [eleResponse 1 basicForce]
    report $label.local [eleResponse 1 localForce]
    report $label.global [eleResponse 1 globalForce]
}

spiral yamamoto 4.0e6 { element YamamotoBiaxialHDR 1 1 2 1 1.1 0.05 0.2 -coRS 1.1 0.9 }
spiral fan 2.0e6 {
    uniaxialMaterial Steel01 1 1.0e5 4.0e6 0.1
    element multipleShearSpring 1 1 2 6 -mat 1 -orient 1.0 0.3 0.0 -mass 3.0e4
}
spiral scaledFan 2.0e6 {
    uniaxialMaterial Steel02 1 3.0e5 9.0e6 0.1
    element multipleShearSpring 1 1 2 5 -mat 1 -lim 0.05
}
