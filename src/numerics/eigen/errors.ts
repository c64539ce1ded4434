import { InputError } from '../../base/errors.js';

/** An equation that makes the eigenproblem meaningless. `fault` completes a sentence that begins with its name. */
export class ModeEquationError extends InputError {
  override readonly name: string = 'ModeEquationError';

  constructor(
    readonly equation: number,
    readonly fault: string,
  ) {
    super(`equation ${equation} ${fault}`);
  }
}
