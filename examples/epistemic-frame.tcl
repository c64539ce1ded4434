# How sure is a frame's reliability index, when the means and deviations of its variables are themselves estimates?
# After section 2.6 of S. D. Koduru's doctoral thesis, University of British Columbia. Units: N, mm.
#
# The thesis gives the limit, the distributions and the epistemic scatter. It leaves out, and here we assume:
#   the frame       Two bays and two storeys, with the dimensions and gravity loads of its chapter 3.
#   the bars        Six of 640 mm2 at each of two faces, 60 mm in.
#   the variables   One strength for all cover and one for all cores, and one steel, where the thesis has one for each
#                   member; strains, hardening and coordinates are fixed. So there are 6 and not 104.
# Its results, beta = 2.89 with a deviation of 0.208, are for its own frame. It ranks the load's mean and deviation first.

model basic -ndm 2 -ndf 3
foreach line {0 1 2} {
    foreach level {1 2 3} y {0.0 4600.0 8300.0} { node [expr {3*$line + $level}] [expr {7300.0*$line}] $y }
    fix [expr {3*$line + 1}] 1 1 1
}

set core 1
set cover 2
set steel 3
uniaxialMaterial Concrete01 $core -36.0 -0.005 -33.0 -0.02
uniaxialMaterial Concrete01 $cover -28.0 -0.002 0.0 -0.006
uniaxialMaterial Steel01 $steel 420.0 200000.0 0.02
foreach tag {1 2 3} depth {610.0 690.0 610.0} width {610.0 610.0 460.0} {
    set y [expr {$depth/2.0}]
    set z [expr {$width/2.0}]
    set yc [expr {$y - 60.0}]
    set zc [expr {$z - 60.0}]
    section Fiber $tag {
        patch rect $core 10 1 -$yc -$zc $yc $zc
        patch rect $cover 10 1 -$yc $zc $yc $z
        patch rect $cover 10 1 -$yc -$z $yc -$zc
        patch rect $cover 2 1 $yc -$z $y $z
        patch rect $cover 2 1 -$y -$z -$yc $z
        layer straight $steel 6 640.0 $yc -$zc $yc $zc
        layer straight $steel 6 640.0 -$yc -$zc -$yc $zc
    }
}
geomTransf Linear 1
set members {1 2 3 4 5 6 7 8 9 10}
foreach tag $members {i j section} {1 2 1  2 3 1  4 5 2  5 6 2  7 8 1  8 9 1  2 5 3  5 8 3  3 6 3  6 9 3} {
    element dispBeamColumn $tag $i $j 4 $section 1
}

pattern Plain 1 Constant {
    foreach node {2 3 5 6 8 9} weight {850e3 430e3 1700e3 850e3 850e3 430e3} { load $node 0.0 -$weight 0.0 }
}
pattern Plain 2 Linear {
    load 2 700e3 0.0 0.0
    load 3 700e3 0.0 0.0
}
test NormDispIncr 1e-8 40
algorithm Newton
integrator LoadControl 0.2
analysis Static

reliability
randomVariable 1 lognormal -mean 700e3 -stdv 140e3
randomVariable 2 lognormal -mean 700e3 -stdv 140e3
correlate 1 2 0.6
parameter 1 randomVariable 1 loadPattern 2 loadAtNode 2 1
parameter 2 randomVariable 2 loadPattern 2 loadAtNode 3 1
epistemicVariable 1 lognormal -mean 700e3 -stdv 35e3 -meanOf 1 2
epistemicVariable 2 lognormal -mean 140e3 -stdv 7e3 -stdvOf 1 2
set names {1 "mean of the load" 2 "stdv of the load"}

foreach {tag name material property mean cov doubt} [list \
    3 "cover strength" $cover fpc -28.0 0.15 0.04 \
    4 "core strength" $core fpc -36.0 0.15 0.04 \
    5 "yield stress" $steel Fy 420.0 0.05 0.01 \
    6 "steel modulus" $steel E 200000.0 0.05 0.01] {
    set stdv [expr {$cov*abs($mean)}]
    randomVariable $tag lognormal -mean $mean -stdv $stdv -name $name
    parameter $tag randomVariable $tag
    foreach member $members { addToParameter $tag element $member material $material $property }
    epistemicVariable ${tag}1 lognormal -mean $mean -stdv [expr {$doubt*abs($mean)}] -meanOf $tag
    epistemicVariable ${tag}2 lognormal -mean $stdv -stdv [expr {$doubt*$stdv}] -stdvOf $tag
    lappend names ${tag}1 "mean of the $name" ${tag}2 "stdv of the $name"
}
correlate 3 4 0.6

functionEvaluator Tcl -file "analyze 5"
performanceFunction 1 {0.015*8300.0 - [nodeDisp 3 1]}

proc study {method args} { dict get [runEpistemicAnalysis epistemic-$method.out -method $method {*}$args] 1 }

set first [study firstOrder]
set mean [dict get $first betaMean]
set stdv [dict get $first betaStdv]
puts [format "First order: beta = %.3f with a deviation of %.3f; predictive beta = %.3f" $mean $stdv [dict get $first betaPredictive]]
foreach tag [lrange [dict get $first order] 0 3] {
    puts [format "  %4.1f%% of its variance is from the %s" [expr {100.0*[dict get $first share $tag]}] [dict get $names $tag]]
}

set low [expr {$mean - 1.645*$stdv}]
puts [format "Nested FORM: P(beta <= %.3f) = %.3f" $low [dict get [study nested -thresholds $low] cdf]]
set sampled [study sampling -thresholds $low -maxNum 40]
puts [format "Sampling:    beta = %.3f with a deviation of %.3f" [dict get $sampled betaMean] [dict get $sampled betaStdv]]
set fuzzy [study fuzzy -levels 0]
puts [format "Fuzzy:       beta lies between %.3f and %.3f" [dict get $fuzzy lower] [dict get $fuzzy upper]]

# Twenty measurements of the load, made up for this example, narrow what is known of its moments.
observeVariable 1 [lmap kN {612 745 688 903 571 660 794 707 525 838 649 721 590 766 682 975 634 558 712 669} { expr {1e3*$kN} }]
set updated [study firstOrder]
puts [format "After 20 measurements: beta = %.3f with a deviation of %.3f" [dict get $updated betaMean] [dict get $updated betaStdv]]
