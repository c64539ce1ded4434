const FIRST_BLOCK = 1 << 10;
const LARGEST_BLOCK = 1 << 16;

/**
 * Hands out the short arrays that components keep besides their state, as views of shared blocks. An array with a
 * buffer of its own takes twice the memory and several times as long to make, which tells in a large model.
 */
export class Pool {
  private block = new ArrayBuffer(0);
  private size = 0;
  private used = 0;

  /** All zero. */
  reals(length: number): Float64Array {
    const offset = this.take(8 * length);
    return new Float64Array(this.block, offset, length);
  }

  integers(length: number): Int32Array {
    const offset = this.take(8 * Math.ceil(length / 2));
    return new Int32Array(this.block, offset, length);
  }

  private take(bytes: number): number {
    if (this.used + bytes > this.size) {
      this.size = Math.max(bytes, FIRST_BLOCK, Math.min(LARGEST_BLOCK, 2 * this.size));
      this.block = new ArrayBuffer(this.size);
      this.used = 0;
    }
    return (this.used += bytes) - bytes;
  }
}
