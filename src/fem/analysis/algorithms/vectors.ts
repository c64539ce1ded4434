/** Work vectors over the equations, made when first needed and kept for later steps. */
export class Vectors {
  private readonly made: Float64Array[] = [];

  at(index: number, size: number): Float64Array {
    if (this.made[index]?.length !== size) this.made[index] = new Float64Array(size);
    return this.made[index];
  }
}
