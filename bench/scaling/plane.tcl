# One linear step of a plane cantilever with 100,352 equations. It runs in OpenSees too.
model basic -ndm 2 -ndf 2
nDMaterial ElasticIsotropic 1 3.0e7 0.2
block2D 224 223 1 1 quad "0.3 PlaneStress 1" {1 0.0 0.0  2 20.0 0.0  3 20.0 10.0  4 0.0 10.0}
for {set row 0} {$row <= 223} {incr row} { fix [expr {225*$row + 1}] 1 1 }
pattern Plain 1 Linear { load 50400 0.0 -1000.0 }
constraints Plain; numberer Plain; system UmfPack
algorithm Linear; integrator LoadControl 1.0; analysis Static
if {[analyze 1] != 0} { error "the analysis failed" }
puts "= tip [nodeDisp 50400 2]"
