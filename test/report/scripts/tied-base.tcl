# A column on a rotational spring, whose shear reaches the support through equalDOF.
model basic -ndm 2 -ndf 3
node 1 0 0; node 2 0 0; node 3 0 4
fix 1 1 1 1; equalDOF 1 2 1 2
uniaxialMaterial Elastic 1 1e5; element zeroLength 1 1 2 -mat 1 -dir 3
geomTransf Linear 1; element elasticBeamColumn 2 2 3 0.02 2e8 1e-3 1
pattern Plain 1 Linear { load 3 10 0 0 }
recorder Node -file roof.out -node 3 -dof 1 disp
recorder Node -file base.out -node 1 -dof 1 reaction
record
recorder Node -file roof2.out -time -dT 2 -node 3 -dof 1 disp
recorder Node -file base2.out -time -dT 2 -node 1 -dof 1 reaction
analysis Static
analyze 5
