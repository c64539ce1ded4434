import { EOF, tokenMatcher, type IToken, type TokenType } from 'chevrotain';
import * as t from './expression-tokens.js';
import { ScriptParser } from './script-parser.js';
import {
  bareWord,
  BOOLEAN_WORD,
  LEVELS,
  Malformed,
  type BinaryOperator,
  type Expression,
  type Extent,
  type UnaryOperator,
  type Word,
} from './syntax.js';

/** Stands in an error message where something is missing. */
export const MARK = '_@_';

/** The language of `expr`, whose operands may hold words and scripts. */
export class ExpressionParser extends ScriptParser {
  /** The end of the text, where errors at the end are reported. */
  end = 0;

  constructor(vocabulary: TokenType[]) {
    super(vocabulary, { maxLookahead: 1, skipValidations: true });
    this.performSelfAnalysis();
  }

  readonly wholeExpression = this.RULE('wholeExpression', (): Expression => {
    const expression = this.SUBRULE(this.choice);
    this.expect(EOF);
    return expression;
  });

  private readonly choice = this.RULE('choice', (): Expression => {
    const test = this.SUBRULE(this.operations);
    const choice = this.OPTION((): Expression => {
      this.CONSUME(t.Question);
      const yes = this.SUBRULE(this.choice);
      this.expect(t.Colon);
      const no = this.SUBRULE2(this.choice);
      return { kind: 'choice', test, yes, no, start: test.start, end: no.end };
    });
    return choice ?? test;
  });

  /** Operands with binary operators between them, grouped by operator precedence. */
  private readonly operations = this.RULE('operations', (): Expression => {
    const operands = [this.SUBRULE(this.operand)];
    const operators: BinaryOperator[] = [];
    const reduce = (level: number): void => {
      while (operators.length > 0 && LEVELS.get(operators.at(-1)!)! >= level) {
        const right = operands.pop()!;
        const left = operands.pop()!;
        operands.push({ kind: 'binary', operator: operators.pop()!, left, right, start: left.start, end: right.end });
      }
    };
    this.MANY(() => {
      const operator = this.CONSUME(t.Infix).image as BinaryOperator;
      if (operator !== '**') reduce(LEVELS.get(operator)!);
      operators.push(operator);
      operands.push(this.SUBRULE2(this.operand));
    });
    reduce(0);
    return operands[0];
  });

  private readonly operandForms = [
    { ALT: (): Expression => this.literal(this.CONSUME(t.Numeral)) },
    { ALT: (): Expression => this.literal(this.CONSUME(t.Bareword)) },
    { ALT: (): Expression => this.SUBRULE(this.unary) },
    { ALT: (): Expression => this.SUBRULE(this.group) },
    { ALT: (): Expression => this.SUBRULE(this.call) },
    { ALT: (): Expression => asOperand(this.SUBRULE(this.quoted)) },
    { ALT: (): Expression => asOperand(this.SUBRULE(this.braced)) },
    { ALT: (): Expression => asOperand(bareWord([this.SUBRULE(this.substitution)])) },
    { ALT: (): Expression => this.ACTION(() => this.missingOperand()) },
  ];

  private readonly operand = this.RULE('operand', (): Expression => this.OR(this.operandForms));

  private readonly unary = this.RULE('unary', (): Expression => {
    const sign = this.CONSUME(t.Prefix);
    const operand = this.SUBRULE(this.operand);
    return {
      kind: 'unary',
      operator: sign.image as UnaryOperator,
      operand,
      start: this.startOf(sign),
      end: operand.end,
    };
  });

  private readonly group = this.RULE('group', (): Expression => {
    const open = this.CONSUME(t.OpenParen);
    this.enter(open);
    const inner = this.SUBRULE(this.choice);
    this.leave();
    return { kind: 'group', inner, start: this.startOf(open), end: this.endOf(this.expect(t.CloseParen)) };
  });

