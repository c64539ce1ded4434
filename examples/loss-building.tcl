# What will earthquakes cost a concrete wall building in Vancouver? Units: N, m, s, and Canadian dollars.
# Motions, model errors and unit costs are those of Koduru's thesis (chapter 6).
# Usage: tsees loss-building.tcl ?samples per source?

set samples [expr {$argc > 0 ? [lindex $argv 0] : 60}]

puts "Assumed, since the thesis's building is not recoverable:
  eight storeys of 3 m and 24 m by 24 m, each of 450 t, with four walls that yield only in the first storey;
  3% damping, no P-delta, an inelastic rotation capacity of 0.015, and \$150,000 to replace a wall's hinge;
  the filters' scale, calibrated to the thesis's one spectral ordinate;
  that a run which does not converge loses everything.
With $samples samples of each source, the tail of the curve is rough: see its standard errors.
"

model basic -ndm 3 -ndf 6
set storeys 8
set mass 450.0e3
set g 9.80665

uniaxialMaterial Concrete01 1 -35.0e6 -0.002 -20.0e6 -0.01
uniaxialMaterial Steel01 2 400.0e6 200.0e9 0.02
section Fiber 1 -GJ 1.0e9 {
    patch rect 1 12 2 -3.0 -0.15 3.0 0.15
    layer straight 2 6 1.5e-3 -2.8 0.1 2.8 0.1
    layer straight 2 6 1.5e-3 -2.8 -0.1 2.8 -0.1
}
damageModel Mehanny 1 1.0 1.5 6.0 0.015 -0.015

# Node 10f is the centre of floor f, and node 10f + w its part of wall w. Walls 1 and 2 lie along x.
geomTransf Linear 1 0.0 1.0 0.0
geomTransf Linear 2 1.0 0.0 0.0
set walls {1 0.0 -12.0 1  2 0.0 8.0 1  3 -12.0 0.0 2  4 12.0 0.0 2}
for {set f 0} {$f <= $storeys} {incr f} {
    set centre [expr {10*$f}]
    node $centre 0.0 0.0 [expr {3.0*$f}]
    foreach {w x y axes} $walls {
        set top [expr {$centre + $w}]
        node $top $x $y [expr {3.0*$f}]
        if {$f == 0} { fix $top 1 1 1 1 1 1; continue }
        if {$f == 1} {
            element dispBeamColumn $top $w $top 2 1 $axes
        } else {
            element elasticBeamColumn $top [expr {$top - 10}] $top 1.8 2.0e10 8.0e9 0.05 0.0135 5.4 $axes
        }
        rigidDiaphragm 3 $centre $top
        lappend loaded $top
    }
    if {$f == 0} { fix $centre 1 1 1 1 1 1; continue }
    fix $centre 0 0 1 1 1 0
    mass $centre $mass $mass 0.0 0.0 0.0 [expr {96.0*$mass}]
    foreach dof {1 2} {
        lappend drifts [list drift [expr {$centre - 10}] $centre $dof 3]
        lappend accelerations [list absoluteAccel $centre $dof]
    }
}
pattern Plain 1 Linear { foreach node $loaded { load $node 0.0 0.0 -400.0e3 0.0 0.0 0.0 } }

constraints Transformation
puts [format "The first period is %.2f s." [expr {2*acos(-1)/sqrt([eigen 1])}]]

foreach w {1 2 3 4} { gauge hysteresis $w -element 1$w -dof 2 3 -damage 1 }
gauge peak 5 {*}$drifts
gauge peak 6 {*}$accelerations

# The motion acts at 45 degrees in plan, and the analysis goes on for a second after it.
proc shake {record} {
    lassign [lmap value [eigen 4] { expr {sqrt($value)} }] low - - high
    rayleigh [expr {0.06*$low*$high/($low + $high)}] 0.0 [expr {0.06/($low + $high)}] 0.0
    test NormDispIncr 1e-6 20
    algorithm Newton
    integrator LoadControl 1.0
    analysis Static
    analyze 1
    loadConst -time 0.0
    dict with record {}
    timeSeries Path 1 -dt $dt -values $values -factor [expr {sqrt(0.5)}]
    pattern UniformExcitation 2 1 -accel 1
    pattern UniformExcitation 3 2 -accel 1
    set last [lindex [lsearch -all -not -exact -real $values 0.0] end]
    integrator Newmark 0.5 0.25
    analysis Transient -numSubLevels 2 -numSubSteps 4
    set ::collapsed [expr {[analyze [expr {int(($last*$dt + 1.0)/0.02)}] 0.02] != 0}]
}

# The larger of each floor's two directions.
proc perFloor {gauge {unit 1.0}} {
    lmap {x y} [gaugeValue $gauge peaks] { expr {$::collapsed ? 99.0 : max($x, $y)/$unit} }
}

proc loss {damageError structuralError quantityError costError} {
    set damages [lmap w {1 2 3 4} { expr {$::collapsed ? 1.0 : [gaugeValue $w damage]} }]
    set total [structuralLoss $damages 150.0e3 -damageError $damageError -costError $structuralError]
    set drifts [perFloor 5]
    foreach category {glazing partitions equipment} area {115.0 173.0 576.0} demands [list $drifts $drifts [perFloor 6 $::g]] {
        set cost [nonstructuralLoss $category $demands $area -quantityError $quantityError -costError $costError]
        set total [expr {$total + $cost}]
    }
    return $total
}

foreach name {crustal subcrustal subduction} seed {1 2 3} {
    reliability
    foreach tag {1 2 3 4} stdv {0.05 0.3 0.1 0.3} { randomVariable $tag normal -mean 0.0 -stdv $stdv }
    foreach tag {5 6} mean {-35.0e6 400.0e6} cov {0.06 0.07} constant {{1 fc} {2 fy}} {
        randomVariable $tag lognormal -mean $mean -stdv [expr {abs($mean)*$cov}]
        parameter $tag randomVariable $tag
        foreach w {1 2 3 4} { addToParameter $tag element 1$w material {*}$constant }
    }
    set source [vancouverSource $name 11]
    functionEvaluator Tcl -file "shake \[[dict get $source motion]\]" -allowFailure
    performanceFunction 1 {[loss $xrv(1) $xrv(2) $xrv(3) $xrv(4)]}
    runSamplingAnalysis loss-$name.out -type saveGvalues -maxNum $samples -seed $seed

    set file [open loss-$name.out]
    lappend sources -source $name [dict get $source rate] [read $file]
    close $file
    foreach tag {5 6} { remove parameter $tag }
    wipeReliability
}

set curve [lossCurve {*}$sources -years 50 -interest 0.03 -levels 1e3 3e3 1e4 3e4 1e5 3e5 1e6 -title "Wall building"]
dict with curve {
    dict for {name one} $sources {
        puts [format "%-11s mean loss of an event \$%.0f" $name [dict get $one meanLoss]]
    }
    puts "\n       loss  annual rate  its error  P in 50 years"
    foreach level $levels rate $annualRates error $rateErrors p $probabilities {
        puts [format "%11.0f %12.5f %10.5f %14.3f" $level $rate $error $p]
    }
    puts [format "\nExpected annual loss \$%.0f, which over 50 years is worth \$%.0f now." $expectedAnnualLoss $presentValue]
}
