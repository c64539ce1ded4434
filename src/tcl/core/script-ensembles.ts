import { checkCount, choose, completions, unknownSubcommand } from '../ensemble.js';
import { TclError, wrongArguments } from '../errors.js';
import type { Interp } from '../interp.js';
import { prefixOf, tailOf, type Namespace } from '../namespace.js';
import { dict, list, toBoolean, toDict, toList, toText, type Value } from '../value.js';

const OPTIONS = ['-map', '-parameters', '-prefixes', '-subcommands', '-unknown'] as const;
type Option = (typeof OPTIONS)[number];

/** A command made by `namespace ensemble create`. */
export class ScriptEnsemble {
  readonly options: Record<Option, Value> = {
    '-map': '',
    '-parameters': '',
    '-prefixes': 1,
    '-subcommands': '',
    '-unknown': '',
  };

  constructor(readonly namespace: Namespace) {}

  /** Targets in a map are taken to be in the namespace from which it is given. */
  configure(option: Option, value: Value, from: Namespace): void {
    if (option === '-prefixes') this.options[option] = Number(toBoolean(value));
    else if (option !== '-map') this.options[option] = list(toList(value));
    else this.options[option] = dict([...toDict(value)].map(([name, target]) => [name, qualified(target, from)]));
  }

  names(): string[] {
    const listed = toList(this.options['-subcommands']).map(toText);
    const mapped = [...toDict(this.options['-map']).keys()];
    const exported = this.namespace.exportedCommands().map(({ name }) => name);
    return [...new Set(listed.length > 0 ? listed : mapped.length > 0 ? mapped : exported)].sort();
  }

  /** The words that a subcommand stands for. */
  private resolve(word: string): readonly Value[] | undefined {
    const names = this.names();
    const found = toBoolean(this.options['-prefixes'])
      ? completions(word, names)
      : names.filter((name) => name === word);
    if (found.length !== 1) return undefined;
    return toList(toDict(this.options['-map']).get(found[0]) ?? list([this.namespace.qualify(found[0])]));
  }

  private refusal(word: string): TclError {
    const names = this.names();
    if (names.length === 0) {
      return new TclError(
        `unknown subcommand "${word}": namespace ${this.namespace.fullName} does not export any commands`,
      );
    }
    const error = unknownSubcommand(word, names);
    if (!toBoolean(this.options['-prefixes'])) error.message = error.message.replace(' or ambiguous', '');
    return error;
  }

  run(args: readonly Value[], interp: Interp, name: Value): Value {
    const parameters = toList(this.options['-parameters']).map(toText);
    const at = parameters.length;
    if (args.length <= at) throw wrongArguments(`${toText(list([name, ...parameters]))} subcommand ?arg ...?`);
    const word = toText(args[at]);
    let words = this.resolve(word);
    const [handler, ...prefix] = toList(this.options['-unknown']);
    if (!words && handler !== undefined) {
      const fullName = interp.frame.namespace.findCommand(toText(name))?.origin.fullName ?? name;
      const offered = toList(interp.invoke(handler, [...prefix, fullName, ...args]));
      words = offered.length > 0 ? offered : this.resolve(word);
    }
    if (!words) throw this.refusal(word);
    return interp.invoke(words[0], [...words.slice(1), ...args.slice(0, at), ...args.slice(at + 1)]);
  }
}

function qualified(target: Value, namespace: Namespace): Value {
  const [name, ...rest] = toList(target);
  if (name === undefined) throw new TclError('ensemble subcommand implementations must be non-empty lists');
  return toText(name).startsWith('::') ? target : list([namespace.qualify(toText(name)), ...rest]);
}

export function defineEnsemble(interp: Interp, home: Namespace, name: string, ensemble: ScriptEnsemble): string {
  const command = interp.commands.define(home, name, { ensemble, run: (...call) => ensemble.run(...call) });
  ensemble.namespace.ensembles.push(command);
  return command.fullName;
}

function create(args: readonly Value[], interp: Interp): Value {
  if (args.length % 2 === 1) throw wrongArguments('namespace ensemble create ?option value ...?');
  const { namespace } = interp.frame;
  const ensemble = new ScriptEnsemble(namespace);
  let name = namespace.fullName;
  for (let i = 0; i < args.length; i += 2) {
    const option = choose(args[i], ['-command', ...OPTIONS]);
    if (option === '-command') name = toText(args[i + 1]);
    else ensemble.configure(option, args[i + 1], namespace);
  }
  return defineEnsemble(interp, namespace.descend(prefixOf(name), true)!, tailOf(name), ensemble);
}

function configure(args: readonly Value[], { frame: { namespace } }: Interp): Value {
  if (args.length !== 2 && args.length % 2 === 0) {
    throw wrongArguments('namespace ensemble configure cmdname ?-option value ...? ?arg ...?');
  }
  const name = toText(args[0]);
  const command = namespace.findCommand(name);
  const ensemble = command?.origin.behaviour.ensemble;
  if (!ensemble) throw new TclError(command ? `"${name}" is not an ensemble command` : `unknown command "${name}"`);
  const settings = { ...ensemble.options, '-namespace': ensemble.namespace.fullName };
  const names = [...OPTIONS, '-namespace' as const].sort();
  if (args.length === 1) return dict(names.map((option) => [option, settings[option]]));
  if (args.length === 2) return settings[choose(args[1], names)];
  for (let i = 1; i < args.length; i += 2) {
    const option = choose(args[i], names);
    if (option === '-namespace') throw new TclError('option -namespace is read-only');
    ensemble.configure(option, args[i + 1], namespace);
  }
  return '';
}

export function ensembleSubcommand(args: readonly Value[], interp: Interp): Value {
  checkCount(args, 1, Infinity, 'namespace ensemble subcommand ?arg ...?');
  const action = choose(args[0], ['configure', 'create', 'exists'], 'subcommand');
  if (action !== 'exists') return (action === 'create' ? create : configure)(args.slice(1), interp);
  checkCount(args, 2, 2, 'namespace ensemble exists cmdname');
  return Number(interp.frame.namespace.findCommand(toText(args[1]))?.origin.behaviour.ensemble !== undefined);
}
