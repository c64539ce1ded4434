// The command reference in Markdown, made from the declarations.
import type { CommandDeclaration, CommandGroup, TypeDeclaration } from '../session/declare/index.js';
import { defaultsText, paragraphs, wrap } from '../commands/help/pages.js';

const GENERATED = '<!-- Written by `npm run reference` from the declarations in src/commands. -->';

/** As GitHub makes the anchor of a heading. */
function slug(title: string): string {
  return title
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');
}

/** Keeps plain text from being read as markup, and leaves code spans as they are. */
function prose(text: string): string {
  return text.replace(/`[^`]*`|[*<$\\]/g, (found) => (found.length > 1 ? found : `\\${found}`));
}

/** A page's headings. One that comes again, in any letter case, gets a numbered anchor. */
class Headings {
  private readonly counts = new Map<string, number>();

  anchor(title: string): string {
    const base = slug(title);
    const count = this.counts.get(base) ?? 0;
    this.counts.set(base, count + 1);
    return count === 0 ? base : `${base}-${count}`;
  }
}

function entry(heading: string, declaration: TypeDeclaration): string {
  const { usages, summary, details, aliases = [] } = declaration;
  const defaults = defaultsText(declaration);
  return paragraphs(
    heading,
    ['```', ...usages.map((usage) => wrap(usage, '', '    ')), '```'].join('\n'),
    prose(summary),
    details && prose(details).replace(/\n+/g, '\n\n'),
    defaults && `Defaults: ${prose(defaults)}.`,
    aliases.length > 0 && `Also spelt ${aliases.map((alias) => `\`${alias}\``).join(', ')}.`,
  );
}

function contents(kind: string, rows: readonly (readonly [TypeDeclaration, string])[]): string {
  const lines = rows.map(
    ([{ name, summary }, anchor]) => `| [${name}](#${anchor}) | ${prose(summary).replaceAll('|', '\\|')} |`,
  );
  return [`| ${kind} | What it does |`, '|---|---|', ...lines].join('\n');
}

function commandSection(command: CommandDeclaration, headings: Headings): string {
  const { name, types = [] } = command;
  const rows = types.map((type) => [type, headings.anchor(`${name} ${type.name}`)] as const);
  return paragraphs(
    entry(`## ${name}`, command),
    types.length > 0 && contents('Type', rows),
    ...types.map((type) => entry(`### ${name} ${type.name}`, type)),
  );
}

/** The pages of the reference, by file name. */
export function referencePages(groups: readonly CommandGroup[]): Map<string, string> {
  const pages = new Map<string, string>();
  const index = groups.map(({ title, commands }) => {
    const file = `${slug(title)}.md`;
    const headings = new Headings();
    headings.anchor(title);
    const rows = commands.map((command) => [command, headings.anchor(command.name)] as const);
    const sections = commands.map((command) => commandSection(command, headings));
    pages.set(file, `${paragraphs(GENERATED, `# ${title}`, contents('Command', rows), ...sections)}\n`);
    return `| [${title}](${file}) | ${rows.map(([{ name }, anchor]) => `[${name}](${file}#${anchor})`).join(', ')} |`;
  });
  const introduction =
    'Words between question marks may be left out, and `...` marks a run of words. `help` shows the same at the prompt.';
  const table = ['| Page | Commands |', '|---|---|', ...index].join('\n');
  return pages.set('README.md', `${paragraphs(GENERATED, '# Command reference', introduction, table)}\n`);
}
