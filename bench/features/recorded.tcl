# A run with recorders of all nodes and members, for the report to show. Arguments: storeys, time steps.
lassign $argv storeys steps
source _frame.tcl
pattern UniformExcitation 1 1 -accel {Trig 0.0 1e6 0.9 -factor 300.0}
rayleigh 0.3 0.0 0.002 0.0
recorder Node -file disp.out -time -nodeRange 1 $roof -dof 1 2 3 disp
recorder Element -file force.out -time -eleRange 1 $roof localForce
transient NormDispIncr 1e-6
must [analyze $steps 0.01]
