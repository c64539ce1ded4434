import type { Draw } from '../support/draw.js';

/**
 * Strains up to 25 times `unit`. Cycles grow, wander, or die away and then return; most histories have partial
 * reversals, holds and tiny steps too.
 */
export function history(draw: Draw, unit: number) {
  const rough = draw.chance(0.6);
  const shape = draw.pick(['growing', 'growing', 'wandering', 'wandering', 'dying']);
  const [reach, turns] = [draw.scale(3, 25), draw.integer(8, 20) * (shape === 'dying' ? 2 : 1)];
  const strains = rough && draw.chance() ? [0] : [];
  let at = 0;
  let sense = draw.pick([1, -1]);
  for (let turn = 1; turn <= turns; turn++, sense = -sense) {
    const progress = (turn - draw.real(0, 0.5)) / turns;
    const dying = turn < turns - 1 ? 1 - progress : progress;
    const share = shape === 'growing' ? progress : shape === 'dying' ? dying : draw.real(0.1, 1);
    const target = rough && draw.chance(0.35) ? at + sense * draw.scale(0.05, 3) : sense * reach * share;
    const steps = Math.ceil(Math.abs(target - at) / draw.scale(0.2, 1)) + 1;
    for (let step = 1, from = at; step <= steps; step++) {
      // Even steps would land on earlier strains, where round-off picks the rule.
      strains.push((at = from + ((target - from) * (step < steps ? step - draw.real(0, 0.5) : step)) / steps));
      if (rough && draw.chance(0.03)) strains.push(at + draw.pick([0, 0, 1, -1]) * draw.scale(1e-7, 1e-3));
    }
  }
  return strains.map((strain) => +(strain * unit).toPrecision(12));
}

/**
 * Conditions are in Tcl. They may use the strain `x`, the stress `s`, the tangent `k` and the `step`; `x0`, `s0`, `k0` and
 * `step0` a step earlier, and whether that step `crossed` zero stress; the `lowest` strain so far; and the modulus `K`.
 */
export interface Checks {
  /** When the tangent is compared. */
  readonly tangent?: string;
  /** Marks a step in which the law has met a listed fault of OpenSees's. Only the steps before it are compared. */
  readonly fault?: string;
  /** Rows that are left out, because they would show a listed difference in every model. */
  readonly without?: readonly ('virgin' | 'initial' | 'strains')[];
  /** Shares of each step at which an extra step ends, whose results are not shown. */
  readonly substeps?: readonly number[];
  /** Further responses to compare. */
  readonly responses?: readonly string[];
}

/** Takes material 1 through `strains` in a spring. `initial` is what one step on the initial stiffness moves another. */
export const strained = (
  strains: readonly number[],
  K: number,
  { tangent = '1', fault = '0', without = [], responses = [], substeps = [] }: Checks,
) => `
  proc compare {row args} { if {$row ni {${without.join(' ')}}} { show $row {*}$args } }
  node 1 0; node 2 0; node 3 0; fix 1 1
  uniaxialMaterial Elastic 9 [set K ${K}]
  element zeroLength 1 1 3 -mat 1 9 -dir 1 1
  pattern Plain 1 Constant { load 3 $K }
  fix 2 1
  constraints Plain; numberer Plain; system FullGeneral
  algorithm Linear -initial; integrator LoadControl 1; analysis Static
  must analyze 1
  compare initial [nodeDisp 3 1]

  remove loadPattern 1; remove element 1; wipeAnalysis; setTime 0
  node 4 0; node 5 0; fix 3 1
  element zeroLength 2 1 4 -mat 1 -dir 1
  element zeroLength 3 4 5 -mat 9 -dir 1
  set strains {${strains.join(' ')}}
  set path 0; set x0 0
  foreach x $strains {
    foreach share {${substeps.join(' ')}} { lappend path [expr {$x0 + $share * ($x - $x0)}] }
    lappend path [set x0 $x]
  }
  timeSeries Path 1 -dt 1 -values [concat $path 0] -factor $nudge
  pattern Plain 2 1 { sp 4 1 1 }
  constraints Transformation; numberer Plain; system FullGeneral
  algorithm Linear; integrator LoadControl 1; analysis Static
  proc response {what} { lindex [eleResponse 2 material 1 $what] 0 }
  compare virgin [response tangent]
  lassign {0 0 0 0 0 0} x0 s0 k0 step0 crossed lowest
  foreach x $strains {
    must analyze ${substeps.length + 1}
    set s [response stress]; set k [response tangent]; set step [expr {$x - $x0}]
    if {[string match -nocase *nan* "$s $k"] || (${fault})} { error "a listed fault" }
    show stress $s
    foreach name {${responses.join(' ')}} { show $name [response $name] }
    if {${tangent}} { show tangent $k }
    if {$step != 0} { set step0 $step; set crossed [expr {$s * $s0 < 0}] }
    set x0 $x; set s0 $s; set k0 $k; set lowest [expr {min($lowest, $x)}]
  }
  compare strains [response strain] [lindex [eleResponse 2 material 1 stressStrain] 1]
`;

/** Shakes a mass at node 2, which `springs` and an elastic one tie to the ground at node 1. */
export const shaken = (draw: Draw, f: number, e: number) => {
  const mass = (f / e) * draw.scale(0.003, 0.03);
  const [stiffness, beta] = [(f / e) * draw.real(0.2, 1), draw.pick([0, draw.real(0, 0.01)])];
  const [period, force] = [draw.real(0.3, 1), f * draw.real(1, 4)];
  return (springs: string) => `
    node 1 0; node 2 0 -mass ${mass}; fix 1 1
    uniaxialMaterial Elastic 9 ${stiffness}
    element zeroLength 9 1 2 -mat 9 -dir 1
    ${springs}
    rayleigh 0 0 ${beta} 0
    timeSeries Trig 1 0 1.2 ${period} -factor $nudge
    pattern Plain 1 1 { load 2 ${force} }
    constraints Plain; numberer Plain; system FullGeneral
    test NormDispIncr ${1e-10 * e} 200; algorithm Newton; integrator Newmark 0.5 0.25; analysis Transient
    for {set i 0} {$i < 100} {incr i} {
      must analyze 1 0.015
      show displacement [nodeDisp 2 1]
      show acceleration [nodeAccel 2 1]
    }
  `;
};
