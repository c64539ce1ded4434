import { list, toText } from '../../../tcl/index.js';
import { type CommandDeclaration, family, type Family } from '../../../session/declare/index.js';
import { Toolbox, toolboxOf } from '../../../evaluation/problem/toolbox.js';
import type { ReplayRules } from '../../../session/replay.js';

/** Makes a tool's command note its words. */
export function noted(declaration: CommandDeclaration): CommandDeclaration {
  return {
    ...declaration,
    run(values, session) {
      const result = declaration.run(values, session);
      toolboxOf(session).spelt.set(declaration.name, toText(list(values)));
      return result;
    },
  };
}

/** A command whose types are the implementations of one tool. A later one replaces an earlier. */
export function toolFamily<K extends Exclude<keyof Toolbox, 'spelt'>>(
  name: string,
  slot: K,
  described: { summary: string; details?: string; aliases?: readonly string[]; replay?: ReplayRules },
): Family<NonNullable<Toolbox[K]>> {
  return family<NonNullable<Toolbox[K]>>(name, {
    replay: { kept: 'never' },
    ...described,
    tag: 'none',
    install: (tool, { session }) => session.journal.set(toolboxOf(session), slot, tool),
  });
}
