import type { Behaviour } from '../command-table.js';
import { constants, Operand, type Compiler } from '../compiler/compiler.js';
import { compileCondition } from '../compiler/expression.js';
import { Shortcut } from '../compiler/numeric/shortcut.js';
import type { Turns } from '../compiler/numeric/turns.js';
import { checkCount } from '../ensemble.js';
import { TclError, wrongArguments } from '../errors.js';
import type { CallFrame, Statement } from '../frame.js';
import { BREAK, CONTINUE, ControlSignal } from '../signal.js';
import { asList, list, toList, toText, type Value } from '../value.js';
import { controlCommand, type Behaviours } from './inline.js';

/** Runs a step. A signal that is thrown out of it is left in the frame, as compiled code would have left it. */
export function attempt(step: Statement, frame: CallFrame): Value | undefined {
  try {
    return step(frame);
  } catch (thrown) {
    if (!(thrown instanceof ControlSignal)) throw thrown;
    frame.signal = thrown;
    return undefined;
  }
}

const codeOf = (frame: CallFrame): number => frame.signal!.visibleCode;

function loop(compiler: Compiler, words: readonly [test: Value, body: Value, next?: Value]): Statement {
  const { interp } = compiler;
  const test = compileCondition(compiler, words[0]);
  const body = compiler.body(words[1]);
  const next = words[2] === undefined ? undefined : compiler.body(words[2]);
  const shortcut = new Shortcut(compiler, (assembler) =>
    assembler.loop(toText(words[0]), toText(words[1]), toText(words[2] ?? '')),
  );
  return (frame) => {
    while (!(shortcut.isDue() && shortcut.finish(frame)) && test(frame)) {
      interp.poll();
      const isCut = attempt(body, frame) === undefined && codeOf(frame) !== CONTINUE;
      if (isCut || (next && attempt(next, frame) === undefined)) return codeOf(frame) === BREAK ? '' : undefined;
    }
    return '';
  };
}

function startingAt(lists: readonly Value[], turn: number): (turns: Turns) => void {
  return (turns) => turns.start(lists, turn);
}

function iteration(name: 'foreach' | 'lmap'): Behaviour {
  return controlCommand((args, compiler) => {
    if (args.length < 3 || args.length % 2 === 0)
      throw wrongArguments(`${name} varList list ?varList list ...? command`);
    const fixed = constants(args.filter((_, i) => i % 2 === 0));
    if (!fixed) return undefined;
    const script = fixed.pop()!;
    const body = compiler.body(script);
    const groups = fixed.map((names) => toList(names).map((item) => compiler.fixedReference(new Operand(item))!));
    if (groups.some(({ length }) => length === 0)) {
      throw new TclError(`${name} varlist is empty`, `TCL OPERATION ${name.toUpperCase()} NEEDVARS`);
    }
    const sources = args.filter((_, i) => i % 2 === 1).map(({ code }) => code);
    const { interp } = compiler;
    const shortcut = new Shortcut(compiler, (assembler) =>
      assembler.iteration(
        groups.map((group) => group.map(({ text }) => text)),
        toText(script),
      ),
    );
    return (frame) => {
      const lists = sources.map((source) => asList(source(frame)));
      let turns = 0;
      for (let g = 0; g < groups.length; g++)
        turns = Math.max(turns, Math.ceil(lists[g].peek().length / groups[g].length));
      const results: Value[] | undefined = name === 'lmap' ? [] : undefined;
      for (let turn = 0; turn < turns; turn++) {
        if (!results && shortcut.isDue() && shortcut.finish(frame, startingAt(lists, turn))) break;
        interp.poll();
        for (let g = 0; g < groups.length; g++) {
          const group = groups[g];
          for (let v = 0; v < group.length; v++) group[v].write(frame, lists[g].peek()[turn * group.length + v] ?? '');
        }
        const result = attempt(body, frame);
        if (result !== undefined) results?.push(result);
        else if (codeOf(frame) === BREAK) break;
        else if (codeOf(frame) !== CONTINUE) return undefined;
      }
      return results ? list(results) : '';
    };
  });
}

function jump(name: string, code: number): Behaviour {
  return controlCommand((args, _, site) => {
    checkCount(args, 0, 0, name);
    const signal = new ControlSignal(code, '', 0, site);
    return (frame) => void (frame.signal = signal);
  });
}

export const loopCommands: Behaviours = {
  while: controlCommand((args, compiler) => {
    checkCount(args, 2, 2, 'while test command');
    const words = constants(args);
    return words && loop(compiler, [words[0], words[1]]);
  }),

  for: controlCommand((args, compiler) => {
    checkCount(args, 4, 4, 'for start test next command');
    const words = constants(args);
    if (!words) return undefined;
    const start = compiler.body(words[0]);
    const repeat = loop(compiler, [words[1], words[3], words[2]]);
    return (frame) => (start(frame) === undefined ? undefined : repeat(frame));
  }),

  foreach: iteration('foreach'),
  lmap: iteration('lmap'),
  break: jump('break', BREAK),
  continue: jump('continue', CONTINUE),
};
