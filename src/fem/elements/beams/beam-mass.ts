/** Half of a member's mass on each translation of its two nodes. */
export function lumpedMass(total: number, ndm: number, ndf: number, out: Float64Array): void {
  out.fill(0);
  for (let d = 0; d < ndm; d++) out[d * (2 * ndf + 1)] = out[(ndf + d) * (2 * ndf + 1)] = total / 2;
}

/** A matrix over the local degrees of freedom of a beam, filled part by part. */
export class LocalMatrix {
  readonly values: Float64Array;

  constructor(
    private readonly ndf: number,
    private readonly L: number,
  ) {
    this.values = new Float64Array(4 * ndf * ndf);
  }

  /** Adds the mass of a motion that varies linearly between the ends. */
  addLinearMass(dof: number, total: number): void {
    this.add([dof, this.ndf + dof], [1, 1], [2, 1, 1, 2], total / 6);
  }

  /**
   * Adds a pattern over (deflection, L × slope) at both ends, for deflection along local axis 1 or 2. Symmetry leaves
   * six numbers: the first row, and the second row's entries for the two slopes.
   */
  addBending(axis: number, [a, b, c, d, e, f]: readonly number[], factor: number): void {
    const { ndf, L } = this;
    const turn = ndf === 3 ? 2 : 6 - axis;
    const slope = axis === 1 ? L : -L;
    const pattern = [a, b, c, d, b, e, -d, f, c, -d, a, -b, d, f, -b, e];
    this.add([axis, turn, ndf + axis, ndf + turn], [1, slope, 1, slope], pattern, factor);
  }

  private add(dofs: readonly number[], scales: readonly number[], pattern: readonly number[], factor: number): void {
    dofs.forEach((row, i) => {
      dofs.forEach((column, j) => {
        this.values[2 * this.ndf * row + column] += factor * scales[i] * scales[j] * pattern[i * dofs.length + j];
      });
    });
  }
}

/** The mass that follows from cubic deflections. `gyration` is the squared polar radius of gyration. */
export function consistentMass(total: number, L: number, ndf: number, gyration: number): Float64Array {
  const mass = new LocalMatrix(ndf, L);
  mass.addLinearMass(0, total);
  for (const axis of ndf === 3 ? [1] : [1, 2]) mass.addBending(axis, [156, 22, 54, -13, 4, -3], total / 420);
  if (ndf === 6) mass.addLinearMass(3, total * gyration);
  return mass.values;
}
