# Steps that adapt, split or go on unconverged, and the counts of iterations behind them.
source _common.tcl

proc pushing {words} {
    buildFrame
    lateralPattern 1 550.0
    solverSettings Plain
    test NormDispIncr 1e-7 50
    integrator {*}$words
    analysis Static
}
foreach {name words} {
    load {LoadControl 0.05 3 0.02 0.15}  displacement {DisplacementControl 5 1 0.01 3 0.004 0.03}
    reversed {DisplacementControl 5 1 -0.01 1 -0.005 -0.02}  norm {MinUnbalDispNorm 0.1 3 0.05 0.2}
} {
    pushing $words
    set factors {}
    for {set step 0} {$step < 10} {incr step} {
        must [analyze 1]
        lappend factors [getLoadFactor 1]
    }
    report $name $factors
}

foreach words {
    Newton ModifiedNewton {ModifiedNewton -initial} KrylovNewton {KrylovNewton -maxDim 6 -iterate noTangent}
    SecantNewton {Newton -hall}
} {
    pushing {LoadControl 0.25}
    test NormDispIncr 1e-7 500
    algorithm {*}$words
    set counts {}
    for {set step 0} {$step < 4} {incr step} {
        must [analyze 1]
        lappend counts [testIter]
    }
    reportText iterations.[join $words ""] $counts
}

foreach words {
    {NormUnbalance 1e-2 30 0 1} {NormDispIncr 1e-5 30 0 0} {EnergyIncr 1e-6 30} {RelativeNormUnbalance 1e-3 30}
    {RelativeNormDispIncr 1e-3 30} {RelativeEnergyIncr 1e-5 30} {RelativeTotalNormDispIncr 1e-3 30}
    {NormDispAndUnbalance 1e-2 1e-2 30} {NormDispOrUnbalance 1e-2 1e-2 30} {NormDispIncr 1e-12 3 5}
} {
    pushing {LoadControl 0.45}
    test {*}$words
    must [analyze 2]
    reportText test.[join $words ""].count [testIter]
    report test.[join $words ""] [nodeDisp 5 1]
}
report norms [testNorms]

buildFrame
groundPattern 1 1.0
solverSettings Plain
test NormDispIncr 1e-8 10
integrator Newmark 0.5 0.25
analysis VariableTransient
must [analyze 40 0.02 0.002 0.03 3]
report variable [getTime] [nodeDisp 5 1]

buildFrame
groundPattern 1 1.0
solverSettings Plain
test NormDispIncr 1e-8 3
integrator Newmark 0.5 0.25
analysis Transient -numSubLevels 2 -numSubSteps 4
must [analyze 25 0.04]
report divided [getTime] [nodeDisp 5 1]

foreach {name scheme dt} {
    plain {Newmark 0.6 0.3} 0.01  velocity {Newmark 0.6 0.3 -form V} 0.01
    acceleration {Newmark 0.6 0.3 -form A} 0.01  explicit {NewmarkExplicit 0.5} 0.0005  central CentralDifference 0.0005
} {
    buildFrame
    groundPattern 1 1.0
    rayleigh 0.4 0.0 0.00005 0.0
    transientAnalysis $scheme
    algorithm Linear
    report $name [history 5 1 3 40 $dt]
    report $name.velocity [nodeVel 5 1] [nodeVel 3 1]
    report $name.acceleration [nodeAccel 5 1] [nodeAccel 3 1]
}

# With one solution per step, modal damping must be in the matrix.
buildFrame Elastic
groundPattern 1 1.0
solverSettings Plain
system FullGeneral
algorithm Linear
analysis Transient
eigen 4
modalDamping 0.1
report modal [history 5 1 4 10 0.02]
