import { solveInPlace } from '../../../numerics/linear/dense.js';
import type { Response } from '../../component.js';
import type { Coordinates } from './shapes.js';

/**
 * A response of the integration points, carried to the nodes: the nodal values whose interpolation fits the points
 * best. With fewer points than nodes, every node has the points' mean.
 */
export function nodalResponse(parts: readonly Response[], functions: Coordinates): Response {
  const nodes = functions[0].length;
  const count = functions.length;
  const shares = new Float64Array(nodes * count).fill(1 / count);
  if (count >= nodes) {
    const normal = new Float64Array(nodes * nodes);
    functions.forEach((N, p) => {
      for (let a = 0; a < nodes; a++) {
        shares[a * count + p] = N[a];
        for (let b = 0; b < nodes; b++) normal[a * nodes + b] += N[a] * N[b];
      }
    });
    solveInPlace(normal, shares, nodes, count);
  }
  const { labels } = parts[0];
  return {
    labels: functions[0].flatMap(() => labels),
    read() {
      const values = parts.map((part) => part.read());
      return functions[0].flatMap((_, a) =>
        labels.map((_, i) => values.reduce((sum, own, p) => sum + shares[a * count + p] * own[i], 0)),
      );
    },
  };
}
