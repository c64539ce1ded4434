source _drive.tcl

set points {-32.0 -0.002 -9.0 -0.007 -2.0 -0.015 2.4 0.6 0.0005 0.1 0.003}
drive plain 0.002 $compressive "uniaxialMaterial ConcretewBeta 1 $points" stress
drive reversed 0.0004 $reversed "uniaxialMaterial ConcretewBeta 1 $points -lambda 0.2 -alpha 0.6 -E 27000.0" stress
drive confined 0.0009 $growing "uniaxialMaterial ConcretewBeta 1 $points -conf -41.0 -0.0045 -M 0.06 -lambda 0.8" stress
