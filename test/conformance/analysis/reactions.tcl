# Reactions and end forces under ground motion, with element mass and damping, and an initial velocity.
source _common.tcl

wipe
model basic -ndm 2 -ndf 3
node 1 0.0 0.0 -mass 3.0 3.0 0.0
node 2 0.3 3.0 -mass 9.0 9.0 0.2
node 3 5.0 3.2 -mass 7.0 7.0 0.1
node 4 5.0 0.0
fix 1 1 1 1
fix 4 1 1 1
geomTransf Linear 1
section Elastic 1 2.0e8 0.01 1.0e-4
element dispBeamColumn 1 1 2 3 1 1 -mass 0.8 -cMass
element forceBeamColumn 2 2 3 4 1 1 -mass 1.1
element dispBeamColumn 3 4 3 3 1 1 -mass 0.6
rayleigh 0.7 0.001 0.002 0.0005
timeSeries Path 1 -dt 0.02 -values [groundRecord 0.5] -factor 9.81
pattern UniformExcitation 1 1 -accel 1 -fact 1.3 -vel0 0.05
pattern UniformExcitation 2 3 -accel 1 -fact 0.1
transientAnalysis
report sway [history 2 1 3 11 0.01]
foreach flag {-static -dynamic} {
    if {$flag eq "-static"} { reactions } else { reactions $flag }
    reportForces2d reactions$flag [nodeReaction 1] [nodeReaction 4]
}
reactions
reportForces2d free [nodeReaction 2]
reactions -rayleigh
reportForces2d reactions-rayleigh [nodeReaction 1] [nodeReaction 2]
foreach element {1 2 3} { reportForces2d element$element [eleResponse $element globalForce] }
reportForces2d unbalance [nodeUnbalance 2]
