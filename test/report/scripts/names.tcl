# Every name that a script can give is markup here. Each must reach the page as text.
set name {</script><img src=x onerror="window.injected=1"><b>&amp;</b><!--}
model basic -ndm 1 -ndf 1
node 1 0
node 2 1
fix 1 1
uniaxialMaterial Elastic 1 10.0
element truss 1 1 2 1.0 1
pattern Plain 1 Linear { load 2 1.0 }
recorder Node -file "a&lt;'b.out" -time -node 2 -dof 1 disp
recorder plot "a&lt;'b.out" $name 0 0 1 1 -columns 1 2
recorder display $name 0 0 1 1
analysis Static
analyze 3
reliability
randomVariable 1 normal -mean 5.0 -stdv 1.0 -name {<b>R</b>&amp;}
randomVariable 2 normal -mean 2.0 -stdv 1.0 -name $name
performanceFunction 1 {$xrv(1) - $xrv(2) + 0*[string length {</script><b>}]}
runFORMAnalysis a.out
runFOSMAnalysis a.out -group $name 1 -group other 2
decisionTree [list decision $name 1 other 2] -title $name
designSpectrum ASCE7 1.0 0.6 8 -title $name
designSpectrum ASCE7 0.5 0.3 8
error $name
