import { InputError } from '../../base/errors.js';
import { didYouMean } from '../../base/suggest.js';
import { toList, toText } from '../../tcl/index.js';
import { command, findType, rest, type CommandDeclaration } from '../../session/declare/index.js';
import type { Session } from '../../session/session.js';
import { findByName, typesOf } from './lookup.js';
import { commandPage, entryPage, overview, summaries, twoColumns, wrap } from './pages.js';

function procPage({ interp }: Session, name: string): string {
  const words = toList(interp.invoke('::info', ['args', name])).map(toText);
  return `${[name, ...words].join(' ')}\n\n  A proc of this session; "info body ${name}" shows it.`;
}

function tclPage(session: Session, name: string): string {
  const subcommands = session.interp.subcommandNames(name);
  const text = `${name} is a command of Tcl 8.6: https://www.tcl-lang.org/man/tcl8.6/TclCmd/contents.htm`;
  return subcommands.length === 0 ? text : `${text}\n\n${wrap(subcommands.join(' '), '  Subcommands: ')}`;
}

/** The types of that name or, failing that, the commands and types whose descriptions hold the words. */
function search(session: Session, words: readonly string[]): string {
  const entries = session.catalogue.commands.flatMap((one) => [
    { title: one.name, entry: one },
    ...typesOf(session, one).map((type) => ({ title: `${one.name} ${type.name}`, entry: type })),
  ]);
  const exact = entries.filter(({ entry }) => findByName([entry], words[0]));
  if (exact.length > 0) return exact.map(({ entry }) => entryPage(entry)).join('\n\n');
  const found = entries.filter(({ title, entry: { summary, details = '' } }) =>
    words.every((word) => `${title} ${summary} ${details}`.toLowerCase().includes(word.toLowerCase())),
  );
  if (found.length > 0) return twoColumns(found.map(({ title, entry }) => [title, entry.summary]));
  const names = new Set([...entries.map(({ entry }) => entry.name), ...session.interp.commandNames()]);
  throw new InputError(`nothing is known of "${words.join(' ')}"${didYouMean(words[0], names)}`);
}

function page(session: Session, words: readonly string[]): string {
  if (words.length === 0) return overview(session.catalogue.groups);
  const [topic, type] = words;
  const { interp } = session;
  const { commands, groups } = session.catalogue;
  const declared = findByName(commands, topic);
  if (declared) {
    const types = typesOf(session, declared);
    return type === undefined || types.length === 0 ? commandPage(declared, types) : entryPage(findType(types, type));
  }
  const procs = toList(interp.invoke('::info', ['procs'])).map(toText);
  if (procs.includes(topic)) return procPage(session, topic);
  const tclCommands = interp.commandNames().filter((name) => !findByName(commands, name) && !procs.includes(name));
  if (tclCommands.includes(topic)) return tclPage(session, topic);
  if (topic.toLowerCase() === 'tcl') return wrap(tclCommands.sort().join(' '), '  ');
  const group = groups.find(({ title }) => title.toLowerCase() === words.join(' ').toLowerCase());
  return group ? summaries(group.commands) : search(session, words);
}

const help = command('help', {
  summary: 'Lists the commands, describes a command or a type, or searches their descriptions for words.',
  query: true,
  args: [rest('topic')],
  run: ({ topic }, { session }) => session.host.writeOutput(`${page(session, topic.map(toText))}\n`),
});

export const helpCommands: readonly CommandDeclaration[] = [help];
