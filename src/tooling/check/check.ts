// `tsees check`: what a script asks for that tsees lacks.
import type { Word } from '../../../grammar/index.js';
import { didYouMean } from '../../base/suggest.js';
import { unknownCommand } from '../../tcl/core/unknown.js';
import { absence } from '../../session/declare/absent-types.js';
import type { CommandDeclaration, TypeDeclaration } from '../../session/declare/index.js';
import { flagMeant } from '../../session/declare/respelling.js';
import { abridged } from '../../session/declare/words.js';
import { findByName } from '../../commands/help/lookup.js';
import type { Session } from '../../session/session.js';
import { elements } from '../assignments.js';
import { type Call, isFlag, literalOf, locate, meaningful, tail } from '../call.js';
import { isKnown, UNKNOWN } from '../values.js';
import { inOrder, type Remark, Walk } from '../walk.js';
import { flagsOf, isSupported, typesOfCommand } from './catalogue.js';
import { innerTypes } from './inner-types.js';
import { StrayWords } from './stray-words.js';

export interface CheckFindings {
  readonly fileCount: number;
  readonly lacking: readonly Remark[];
  /** What only a run can tell. */
  readonly undecided: readonly Remark[];
}

class Checker {
  readonly lacking: Remark[];
  readonly undecided: Remark[];
  private readonly strayWords: StrayWords;
  /** Whether the script loads a package, which may define any command. */
  private readonly loadsPackage: boolean;
  private readonly builtIn: ReadonlySet<string>;
  private readonly declared: ReadonlyMap<string, CommandDeclaration>;

  constructor(
    private readonly session: Session,
    private readonly walk: Walk,
  ) {
    this.lacking = [...walk.syntaxErrors];
    this.undecided = [...walk.gaps];
    this.strayWords = new StrayWords(session, walk);
    this.loadsPackage = walk.values
      .callsOf('package')
      .some(
        ({ args }) => literalOf(args[0]) === 'require' && !['Tcl', 'Tk', 'TclOO'].includes(literalOf(args[1]) ?? ''),
      );
    this.builtIn = new Set(session.interp.commandNames());
    this.declared = new Map(
      session.catalogue.commands.flatMap((one) =>
        [one.name, ...(one.aliases ?? [])].map((name) => [name, one] as const),
      ),
    );
  }

  check(call: Call): void {
    const [first] = call.command.words;
    if (call.name !== '') return this.command(call.name, call);
    const values = this.walk.values.of(first, call);
    for (const value of values) {
      const name = first.expand ? (elements(value)?.[0] ?? UNKNOWN) : value;
      if (!isKnown(name)) this.doubt(call, first, 'the command');
      else this.command(tail(name), first.expand ? { ...call, args: [] } : call);
    }
  }

  private command(name: string, call: Call): void {
    const { defined, gaps } = this.walk;
    const [first] = call.command.words;
    const declaration = this.declared.get(name);
    if (defined.has(name) || (this.loadsPackage && /.::/.test(literalOf(first) ?? '') && declaration)) return;
    if (declaration && !isSupported(declaration)) {
      this.lack(
        call,
        first,
        `the command "${name}" is ${declaration.summary.replace(/^N|\.$/g, (c) => (c === 'N' ? 'n' : ''))}`,
      );
    } else if (declaration) this.declaredCommand(declaration, call);
    else if (!this.builtIn.has(name) && !this.isQualifiedBuiltIn(first)) {
      const { message } = unknownCommand(this.session.interp, literalOf(first) ?? name);
      const unless = gaps.length > 0 ? ', unless a file that was not read defines it' : '';
      const guess = didYouMean(name, [...this.builtIn, ...defined]);
      const unknown = `the command "${abridged(name)}" is unknown or not supported${unless}${guess}`;
      if (this.loadsPackage && message.startsWith('invalid')) {
        const location = locate(call.script, first.start);
        this.undecided.push({ location, message: `the command "${abridged(name)}" may come from a package` });
      } else if (defined.has('unknown') || [...defined].some((one) => !isKnown(one)))
        this.doubt(call, first, 'the command');
      else this.lack(call, first, message.startsWith('invalid') ? unknown : message);
    }
  }

  private isQualifiedBuiltIn(word: Word): boolean {
    const name = literalOf(word) ?? '';
    return name.includes('::') && String(this.session.interp.invoke('namespace', ['which', name])) !== '';
  }

