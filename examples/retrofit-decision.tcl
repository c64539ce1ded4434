# Does bracing a two-storey, two-bay concrete frame in Vancouver pay? Units: kN, m, s, and dollars.
# The frame, the spectrum, the random variables and the costs follow Matin's thesis (chapter 5).

puts {Assumed, since the thesis does not give them:
  115 t on each floor, a triangular lateral load, 1% hardening, and the listed steel on each of two faces;
  one diagonal brace, which does not buckle, in each storey of a braced bay;
  that damage is a concrete strain of -0.002 at the foot of the left column;
  one random variable for each material constant, correlated at 0.3, with sizes fixed;
  a lognormal factor on the target displacement, of mean 1 and standard deviation 0.5, for the motion's variability.
The probabilities therefore differ from the thesis's.
}

set g 9.81
set spectrum [designSpectrum NBCC2005 0.96 0.66 0.34 0.18 -title "Vancouver, 2% in 50 years"]

proc rectangle {tag depth steel} {
    set y [expr {$depth/2.0}]
    set yc [expr {$y - 0.05}]
    section Fiber $tag {
        patch rect 1 10 1 -$yc -0.255 $yc 0.255
        patch rect 2 10 1 -$yc -0.05 $yc 0.05
        patch rect 2 2 1 $yc -0.305 $y 0.305
        patch rect 2 2 1 -$y -0.305 -$yc 0.305
        fiber $yc 0.0 $steel 3
        fiber -$yc 0.0 $steel 3
    }
}

# Node 10f + c is on floor f and column line c. Returns the tags of the concrete members and of the braces.
proc buildFrame {bays area} {
    wipe
    model basic -ndm 2 -ndf 3
    uniaxialMaterial SmoothConcrete01 1 -35854.0 -0.005 -32406.5 -0.02
    uniaxialMaterial SmoothConcrete01 2 -27850.0 -0.002 0.0 -0.006
    uniaxialMaterial SmoothSteel01 3 413700.0 206850.0e3 0.01
    uniaxialMaterial SmoothSteel01 4 248220.0 199955.0e3 0.01
    rectangle 1 0.610 0.006
    rectangle 2 0.686 0.012
    rectangle 3 0.457 0.0042
    geomTransf Linear 1
    foreach f {0 1 2} y {0.0 4.57 8.23} {
        foreach c {1 2 3} { node [expr {10*$f + $c}] [expr {7.31*($c - 1)}] $y }
    }
    fixY 0.0 1 1 1
    set braces {}
    foreach f {1 2} {
        foreach c {1 2 3} section {1 2 1} share {0.25 0.5 0.25} {
            set node [expr {10*$f + $c}]
            mass $node [expr {115.0*$share}] 0.0 0.0
            lappend weights $node [expr {115.0*$share*$::g}]
            lappend members $node
            element dispBeamColumn $node [expr {$node - 10}] $node 4 $section 1
            if {$c == 1} continue
            lappend members 1$node
            element dispBeamColumn 1$node [expr {$node - 1}] $node 4 3 1
            if {$c - 1 > $bays} continue
            lappend braces 2$node
            element truss 2$node [expr {$node - 11}] $node $area 4
        }
    }
    pattern Plain 1 Constant { foreach {node weight} $weights { load $node 0.0 -$weight 0.0 } }
    pattern Plain 2 Linear {
        load 11 0.357 0.0 0.0
        load 21 0.643 0.0 0.0
    }
    test NormDispIncr 1e-10 50
    algorithm NewtonLineSearch
    analysis Static
    list $members $braces
}

# Pushes until the frame is damaged.
proc push {} {
    integrator LoadControl 0.0
    analyze 1
    integrator DisplacementControl 21 1 0.003
    for {set step 0} {$step < 80 && ![gaugeValue 2 reached]} {incr step} {
        if {[analyze 1] != 0} return
    }
}

# P(damage | design earthquake): the roof displacement at the damaging strain is less than the target.
proc damageProbability {name bays area} {
    lassign [buildFrame $bays $area] members braces
    set period [expr {2*acos(-1)/sqrt([eigen 1])}]
    gauge curve 1 {disp 21 1} {baseShear 1}
    gauge crossing 2 {disp 21 1} -when {minStrain 11 -material 2} -0.002 -extrapolate
    push
    set target [targetDisplacement FEMA273 $period $::g 0.2 -curve [gaugeValue 1 -all] -spectrum $::spectrum \
        -storeys 2 -c2 1.2 -weight [expr {230.0*$::g}] -title $name]
    set demand [dict get $target displacement]
    set capacity [gaugeValue 2]
    remove gauge 1

    reliability
    set constants {
        1 fc 35854.0 0.1  1 epsc0 0.005 0.1  2 fc 27850.0 0.1  2 epsc0 0.002 0.1
        2 epsU 0.006 0.1  3 fy 413700.0 0.1  3 E 206850.0e3 0.05
    }
    if {$bays > 0} { lappend constants 4 fy 248220.0 0.1  4 E 199955.0e3 0.05 }
    foreach {material constant mean cov} $constants {
        randomVariable [incr tag] lognormal -mean $mean -stdv [expr {$mean*$cov}] -name "$constant of material $material"
        parameter $tag randomVariable $tag
        if {$material == 4} {
            foreach brace $braces { addToParameter $tag element $brace $constant }
        } else {
            foreach member $members { addToParameter $tag element $member material $material $constant }
        }
        if {$material == 2 && $constant eq "epsc0"} { set crushing $tag }
    }
    correlateGroup 1 $tag 0.3

    # The damaging strain is uncertain too. A lognormal with a negative mean lies below zero.
    randomVariable [incr tag] lognormal -mean -0.002 -stdv 0.0002 -name "damaging strain"
    parameter $tag randomVariable $tag gauge 2 limit1
    correlate $tag $crushing -0.3

    randomVariable [incr tag] lognormal -mean $demand -stdv [expr {0.5*$demand}] -name "roof displacement"
    performanceFunction 1 "\[gaugeValue 2\] - \$xrv($tag)"
    functionEvaluator Tcl -file push
    set form [dict get [runFORMAnalysis retrofit-$name.out] 1]
    wipeReliability
    puts [format "%-8s %7.3f %12.1f %12.1f %7.3f %10.3g" $name [dict get $target effectivePeriod] \
        [expr {1000*$demand}] [expr {1000*$capacity}] [dict get $form beta] [dict get $form pf]]
    dict get $form pf
}

puts "option    Te (s)  target (mm)  damage (mm)    beta         pf"
set asBuilt [damageProbability none 0 0.0]
set oneBay [damageProbability oneBay 1 4354.8e-6]
set twoBays [damageProbability twoBays 2 3226.0e-6]

# Damage costs $5 million, the earthquake comes once in 2475 years, interest is 4%, and the frame stands for 100 years.
set decision [retrofitDecision $asBuilt 5.0e6 0.000404 0.04 100 \
    -option oneBay $oneBay 5000 2 -option twoBays $twoBays 10000 2 -title "Bracing"]
puts ""
dict for {name total} [dict get $decision totals] { puts [format "%-8s expected present cost \$%.0f" $name $total] }
puts "The best choice is [dict get $decision choice]."
foreach change [dict get $decision breakEven] {
    dict with change { puts [format "Above a damage cost of \$%.0f, %s is better than %s." $damageCost $to $from] }
}
