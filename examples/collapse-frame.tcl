# How likely is a three-column concrete frame to collapse before it reaches a given sway? Units: N, mm.
# The frame is Elwood and Moehle's, and the random variables are those of Koduru's thesis (section 5.5).

puts {Assumed, since the thesis does not give them:
  bays of 1830 mm, a stiff elastic beam, eight bars of 160 mm2 in a column, and one lateral load on the beam;
  ties of 64.5 mm2 (the thesis prints an impossible area);
  the form of the shear drift capacity, one coefficient of which is fitted to the thesis's importance ranking;
  after each failure, a force that falls to a fifth over a further drift of 2%;
  that the right column keeps its axial strength, so that the thesis's mode of collapse always comes first.
}

model basic -ndm 2 -ndf 3
set height 1473.2
set bay 1830.0

uniaxialMaterial SmoothConcrete01 1 -23.9 -0.002 -12.0 -0.02
uniaxialMaterial SmoothSteel01 2 479.0 200000.0 0.015
section Fiber 1 {
    patch rect 1 16 1 -115.0 -115.0 115.0 115.0
    layer straight 2 3 160.0 85.0 -85.0 85.0 85.0
    layer straight 2 2 160.0 0.0 -85.0 0.0 85.0
    layer straight 2 3 160.0 -85.0 -85.0 -85.0 85.0
}
geomTransf PDelta 1
geomTransf Linear 2

# Column c stands on node c and ends at node 1c. The springs 2c join that to the beam's node 2c.
foreach c {1 2 3} h {0.022 0.022 1.0} {
    set x [expr {($c - 1)*$bay}]
    node $c $x 0.0
    node 1$c $x $height
    node 2$c $x $height
    fix $c 1 1 1
    element forceBeamColumn $c $c 1$c 4 1 1
    element columnFailure 2$c 1$c 2$c $c 3.0e5 8.0e7 1.0e13 230.0 230.0 200.0 150.0 64.5 740.0 23.9 -h $h
}
element elasticBeamColumn 11 21 22 5.2e5 23000.0 5.1e9 2
element elasticBeamColumn 12 22 23 5.2e5 23000.0 5.1e9 2

pattern Plain 1 Constant { foreach node {21 22 23} weight {95.6e3 300.0e3 95.6e3} { load $node 0.0 -$weight 0.0 } }
pattern Plain 2 Linear { load 22 1.0 0.0 0.0 }

# The frame collapses when the left and the centre column have both failed axially.
gauge collapse 1 {disp 22 1} 21 22 -extrapolate

# The step in which a column begins to shed its shear can take hundreds of iterations.
test NormDispIncr 1e-8 3000
algorithm Newton
analysis Static

proc pushToCollapse {} {
    integrator LoadControl 0.0
    analyze 1
    integrator DisplacementControl 22 1 1.0
    while {![gaugeValue 1 reached] && [nodeDisp 22 1] < 200.0} {
        if {[analyze 1] != 0} return
    }
}
pushToCollapse
puts [format "At the means it collapses at %.2f mm (the thesis has 78.23)." [gaugeValue 1]]

reliability

# Defines the next random variable, and gives it to one constant of some springs.
proc uncertain {constant type mean stdv springs {place ""}} {
    set tag [incr ::variables]
    set ::names($tag) [string trim "$constant $place"]
    randomVariable $tag $type -mean $mean -stdv $stdv -name $::names($tag)
    parameter $tag randomVariable $tag
    foreach spring $springs { addToParameter $tag element $spring $constant }
    return $tag
}

set all {21 22 23}
uncertain theta1 normal 2.020 0.746 $all
uncertain theta2 normal -0.025 0.008 $all
uncertain theta3 normal -0.031 0.008 $all
uncertain error normal 0.0 0.410 $all
uncertain h lognormal 0.022 0.026 {21 22}
correlate 1 2 0.503
correlate 1 3 -0.707
correlate 2 3 -0.172

foreach c {1 2 3} place {left centre right} {
    set fc($c) [uncertain fc lognormal 23.9 1.12 2$c $place]
    addToParameter $fc($c) element $c material 1 fc
    foreach name {b D d s a} mean {230.0 230.0 200.0 150.0 740.0} {
        set size($name) [uncertain $name lognormal $mean 2.54 2$c $place]
    }
    uncertain Ast lognormal 64.5 1.29 2$c $place
    correlate $size(b) $size(d) 0.6
    correlate $size(D) $size(d) 0.6
}
foreach {a b} {1 2  1 3  2 3} { correlate $fc($a) $fc($b) 0.6 }

performanceFunction 1 {[gaugeValue 1] - 30.64}
performanceFunction 2 {[gaugeValue 1] - 73.66}
functionEvaluator Tcl -file pushToCollapse
set result [runFORMAnalysis collapse-frame.out]

foreach tag {1 2} sway {30.64 73.66} published {0.0246 0.592} {
    dict with result $tag {
        puts [format "Collapse before %.2f mm: beta %.3f, pf %.4f (the thesis has %s)" $sway $beta $pf $published]
    }
}
puts "Importance at 30.64 mm:"
set importance [dict map {tag gamma} [dict get $result 1 gamma] { expr {abs($gamma)} }]
foreach {tag gamma} [lrange [lsort -stride 2 -index 1 -real -decreasing $importance] 0 9] {
    puts [format "  %-10s %.3f" $names($tag) $gamma]
}
