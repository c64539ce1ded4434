# A bent cantilever, pushed far out of its plane.
source _common.tcl
model basic -ndm 3 -ndf 6
geomTransf Corotational 1 0.0 0.0 1.0
node 0 0.0 0.0 0.0
fix 0 1 1 1 1 1 1
for {set i 1} {$i <= 8} {incr i} {
    set angle [expr {$i*atan(1.0)/8}]
    node $i [expr {100.0*sin($angle)}] [expr {100.0*(1.0 - cos($angle))}] 0.0
    element elasticBeamColumn $i [expr {$i - 1}] $i 1.0 1.0e7 5.0e6 0.1666 0.0833 0.0833 1
}
pattern Plain 1 Linear {
    load 8 0.0 0.0 600.0 0.0 0.0 0.0
    eleLoad -ele 4 -type -beamUniform 2.0 1.0
}
wipeAnalysis
constraints Plain
numberer RCM
system BandGeneral
test NormDispIncr 1e-9 200
algorithm Newton
integrator LoadControl 0.025
analysis Static
must [analyze 40]
report tip [lrange [nodeDisp 8] 0 2]
reportForces3d base [eleForce 1]
report basic [eleResponse 3 basicForce]
