import type { Domain } from '../../fem/domain/domain.js';
import type { Model } from '../../fem/model.js';
import type { Value } from '../../tcl/index.js';
import type { Session } from '../session.js';
import { type Arg, defaultsOf, type Fields, type Parsed, usageOf } from './args.js';

/** What a command is given besides its arguments. */
export interface Context {
  readonly session: Session;
  readonly model: Model;
  readonly domain: Domain;
  /** The command's first name. */
  readonly command: string;
  /** The command's name, or the type's first name. */
  readonly type: string;
  /** The tag of what is being defined, in a family that has tags. */
  readonly tag: number;
  /** The arguments as they were given, for a command without types. */
  readonly words?: readonly Value[];
}

export interface FormSpec<A extends readonly Arg[], R> {
  /** The model dimension in which alone it applies. */
  readonly ndm?: number;
  /**
   * It applies only if it uses every word. That suits a short form, such as `remove sp tag`, which would otherwise
   * match the start of a longer one.
   */
  readonly exact?: boolean;
  readonly args: A;
  readonly build: (args: Parsed<A>, context: Context) => R;
}

interface Layout {
  readonly positional: readonly Arg[];
  readonly flags: ReadonlyMap<string, Arg>;
  readonly defaults: Fields;
}

/** One way to write a command's arguments. A script uses few of the many, so each is laid out when first needed. */
export class Form<R> {
  private laidOut: Layout | undefined;
  private written: string | undefined;

  constructor(
    readonly ndm: number | undefined,
    readonly args: readonly Arg[],
    readonly build: (fields: Fields, context: Context) => R,
    readonly exact = false,
  ) {}

  get usage(): string {
    return (this.written ??= usageOf(this.args));
  }

  get positional(): readonly Arg[] {
    return this.layout.positional;
  }

  get flags(): ReadonlyMap<string, Arg> {
    return this.layout.flags;
  }

  get defaults(): Fields {
    return this.layout.defaults;
  }

  private get layout(): Layout {
    const { args } = this;
    return (this.laidOut ??= {
      positional: args.filter((arg) => !arg.flags),
      flags: new Map(args.flatMap((arg) => (arg.flags ?? []).map((spelling) => [spelling, arg] as const))),
      defaults: defaultsOf(args),
    });
  }
}

export function form<const A extends readonly Arg[], R>({ ndm, exact, args, build }: FormSpec<A, R>): Form<R> {
  return new Form(ndm, args, build as Form<R>['build'], exact);
}

export const NO_MODEL = 'there is no model yet; start with "model basic -ndm 2" or the like';
