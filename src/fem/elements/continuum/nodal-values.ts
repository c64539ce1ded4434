import { solveInPlace } from '../../../numerics/linear/dense.js';
import type { Response } from '../../component.js';
import type { StrainPoint } from './formulation.js';

/**
 * A response of the integration points, carried to the nodes: the nodal values whose interpolation fits the points
 * best. With fewer points than nodes, every node has the points' mean.
 */
export function nodalResponse(parts: readonly Response[], points: readonly StrainPoint[]): Response {
  const nodes = points[0].N.length;
  const count = points.length;
  const shares = new Float64Array(nodes * count).fill(1 / count);
  if (count >= nodes) {
    const normal = new Float64Array(nodes * nodes);
    points.forEach(({ N }, p) => {
      for (let a = 0; a < nodes; a++) {
        shares[a * count + p] = N[a];
        for (let b = 0; b < nodes; b++) normal[a * nodes + b] += N[a] * N[b];
      }
    });
    solveInPlace(normal, shares, nodes, count);
  }
  const { labels } = parts[0];
  return {
    labels: points[0].N.flatMap(() => labels),
    read() {
      const values = parts.map((part) => part.read());
      return points[0].N.flatMap((_, a) =>
        labels.map((_, i) => values.reduce((sum, own, p) => sum + shares[a * count + p] * own[i], 0)),
      );
    },
  };
}
