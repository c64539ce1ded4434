import { family } from './support/family.js';

// The cross beams of these frames deform by round-off alone.
family('a symmetric space frame, pushed one way', 16, (draw) => {
  const steel = draw.pick(['Steel02 1 4e5 2e8 0.02 18 0.925 0.15', 'Steel01 1 4e5 2e8 0.02']);
  const concrete = draw.pick([
    'Concrete02 2 -3e4 -0.002 -2e4 -0.01 0.1 3e3 1e5',
    'Concrete01 2 -3e4 -0.002 -2e4 -0.01',
  ]);
  const [bay, width] = [draw.real(4, 6), draw.real(3, 5)];
  const member = draw.pick(['4 1 $transform', '$transform "HingeRadau 1 0.3 1 0.3 1"']);
  return `
model basic -ndm 3 -ndf 6
uniaxialMaterial ${steel}; uniaxialMaterial ${concrete}
section Fiber 1 -GJ 2e4 {
  patch rect 2 4 4 -0.2 -0.2 0.2 0.2
  foreach y {-0.16 0.16} { layer straight 1 2 8e-4 $y -0.16 $y 0.16 }
}
geomTransf ${draw.pick(['Linear', 'PDelta'])} 1 1 0 0; geomTransf Linear 2 0 0 1
proc member {tag i j transform} { element forceBeamColumn $tag $i $j ${member} }
foreach {n x y} {1 0 0 2 ${bay} 0 3 ${bay} ${width} 4 0 ${width}} {
  node $n $x $y 0; fix $n 1 1 1 1 1 1; node 1$n $x $y 3; member $n $n 1$n 1
}
foreach {i j} {11 12 12 13 14 13 11 14} { member $i$j $i $j 2 }
pattern Plain 1 Linear { foreach n {11 12 13 14} { load $n [expr {${draw.real(40, 60)}*$nudge}] 0 -200 0 0 0 } }
constraints Plain; numberer RCM; system BandGeneral; test NormDispIncr 1e-10 50; algorithm Newton
integrator DisplacementControl 11 1 0.001; analysis Static
for {set i 0} {$i < 10} {incr i} { must analyze 3; show load [getTime]; show forces [eleForce 1] }`;
});
