import { drive, Wrapper } from './wrapper.js';

/** Another law with its stress scaled. */
export class Multiplier extends Wrapper<{ multiplier: number }> {
  override initialise(): void {
    this.adopt(this.constants.multiplier);
  }

  update(): void {
    drive(this.inner, this);
    this.adopt(this.constants.multiplier);
  }

  override initialTangent(): number {
    return this.constants.multiplier * super.initialTangent();
  }

  override dampingTangent(): number {
    return this.constants.multiplier * super.dampingTangent();
  }

  override get linear(): boolean {
    return this.inner.linear;
  }
}
