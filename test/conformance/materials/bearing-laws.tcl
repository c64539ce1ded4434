source _drive.tcl

set lead {1 0.62 0.24 0.42e6 0.025 8.0e6 0.588e6 12.0}
set beyondYield [lrange $reversed 2 end]
drive lead 0.025 $beyondYield "uniaxialMaterial KikuchiAikenLRB 1 $lead" stress
drive leadHardening 0.05 $growing "uniaxialMaterial KikuchiAikenLRB 1 $lead -T 28.0 -coKQ 1.1 0.9"
drive leadNested 0.1 {7.9 -7.1 6.3 -5.5 5.1 3.3 4.7 -6.1 1.3 0.7 7.5 -8.3 8.0} "uniaxialMaterial KikuchiAikenLRB 1 $lead" stress
drive leadOfFan 0.025 $growing "uniaxialMaterial KikuchiAikenLRB 1 $lead -coMSS 0.25 0.2" stress
drive axial 0.002 $reversed { uniaxialMaterial AxialSp 1 1.0e9 2.0e6 -6.0e6 0.5 0.01 0.3 -1.0e6 }
drive axialShifted 0.002 {-4.1 -1.2 -5.3 -0.7 -2.9 0.9 -6.3 6.1 2.1 3.3 -1.1 9.7} {
    uniaxialMaterial AxialSp 1 1.0e9 2.0e6 -4.0e6 0.4 0.02 0.2 0.0
}
