// What Tab offers at the prompt.
import { join } from 'node:path';
import { asTclError } from '../tcl/index.js';
import { namesIn, resolvePath } from '../tcl/library/index.js';
import type { TypeDeclaration } from '../session/declare/index.js';
import type { Session } from '../session/session.js';
import { findByName, typesOf } from '../commands/help/lookup.js';

export interface Completions {
  /** The end of the text, with which each candidate starts. */
  readonly word: string;
  readonly candidates: readonly string[];
}

const FILE_COMMANDS = ['source', 'open', 'cd', 'file', 'glob', 'exec'];
const VARIABLE_COMMANDS = ['set', 'unset', 'incr', 'append', 'lappend', 'lset', 'global', 'parray'];

/** The words of the innermost command that is still open at the end of a text. A closed group counts as one word. */
function openCommand(text: string): { words: string[]; quoted: boolean } {
  const outer: { words: string[]; quoted: boolean }[] = [];
  let current = { words: [''], quoted: false };
  for (const [token] of text.matchAll(/\\[^]|[^]/g)) {
    const { words, quoted } = current;
    if (token === '[' || (token === '{' && !quoted)) {
      outer.push(current);
      current = { words: [''], quoted: false };
    } else if (token === ']' || (token === '}' && !quoted)) {
      current = outer.pop() ?? current;
      current.words[current.words.length - 1] += token;
    } else if (token === '"') current.quoted = !quoted;
    else if (quoted || !/^(\s|;|\\\n)$/.test(token)) words[words.length - 1] += token;
    else if (token === ';' || token === '\n') current.words = [''];
    else if (words.at(-1) !== '') words.push('');
  }
  return current;
}

function fileNames({ interp, host }: Session, word: string, quoted: boolean): string[] {
  const folder = word.slice(0, word.lastIndexOf('/') + 1);
  const path = resolvePath(interp, folder.replace(/\\(.)/g, '$1') || '.');
  return namesIn(host.files, path)
    .filter((name) => !name.startsWith('.') || word.startsWith('.', folder.length))
    .map((name) => {
      const spelt = name.replace(quoted ? /["$[\]\\]/g : /[\s"$[\]\\{};]/g, '\\$&');
      return folder + spelt + (host.files.status(join(path, name))?.type === 'directory' ? '/' : '');
    });
}

/** The flags of a command or a type, or the words that may follow the flag just typed. */
function argumentWords({ forms }: TypeDeclaration, previous: string, word: string): string[] {
  const afterFlag = forms.flatMap(({ flags }) => flags.get(previous)?.choices ?? []);
  if (afterFlag.length > 0 && !word.startsWith('-')) return afterFlag;
  return forms.flatMap(({ args }) =>
    args.flatMap((arg) => (arg.flags ?? arg.choices ?? []).slice(0, arg.flags ? 1 : undefined)),
  );
}

function candidatesFor(session: Session, words: readonly string[], quoted: boolean): readonly string[] {
  const { interp } = session;
  const { commands } = session.catalogue;
  const [name] = words;
  const position = words.length - 1;
  const [previous, word] = [words[position - 1], words[position]];
  const namesOf = (types: readonly TypeDeclaration[]): string[] =>
    types.flatMap((type) => [type.name, ...(type.aliases ?? [])]);
  if (position === 0 || (name === 'help' && position === 1)) return interp.commandNames();
  const declared = findByName(commands, name === 'help' ? words[1] : name);
  const types = declared ? typesOf(session, declared) : [];
  if (name === 'help') return position === 2 ? namesOf(types) : [];
  const typeAt = (declared?.typePosition ?? 0) + 1;
  if (types.length > 0 && position <= typeAt) return position === typeAt ? namesOf(types) : [];
  if (position === 1 && VARIABLE_COMMANDS.includes(name)) return interp.variableNames();
  const subcommands = position === 1 ? session.interp.subcommandNames(name) : [];
  if (subcommands.length > 0) return subcommands;
  const wantsFile =
    FILE_COMMANDS.includes(name) || /^-(file|xml|csv|json|binary)/i.test(previous) || word.includes('/');
  const entry = types.length > 0 ? findByName(types, words[typeAt]) : declared;
  const known = entry && !wantsFile ? argumentWords(entry, previous, word).filter((one) => one.startsWith(word)) : [];
  return known.length > 0 || (word === '' && !wantsFile) ? known : fileNames(session, word, quoted);
}

function variableCandidates({ interp }: Session, array: string | undefined): string[] {
  if (array === undefined) return interp.variableNames().map((name) => `$${name}`);
  return interp.arrayEntries(array).map(([key]) => `$${array}(${key})`);
}

/** The ways to go on from the end of a text: commands, types, flags, variables and files. */
export function complete(session: Session, text: string): Completions {
  const variable = /\$(?:([\w:]+)\([^()\s$]*|[\w:]*)$/.exec(text.slice(-200));
  const { words, quoted } = openCommand(text);
  const word = variable?.[0] ?? words[words.length - 1];
  try {
    const all = variable ? variableCandidates(session, variable[1]) : candidatesFor(session, words, quoted);
    return { word, candidates: [...new Set(all)].filter((candidate) => candidate.startsWith(word)).sort() };
  } catch (error) {
    if (!asTclError(error)) throw error;
    return { word, candidates: [] };
  }
}
