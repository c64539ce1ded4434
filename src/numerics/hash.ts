const START = 0x811c9dc5;

/** A quick 32-bit hash of the bits of some doubles. It catches accidents, not forgery. */
export class Hash {
  private state = START;
  private readonly bits = new DataView(new ArrayBuffer(8));

  clear(): void {
    this.state = START;
  }

  add(value: number): this {
    this.bits.setFloat64(0, value, true);
    for (let i = 0; i < 2; i++) {
      const mixed = Math.imul(this.state ^ this.bits.getInt32(4 * i, true), 0x9e3779b1);
      this.state = mixed ^ (mixed >>> 15);
    }
    return this;
  }

  get value(): number {
    return this.state >>> 0;
  }
}
