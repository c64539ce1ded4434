/** The count of ways in which a rigid body can move: translations first, then rotations, as a frame's node has them. */
export function rigidModeCount(ndm: number): number {
  return (ndm * (ndm + 1)) / 2;
}

/** How a point at `arm` from the centre moves under a small unit motion of a rigid body, by degree of freedom. */
export function rigidMotion(arm: readonly number[], mode: number): [dof: number, share: number][] {
  const ndm = arm.length;
  if (mode >= rigidModeCount(ndm)) return [];
  if (mode < ndm) return [[mode, 1]];
  const axis = ndm === 2 ? 2 : mode - 3;
  const [i, j] = [(axis + 1) % 3, (axis + 2) % 3];
  return [
    [i, -arm[j]],
    [j, arm[i]],
    [mode, 1],
  ];
}
