import type { CommandDeclaration, TypeDeclaration } from '../../session/declare/index.js';
import type { Session } from '../../session/session.js';

export function findByName<T extends TypeDeclaration>(entries: readonly T[], word: string | undefined): T | undefined {
  return entries.find(({ name, aliases }) => name === word || aliases?.includes(word ?? ''));
}

/** A family's types, with those that a program has added. */
export function typesOf(session: Session, command: CommandDeclaration): TypeDeclaration[] {
  return [...(command.types ?? []), ...(session.addedTypes.get(command.name) ?? [])];
}
