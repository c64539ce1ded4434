# What makes the drift of a concrete frame uncertain? A tornado diagram, and a ranking of members and sections.
# The frame was tested by Vecchio and Emara (1992). The model and the statistics follow chapter 5 of T.-H. Lee and
# K. M. Mosalam, PEER Report 2006/04. Units: kip, inch, second.
#
# The report gives the geometry, the masses, the hinges' moments and curvatures, and the hazard. It leaves out, and
# here we assume:
#   the records     It used 20 recorded ones. Ours are five synthetic ones, each scaled to Sa at 0.55 s.
#   the hinge law   Bilinear and kinematic, through its yield and ultimate points; flat where that line would fall.
#   the interiors   Elastic, with the secant stiffness at yield, and rigid in shear.
#   the variables   Of each hinge only the yield moment is random. Mass and damping are from the report's chapter 2.
#   gravity         Its effect is in the hinge moments; there is no P-Delta.
# The report's shares are only in figures. It finds that the upper columns matter least, and that the hinges at the
# columns' bases and the beams' ends stand far above the other six.

source [file join [file dirname [info script]] synthetic-motion.tcl]

model basic -ndm 2 -ndf 3
foreach level {0 1 2} {
    node [expr {10*$level + 1}] 0.0 [expr {78.7*$level}]
    node [expr {10*$level + 2}] 137.8 [expr {78.7*$level}]
}
fix 1 1 1 1
fix 2 1 1 1
set joints {11 12 21 22}
foreach joint $joints { mass $joint 0.203 0.203 0.0 }

# Tables 4.7 and 4.8: My, its deviation and its correlation between the ends, the yield curvature, and the ultimate point.
set components {
    CS {1964.0 102.0 0.87 0.263e-3 2274.0 6.237e-3}
    CN {2536.0 132.0 0.79 0.317e-3 2107.0 3.233e-3}
    BM {1360.0 112.0 0.85 0.234e-3 2320.0 12.964e-3}
}
set area [expr {11.8*15.7}]
uniaxialMaterial Elastic 100 [expr {3984.0*$area}]
geomTransf Linear 1

reliability
set strengths {}
foreach {tag i j kind length} {
    1  1 11 CS 78.7    2  2 12 CN 78.7    3 11 12 BM 137.8
    4 11 21 CS 78.7    5 12 22 CN 78.7    6 21 22 BM 137.8
} {
    lassign [dict get $components $kind] My deviation rho phiY Mu phiU
    set EI [expr {$My/$phiY}]
    set interior [expr {10 + $tag}]
    uniaxialMaterial Steel01 $tag $My $EI [expr {max(0.001, ($Mu - $My)/($phiU - $phiY)/$EI)}]
    section Aggregator $tag 100 P $tag Mz
    section Elastic $interior 3984.0 $area [expr {$EI/3984.0}]
    set hinge [expr {$length/8.0}]
    element forceBeamColumn $tag $i $j 1 "HingeMidpoint $tag $hinge $tag $hinge $interior"

    # The hinges are the first and the last of four integration points.
    foreach point {1 4} {
        randomVariable $tag$point normal -mean $My -stdv $deviation
        parameter $tag$point randomVariable $tag$point element $tag section $point Fy
        lappend strengths $tag$point
    }
    correlate ${tag}1 ${tag}4 $rho
}

randomVariable 1 lognormal -mean 0.54 -stdv 0.50 -name Sa
randomVariable 2 normal -mean 0.203 -stdv 0.0203 -name mass
randomVariable 3 truncated normal -mean 0.05 -stdv 0.02 -lower 0.0 -name damping
parameter 2 randomVariable 2
foreach joint $joints { addToParameter 2 node $joint mass xy }

set records {1 2 3 4 5}
foreach seed $records {
    set motion($seed) [syntheticMotion $seed 5.0 0.02]
    set scale($seed) [expr {386.09/[spectralAcceleration $motion($seed) 0.02 0.55]}]
}

test NormDispIncr 1e-9 30
algorithm NewtonLineSearch
integrator Newmark 0.5 0.25
analysis Transient
puts [format "Periods: %.3f and %.3f s (the report has 0.55 and 0.15)" {*}[lmap lambda [eigen 2] { expr {2*acos(-1)/sqrt($lambda)} }]]

proc peakRoofDisplacement {record Sa damping} {
    global motion scale
    dampFirstModes $damping
    timeSeries Path 1 -dt 0.02 -values $motion($record) -factor [expr {$Sa*$scale($record)}]
    pattern UniformExcitation 1 1 -accel 1
    set peak 0.0
    for {set step 0} {$step < 250 && [analyze 1 0.02] == 0} {incr step} {
        set peak [expr {max($peak, abs([nodeDisp 21 1]))}]
    }
    return $peak
}
functionEvaluator Tcl -file {set roof [peakRoofDisplacement $record $xrv(1) $xrv(3)]}
performanceFunction 1 {$roof}

set tornado [dict get [runTornadoAnalysis tornado.out -tie strength $strengths -records record $records] 1]
puts [format "\nPeak roof displacement at the medians: %.2f in. From the 10th to the 90th percentile:" [dict get $tornado baseline]]
set names {1 Sa 2 mass 3 damping strength strength records records}
foreach source [dict get $tornado order] {
    puts [format "  %-9s %.2f to %.2f" [dict get $names $source] [dict get $tornado low $source] [dict get $tornado high $source]]
}

foreach parts {members sections} {
    set ranking [dict get [runVarianceRankingAnalysis $parts.out -by $parts -records record $records] 1]
    set shares [dict filter [dict get $ranking share] key element*]
    set sum [tcl::mathop::+ {*}[dict values $shares]]
    puts "\nShares of the $parts in the variance that they cause:"
    dict for {name share} $shares { puts [format "  %-11s %4.1f%%" $name [expr {100.0*$share/$sum}]] }
}
