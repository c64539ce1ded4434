# The responses of beams and their sections, and the queries for them, under partial and point loads.
source _common.tcl
proc responses {label element paths} {
    foreach path $paths { report $label.[join $path .] [eleResponse $element {*}$path] }
}
set ofBeams {localForce basicForce basicDeformation basicStiffness xaxis yaxis}
set ofSections {
    {section force} {section 2 stiffness} {section 2 flexibility} {sectionX 3.0 deformation}
    {section 1 fiber 3 stressStrain} {section 1 fiber 0.152 0.1 stress} {section 1 fiberData} {section 1 centroid}
}
portalNodes
uniaxialMaterial Steel01 1 3.0e5 2.0e8 0.05
uniaxialMaterial Elastic 2 2.0e5
steelSection2d 1 1 0.32 0.22
section Aggregator 2 2 Vy -section 1
geomTransf Corotational 1
geomTransf PDelta 2 -jntOffset 0.1 0.05 -0.15 0.0
element forceBeamColumn 1 1 2 4 2 1
element elasticBeamColumn 2 2 3 0.01 2.0e8 2.0e-4 2
element dispBeamColumn 3 4 3 3 1 1
pattern Plain 1 Linear {
    load 2 450.0 -100.0 0.0
    eleLoad -ele 1 2 -type -beamUniform -20.0 4.0 0.2 0.7 -35.0 1.0
    eleLoad -ele 1 2 -type -beamUniform 9.0 0.0 0.5 1.0
    eleLoad -ele 1 2 3 -type -beamPoint 15.0 0.4 -8.0
}
applyLoads 10
responses plane.force 1 [concat $ofBeams $ofSections plasticDeformation inflectionPoint tangentDrift]
responses plane.elastic 2 [concat $ofBeams offsets]
responses plane.disp 3 [concat $ofBeams $ofSections]
report queries [sectionForce 1 2 3] [localForce 3 2] [basicForce 2] [sectionLocation 1 2] [sectionWeight 1 2]
report names [eleType 1] [eleType 2] [eleType 3] [eleNodes 3] [sectionTag 1 1]

skewPortalNodes
uniaxialMaterial Steel01 1 3.0e5 2.0e8 0.05
uniaxialMaterial Elastic 2 2.0e5
steelSection3d 1 1
section Aggregator 2 2 Vy 2 Vz -section 1
geomTransf PDelta 1 0.3 1.0 0.0
geomTransf Linear 2 0.0 0.2 1.0 -jntOffset 0.1 0.05 0.02 -0.15 0.0 0.04
element forceBeamColumn 1 1 2 4 2 1
element elasticBeamColumn 2 2 3 0.01 2.0e8 8.0e7 3.0e-5 1.0e-4 2.0e-4 2
element dispBeamColumn 3 4 3 3 1 1
pattern Plain 1 Linear {
    load 2 330.0 60.0 -100.0 0.0 0.0 0.0
    eleLoad -ele 1 2 3 -type -beamUniform -10.0 6.0 2.0
    eleLoad -ele 1 2 3 -type -beamPoint 15.0 -7.0 0.4 -8.0
}
applyLoads 10
responses space.force 1 [concat $ofBeams $ofSections zaxis plasticDeformation inflectionPoint tangentDrift]
responses space.elastic 2 {localForce basicForce basicDeformations basicStiffness zaxis offsets}
responses space.disp 3 [concat $ofBeams $ofSections]
