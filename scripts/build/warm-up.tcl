# The build runs this in an empty folder. The functions that it makes V8 compile are those that the caches hold, so it
# does a little of what most scripts do. More would lengthen every start.
set scale 2.0
proc half {x {by 1}} {
    global scale
    return [expr $x/$scale*$by]
}
for {set i 0} {$i < 3} {incr i} {
    lappend squares [expr {sqrt($i) * $i + 1}]
    set last [expr -pow([lindex $squares $i],2) + abs($i)]
}
foreach {i j} [list 1 2] {
    if {$i > 0 && [llength $squares] != 0} { set a($i) "[format %g [half $j]]\n" } else { break }
}
while {$i < 60} { set last [expr $i*0.5]; if {$last > 1} { incr i } else { incr i 2 } }
regsub {(\d+)\.} [clock format 0 -gmt 1 -format %d.] {\1}
file mkdir out
set channel [open out/more.tcl w]
puts $channel "set b \
    1"
close $channel
source out/more.tcl
puts [file tail {*}[list [pwd]]]
if {$i eq "2"} { set b [expr {$b ? 1 : 0}] }

lassign [lreverse [split [string trim " 1 2 "]]] j i
set wave {}
for {set i 0} {$i <= 60} {incr i} { lappend wave [expr {sin(0.1*$i)*exp(-0.01*$i)*max(1, $i % 2)}] }

model basic -ndm 3 -ndf 6
node 1 0.0 0.0 0.0
node 2 0.0 0.0 3.0 -mass 1.0 1.0 1.0 0.0 0.0 0.0
node 3 4.0 0.0 3.0
node 4 {*}[nodeCoord 3]
fix 1 1 1 1 1 1 1
equalDOF 3 4 1 2 3 4 6
uniaxialMaterial Concrete02 1 -3e4 -0.002 -6e3 -0.008 0.1 3e3 1.5e6
uniaxialMaterial Steel02 2 4e5 2e8 0.01 18.0 0.925 0.15
section Fiber 1 -GJ 1e5 "patch rect 1 4 4 -0.2 -0.2 0.2 0.2; layer straight 2 2 1e-3 -0.15 0.0 0.15 0.0"
geomTransf PDelta 1 0.0 1.0 0.0
element nonlinearBeamColumn 1 1 2 3 1 1
element elasticBeamColumn 2 2 3 0.1 3e7 1e7 1e-3 1e-3 1e-3 1
element zeroLength 3 3 4 -mat 2 -dir 5
pattern Plain 1 Linear { foreach n [lrange [getNodeTags] 1 1] { load $n 1.0 0.0 -1.0 0.0 0.0 0.0 } }
constraints Transformation
test NormDispIncr 1e-6 20
integrator DisplacementControl 2 1 1e-5
analysis Static
analyze 2
loadConst -time 0.0
rayleigh [expr {0.01*sqrt([lindex [eigen 1] 0])}] 0.0 0.001 0.0
timeSeries Path 2 -dt 0.01 -values $wave
pattern UniformExcitation 2 1 -accel 2
recorder EnvelopeNode -file out/peak.out -node 2 -dof 1 disp
recorder Element -file out/force.out -time -ele 1 2 globalForce
wipeAnalysis
constraints Transformation
integrator Newmark 0.5 0.25
analysis Transient
analyze 3 0.01
puts [join [list [getTime] [nodeDisp 2]]]
wipe
set channel [open out/peak.out]
lindex [read $channel] end
close $channel

model basic -ndm 2 -ndf 3
node 1 0 0
node 2 0 3.0
node 3 4.0 3.0
fix 1 1 1 1
mass 3 1.0 1.0 0
uniaxialMaterial Elastic 1 1.0e6
uniaxialMaterial Steel01 2 400.0 2e5 0.01
uniaxialMaterial Concrete01 3 -30 -0.002 -6 -0.006
section Fiber 1 {
    patch rect 3 4 1 -0.2 -0.2 0.2 0.2
    layer straight 2 2 1e-3 -0.15 0 0.15 0
}
geomTransf Linear 1
element forceBeamColumn 1 1 2 3 1 1
element elasticBeamColumn 2 2 3 0.1 2e5 1e-3 1
element dispBeamColumn 4 1 3 3 1 1
element truss 3 1 3 1e-3 1
timeSeries Linear 1
pattern Plain 1 1 { load 3 0 -1e-3 0 }
recorder Node -file out/node.out -time -node 3 -dof 1 2 disp
constraints Plain
numberer RCM
system BandGeneral
test NormDispIncr 1e-8 10
algorithm Newton
integrator LoadControl 0.5
analysis Static
analyze 2
puts [nodeDisp 3 2]

reliability
randomVariable 1 normal -mean -30 -stdv 3
randomVariable 2 normal -mean -1e-3 -stdv 1e-4
for {set r 3} {$r <= 8} {incr r} { randomVariable $r normal -mean 0 -stdv 1 }
correlate 1 2 0.1
parameter 1 randomVariable 1 element 4 material 3 fc
parameter 2 randomVariable 2 loadPattern 1 loadAtNode 3 2
performanceFunction 1 "[expr {-1.2 * [nodeDisp 3 2]}] + \[nodeDisp 3 2\]"
integrator LoadControl 0.2
functionEvaluator Tcl -file "analyze 5"
runFORMAnalysis out/frame.out
sensitivityAlgorithm -computeAtEachStep
reset
analyze 2
puts [sensNodeDisp 3 2 1]
wipe
wipeReliability

reliability
randomVariable 1 lognormal -mean 5 -stdv 0.6
randomVariable 2 normal -mean 2 -stdv 0.8
parameter 1 randomVariable 1
parameter 2 randomVariable 2
performanceFunction 1 {$par(1) - $xrv(2)}
runFORMAnalysis out/form.out
runImportanceSamplingAnalysis out/sampling.out -maxNum 2000 -targetCOV 0
help
