source _drive.tcl

set concrete {uniaxialMaterial Concrete07 1 -6.0 -0.0024 4400.0 0.55 0.00025 2.5 2.3 3.1}
drive uncracked 0.002 {-0.31 0.09 -0.53 -0.37 -0.47 -0.21 -0.61 0.16 0.11 0.14 0.03 0.21 -0.23 -0.02 -0.11 0.05 -1.13 -0.27 -1.9} $concrete
drive cracked 0.002 $compressive $concrete
drive pulledFirst 0.0003 $reversed $concrete
drive closing 0.001 {-2.9 4.1 -2.1 -1.8 -2.0 -1.7 -2.5 0.7 -5.3 1.1 -29.0 -3.0} $concrete
