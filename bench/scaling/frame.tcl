# A four-bay steel frame of fibre elements under a sine ground motion, with a recorder.
# Arguments: storeys, time steps. Units: N, mm, s.
lassign $argv storeys steps
model basic -ndm 2 -ndf 3
uniaxialMaterial Steel02 1 350.0 200000.0 0.02 18.0 0.925 0.15
section WFSection2d 1 1 600.0 20.0 400.0 35.0 8 2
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
pattern UniformExcitation 1 1 -accel {Trig 0.0 1e6 0.9 -factor 1500.0}
rayleigh 0.3 0.0 0.002 0.0
recorder Node -file roof.out -time -node [expr {100*$storeys + 1}] -dof 1 disp
test NormDispIncr 1e-7 30
analysis Transient
if {[analyze $steps 0.01] != 0} { error "the analysis did not converge" }
