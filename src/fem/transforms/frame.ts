// What the kernels of a frame member share: the record of its transformation, and the array that they are lent.
import type { int, Reals } from '../../kernels/subset.js';

export const enum FrameTheory {
  /** Small displacements: compatibility and equilibrium are those of the undeformed member. */
  Linear,
  /**
   * Linear compatibility, with the moment of the axial force about the drift of the ends added to equilibrium. As in
   * OpenSees, the tangent leaves out the change of that axial force, and so stays symmetric.
   */
  PDelta,
  /** Large displacements: the basic system follows the chord. */
  Corotational,
}

/** A member's undeformed geometry. Each vector has three components along the global axes. */
export const enum Geometry {
  Length,
  X = 1,
  Y = 4,
  Z = 7,
  /** From each node to its end of the member. */
  Offsets = 10,
  Count = 16,
}

export interface Frame {
  readonly kinematics: FrameTheory;
  /** The count of basic deformations: 3 in a plane, 6 in space. The member has twice as many degrees of freedom. */
  readonly size: int;
  readonly geometry: Reals;
  /** The transformation's trial state, which starts with the basic deformations, and its committed one. */
  readonly motion: Reals;
  readonly lastMotion: Reals;
}

/** Places in the lent array, after the displacements, forces or matrix of the nodes. */
export const enum Work {
  /** The basic forces, with room for six. */
  Forces = 144,
  /** The axial force that acts about the drifts of P-delta. */
  Axial = 150,
  /** The basic stiffness, by rows of `size`. */
  Stiffness = 152,
  /** A transformation may use the room from here to `Count`. So may a member's law, between its calls. */
  Scratch = 188,
  Count = 400,
}
