import type { Draw } from './draw.js';

export const HANDLERS = ['Plain', 'Transformation', 'Lagrange', 'Penalty 1e9 1e9'];

export const ALGORITHMS: readonly (readonly string[])[] = [
  ['Linear', 'Linear -initial', 'Linear -factorOnce'],
  ['Newton', 'Newton -initial', 'Newton -initialThenCurrent', 'Newton -hall 0.3 0.7', 'Newton -factorOnce'],
  ['ModifiedNewton', 'ModifiedNewton -initial', 'ModifiedNewton -factorOnce'],
  ['InitialInterpolated', 'Bisection', 'Secant', 'RegulaFalsi'].map((type) => `NewtonLineSearch -type ${type}`),
  ['', '-maxDim 6', '-iterate initial', '-increment initial -iterate noTangent'].map((flag) => `KrylovNewton ${flag}`),
  ['', '-numTerms 1', '-numTerms 3', '-cutOut 3.5 0.3'].map((flag) => `SecantNewton ${flag}`),
  ['PeriodicNewton', 'PeriodicNewton -maxDim 2', 'RaphsonNewton', 'RaphsonNewton -increment initial'],
  ['Broyden', 'Broyden -count 4', 'Broyden -initial'],
  ['BFGS', 'BFGS -count 4', 'BFGS -initial'],
];

const TESTS = [
  'NormDispIncr 1e-11 400',
  'NormDispIncr 1e-11 400 0 0',
  'NormUnbalance 1e-7 400',
  'NormUnbalance 1e-7 400 0 1',
  'EnergyIncr 1e-19 400',
  'RelativeNormUnbalance 1e-8 400',
  'RelativeTotalNormDispIncr 1e-9 400',
  'NormDispAndUnbalance 1e-9 1e-7 400',
  'NormDispOrUnbalance 1e-11 1e-7 400',
];

/** A handler with a system that suits it, a numberer and a tight test. `SparseSYM` corrupts OpenSees's memory after `wipe`. */
export function solution(draw: Draw, handler: string, algorithm = 'Newton') {
  const general = ['BandGeneral', 'FullGeneral', 'UmfPack', 'SparseGeneral -piv'];
  const system = draw.pick(handler === 'Lagrange' ? general : [...general, 'ProfileSPD', 'BandSPD']);
  return `constraints ${handler}; numberer ${draw.pick(['Plain', 'RCM', 'AMD'])}; system ${system}
    test ${draw.pick(TESTS)}; algorithm ${algorithm}`;
}

/**
 * OpenSees's accelerated and quasi-Newton algorithms now and then accept a state out of balance, so its Newton's method
 * says where they must end.
 */
export function byNewton(script: string) {
  return script.replace(/algorithm (KrylovNewton|SecantNewton|Broyden|BFGS)[^;\n]*/, 'algorithm Newton');
}

/** The words of the first listed difference that a model meets. */
export function firstMet(conditions: Record<string, boolean>) {
  return Object.keys(conditions).find((words) => conditions[words]);
}

/** Takes one item of each list, so that consecutive indices go through every pairing. */
export function pairing<A, B, C>(index: number, a: readonly A[], b: readonly B[], c: readonly C[]): [A, B, C] {
  const rest = Math.floor(index / a.length);
  return [a[index % a.length], b[rest % b.length], c[Math.floor(rest / b.length) % c.length]];
}
