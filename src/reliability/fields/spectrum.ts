import onDemand from '../../base/on-demand.cjs';

export interface EigenPair {
  readonly value: number;
  readonly vector: Float64Array;
}

/** Of a symmetric matrix, largest first. Each vector's sum, or else its first notable entry, is positive. */
export function eigenPairs(matrix: readonly ArrayLike<number>[]): EigenPair[] {
  const { EigenvalueDecomposition } = onDemand.matrices();
  const rows = matrix.map((row) => Array.from(row));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(rows, { assumeSymmetric: true });
  return realEigenvalues
    .map((value, k) => {
      const vector = Float64Array.from(eigenvectorMatrix.getColumn(k));
      const lead =
        [vector.reduce((sum, entry) => sum + entry, 0), ...vector].find((entry) => Math.abs(entry) > 1e-6) ?? 1;
      return { value, vector: lead > 0 ? vector : vector.map((entry) => -entry) };
    })
    .sort((a, b) => b.value - a.value);
}
