const UNDAMPED = { alphaM: 0 };

export class Node {
  /** The mass on each degree of freedom. */
  mass: number[];
  /** Rayleigh's factor on that mass. */
  rayleigh: { readonly alphaM: number } = UNDAMPED;

  /** `offset` is where the node's `ndf` degrees of freedom start in the domain's vectors. */
  constructor(
    readonly tag: number,
    readonly coordinates: number[],
    readonly ndf: number,
    readonly offset: number,
  ) {
    this.mass = new Array<number>(ndf).fill(0);
  }
}
