import type { CommandDeclaration, CommandGroup } from './declare/index.js';

/** The commands that a session has beyond Tcl's own. */
export class Catalogue {
  readonly commands: readonly CommandDeclaration[];
  /** By each spelling of their names. */
  readonly byName = new Map<string, CommandDeclaration>();

  constructor(readonly groups: readonly CommandGroup[]) {
    this.commands = groups.flatMap((group) => group.commands);
    for (const command of this.commands) {
      for (const name of [command.name, ...(command.aliases ?? [])]) this.byName.set(name, command);
    }
  }

  find(name: string): CommandDeclaration | undefined {
    return this.byName.get(name);
  }
}
