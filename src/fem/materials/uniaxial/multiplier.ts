import { KernelWrapper } from './wrapper.js';

/** Another law with its stress scaled. */
export class Multiplier extends KernelWrapper<{ multiplier: number }> {
  override initialise(): void {
    this.adopt(this.constants.multiplier);
  }

  override derive(): void {
    this.connect(this.constants.multiplier, 0);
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
