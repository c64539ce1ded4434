// The commands and types that tsees supports, from their declarations.
import type { Arg, CommandDeclaration, CommandGroup, TypeDeclaration } from '../../session/declare/index.js';

/** Some commands and types are declared only to say that they are missing, and what to use instead. */
export function isSupported({ summary }: TypeDeclaration): boolean {
  return !summary.startsWith('Not supported');
}

/** The words that may begin with a dash among its arguments; undefined if any may. */
export function flagsOf({ forms }: TypeDeclaration): Set<string> | undefined {
  const args: Arg[] = forms.flatMap((form) => form.args);
  if (args.some(({ takesAnyWords }) => takesAnyWords)) return undefined;
  return new Set(
    args.flatMap(({ flags = [], choices = [], usage }) => [...flags, ...choices, ...usage.split(/[ ?|]/)]),
  );
}

export function typesOfCommand({ types, innerTypes }: CommandDeclaration): readonly TypeDeclaration[] {
  return types ?? innerTypes ?? [];
}

function names(entries: readonly TypeDeclaration[]): string {
  return entries
    .filter(isSupported)
    .flatMap(({ name, aliases = [] }) => [name, ...aliases])
    .map((name) => `\`${name}\``)
    .join(', ');
}

/** The commands by subject and the types by command, as two tables in Markdown. */
export function supportTables(groups: readonly CommandGroup[]): string {
  const families = groups.flatMap(({ commands }) => commands).filter((command) => typesOfCommand(command).length > 0);
  return [
    '| Subject | Commands |',
    '|---|---|',
    ...groups.map(({ title, commands }) => `| ${title} | ${names(commands)} |`),
    '',
    '| Command | Types |',
    '|---|---|',
    ...families.map((command) => `| \`${command.name}\` | ${names(typesOfCommand(command))} |`),
  ].join('\n');
}
