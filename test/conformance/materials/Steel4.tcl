source _drive.tcl

set steel {uniaxialMaterial Steel4 1 50.0 29000.0}
set kinematic {-kin 0.015 22.0 0.9 0.15}
set isotropic {-iso 0.003 0.8 0.0005 3.0 1.5}
drive plain 0.002 $reversed $steel stress
drive kinematic 0.002 $reversed "$steel $kinematic" stress
drive forgetful 0.002 $reversed "$steel $kinematic $isotropic -mem 0" stress
drive combined 0.004 $growing "$steel $kinematic $isotropic -ult 72.0 4.0 -init 12.0" {stress strain}
drive nested 0.002 {9.1 -8.3 6.1 4.9 7.3 -5.1 -4.3 -6.7 -5.9 -9.9 3.1 2.5 11.3} "$steel $kinematic $isotropic" stress
drive brace 0.004 $collapse "$steel -asym $kinematic 0.025 25.0 0.89 0.02 $isotropic 0.006 0.6 0.0004 2.5 \
    -ult 80.0 2.0 105.0 3.0" stress
