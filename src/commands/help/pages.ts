// The text of `help`, made from the declarations.
import type { CommandDeclaration, CommandGroup, TypeDeclaration } from '../../session/declare/index.js';

const WIDTH = 100;

/** Breaks each line of a text at spaces. The first line starts with `lead`, and the others with `indent`. */
export function wrap(text: string, lead = '', indent = ' '.repeat(lead.length)): string {
  const lines = [lead];
  for (const [i, paragraph] of text.split('\n').entries()) {
    if (i > 0) lines.push(indent);
    let started = false;
    // An optional group stays on one line.
    for (const word of paragraph.match(/\s*(?:\?[-\w][^?]{0,40}\?\S*|\S+)/g) ?? []) {
      if (started && lines[lines.length - 1].length + word.length > WIDTH) lines.push(indent + word.trimStart());
      else lines[lines.length - 1] += word;
      started = true;
    }
  }
  return lines.map((line) => line.trimEnd()).join('\n');
}

export function twoColumns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.min(Math.max(...rows.map(([name]) => name.length)), 32);
  return rows.map(([name, text]) => wrap(text, `  ${name.padEnd(width)}  `)).join('\n');
}

/** The values that a declaration gives to what is left out, as `a1 = 0`. */
export function defaultsText({ forms }: TypeDeclaration): string {
  const pairs = forms.flatMap(({ defaults, usage }) => {
    const named = new Set(usage.split(/[\s?.|]+/));
    return Object.entries(defaults).flatMap(([name, value]) => {
      const printable = typeof value === 'number' ? Number.isFinite(value) : typeof value === 'string' && value !== '';
      return printable && named.has(name) ? [`${name} = ${String(value)}`] : [];
    });
  });
  return [...new Set(pairs)].join(', ');
}

export function paragraphs(...parts: (string | undefined | false)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

export function entryPage(entry: TypeDeclaration): string {
  const { usages, summary, details, aliases = [] } = entry;
  const defaults = defaultsText(entry);
  return paragraphs(
    usages.map((usage) => wrap(usage, '', '    ')).join('\n'),
    wrap(summary, '  '),
    details && wrap(details, '  '),
    defaults && wrap(defaults, '  Defaults: '),
    aliases.length > 0 && wrap(aliases.join(', '), '  Also spelt: '),
  );
}

export function summaries(entries: readonly TypeDeclaration[]): string {
  return twoColumns(entries.map(({ name, summary }) => [name, summary]));
}

export function commandPage(command: CommandDeclaration, types: readonly TypeDeclaration[]): string {
  if (types.length === 0) return entryPage(command);
  return paragraphs(entryPage(command), `Types, as in "help ${command.name} ${types[0].name}":\n${summaries(types)}`);
}

export function overview(groups: readonly CommandGroup[]): string {
  return paragraphs(
    ...groups.map(({ title, commands }) => `${title}\n${wrap(commands.map(({ name }) => name).join(' '), '  ')}`),
    twoColumns([
      ['help node', 'describes a command'],
      ['help element truss', 'describes a type'],
      ['help damping', 'searches for any other word'],
      ['help tcl', "lists Tcl's own commands"],
    ]),
  );
}
