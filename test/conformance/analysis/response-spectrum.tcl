# Modal peaks from a spectrum given as a series and as lists, the modal dict, and the matrices.
source _common.tcl

buildFrame Elastic
timeSeries Path 1 -time {0.0 0.1 0.4 2.0} -values {0.3 0.8 0.8 0.15} -factor 9.81
solverSettings Plain
numberer Plain
system FullGeneral
analysis Static
eigen 3
set properties [modalProperties -unorm -return]
report factors [lmap factor [dict get $properties partiFactorMX] { expr {abs($factor)} }]
foreach key {totalMass centerOfMass partiMassRatiosCumuRMZ} { report $key [dict get $properties $key] }
recorder Node -file peaks.out -precision 12 -node 5 6 -dof 1 disp
responseSpectrumAnalysis 1 1
remove recorders
reportColumns peaks [readRows peaks.out] {0 1 2} {0 1}
responseSpectrumAnalysis 2 -Tn 0.05 0.2 0.3 -Sa 4.0 6.0 5.0 -mode 3
reportForces2d column [eleForce 1]
report stiffness [printA -ret]
