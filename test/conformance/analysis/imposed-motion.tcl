# Support motions that are given, integrated and combined, with stiffness damping, under three handlers.
source _common.tcl

foreach {name handler} {transformation Transformation  lagrange Lagrange  penalty {Penalty 1e13 1e13}} {
    buildFrame Elastic
    remove sp 1 1
    remove sp 2 1
    remove sp 2 2
    timeSeries Path 1 -dt 0.02 -values [groundRecord 0.5] -factor 9.81
    timeSeries Trig 2 0.0 10.0 0.7 -factor 0.002
    timeSeries Trig 3 0.0 10.0 0.7 -factor 0.017952 -shift 1.5707963
    pattern MultipleSupport 1 {
        groundMotion 1 Plain -accel 1 -dtInt 0.005 -fact 0.8
        groundMotion 2 Plain -disp 2 -vel 3
        groundMotion 3 Plain -vel 2 -int Simpson
        groundMotion 4 Interpolated 1 3 -fact 0.9 20.0
        imposedMotion 1 1 1
        imposedMotion 2 2 2
        imposedMotion 2 1 4
    }
    rayleigh 0.4 0.0 0.002 0.0
    transientAnalysis {Newmark 0.5 0.25} $handler
    test NormDispIncr 1e-9 20
    report $name.roof [history 5 1 5 13 0.01]
    report $name.supports [nodeDisp 1 1] [nodeDisp 2 1] [nodeDisp 2 2]
    report $name.velocities [nodeVel 1 1] [nodeVel 2 1] [nodeVel 2 2]
}

foreach {name handler} {transformation Transformation  lagrange Lagrange  penalty {Penalty 1e13 1e13}} {
    buildFrame Elastic
    timeSeries Trig 1 0.0 10.0 0.5
    pattern Plain 1 1 { sp 3 1 0.01 }
    rayleigh 0.4 0.0 0.002 0.0
    transientAnalysis {Newmark 0.5 0.25} $handler
    test NormDispIncr 1e-9 20
    report sp.$name [history 5 1 5 13 0.01]

    buildFrame
    pattern Plain 1 Linear { sp 5 1 0.15 }
    solverSettings $handler
    algorithm Linear
    integrator LoadControl 0.1
    analysis Static
    must [analyze 10]
    reportMotion2d linear.$name [nodeDisp 3] [nodeDisp 6]
}
