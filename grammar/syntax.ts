/** Offsets into the text that was given to the parser, so that `text.slice(start, end)` is the node's spelling. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

/** Literal text, with its backslash escapes decoded. */
export interface TextPart extends Extent {
  readonly kind: 'text';
  readonly text: string;
}

/** `$name`, `${name}` or `$name(index)`. */
export interface VariablePart extends Extent {
  readonly kind: 'variable';
  readonly name: string;
  readonly index: readonly WordPart[] | undefined;
}

/** `[commands]`, brackets included. */
export interface ScriptPart extends Extent {
  readonly kind: 'script';
  readonly commands: readonly CommandNode[];
}

export type WordPart = TextPart | VariablePart | ScriptPart;

/** A word, with its quotes or braces but without `{*}`. A braced word has one text part, which spans its inside. */
export interface Word extends Extent {
  readonly kind: 'bare' | 'quoted' | 'braced';
  /** Whether `{*}` stands before it. */
  readonly expand: boolean;
  readonly parts: readonly WordPart[];
}

export interface CommandNode extends Extent {
  readonly words: readonly Word[];
}

/** A syntax error, in Tcl's words. Its extent runs from the start of the command to the fault. */
export interface Fault extends Extent {
  readonly message: string;
  /** Whether more text could mend it. */
  readonly incomplete: boolean;
}

/** The commands up to the first syntax error, if there is one. */
export interface Script {
  readonly commands: readonly CommandNode[];
  readonly fault?: Fault;
}

export type UnaryOperator = '-' | '+' | '!' | '~';

/** Binary operators, the loosest first. Only `**` groups to the right. */
const PRECEDENCE = [
  ['||'],
  ['&&'],
  ['|'],
  ['^'],
  ['&'],
  ['==', '!=', 'eq', 'ne', 'in', 'ni'],
  ['<', '>', '<=', '>='],
  ['<<', '>>'],
  ['+', '-'],
  ['*', '/', '%'],
  ['**'],
] as const;

export const LEVELS = new Map<string, number>(PRECEDENCE.flatMap((names, level) => names.map((name) => [name, level])));

export type BinaryOperator = (typeof PRECEDENCE)[number][number];

export type Expression = Extent &
  (
    | { readonly kind: 'literal'; readonly text: string }
    | { readonly kind: 'word'; readonly word: Word }
    | { readonly kind: 'group'; readonly inner: Expression }
    | { readonly kind: 'unary'; readonly operator: UnaryOperator; readonly operand: Expression }
    | {
        readonly kind: 'binary';
        readonly operator: BinaryOperator;
        readonly left: Expression;
        readonly right: Expression;
      }
    | { readonly kind: 'choice'; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
    | { readonly kind: 'call'; readonly name: string; readonly args: readonly Expression[] }
  );

export const BOOLEAN_WORD = /^(?:(t|tr|tru|true|y|ye|yes|on)|f|fa|fal|fals|false|n|no|of|off)$/i;

export function bareWord(parts: readonly WordPart[]): Word {
  return { kind: 'bare', expand: false, parts, start: parts[0].start, end: parts[parts.length - 1].end };
}

/** The text of a word that has no substitutions. */
export function literalText({ parts }: Word): string | undefined {
  if (parts.length === 0) return '';
  return parts.length === 1 && parts[0].kind === 'text' ? parts[0].text : undefined;
}

/** How the parsers stop at a syntax error. */
export class Malformed {
  constructor(
    readonly message: string,
    readonly at: Extent,
    readonly incomplete = false,
    /** For expressions: what Tcl prints after quoting the text. */
    readonly advice = '',
  ) {}
}
