# A plane frame pushed to and fro, and then a space frame that is shaken. Each is wiped.
model basic -ndm 2 -ndf 3
foreach {tag x y} {1 0 0  2 6 0  3 0 3  4 6 3  5 0 0} { node $tag $x $y }
fix 1 1 1 1
fix 2 1 1 0
equalDOF 1 5 1 2
uniaxialMaterial Steel02 1 100.0 1e4 0.02 18 0.925 0.15
element zeroLength 1 1 5 -mat 1 -dir 3
geomTransf Linear 1
foreach {tag i j} {2 5 3  3 2 4  4 3 4} { element elasticBeamColumn $tag $i $j 0.01 2e8 2e-5 1 }
pattern Plain 1 Linear { eleLoad -ele 4 -type -beamUniform -5.0 }
analysis Static
analyze 1
loadConst -time 0
pattern Plain 2 Linear { load 3 1.0 0 0 }
recorder Node -file roof.out -time -node 3 4 -dof 1 disp
recorder Node -xml base.xml -time -node 1 2 5 -dof 1 reaction
recorder Element -binary spring.bin -ele 1 material 1 stressStrain
recorder EnvelopeNode -csv envelope.csv -time -node 3 -dof 1 2 disp
recorder plot roof.out "Load factor at the roof" 10 10 300 300 -columns 2 1
test NormDispIncr 1e-10 50
algorithm KrylovNewton
foreach {step count} {0.005 20  -0.005 50  0.005 70  -0.005 50} {
    integrator DisplacementControl 3 1 $step
    analyze $count
}
wipe

model basic -ndm 3 -ndf 6
geomTransf Linear 1 1 0 0
geomTransf Linear 2 0 0 1
foreach level {0 1 2} {
    foreach {corner x y} {1 0 0  2 6 0  3 6 4  4 0 4} { node [expr {10*$level + $corner}] $x $y [expr {3*$level}] }
}
fixZ 0 1 1 1 1 1 1
foreach level {1 2} {
    foreach corner {1 2 3 4} next {2 3 4 1} {
        set n [expr {10*$level + $corner}]
        mass $n 5 5 5 0 0 0
        element elasticBeamColumn $n [expr {$n - 10}] $n 0.01 2e8 8e7 1e-4 1e-4 1e-4 1
        element elasticBeamColumn [expr {100 + $n}] $n [expr {10*$level + $next}] 0.01 2e8 8e7 1e-4 2e-4 2e-4 2
    }
}
section ElasticMembranePlateSection 1 3e7 0.2 0.15 0
element ShellMITC4 200 21 22 23 24 1
eigen 4
rayleigh 0.8 0 0 0
timeSeries Trig 1 0 3 0.5 -factor 3
pattern UniformExcitation 1 1 -accel 1
recorder Node -file shaken.out -time -node 11 21 -dof 1 disp
recorder display "Second mode" 10 10 400 400 -wipe
vup 0 0 1
display -2 1 10
analysis Transient
analyze 600 0.01
wipe
