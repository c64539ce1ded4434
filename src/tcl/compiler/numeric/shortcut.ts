import { Interrupted } from '../../../base/errors.js';
import { TclError } from '../../errors.js';
import type { CallFrame } from '../../frame.js';
import type { Compiler } from '../compiler.js';
import { CodeEmitter, Unsuited } from './assembler.js';
import { End, rehearse, TURNS_PER_RUN } from './machine.js';

/** A loop is assembled after it has taken this many turns, in all its runs together. */
const WORTHWHILE_TURNS = 50;

/**
 * Runs the rest of a busy loop on a machine, if all that it does is compute and assign. If the machine gives up,
 * the variables are as they were before one of the loop's turns, and it goes on from there as it would have.
 */
export class Shortcut<Made> {
  private assembled: { readonly assembler: CodeEmitter; readonly made: Made; readonly epoch: number } | undefined =
    undefined;
  /** Turns until the next try. */
  private wait = WORTHWHILE_TURNS;
  private penalty = 1;

  constructor(
    private readonly compiler: Compiler,
    private readonly assemble: (assembler: CodeEmitter) => Made,
  ) {}

  /** To be asked before each turn. */
  isDue(): boolean {
    return this.wait <= 0 || --this.wait === 0;
  }

  /** Whether the loop has been run to its end. `prepare` is handed what `assemble` gave. */
  finish(frame: CallFrame, prepare?: (made: Made) => void): boolean {
    const { interp } = this.compiler;
    if (this.assembled?.epoch !== interp.commands.inlineEpoch) this.assembled = this.tryAssembling();
    if (!this.assembled) return this.postpone(Infinity);
    const { assembler } = this.assembled;
    const { machine, variables } = assembler;
    assembler.longestEdited = 0;
    try {
      if (interp.precision !== 0 || !variables.read(frame)) return this.postpone(0);
      prepare?.(this.assembled.made);
      let turns = 0;
      let place = machine.run(0);
      for (; place >= 0 && !interp.isInterrupted; place = machine.run(place)) {
        turns += TURNS_PER_RUN;
        // Before its test, a loop's state is all in its variables, unless it had to be prepared.
        if (place > 0 || prepare) continue;
        variables.write(frame);
        turns = 0;
      }
      if (place === End.GaveUp) return this.postpone(turns + assembler.longestEdited);
      variables.write(frame);
      if (place !== End.Done) throw new Interrupted();
      this.penalty = 1;
      return true;
    } finally {
      variables.release();
    }
  }

  private tryAssembling(): typeof this.assembled {
    const { interp, layout } = this.compiler;
    const assembler = new CodeEmitter(layout);
    try {
      const made = this.assemble(assembler);
      rehearse();
      return { assembler, made, epoch: interp.commands.inlineEpoch };
    } catch (thrown) {
      if (thrown instanceof Unsuited || thrown instanceof TclError) return undefined;
      throw thrown;
    }
  }

  /** Waits at least as many turns as steps were wasted, so that failures cost a small share of the time. */
  private postpone(wasted: number): false {
    this.penalty = Math.min(2 * this.penalty, 1 << 20);
    this.wait = Math.min(wasted + this.penalty, 1 << 29);
    return false;
  }
}
