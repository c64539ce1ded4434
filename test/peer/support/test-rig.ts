// One element between nodes 1 and 2, each of which hangs on elastic springs, so that every end force does work.
import type { Draw } from './draw.js';

export interface Rig {
  readonly ndm: number;
  readonly ndf: number;
  /** Node 1's place, and the vector from it to node 2. */
  readonly start: number[];
  readonly chord: number[];
}

export interface Trial {
  /** Materials, sections and transformations. */
  readonly setup?: string;
  /** Defines element 1. */
  readonly element: string;
  readonly responses: readonly string[];
  readonly loads?: string;
  /** Runs before the transient stage. */
  readonly damping?: string;
  /** Whether the element joins after the springs have deformed. */
  readonly late?: boolean;
  readonly shaken?: boolean;
  /** Leaves out the eigenvalues, where OpenSees's tangent is listed as wrong. */
  readonly noModes?: boolean;
  /** Multiplies the forces, and the stiffness of node 2's springs. */
  readonly force?: number;
  readonly stiffness?: number;
}

export const times = <T>(count: number, make: (i: number) => T) => Array.from({ length: count }, (_, i) => make(i));
export const words = (count: number, make: (i: number) => unknown) => times(count, make).join(' ');
export const maybe = (draw: Draw, text: string, probability = 0.5) => (draw.chance(probability) ? text : '');
/** The words of the first difference in docs/compatibility.md that a model meets. */
export const firstOf = (differences: Record<string, unknown>) =>
  Object.keys(differences).find((row) => differences[row]);
export const signed = (draw: Draw, size: number) => draw.real(0.3, 1) * size * draw.pick([1, -1]);

/** Along an axis or askew. */
export function drawRig(draw: Draw, ndm: number, ndf: number, length: number): Rig {
  const axis = draw.integer(0, ndm - 1);
  const direction = draw.chance(0.3)
    ? times(ndm, (d) => (d === axis ? draw.pick([1, -1]) : 0))
    : times(ndm, () => signed(draw, 1));
  const chord = direction.map((x) => (x * length) / Math.hypot(...direction));
  return { ndm, ndf, start: times(ndm, () => draw.real(-2, 2)), chord };
}

/** A vector well away from another. */
export function across(draw: Draw, from: readonly number[]): number[] {
  const vector = times(3, () => signed(draw, 1));
  const along = from.reduce((sum, x, d) => sum + x * vector[d], 0);
  return Math.abs(along) <= 0.8 * Math.hypot(...vector) * Math.hypot(...from) ? vector : across(draw, from);
}

/** Each factor alone, or several together. */
export function drawRayleigh(draw: Draw) {
  const only = draw.integer(0, 5);
  return words(4, (i) => (i === only || (only > 3 && draw.chance()) ? draw.real(0.2, 1) * (i === 0 ? 2 : 0.004) : 0));
}

/** `SecStif` waits for a step, since OpenSees's takes the static forces for a sudden change. */
export function drawDamper(draw: Draw) {
  const law = draw.pick([
    `SecStif 1 ${draw.real(0.001, 0.005)}`,
    `Uniform 1 ${draw.real(0.01, 0.06)} ${draw.real(0.2, 1)} ${draw.real(10, 40)}`,
    `URD 1 3 0.5 ${draw.real(0.04, 0.06)} 3 ${draw.real(0.06, 0.08)} 20 ${draw.real(0.04, 0.06)}`,
  ]);
  return `damping ${law} ${maybe(draw, '-activateTime 0.015', law.startsWith('Sec') ? 1 : 0.2)} ${maybe(draw, '-deactivateTime 0.125', 0.2)}`;
}

export const SOLVER = `
constraints Transformation; numberer Plain; system FullGeneral; test NormDispIncr 1e-12 60; algorithm Newton`;

/** A static cycle, whose reversals start with a short step so that Newton's method does not cycle, the periods and a transient stage. */
export function rigScript(draw: Draw, { ndm, ndf, start, chord }: Rig, trial: Trial) {
  const { setup = '', element, responses, loads = '', damping = '', late, shaken, force = 1, stiffness = 1 } = trial;
  const hang = (n: number, at: number[], translation: number, rotation: number) => `
node ${n} ${at.join(' ')} -mass ${words(ndf, (d) => draw.real(1, 4) * (d < ndm ? 1 : 0.2))}
node 1${n} ${at.join(' ')}; fix 1${n} ${words(ndf, () => 1)}
${times(ndf, (d) => `uniaxialMaterial Elastic 10${n}${d} ${draw.real(1, 3) * (d < ndm ? translation : rotation)}`).join('; ')}
element zeroLength 1${n} 1${n} ${n} -mat ${words(ndf, (d) => `10${n}${d}`)} -dir ${words(ndf, (d) => d + 1)}`;
  const end = start.map((x, d) => x + chord[d]);
  const push = (size: number) => words(ndf, () => `[expr {${signed(draw, size * force)}*$nudge}]`);
  return `
model basic -ndm ${ndm} -ndf ${ndf}
${hang(1, start, 1e5, 3e4)}
${hang(2, end, 600 * stiffness, 1000 * stiffness)}
${setup}
proc look {stage} {
  reactions
  show $stage.displacements [nodeDisp 1] [nodeDisp 2]
  show $stage.reactions [nodeReaction 11] [nodeReaction 12]
  foreach response {${responses.map((response) => `{${response}}`).join(' ')}} {
    show $stage.[join $response _] [eleResponse 1 {*}$response]
  }
}
${late ? `pattern Plain 9 Linear { load 1 ${push(50)}; load 2 ${push(10)} }\n${SOLVER}\nintegrator LoadControl 1; analysis Static; must analyze 1; loadConst -time 0; wipeAnalysis` : ''}
${element}
pattern Plain 1 Linear { load 2 ${push(60)}
${loads}
}
${SOLVER}
integrator LoadControl 0.25; analysis Static
foreach step {0.25 0.25 0.25 0.25 -0.002 -0.3 -0.3 -0.3 -0.3 -0.3 0.002 0.45 0.45} { integrator LoadControl $step; must analyze 1; look static }
loadConst -time 0; wipeAnalysis
${SOLVER}
integrator Newmark 0.5 0.25; analysis Transient
${trial.noModes ? '' : `show eigenvalues [eigen -fullGenLapack ${Math.min(ndf, 3)}]`}
${damping}
timeSeries Trig 2 0 10 ${draw.real(0.1, 0.4)}
${shaken ? `pattern UniformExcitation 2 ${draw.integer(1, ndm)} -accel 2 -fact ${20 * force}` : `pattern Plain 2 2 { load 2 ${push(60)} }`}
for {set i 0} {$i < 8} {incr i} { must analyze 2 0.01; look transient }
reactions -dynamic
show dynamicReactions [nodeReaction 11] [nodeReaction 12]
`;
}
