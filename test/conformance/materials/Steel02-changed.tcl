# Constants that change in mid-history. A branch keeps the modulus with which it began.
model basic -ndm 1
node 1 0; node 2 1; fix 1 1
uniaxialMaterial Steel02 1 400 2e5 0.02 18 0.925 0.15
element truss 1 1 2 1 1
timeSeries Path 1 -time {0 6 14 20 21} -values {0 0.004 -0.004 0.002 0.002}; pattern Plain 1 1 { sp 2 1 1 }
constraints Penalty 1e16 1e16; test NormDispIncr 1e-12 20; algorithm Newton; numberer Plain; system BandGeneral; integrator LoadControl 1; analysis Static
foreach {n name value} {2 E 15e4 6 Fy 300 4 b 0.05 4 E 21e4 4 E 21e4} {
  for {set i 0} {$i<$n} {incr i} {analyze 1; lappend s [format %.6f [eleResponse 1 axialForce]]}
  setParameter -val $value -ele 1 $name
}
puts "= stress $s"
