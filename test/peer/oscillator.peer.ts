import { family } from './support/family.js';

family(
  'a damped, yielding oscillator under a sine',
  20,
  (draw) => `
    model basic -ndm 1 -ndf 1
    node 1 0; node 2 0 -mass ${draw.scale(0.1, 10)}; fix 1 1
    uniaxialMaterial Steel01 1 ${draw.real(1, 5)} ${draw.scale(50, 500)} ${draw.real(0.01, 0.2)}
    element zeroLength 1 1 2 -mat 1 -dir 1 -doRayleigh 1
    rayleigh ${draw.real(0, 0.5)} 0 ${draw.real(0, 0.005)} 0
    timeSeries Trig 1 0 10 ${draw.real(0.3, 2)} -factor [expr {3*$nudge}]
    pattern UniformExcitation 1 1 -accel 1
    constraints Plain; numberer Plain; system FullGeneral
    test NormDispIncr 1e-12 50; algorithm Newton; integrator Newmark 0.5 0.25; analysis Transient
    for {set i 0} {$i < 100} {incr i} {
      must analyze 1 0.02
      show displacement [nodeDisp 2 1]
      show force [eleForce 1 2]
    }
  `,
);
