/** One element, with tag 1, for the contract suite. */
export interface Specimen {
  name: string;
  /**
   * Builds a model around it. A constant is written `<path=value>`, where the path leads to it from the element, or
   * starts with `node`. The suite checks that a parameter there acts as that value in the script does.
   */
  script: string;
  /** The size of the displacements and rotations that take it well into its nonlinear range. */
  amplitude: number;
  /** Why its tangent is not the exact derivative, and the relative error that this may cause. */
  inexact?: { reason: string; error: number };
  /** Why its initial tangent is not the tangent that it starts with. */
  otherStart?: string;
}

const MATERIALS = `
  uniaxialMaterial Steel02 1 3.0e5 2.0e8 0.05 15.0 0.925 0.15
  uniaxialMaterial Steel01 2 60.0 9000.0 0.2
  uniaxialMaterial Elastic 3 6000.0
  uniaxialMaterial Concrete01 4 -3.4e4 -0.0025 -3.0e4 -0.02
`;

/** Nodes 1 and 2 are apart, and node 3 is at node 1. */
export const PLANE = `
  model basic -ndm 2 -ndf 3
  node 1 0.2 0.1; node 2 <node 2 coord 1=1.8> 2.3; node 3 0.2 0.1
  ${MATERIALS}
`;

export const SPACE = `
  model basic -ndm 3 -ndf 6
  node 1 0.2 0.1 -0.3; node 2 1.8 2.3 <node 2 coord 3=0.9>; node 3 0.2 0.1 -0.3
  ${MATERIALS}
`;

/** A script whose marked constants are plain numbers. */
export function unmarked(script: string) {
  return script.replace(/<[^=<>]+=([^<>]+)>/g, '$1');
}

export const P_DELTA = { reason: 'as in OpenSees, it omits the change of the axial force in P-delta', error: 0.1 };
