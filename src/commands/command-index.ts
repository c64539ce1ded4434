// The build puts this module's value in its place, so that a session knows every name without loading a command.
import { shelves } from './shelves.js';

export interface IndexedGroup {
  readonly title: string;
  /** Its place among the shelves. */
  readonly shelf: number;
  /** Of its commands, aliases included. */
  readonly names: readonly string[];
}

export const commandIndex: readonly IndexedGroup[] = shelves.flatMap((groups, shelf) =>
  groups().map(({ title, commands }) => ({
    title,
    shelf,
    names: commands.flatMap(({ name, aliases = [] }) => [name, ...aliases]),
  })),
);
