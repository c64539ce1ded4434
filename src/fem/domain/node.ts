const UNDAMPED = { alphaM: 0 };

const zeros = (length: number): number[] => new Array<number>(length).fill(0);
/** By the count of degrees of freedom. */
const MASSLESS: readonly (readonly number[])[] = zeros(7).map((_, ndf) => zeros(ndf));

export class Node {
  /** The mass on each degree of freedom. */
  mass: readonly number[];
  /** Rayleigh's factor on that mass. */
  rayleigh: { readonly alphaM: number } = UNDAMPED;

  /** `offset` is where the node's `ndf` degrees of freedom start in the domain's vectors. */
  constructor(
    readonly tag: number,
    readonly coordinates: number[],
    readonly ndf: number,
    readonly offset: number,
  ) {
    this.mass = MASSLESS[ndf] ?? zeros(ndf);
  }

  /** For a parameter. It keeps an array that is the node's own, by which the journal knows its latest change. */
  moveMass(dof: number, value: number): void {
    if (this.mass === MASSLESS[this.ndf]) this.mass = zeros(this.ndf);
    (this.mass as number[])[dof] = value;
  }
}
