import type { Behaviour, Inliner } from '../command-table.js';
import { Compiler, Operand, valueOf } from '../compiler/compiler.js';
import { leavingScript } from '../errors.js';
import type { Code } from '../frame.js';

/**
 * A command that is compiled inline has no second implementation. When its words are known only as it runs, they are
 * compiled then, as constants; bodies and tests keep their code between such runs.
 */
function compileAndRun(inliner: Inliner): Behaviour['run'] {
  return (args, interp) => {
    const { frame } = interp;
    const operands = args.map((arg) => new Operand(arg));
    try {
      return valueOf(inliner(operands, new Compiler(interp, frame.layout), undefined)!)(frame);
    } catch (thrown) {
      throw leavingScript(thrown);
    }
  };
}

/** A command whose inline code always gives a value. */
export function valueCommand(inliner: Inliner<Code>): Behaviour {
  return { run: compileAndRun(inliner), inlineValue: inliner };
}

/** A command whose inline code may signal. */
export function controlCommand(inliner: Inliner): Behaviour {
  return { run: compileAndRun(inliner), inlineControl: inliner };
}

export type Behaviours = Readonly<Record<string, Behaviour | Behaviour['run']>>;
