# A concrete frame of four bays and $storeys storeys, with fibre members. Units: N, mm, s.
source ../_common.tcl
model basic -ndm 2 -ndf 3
uniaxialMaterial Concrete01 1 -36.0 -0.005 -33.0 -0.02
uniaxialMaterial Steel02 2 420.0 200000.0 0.02 18.0 0.925 0.15
rcSection 1 700.0 700.0 640.0 1 1 2 8
geomTransf Linear 1
for {set s 0} {$s <= $storeys} {incr s} {
    for {set c 0} {$c <= 4} {incr c} {
        set n [expr {100*$s + $c + 1}]
        node $n [expr {6000.0*$c}] [expr {3500.0*$s}]
        if {$s == 0} { fix $n 1 1 1; continue }
        mass $n 20.0 20.0 0.0
        element dispBeamColumn $n [expr {$n - 100}] $n 3 1 1
        if {$c > 0} { element dispBeamColumn [expr {$n + 50}] [expr {$n - 1}] $n 3 1 1 }
    }
}
set roof [expr {100*$storeys + 1}]
