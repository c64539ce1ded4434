# A column of the Vecchio-Emara frame as a stochastic fibre model: how its yield and peak moments scatter.
# After component CN in section 4.5 of T.-H. Lee and K. M. Mosalam, PEER Report 2006/04. Units: kip, inch.
#
# The report gives the section, the loads, and the fields with their correlation. It leaves out, and here we assume:
#   the bars        Their centres are 2 in. from the faces.
#   the concrete    Concrete01 throughout, falling to a fifth of its strength at a strain of 0.01; no confinement.
#   its modulus     It enters as epsc0 = 2 Fc/Ec, whose scatter and correlation with Fc we take to first order.
#   the steel       Steel01, with the nominal hardening; its ultimate strength and strain play no part.
#   the elements    Force-based, with three points each, and no P-Delta.
#
# Usage: tsees stochastic-column.tcl ?samples?

set samples [expr {$argc > 0 ? [lindex $argv 0] : 300}]

model basic -ndm 2 -ndf 3
set height 78.7
foreach tag {1 2 3 4 5} { node $tag 0.0 [expr {($tag - 1)*$height/4.0}] }
fix 1 1 1 1
fix 5 0 0 1

set concrete 1
set steel 2
set epsc0 [expr {-2.0*4.036/3984.0}]
uniaxialMaterial Concrete01 $concrete -4.036 $epsc0 -0.807 -0.01
uniaxialMaterial Steel01 $steel 60.61 27900.0 0.016
section Fiber 1 {
    patch rect $concrete 16 4 -7.85 -5.9 7.85 5.9
    layer straight $steel 4 0.465 5.85 -3.9 5.85 3.9
    layer straight $steel 4 0.465 -5.85 -3.9 -5.85 3.9
}
geomTransf Linear 1
set column {1 2 3 4}
foreach tag $column { element forceBeamColumn $tag $tag [expr {$tag + 1}] 3 1 1 }

# Concrete has 4 x 4 cells in each element. A bar is the same all along, and correlated with the others.
reliability
set cells [list -elements $column -over strips -material $concrete -cell 3.925]
set bars [list -elements $column -over bars -material $steel -constant 0.8]
randomField 1 normal -mean -4.036 -stdv 0.605 -property fpc {*}$cells -exponential [expr {$height/4.0}] -across 15.7
randomField 2 normal -mean $epsc0 -stdv [expr {-0.0985*$epsc0}] -property epsc0 {*}$cells -with 1 0.873
randomField 3 lognormal -mean 60.61 -stdv 5.455 -property Fy {*}$bars
randomField 4 normal -mean 27900.0 -stdv 921.0 -property E {*}$bars

pattern Plain 1 Constant { load 5 0.0 -157.5 0.0 }
test NormDispIncr 1e-9 30
algorithm Newton

# How near the bars on the tension side of the base are to yield: 1 when the first of them is there.
proc yieldRatio {} {
    global xrv
    set ratio 0.0
    foreach bar {1 2 3 4 5 6 7 8} {
        set strain [lindex [eleResponse 1 section 1 fiber [expr {63 + $bar}] stressStrain] 1]
        set ratio [expr {max($ratio, $strain*$xrv([expr {40000 + $bar}])/$xrv([expr {30000 + $bar}]))}]
    }
    return $ratio
}

# Pushes in double curvature, with an axial force that grows with the shear, until the moment falls.
proc push {} {
    integrator LoadControl 0.0
    analysis Static
    analyze 1
    pattern Plain 2 Linear { load 5 1.0 -1.0 0.0 }
    integrator DisplacementControl 5 1 0.02
    lassign {0.0 0.0 {} 0.0} lastRatio lastMoment yield peak
    for {set step 0} {$step < 100 && [analyze 1] == 0} {incr step} {
        set moment [expr {abs([lindex [eleForce 1] 2])}]
        set ratio [yieldRatio]
        if {$yield eq "" && $ratio >= 1.0} {
            set yield [expr {$lastMoment + ($moment - $lastMoment)*(1.0 - $lastRatio)/($ratio - $lastRatio)}]
        }
        if {$yield ne "" && $moment < $peak} break
        set peak [expr {max($peak, $moment)}]
        lassign [list $ratio $moment] lastRatio lastMoment
    }
    # A step without equilibrium ends the push as a falling moment does. A sample that has not yielded has no value.
    expr {$yield eq "" ? [list Inf Inf] : [list $yield $peak]}
}
functionEvaluator Tcl -file {lassign [push] My Mp} -allowFailure
performanceFunction 1 {$My}
performanceFunction 2 {$Mp}

set result [runLatinHypercubeAnalysis stochastic-column.out -maxNum $samples -values]
foreach tag {1 2} name {Yield Peak} published {{2536 132} {2638 143}} {
    puts [format "%-5s moment: mean %.0f, stdv %.0f kip-in (the report has %s and %s)" \
        $name [dict get $result $tag mean] [dict get $result $tag stdv] {*}$published]
}
set yields [dict get $result 1 values]
puts [format "Their correlation: %.2f (0.92)" [dict get [describeSample $yields -with [dict get $result 2 values]] correlation]]
puts [format "Largest gap from a normal distribution: %.3f" [dict get [fitDistribution normal $yields] gap]]
