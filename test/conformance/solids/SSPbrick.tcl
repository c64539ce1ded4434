# A leaning stack of two stabilised bricks: modes, nodal loads and body force.
source _common.tcl

model basic -ndm 3 -ndf 3
set node 0
foreach level {0 1 2} {
    foreach {a b} {0 0  1 0  1 1  0 1} {
        node [incr node] [expr {1.1*$a + 0.2*$b + 0.3*$level}] [expr {0.1*$a + 0.8*$b}] [expr {1.2*$level + 0.1*$b}]
    }
}
foreach node {1 2 3 4} { fix $node 1 1 1 }
nDMaterial ElasticIsotropic 1 3.0e6 0.35 2.4
element SSPbrick 1 1 2 3 4 5 6 7 8 1
element SSPbrick 2 5 6 7 8 9 10 11 12 1 15.0 8.0 -70.0
reportEigenvalues stack 3
pattern Plain 1 Linear { load 11 60.0 -35.0 -120.0 }
applyLoads 1
report displacements [nodeDisp 6] [nodeDisp 9] [nodeDisp 11]
report stress [eleResponse 1 stress]
