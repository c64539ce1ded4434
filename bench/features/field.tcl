# A random field of concrete strength over a frame, and a few samples of it. Arguments: storeys, -over, -method.
lassign $argv storeys over method
source _frame.tcl
pattern Plain 1 Linear { load $roof 1000.0 -100000.0 0.0 }
test NormDispIncr 1e-7 30; analysis Static
reliability
randomField 1 normal -mean -36.0 -stdv 3.0 -property fpc -material 1 -elements [getEleTags] -over $over -exponential 9000.0 -method $method
performanceFunction 1 "1000.0 - \[nodeDisp $roof 1\]"
functionEvaluator Tcl -file "analyze 1"
runMonteCarloResponseAnalysis -maxNum 20 -outPutFile samples.out
