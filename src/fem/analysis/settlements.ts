import type { Element } from '../elements/element.js';
import type { Equations } from './equations.js';

/** What prescribed displacements do to the other degrees of freedom, to first order. */
export class Settlements {
  /** Those that prescribed motions move. */
  readonly elements: readonly Element[];
  /** How far the prescribed degrees of freedom have moved since the elements last saw them. */
  private lag: Float64Array | undefined = undefined;
  /** The displacements that `holdBack` took away. */
  private ahead: Float64Array | undefined = undefined;

  constructor(private readonly equations: Equations) {
    const { led } = equations.numbering;
    this.elements = led.size === 0 ? [] : equations.elements.filter(({ dofs }) => dofs.some((dof) => led.has(dof)));
  }

  get lagging(): boolean {
    return this.lag !== undefined;
  }

  /** The displacements, by degree of freedom, that would bring the model to the motions that were last prescribed. */
  outstanding(): Float64Array {
    const { u } = this.equations.domain.motion;
    const gaps = new Float64Array(u.length);
    for (const { given, followers } of this.equations.numbering.driven) {
      for (const [dof, factor] of followers) gaps[dof] += factor * (given.u - u[given.index]);
    }
    return gaps;
  }

  /** forces −= K du, with the stiffness of the matrix last formed. */
  subtractResistance(du: Float64Array, forces: Float64Array): void {
    const { domain, formed } = this.equations;
    const { current, initial } = formed;
    for (const element of this.elements) {
      const { matrix } = domain.scratchFor(element);
      element.tangent(matrix);
      addProduct(matrix, element, du, -current, forces);
      if (initial === 0) continue;
      element.initialTangent(matrix);
      addProduct(matrix, element, du, -initial, forces);
    }
  }

  /**
   * Takes this step's prescribed displacements back until `release`, so that the elements do not see them. The residual
   * stands in for them by the tangent, and so the first correction spreads them through the structure. Otherwise the
   * elements at a support would take them alone, and might yield.
   */
  holdBack(): void {
    const { u, last } = this.equations.domain.motion;
    if (this.elements.length === 0) return;
    const lag = u.map((value, dof) => value - last.u[dof]);
    if (lag.every((value) => value === 0)) return;
    this.lag = lag;
    this.ahead = u.slice();
    u.set(last.u);
  }

  release(): void {
    if (this.ahead) this.equations.domain.motion.u.set(this.ahead);
    this.ahead = undefined;
  }

  addLagForces(unbalanced: Float64Array): void {
    if (this.lag) this.subtractResistance(this.lag, unbalanced);
  }

  forgetLag(): void {
    this.lag = this.ahead = undefined;
  }
}

function addProduct(matrix: Float64Array, { dofs }: Element, x: Float64Array, scale: number, out: Float64Array): void {
  for (let i = 0, k = 0; i < dofs.length; i++) for (const dof of dofs) out[dofs[i]] += scale * matrix[k++] * x[dof];
}
