# The roof displacement of a two-storey steel frame in an earthquake, by response surface and by Monte Carlo.
# After Example 5.1, case 2, of J. Huh, "Dynamic reliability analysis for nonlinear structures using stochastic finite
# element method", University of Arizona, 1999. Units: kip, inch, second.
#
# The thesis gives the geometry, the sections, the variables and the limit. It leaves out, and here we assume:
#   the record    It used 5.12 s of El Centro. Ours is synthetic, with the same length and peak (0.348 g).
#   the mass      That of the beams' load, lumped at the joints. The load itself is not applied.
#   the supports  Fixed.
#   the damping   Rayleigh, in the first two modes of each sample.
#   the members   Elastic, one element each; the thesis found that their strength had no effect.
# With another record the probability is another: the thesis has 0.036. What carries over is that scheme 5 agrees
# with Monte Carlo on the same model, at a small part of the cost. That takes the fit's curvature: the peak of a
# lightly damped frame is a jagged function of its period, and FORM alone on the fit is about a quarter too low.
#
# Usage: tsees huh-frame.tcl ?quick?    "quick" replaces 15,000 runs of crude Monte Carlo by 400 of a conditional one.

source [file join [file dirname [info script]] synthetic-motion.tcl]

model basic -ndm 2 -ndf 3
set g 386.09
foreach level {0 1 2} {
    node [expr {10*$level + 1}] 0.0 [expr {180.0*$level}]
    node [expr {10*$level + 2}] 360.0 [expr {180.0*$level}]
}
fix 1 1 1 1
fix 2 1 1 1
set jointMass [expr {1.305*30.0/2.0/$g}]
foreach joint {11 12 21 22} { mass $joint $jointMass $jointMass 0.0 }

geomTransf Linear 1
set columns {1 2 3 4}
set beams {5 6}
foreach tag $columns {i j} {1 11  2 12  11 21  12 22} { element elasticBeamColumn $tag $i $j 51.7 29000.0 5680.0 1 }
foreach tag $beams {i j} {11 12  21 22} { element elasticBeamColumn $tag $i $j 31.7 29000.0 4470.0 1 }

set motion [syntheticMotion 1 5.12 0.02]
algorithm Linear
integrator Newmark 0.5 0.25
analysis Transient

reliability
randomVariable 1 lognormal -mean 29000.0 -stdv 1740.0 -name E
randomVariable 2 lognormal -mean 4470.0 -stdv 223.5 -name "beam I"
randomVariable 3 lognormal -mean 5680.0 -stdv 284.0 -name "column I"
randomVariable 4 lognormal -mean 0.02 -stdv 0.003 -name damping
randomVariable 5 gumbel -mean 1.0 -stdv 0.2 -name amplitude
foreach tag {1 2 3} elements [list [concat $columns $beams] $beams $columns] property {E I I} {
    parameter $tag randomVariable $tag
    foreach element $elements { addToParameter $tag element $element $property }
}

proc peakRoofDisplacement {damping amplitude} {
    global motion g
    dampFirstModes $damping
    timeSeries Path 1 -dt 0.02 -values $motion -factor [expr {0.348*$g*$amplitude}]
    pattern UniformExcitation 1 1 -accel 1
    set peak 0.0
    for {set step 0} {$step < 512} {incr step} {
        analyze 1 0.01
        set peak [expr {max($peak, abs([nodeDisp 21 1]))}]
    }
    return $peak
}
functionEvaluator Tcl -file {set roof [peakRoofDisplacement $xrv(4) $xrv(5)]}
performanceFunction 1 {0.9 - $roof}

proc show {method pf entry} {
    puts [format "%-26s pf = %.4f from %d runs" $method $pf [dict get $entry evaluations]]
}

set surface [dict get [runResponseSurfaceAnalysis huh-surface.out -scheme 5 -h 1.5 1.0 -method SORM] 1]
show "Scheme 5, SORM on the fit:" [dict get $surface pf] $surface
show "Scheme 5, FORM on the fit:" [dict get $surface pfFORM] $surface
puts [format "  R squared %.4f; alpha of E %.2f, of the amplitude %.2f" \
    [dict get $surface rSquared] [dict get $surface alpha 1] [dict get $surface alpha 5]]

if {$argv eq "quick"} {
    # The response is proportional to the amplitude, so each run gives the chance of one that is too large.
    set alpha [expr {acos(-1.0)/(0.2*sqrt(6.0))}]
    set mode [expr {1.0 - 0.5772157/$alpha}]
    performanceFunction 2 {1.0 - exp(-exp(-$alpha*(0.9*$xrv(5)/$roof - $mode)))}
    set sampled [dict get [runLatinHypercubeAnalysis huh-sampling.out -maxNum 400] 2]
    show "Conditional Monte Carlo:" [dict get $sampled mean] $sampled
} else {
    set sampled [dict get [runSamplingAnalysis huh-sampling.out -maxNum 100000 -targetCOV 0.04] 1]
    show "Monte Carlo:" [dict get $sampled pf] $sampled
}
