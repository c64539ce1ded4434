# Monte Carlo pushovers of the random frame. Argument: samples.
cd ..
source _random-frame.tcl
runImportanceSamplingAnalysis sampling.out -maxNum [lindex $argv 0] -targetCOV 1e-6
