/** A step that cannot be completed. The analysis reverts and returns a negative code, so that a script can retry. */
export class StepFailure extends Error {
  override readonly name: string = 'StepFailure';
}
