source _drive.tcl

drive bar 0.002 $growing {
    uniaxialMaterial ReinforcingSteel 1 66.0 98.0 29000.0 1150.0 0.0075 0.12
} stress
drive barNested 0.0021 $reversed {
    uniaxialMaterial ReinforcingSteel 1 66.0 98.0 29000.0 1150.0 0.0085 0.12 -MPCurveParams 0.33 17.0 3.5
} stress
drive barFatigue 0.004 $growing {
    uniaxialMaterial ReinforcingSteel 1 60.0 92.0 29000.0 1000.0 0.009 0.11 -CMFatigue 0.12 0.506 0.389 -IsoHard 4.3 0.01
} stress
drive barGomes 0.002 $growing {
    uniaxialMaterial ReinforcingSteel 1 66.0 98.0 29000.0 1150.0 0.0075 0.12 -GABuck 8.0 1.0 0.4 0.5
} stress
drive barDhakal 0.002 $growing {
    uniaxialMaterial ReinforcingSteel 1 66.0 98.0 29000.0 1150.0 0.0075 0.12 -DMBuck 8.0 0.9
} stress
drive uvc 0.002 $reversed {
    uniaxialMaterial UVCuniaxial 1 2.0e5 340.0 120.0 10.0 90.0 200.0 2 25000.0 190.0 1800.0 12.0
}
drive brb 0.001 $reversed {
    uniaxialMaterial SteelBRB 1 2.0e5 280.0 380.0 0.7 0.01 0.2 430.0 0.9 0.012 0.15
} {stress tangent cumPlasticStrain dissipatedEnergy}
