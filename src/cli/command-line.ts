// What may follow `tsees`. The main thread loads this, so it must not import the interpreter.
import { parseArgs } from 'node:util';
import { demand, InputError } from '../base/errors.js';
import { didYouMean } from '../base/suggest.js';

interface Option {
  readonly flags: readonly string[];
  /** The name of the word that must follow, if one must. */
  readonly value?: string;
  /** Makes the value a whole number, of at least this much. */
  readonly least?: number;
  /** The subcommand that alone takes it. */
  readonly of?: string;
  readonly summary: string;
}

const options = {
  evaluate: { flags: ['-e', '--eval'], value: 'script', summary: 'run these commands, after the file if one is named' },
  interactive: { flags: ['-i', '--interactive'], summary: 'stay at the prompt afterwards' },
  strict: { flags: ['--strict'], summary: 'make warnings errors' },
  workers: {
    flags: ['--workers'],
    value: 'n',
    least: 1,
    summary: 'use n threads in all; by default, one for each core',
  },
  resume: { flags: ['--resume'], summary: 'go on from the checkpoint of a run that was broken off' },
  checkpoint: {
    flags: ['--checkpoint'],
    value: 'file',
    summary: 'where long analyses save their progress; by default, model.tcl.checkpoint',
  },
  queue: { flags: ['--queue'], value: 'redis://host', summary: 'evaluate on the workers of this queue' },
  ranks: {
    flags: ['-n', '-np'],
    value: 'count',
    least: 1,
    summary: 'run the script as so many ranks, as OpenSeesMP does',
  },
  report: {
    flags: ['--report'],
    value: 'run.html',
    summary: 'write a page with the model, the results and their plots',
  },
  json: { flags: ['--json'], value: 'results.json', summary: "write every analysis's results and settings" },
  output: { flags: ['-o', '--output'], value: 'new.tcl', of: 'port', summary: 'with port: write the script to a file' },
  check: { flags: ['--check'], of: 'port', summary: 'with port: run both versions, and compare their results' },
  help: { flags: ['-h', '--help'], summary: 'show this text' },
  version: { flags: ['-v', '--version'], summary: 'show the version' },
} as const satisfies Record<string, Option>;

/** Each but `worker` is carried out by the task of its name in interpreter/tasks.ts. */
const subcommands = {
  run: {
    operands: '?options? ?model.tcl? ?arg ...?',
    summary: 'run a script; without one, read commands from the prompt or a pipe',
  },
  check: { operands: 'model.tcl ?more.tcl ...?', summary: 'list what tsees lacks for a script, without running it' },
  worker: {
    operands: '--queue redis://host ?--workers n?',
    summary: 'evaluate points for the runs that use this queue',
  },
  port: { operands: 'old.tcl ?-o new.tcl? ?--check?', summary: "write a reliability script in today's dialect" },
  help: { operands: '?command? ?type?', summary: 'describe a command, as in "tsees help element truss"' },
} as const satisfies Record<string, { operands: string; summary: string }>;

export type Subcommand = keyof typeof subcommands;
type OptionName = keyof typeof options;

export interface Invocation {
  readonly subcommand: Subcommand;
  readonly options: {
    readonly [Name in OptionName]?: (typeof options)[Name] extends { value: string } ? string : true;
  };
  /** The first word that is no option, and all after it. */
  readonly operands: readonly string[];
  /** All the words, as they came, but without passwords. */
  readonly words: readonly string[];
}

/** An address's user and password are all that stands before its last `@`. */
export function withoutPassword(text: string): string {
  return text.replace(/(rediss?:\/*).*@/is, '$1');
}

function findOption(flag: string): [string, Option] {
  const all: [string, Option][] = Object.entries(options);
  const found = all.find(([, { flags }]) => flags.includes(flag));
  if (found) return found;
  throw new InputError(
    `unknown option ${flag}${didYouMean(
      flag,
      all.flatMap(([, { flags }]) => flags),
    )}`,
  );
}

function tokensOf(words: readonly string[]): NonNullable<ReturnType<typeof parseArgs>['tokens']> {
  const types = Object.values<Option>(options).flatMap(({ flags, value }) =>
    flags.map((flag) => [flag.replace(/^-+/, ''), { type: value ? 'string' : 'boolean' }] as const),
  );
  // mpiexec's -np would be read as -n with the value p.
  const args = words.map((word) => (word === '-np' ? '--np' : word));
  return parseArgs({ args, options: Object.fromEntries(types), strict: false, tokens: true }).tokens;
}

export function parseCommandLine(args: readonly string[]): Invocation {
  const given: Record<string, string | true> = {};
  const operands: string[] = [];
  let subcommand: Subcommand | undefined;
  for (const token of tokensOf(args)) {
    const word = args[token.index];
    if (token.kind === 'option') {
      // Letters are not grouped, or -version would be -v -e rsion.
      const flag = word.startsWith('--') ? token.rawName : word;
      const [name, { value, least }] = findOption(flag);
      demand(value !== undefined || token.value === undefined, `${flag} takes no value`);
      demand(value === undefined || token.value !== undefined, `${flag} needs a value: ${flag} ${value}`);
      if (least !== undefined && !(/^\d{1,6}$/.test(token.value!) && Number(token.value) >= least))
        throw new InputError(`${flag} needs a whole number of at least ${least}, got "${token.value}"`);
      given[name] = token.value ?? true;
    } else if (!subcommand && Object.hasOwn(subcommands, word)) subcommand = word as Subcommand;
    // No script takes the words that follow these two, so options may be among them.
    else if (word !== '--' && (subcommand === 'port' || subcommand === 'check')) operands.push(word);
    else {
      operands.push(...args.slice(word === '--' ? token.index + 1 : token.index));
      break;
    }
  }
  for (const [name, { flags, of }] of Object.entries<Option>(options))
    if (name in given && of && of !== subcommand) throw new InputError(`${flags[0]} is an option of "tsees ${of}"`);
  return { subcommand: subcommand ?? 'run', options: given, operands, words: args.map(withoutPassword) };
}

export function usageText(): string {
  const forms = Object.entries(subcommands).map(
    ([name, { operands, summary }]) => `  tsees ${name === 'run' ? '' : `${name} `}${operands}\n      ${summary}`,
  );
  const rows = Object.values<Option>(options).map(({ flags, value = '', summary }) => [
    `${flags.join(', ')} ${value}`,
    summary,
  ]);
  const width = Math.max(...rows.map(([flags]) => flags.length));
  return [
    'Usage:',
    ...forms,
    '',
    'Options, which come before the script:',
    ...rows.map(([flags, summary]) => `  ${flags.padEnd(width)}  ${summary}`),
    '',
    'The exit status is 0, or 1 after an error, or 2 if a reliability analysis failed.',
    '',
  ].join('\n');
}
