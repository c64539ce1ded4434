// The shortcut of plain-commands.ts, for arithmetic on decimal numbers, variables, scripts and functions. Strings,
// choices, operators that are words, other spellings of numbers and all faults are left to the grammar.
import { DEEPEST, PlainReader } from './plain-commands.js';
import { bareWord, LEVELS, type BinaryOperator, type Expression } from './syntax.js';

const NUMERAL = /(?:(?:\d+\.\d*|\.\d+|[1-9]\d*|0)(?:[eE][+-]?\d+)?)(?![\w.])/y;
const OPERATOR = /\*\*|<<|>>|[<>=!]=|&&|\|\||[-+*/%<>&^|]/y;
/** A name that starts like an operator or a number is not plain. */
const CALL = /(?!(?:eq|ne|in|ni)(?![a-z])|inf|nan)[a-z][a-z\d]*\(/y;

class ExpressionReader extends PlainReader {
  whole(): Expression | undefined {
    const expression = this.operations(0);
    return this.at === this.end ? expression : undefined;
  }

  private skipBlanks(): void {
    for (let { next } = this; next === ' ' || (next >= '\t' && next <= '\r'); { next } = this) this.at++;
  }

  /** What a pattern matches here, or nothing. */
  private match(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    return pattern.test(this.text) && pattern.lastIndex <= this.end ? this.text.slice(this.at, pattern.lastIndex) : '';
  }

  private take(character: string): boolean {
    return this.next === character && ++this.at > 0;
  }

  /** Operands, joined by operators that bind at least as tightly as the level. */
  private operations(level: number): Expression | undefined {
    if (++this.depth > DEEPEST) return undefined;
    let left = this.operand();
    while (left) {
      this.skipBlanks();
      const operator = this.match(OPERATOR) as BinaryOperator;
      const own = LEVELS.get(operator) ?? -1;
      if (own < level) break;
      this.at += operator.length;
      const right = this.operations(operator === '**' ? own : own + 1);
      left = right && { kind: 'binary', operator, left, right, start: left.start, end: right.end };
    }
    this.depth--;
    return left;
  }

  private operand(): Expression | undefined {
    this.skipBlanks();
    const { next, at: start } = this;
    if (next === '$' || next === '[') {
      const part = this.substitution();
      return part && { kind: 'word', word: bareWord([part]), start, end: this.at };
    }
    if (next === '-' || next === '+' || next === '!') {
      this.at++;
      const operand = this.operations(Infinity);
      return operand && { kind: 'unary', operator: next, operand, start, end: operand.end };
    }
    if (this.take('(')) {
      const inner = this.operations(0);
      return inner && this.take(')') ? { kind: 'group', inner, start, end: this.at } : undefined;
    }
    const text = this.match(NUMERAL);
    return text === '' ? this.call() : { kind: 'literal', text, start, end: (this.at += text.length) };
  }

  private call(): Expression | undefined {
    const start = this.at;
    const opening = this.match(CALL);
    if (opening === '') return undefined;
    this.at += opening.length;
    const args: Expression[] = [];
    while (!this.take(')')) {
      const arg = args.length === 0 || this.take(',') ? this.operations(0) : undefined;
      if (!arg) return undefined;
      args.push(arg);
    }
    return { kind: 'call', name: opening.slice(0, -1), args, start, end: this.at };
  }
}

export function readPlainExpression(text: string, start: number, end: number): Expression | undefined {
  return new ExpressionReader(text, start, end).whole();
}
