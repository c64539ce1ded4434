/** A quick 32-bit hash of the bits of some doubles. It catches accidents, not forgery. */
export class Hash {
  private state = 0x811c9dc5;
  private readonly number = new Float64Array(1);
  private readonly words = new Int32Array(this.number.buffer);

  add(value: number): this {
    this.number[0] = value;
    for (let i = 0; i < 2; i++) {
      const mixed = Math.imul(this.state ^ this.words[i], 0x9e3779b1);
      this.state = mixed ^ (mixed >>> 15);
    }
    return this;
  }

  get value(): number {
    return this.state >>> 0;
  }
}