  private declaredCommand(declaration: CommandDeclaration, call: Call): void {
    const args = meaningful(call.args);
    const at = declaration.typePosition ?? 0;
    // In `eval name $tag type …` the tag is taken for one word if a type's name follows.
    const spread = args.slice(0, at).find(({ expand }) => expand);
    if (declaration.types && spread && !findByName(declaration.types, literalOf(args[at])))
      return this.doubt(call, spread, `the type of ${declaration.name}`);
    const types = declaration.types
      ? args.slice(at, at + 1).flatMap((word) => this.types(declaration, word, call))
      : [];
    // With several possible types, a flag may be meant for any of them.
    if (!declaration.types) this.flags(declaration.name, [declaration], args, call);
    else if (types.length > 0) this.flags(`${declaration.name} ${types[0].name}`, types, args.slice(at + 1), call);
    const [sole, other] = declaration.types ? types : [declaration];
    const stray = sole && !other ? this.strayWords.find(declaration, sole, call) : undefined;
    if (stray)
      this.lack(call, stray.word, `${declaration.name}${sole === declaration ? '' : ` ${sole.name}`}: ${stray.cause}`);
    for (const type of declaration.types ? types : [undefined]) {
      for (const { family, word, mayBeTag } of innerTypes(declaration.name, type, args))
        this.types(this.declared.get(family) as CommandDeclaration, word, call, mayBeTag);
    }
  }

  /** The types that a word may name, after reporting those that are lacking. */
  private types(family: CommandDeclaration, word: Word, call: Call, mayBeTag = false): TypeDeclaration[] {
    const all = typesOfCommand(family);
    return this.walk.values.of(word, call).flatMap((value) => {
      const [spelt = '', ...rest] = elements(value) ?? [value];
      const name = family.innerTypes ? spelt.replace(/^-/, '') : spelt;
      if (mayBeTag && !/^[a-z]/i.test(name)) return [];
      const type = findByName(all, name);
      if (!isKnown(name)) this.doubt(call, word, `the type of ${family.name}`);
      else if (!type || !isSupported(type)) {
        const names = all.map((one) => one.name);
        const guess = type ? '' : (absence(name) ?? didYouMean(name, names));
        this.lack(call, word, `the ${family.name} type "${abridged(name)}" is unknown or not supported${guess}`);
      } else {
        for (const flag of rest) this.flag(`${family.name} ${type.name}`, [type], flag, word, call);
        return [type];
      }
      return [];
    });
  }

  private flags(subject: string, owners: readonly TypeDeclaration[], args: readonly Word[], call: Call): void {
    for (const word of args) this.flag(subject, owners, literalOf(word), word, call);
  }

  private flag(
    subject: string,
    owners: readonly TypeDeclaration[],
    text: string | undefined,
    word: Word,
    call: Call,
  ): void {
    if (!isFlag(text)) return;
    const sets = owners.map(flagsOf);
    if (sets.some((flags) => !flags || flags.has(text))) return;
    if (owners.some(({ forms }) => forms.some(({ flags }) => flagMeant(text, flags.keys())))) return;
    const guess = didYouMean(text, sets.flatMap((flags) => [...(flags ?? [])]).filter(isFlag));
    this.lack(call, word, `the flag ${text} of ${subject} is not supported${guess}`);
  }

  private lack(call: Call, word: Word, message: string): void {
    const idle = call.procedure && !this.walk.mayRun(call) ? ` (nothing is seen to call ${call.procedure.name})` : '';
    this.lacking.push({ location: locate(call.script, word.start), message: message + idle });
  }

  private doubt(call: Call, word: Word, what: string): void {
    const spelling = abridged(call.script.text.slice(word.start, word.end));
    const message = isKnown(spelling) ? `${what}, ${spelling}, is computed` : `${what} is computed`;
    if (this.walk.mayRun(call)) this.undecided.push({ location: locate(call.script, word.start), message });
  }
}

export function checkScript(session: Session, file: string): CheckFindings {
  const walk = new Walk(session.interp, file);
  const checker = new Checker(session, walk);
  for (const call of walk.calls) if (!call.dead) checker.check(call);
  return { fileCount: walk.files.count, lacking: inOrder(checker.lacking), undecided: inOrder(checker.undecided) };
}