  private readonly call = this.RULE('call', (): Expression => {
    const open = this.CONSUME(t.OpenCall);
    const args: Expression[] = [];
    this.enter(open);
    if (this.RECORDING_PHASE || this.LA(1).tokenType !== t.CloseParen) {
      args.push(this.SUBRULE(this.choice));
      this.MANY(() => {
        this.CONSUME(t.Comma);
        args.push(this.SUBRULE2(this.choice));
      });
    }
    this.leave();
    const name = open.image.replace(/\W.*/s, '');
    return { kind: 'call', name, args, start: this.startOf(open), end: this.endOf(this.expect(t.CloseParen)) };
  });

  private literal(token: IToken): Expression {
    this.checkToken(token);
    return { kind: 'literal', text: token.image, start: this.startOf(token), end: this.endOf(token) };
  }

  /** Rejects a token that is wrong wherever it stands. */
  private checkToken(token: IToken): void {
    const { image, tokenType } = token;
    if (tokenType === t.Invalid) {
      const message = image === '=' ? 'incomplete operator "="' : `invalid character "${image}"`;
      throw new Malformed(message, this.extentOf(token));
    }
    if (tokenType !== t.Bareword || BOOLEAN_WORD.test(image)) return;
    const word = image.length < 25 ? image : `${image.slice(0, 22)}...`;
    const radix = /^0b[01]*(?:\d|$)/.test(image) && !/^0b[01]+[a-z]/i.test(image) ? 'binary' : 'octal';
    const guess = /^0(?:b[01]*(?:[2-9]|$)|o[0-7]*(?:[89]|$)|[0-7]*[89])/.test(image)
      ? ` (invalid ${radix} number?)`
      : '';
    const advice = `;\nshould be "$${word}" or "{${word}}" or "${word}(...)" or ...${guess}`;
    throw new Malformed(`invalid bareword "${word}"`, this.extentOf(token), false, advice);
  }

  private get next(): Extent {
    return this.isFinished ? { start: this.end, end: this.end } : this.extentOf(this.LA(1));
  }

  private missing(what: string): Malformed {
    return new Malformed(`${what} at ${MARK}`, { start: this.next.start, end: this.next.start });
  }

  private missingOperand(): never {
    this.checkToken(this.LA(1));
    const before = this.LA(0).tokenType;
    const next = this.LA(1).tokenType;
    const afterOpening = before === t.OpenParen || before === t.OpenCall;
    if (before === EOF && next === EOF) throw new Malformed('empty expression', this.next);
    if (before === EOF && next === t.CloseParen) throw new Malformed('unbalanced close paren', this.next);
    if (afterOpening && next === EOF) throw new Malformed('unbalanced open paren', this.next);
    if (afterOpening && next === t.CloseParen) throw this.missing('empty subexpression');
    const inArguments =
      before === t.Comma ? next === t.CloseParen || next === EOF : before === t.OpenCall && next === t.Comma;
    throw this.missing(inArguments ? 'missing function argument' : 'missing operand');
  }

  /** Consumes the token that must follow a complete operand. */
  private expect(wanted: TokenType): IToken {
    if (this.RECORDING_PHASE || tokenMatcher(this.LA(1), wanted)) return this.CONSUME(wanted);
    this.checkToken(this.LA(1));
    const next = this.LA(1).tokenType;
    if (next === t.Colon) throw new Malformed('unexpected operator ":" without preceding "?"', this.next);
    if (next !== EOF && next !== t.CloseParen && next !== t.Comma) throw this.missing('missing operator');
    if (wanted === t.Colon) throw this.missing('missing operator ":"');
    if (next === t.Comma) throw new Malformed('unexpected "," outside function argument list', this.next);
    throw new Malformed(`unbalanced ${next === EOF ? 'open' : 'close'} paren`, this.next);
  }
}

function asOperand(word: Word): Expression {
  return { kind: 'word', word, start: word.start, end: word.end };
}
