import { commandIndex } from './command-index.js';
import type { CommandDeclaration } from './declare/index.js';
import { shelves } from './shelves.js';

/** Finds commands by name, and loads no shelf before it must. */
export class Catalogue {
  private readonly groups = new Map(commandIndex.flatMap((group) => group.names.map((name) => [name, group] as const)));
  private readonly found = new Map<string, CommandDeclaration>();

  /** Aliases included. */
  names(): Iterable<string> {
    return this.groups.keys();
  }

  /** The title of a command's group. */
  titleOf(name: string): string | undefined {
    return this.groups.get(name)?.title;
  }

  find(name: string): CommandDeclaration | undefined {
    const group = this.found.has(name) ? undefined : this.groups.get(name);
    for (const { commands } of group ? shelves[group.shelf]() : [])
      for (const command of commands)
        for (const spelling of [command.name, ...(command.aliases ?? [])]) this.found.set(spelling, command);
    return this.found.get(name);
  }
}
