// The quadrilateral area coordinates of Long, Li, Long and Cen, and the membrane AGQ6-I that Chen, Cen, Long and Yao
// build on them. They are linear in x and y, so a field keeps its order however the element is distorted.
import type { Coordinates } from './shapes.js';

const CORNERS = [0, 1, 2, 3];

export class AreaCoordinates {
  /** The gradient of each coordinate. Lᵢ vanishes on the side from corner i + 1 to corner i + 2. */
  private readonly slopes: number[][];
  /** The share of the area in the triangle of each corner and its two neighbours. */
  private readonly g: number[];

  constructor(private readonly corners: Coordinates) {
    const [[x1, y1], [x2, y2], [x3, y3], [x4, y4]] = corners;
    const doubleArea = (x3 - x1) * (y4 - y2) - (x4 - x2) * (y3 - y1);
    this.slopes = CORNERS.map((i) => {
      const [from, to] = [corners[(i + 1) % 4], corners[(i + 2) % 4]];
      return [(from[1] - to[1]) / doubleArea, (to[0] - from[0]) / doubleArea];
    });
    this.g = CORNERS.map((i) => this.at(corners[(i + 3) % 4])[(i + 3) % 4]);
  }

  /** Of the corners' functions Nᵢ = Lᵢ + Lᵢ₊₁ ± gᵢ₊₂ P − gᵢ₊₂ / 2, whose quadratic P conforms on average along each side. */
  nodalGradients(place: readonly number[]): number[][] {
    const { slopes, g } = this;
    const L = this.at(place);
    const byFirst = 3 * (L[3] - L[1]) - (g[1] - g[2]);
    const bySecond = 3 * (L[2] - L[0]) - (g[0] - g[1]);
    const P = [0, 1].map(
      (d) =>
        (byFirst * (slopes[2][d] - slopes[0][d]) + bySecond * (slopes[3][d] - slopes[1][d])) /
        (1 + g[0] * g[2] + g[1] * g[3]),
    );
    return CORNERS.map((i) =>
      [0, 1].map((d) => slopes[i][d] + slopes[(i + 1) % 4][d] + (-1) ** i * g[(i + 2) % 4] * P[d]),
    );
  }

  /** Of the inner functions L₁ L₃ and L₂ L₄, which vanish at the corners. */
  innerGradients(place: readonly number[]): number[][] {
    const { slopes } = this;
    const L = this.at(place);
    return [0, 1].map((i) => [0, 1].map((d) => slopes[i][d] * L[i + 2] + L[i] * slopes[i + 2][d]));
  }

  private at([x, y]: readonly number[]): number[] {
    return this.slopes.map(([ddx, ddy], i) => {
      const onSide = this.corners[(i + 1) % 4];
      return ddx * (x - onSide[0]) + ddy * (y - onSide[1]);
    });
  }
}
