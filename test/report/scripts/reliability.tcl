# One run of each reliability analysis, on R - S or on the limit state that is given as an argument.
reliability
randomVariable 1 lognormal -mean 200.0 -stdv 20.0 -name resistance
randomVariable 2 gumbel -mean 100.0 -stdv 20.0 -name load
randomVariable 3 normal -mean 1.0 -stdv 0.05 -name "model factor"
set par(1) 1.0
performanceFunction 1 [lindex [lappend argv {$xrv(3)*$xrv(1) - $par(1)*$xrv(2)}] 0]
runFORMAnalysis a.out -relSens 1
runSORMAnalysis a.out
runFOSMAnalysis a.out -group capacity 1 3 -group demand 2
runSamplingAnalysis a.out -maxNum 20000
runSamplingAnalysis a.out -type responseStatistics -maxNum 2000
runOrthogonalPlaneSamplingAnalysis -fileName a.out -maxNum 50
runLineSamplingAnalysis a.out
runDirectionalSamplingAnalysis a.out -targetCOV 0.2
runMultiPointSamplingAnalysis a.out -targetCOV 0.2
runSubsetSimulationAnalysis a.out -samplesPerLevel 300
runReliabilityAnalysis a.out -targetCOV 0.1
runResponseSurfaceAnalysis a.out
runTornadoAnalysis a.out
runVarianceRankingAnalysis a.out -steps 0.1 0.5 1
runSobolAnalysis a.out -maxNum 2000
runLatinHypercubeAnalysis a.out -maxNum 300
runSystemAnalysis a.out allInSeries
runFragilityAnalysis a.out -par 1 -range 1 3 -numInt 10
runInverseFORMAnalysis a.out -parameter 1 -targetBeta 2
runGFunVizAnalysis a.out -space X -funSurf function -coords2 1 120 260 8 2 60 220 6
epistemicVariable 1 normal -mean 200.0 -stdv 10.0 -meanOf 1
runEpistemicAnalysis a.out -method sampling -thresholds {2 2.4 2.8 3.2} -maxNum 60
runEpistemicAnalysis a.out -method fuzzy -levels {0 0.5 1}
