# How likely is a reinforced-concrete frame to drift more than 1% under its lateral design load?
# Two storeys and one bay, with fibre sections. Units: N, mm. The data are illustrative.

model basic -ndm 2 -ndf 3

set bay 6000.0
set storey 3500.0
foreach level {0 1 2} {
    node [expr {10*$level + 1}] 0.0 [expr {$level*$storey}]
    node [expr {10*$level + 2}] $bay [expr {$level*$storey}]
}
fix 1 1 1 1
fix 2 1 1 1

set core 1
set cover 2
set steel 3
uniaxialMaterial Concrete01 $core -36.0 -0.004 -30.0 -0.02
uniaxialMaterial Concrete01 $cover -30.0 -0.002 -6.0 -0.008
uniaxialMaterial Steel01 $steel 450.0 200000.0 0.02

# A rectangle with a confined core, and four bars along each of two faces.
proc rectangle {tag depth width barArea} {
    global core cover steel
    set y [expr {$depth/2.0}]
    set z [expr {$width/2.0}]
    set yc [expr {$y - 50.0}]
    set zc [expr {$z - 50.0}]
    section Fiber $tag {
        patch rect $core 12 1 -$yc -$zc $yc $zc
        patch rect $cover 12 1 -$yc $zc $yc $z
        patch rect $cover 12 1 -$yc -$z $yc -$zc
        patch rect $cover 2 1 $yc -$z $y $z
        patch rect $cover 2 1 -$y -$z -$yc $z
        layer straight $steel 4 $barArea $yc -$zc $yc $zc
        layer straight $steel 4 $barArea -$yc -$zc -$yc $zc
    }
}
rectangle 1 500.0 450.0 490.0
rectangle 2 600.0 350.0 490.0

geomTransf PDelta 1
geomTransf Linear 2
set columns {1 2 3 4}
set beams {5 6}
foreach tag $columns {i j} {1 11  2 12  11 21  12 22} { element forceBeamColumn $tag $i $j 5 1 1 }
foreach tag $beams {i j} {11 12  21 22} { element forceBeamColumn $tag $i $j 5 2 2 }

# Gravity acts from the start, and the lateral load grows in ten steps.
timeSeries Constant 1
timeSeries Linear 2
pattern Plain 1 1 { foreach node {11 12 21 22} { load $node 0.0 -1.0 0.0 } }
pattern Plain 2 2 {
    load 11 0.3333 0.0 0.0
    load 21 0.6667 0.0 0.0
}

test NormDispIncr 1e-9 50
algorithm Newton
integrator LoadControl 0.1
analysis Static

reliability

# Defines a random variable, and gives it to one constant of a material in some members.
proc strength {tag name type mean cov members material constant} {
    randomVariable $tag $type -mean $mean -stdv [expr {abs($mean)*$cov}] -name $name
    parameter $tag randomVariable $tag
    foreach member $members { addToParameter $tag element $member material $material $constant }
}
strength 1 "yield stress, column bars" lognormal 450.0 0.08 $columns $steel fy
strength 2 "yield stress, beam bars" lognormal 450.0 0.08 $beams $steel fy
strength 3 "modulus of steel" lognormal 200000.0 0.04 "$columns $beams" $steel E
strength 4 "strength of core concrete" lognormal -36.0 0.15 "$columns $beams" $core fc
strength 5 "strength of cover concrete" lognormal -30.0 0.15 "$columns $beams" $cover fc
correlate 1 2 0.5
correlate 4 5 0.8

randomVariable 6 normal -mean 350000.0 -stdv 35000.0 -name "gravity load on a joint"
randomVariable 7 gumbel -mean 250000.0 -stdv 40000.0 -name "base shear"
parameter 6 randomVariable 6 loadPattern 1 timeSeries factor
parameter 7 randomVariable 7 loadPattern 2 timeSeries factor

# Failure is g < 0: the roof moves by more than 1% of the height.
set limit [expr {0.01*2*$storey}]
performanceFunction 1 {$limit - [nodeDisp 21 1]}
functionEvaluator Tcl -file "analyze 10"

runFORMAnalysis form-frame.out
printFORM
