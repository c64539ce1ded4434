# One of each seismic result that is drawn. The data are illustrative.
for {set i 0} {$i < 400} {incr i} { lappend values [expr {0.4*sin(0.12*$i + 0.0004*$i*$i)*sin(3.14159*$i/400)}] }
set record [dict create dt 0.01 values $values]
recordSpectrum $record -title sweep
fourierSpectrum $record
designSpectrum ASCE7 1.0 0.6 8 -title design
hazardCurve 0.05 0.02 0.2 0.003 0.5 4e-4 1.0 5e-5
fitFragility {0.2 0.4 0.8 1.2} 20 {1 6 15 19}
proc peak {record} { expr {[lindex [dict get $record values] 190]**2} }
recordSuite [list $record] 0.5 {0.2 0.4 0.8} peak
bilinearFit {x {0 1 2 3 5 8} y {0 100 170 200 215 220}}
lossCurve -source crustal 0.01 1 2 3 5 8 13 21 -source subduction 0.002 10 20 40 60 -interest 0.03
decisionTree {decision
    brace {pay 100 {chance damage 0.01 2000 none 0.99 0}}
    leave {chance damage 0.1 2000 none 0.9 0}} -title Bracing

model basic -ndm 2 -ndf 3
uniaxialMaterial Concrete01 1 -30 -0.002 -6 -0.008
uniaxialMaterial Steel01 2 450 2e5 0.01
section Fiber 1 {
    patch rect 1 20 1 -250 -150 250 150
    fiber 200 0 1500 2
    fiber -200 0 1500 2
}
momentCurvature 1 5e-5 -steps 50 -yield 2 0.00225
interactionDiagram 1 -0.003 -material 1 -points 20
