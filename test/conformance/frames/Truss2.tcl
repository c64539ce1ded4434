# A skew panel whose concrete diagonals gauge each other, sheared to and fro until they crack and crush.
source _common.tcl

model basic -ndm 2 -ndf 2
node 1 0.0 0.0
node 2 1.3 0.0
node 3 1.4 1.0
node 4 0.0 0.9
fix 1 1 1
fix 2 1 1
uniaxialMaterial ConcretewBeta 1 -3.2e4 -0.002 -1.9e4 -0.009 -6.0e3 -0.03 2.0e3 1.5e3 0.001 500.0 0.01 \
    -beta 0.45 0.004 0.2 0.015 -alpha 0.5
uniaxialMaterial Steel01 2 4.0e5 2.0e8 0.1
element Truss2 1 1 3 2 4 0.02 1 -rho 0.05
element Truss2 2 2 4 1 3 0.02 1 -rho 0.05
element Truss2 3 1 4 2 3 0.002 2 -rho 0.02
element truss 4 2 3 0.002 2
element truss 5 3 4 0.002 2
element truss 6 1 3 0.001 2
reportEigenvalues panel 2
report nodes [eleNodes 1]
pattern Plain 1 Linear { load 4 1.0 0.0 }
foreach target {0.0021 -0.0043 0.0087 -0.0119} {
    lappend factors [pushThrough 4 1 $target 40]
    lappend betas [eleResponse 1 material beta] [eleResponse 2 material beta]
    lappend forces [eleResponse 1 axialForce] [eleResponse 2 localForce]
}
report factors {*}$factors
report betas {*}$betas
report forces {*}$forces
report global [eleResponse 1 globalForce]
