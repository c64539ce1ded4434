source _drive.tcl

drive pyClay 0.004 $reversed {
    uniaxialMaterial PySimple1 1 1 120.0 0.01 0.3
}
drive pySand 0.004 $reversed {
    uniaxialMaterial PySimple1 1 2 120.0 0.01 0.1
}
drive tzSand 0.004 $reversed {
    uniaxialMaterial TzSimple1 1 2 80.0 0.008
}
drive qzClay 0.004 $reversed {
    uniaxialMaterial QzSimple1 1 1 300.0 0.012 0.05 0.0
}
drive gng 0.1 $reversed {
    uniaxialMaterial GNG 1 1000.0 80.0 0.07 0.05
} {stress demand}
drive ratchet 0.1 $reversed {
    uniaxialMaterial Ratchet 1 1000.0 0.1317 0.04 1
}
drive forgetful 0.002 $reversed {
    uniaxialMaterial Steel02 2 60.0 29000.0 0.02 18.0 0.925 0.15
    uniaxialMaterial PathIndependent 3 2
    uniaxialMaterial Multiplier 1 3 2.5
}
shake damper 0.002 {
    uniaxialMaterial ElasticBilin 2 5200.0 640.0 0.0145
    uniaxialMaterial DamperMaterial 1 2
}
