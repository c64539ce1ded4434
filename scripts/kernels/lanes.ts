// Prints a law for two points at once, where every number is a pair and every condition a mask. The law is printed twice.
// The first copy follows a long branch only while both points agree on it, and gives up when they do not. The second then
// starts again: it runs each side of a branch that some lane takes, and an assignment changes only that side's lanes.
import type TS from 'typescript';
import type { ScalarPrinter } from './scalar.js';
import { contains, OutsideSubset, ts } from './sources.js';

const BINARY: Readonly<Record<string, string>> = {
  ...{ '+': 'f64x2.add', '-': 'f64x2.sub', '*': 'f64x2.mul', '/': 'f64x2.div', '&&': 'v128.and', '||': 'v128.or' },
  ...{ '<': 'f64x2.lt', '<=': 'f64x2.le', '>': 'f64x2.gt', '>=': 'f64x2.ge', '===': 'f64x2.eq', '!==': 'f64x2.ne' },
};
const INSTRUCTIONS: Readonly<Record<string, string>> = {
  ...{ 'Math.abs': 'f64x2.abs', 'Math.sqrt': 'f64x2.sqrt', 'Math.sign': 'lanes$sign' },
  ...{ 'Math.min': 'f64x2.min', 'Math.max': 'f64x2.max' },
};
const ALL = 'i64x2.splat(-1)';
/** A branch of fewer nodes than this costs less to run than to jump over. */
const WORTH_A_JUMP = 40;

/** What a function's parameters stand for. */
const CONSTANTS = 'c$';
const STATE = 's$';

/** One call of a function. All calls are written out in place, so that the state can live in local variables. */
interface Frame {
  readonly suffix: string;
  /** Its parameters that are the constants or the state. */
  readonly objects: ReadonlyMap<string, string>;
  readonly result: string;
}

/** The lanes that reach a statement. `isFull` says that nothing has been masked out. */
interface Mask {
  readonly name: string;
  readonly isFull: boolean;
}

const countNodes = (node: TS.Node): number => node.getChildren().reduce((sum, child) => sum + countNodes(child), 1);

export class LanesPrinter {
  private lines: string[] = [];
  /** Whether the first copy is being printed. */
  private follows = false;

  constructor(private readonly scalar: ScalarPrinter) {}

  /**
   * Statements that advance the variables `s$field` under the constants `c$`, given the values of further arguments.
   * `reload` gives those variables their first values again.
   */
  print(advance: TS.FunctionDeclaration, args: readonly string[], reload: string): string {
    this.lines = ['let parted$ = false;'];
    const values = [CONSTANTS, STATE, ...args.map((value) => this.hold(value))];
    this.follows = true;
    this.inline(advance, values, { name: ALL, isFull: true });
    this.lines.push(`if (parted$) { ${reload}`);
    this.follows = false;
    this.inline(advance, values, { name: ALL, isFull: true });
    return `${this.lines.join('\n')}\n}`;
  }

  private hold(value: string): string {
    const name = this.scalar.temporary();
    this.lines.push(`let ${name} = ${value};`);
    return name;
  }

  private inline(callee: TS.FunctionDeclaration, args: readonly string[], mask: Mask): string {
    const objects = new Map<string, string>();
    const frame = { suffix: this.scalar.temporary(), objects, result: this.hold('both(0)') };
    callee.parameters.forEach(({ name }, i) => {
      if (args[i] !== CONSTANTS && args[i] !== STATE)
        this.lines.push(`let ${this.variable(name, frame)} = ${args[i]};`);
      else if (ts.isIdentifier(name)) objects.set(name.text, args[i]);
      else this.unpack(name, args[i], frame);
    });
    const body = callee.body!.statements;
    if (this.follows && mask.isFull) {
      // A return breaks out of this.
      this.lines.push('do {');
      for (const statement of body) this.statement(statement, frame, mask);
      this.lines.push('} while (false);');
    } else this.block(body, frame, { ...mask, name: this.hold(mask.name) });
    return frame.result;
  }

  private variable(name: TS.BindingName, frame: Frame): string {
    if (!ts.isIdentifier(name)) throw new OutsideSubset(name, 'two lanes cannot unpack this');
    return `${name.text}_${frame.suffix}`;
  }

  private field(object: string, name: string): string {
    return object === STATE ? `${STATE}${name}` : `both(${CONSTANTS}.${name})`;
  }

  private unpack(pattern: TS.BindingPattern, object: string, frame: Frame): void {
    for (const { name, propertyName } of (pattern as TS.ObjectBindingPattern).elements) {
      this.lines.push(`let ${this.variable(name, frame)} = ${this.field(object, (propertyName ?? name).getText())};`);
    }
  }

  private block(statements: readonly TS.Statement[], frame: Frame, mask: Mask): void {
    const returns =
      this.follows && mask.isFull ? -1 : statements.findIndex((statement) => contains(statement, ts.isReturnStatement));
    const now = returns < 0 ? statements : statements.slice(0, returns + 1);
    for (const statement of now) this.statement(statement, frame, mask);
    const rest = statements.slice(now.length);
    if (rest.length > 0) this.guarded(rest, mask.name, () => this.block(rest, frame, { ...mask, isFull: false }));
  }

  private isLong(nodes: readonly TS.Node[]): boolean {
    const size = nodes.reduce((sum, one) => sum + countNodes(one), 0);
    return size > WORTH_A_JUMP || nodes.some((node) => contains(node, this.isSlow));
  }

  private guarded(nodes: readonly TS.Node[], mask: string, print: () => void): void {
    this.lines.push(this.isLong(nodes) ? `if (v128.any_true(${mask})) {` : '{');
    print();
    this.lines.push('}');
  }

  private readonly isSlow = (node: TS.Node): boolean =>
    (ts.isCallExpression(node) && !Object.hasOwn(INSTRUCTIONS, node.expression.getText())) ||
    (ts.isBinaryExpression(node) && ['**', '/'].includes(node.operatorToken.getText()));

  private statement(node: TS.Statement, frame: Frame, mask: Mask): void {
    if (ts.isBlock(node)) this.block(node.statements, frame, mask);
    else if (ts.isExpressionStatement(node)) this.value(node.expression, frame, mask);
    else if (ts.isVariableStatement(node)) {
      for (const { name, initializer } of node.declarationList.declarations) {
        const value = initializer ? this.value(initializer, frame, mask) : 'both(0)';
        if (!ts.isIdentifier(name) && (value === CONSTANTS || value === STATE)) this.unpack(name, value, frame);
        else this.lines.push(`let ${this.variable(name, frame)} = ${value};`);
      }
    } else if (ts.isReturnStatement(node)) {
      if (node.expression) this.assign(frame.result, this.value(node.expression, frame, mask), mask);
      this.lines.push(this.follows && mask.isFull ? 'break;' : `${mask.name} = both(0);`);
    } else if (ts.isIfStatement(node) && this.follows && mask.isFull && this.isFollowed(node)) {
      const lanes = this.hold(`i64x2.bitmask(${this.value(node.expression, frame, mask)})`);
      this.lines.push(`if (${lanes} == 3) {`);
      this.statement(node.thenStatement, frame, mask);
      this.lines.push(`} else if (${lanes} == 0) {`);
      if (node.elseStatement) this.statement(node.elseStatement, frame, mask);
      this.lines.push('} else { parted$ = true; break; }');
    } else if (ts.isIfStatement(node)) {
      const masks = this.split(this.value(node.expression, frame, mask), mask);
      [node.thenStatement, node.elseStatement].forEach((branch, i) => {
        if (branch) this.guarded([branch], masks[i].name, () => this.statement(branch, frame, masks[i]));
      });
      if (contains(node, ts.isReturnStatement))
        this.lines.push(`${mask.name} = v128.or(${masks[0].name}, ${masks[1].name});`);
    } else throw new OutsideSubset(node, 'two lanes cannot run this statement');
  }

  private isFollowed(node: TS.IfStatement): boolean {
    const branches = [node.thenStatement, node.elseStatement ?? []].flat();
    return contains(node, ts.isReturnStatement) || this.isLong(branches);
  }

  private split(condition: string, { name }: Mask): Mask[] {
    return [`v128.and(${name}, ${condition})`, `v128.andnot(${name}, ${condition})`].map((lanes) => ({
      name: this.hold(lanes),
      isFull: false,
    }));
  }

  private assign(target: string, value: string, mask: Mask): string {
    this.lines.push(`${target} = ${mask.isFull ? value : `v128.bitselect(${value}, ${target}, ${mask.name})`};`);
    return value;
  }

  /** Prints what works out an expression, and returns a variable or a constant that holds its value. */
  private value(node: TS.Expression, frame: Frame, mask: Mask): string {
    const valueOf = (inner: TS.Expression): string => this.value(inner, frame, mask);
    const constant = this.scalar.constant(node);
    if (constant !== undefined) return `both(${constant})`;
    if (node.kind === ts.SyntaxKind.TrueKeyword) return ALL;
    if (node.kind === ts.SyntaxKind.FalseKeyword) return 'both(0)';
    if (ts.isParenthesizedExpression(node) || ts.isAsExpression(node)) return valueOf(node.expression);
    if (ts.isIdentifier(node) && frame.objects.has(node.text)) return frame.objects.get(node.text)!;
    if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) return this.hold(this.place(node, frame));
    if (ts.isPrefixUnaryExpression(node) && '-!'.includes(ts.tokenToString(node.operator)!)) {
      return this.hold(
        `${node.operator === ts.SyntaxKind.MinusToken ? 'f64x2.neg' : 'v128.not'}(${valueOf(node.operand)})`,
      );
    }
    if (ts.isConditionalExpression(node)) return this.choice(node, frame, mask);
    if (ts.isCallExpression(node)) {
      const [callee, args] = [node.expression.getText(), node.arguments.map(valueOf)];
      const instruction = INSTRUCTIONS[callee];
      if (instruction)
        return this.hold(
          args.length > 1 ? args.reduce((a, b) => `${instruction}(${a}, ${b})`) : `${instruction}(${args})`,
        );
      if (callee.startsWith('Math.')) return this.laneByLane(`Native${callee}`, args);
      return this.inline(this.scalar.sources.functionNamed(node.expression), args, mask);
    }
    if (!ts.isBinaryExpression(node)) throw new OutsideSubset(node, 'two lanes cannot work this out');
    const operator = node.operatorToken.getText();
    if (operator === '=') return this.assign(this.place(node.left, frame), valueOf(node.right), mask);
    const [a, b] = [valueOf(node.left), valueOf(node.right)];
    if (operator === '**') return this.laneByLane('NativeMath.pow', [a, b]);
    if (BINARY[operator]) return this.hold(`${BINARY[operator]}(${a}, ${b})`);
    if (!/^[-+*/]=$/.test(operator)) throw new OutsideSubset(node, 'two lanes do not have this operator');
    return this.assign(this.place(node.left, frame), this.hold(`${BINARY[operator[0]]}(${a}, ${b})`), mask);
  }

  private place(node: TS.Expression, frame: Frame): string {
    if (ts.isIdentifier(node)) return this.variable(node, frame);
    const object = ts.isPropertyAccessExpression(node) && frame.objects.get(node.expression.getText());
    if (!object) throw new OutsideSubset(node, 'two lanes reach only the fields of the constants and of the state');
    return this.field(object, node.name.text);
  }

  private choice({ condition, whenTrue, whenFalse }: TS.ConditionalExpression, frame: Frame, mask: Mask): string {
    const test = this.value(condition, frame, mask);
    const masks = this.split(test, mask);
    const [yes, no] = [whenTrue, whenFalse].map((branch, i) => {
      const result = this.hold('both(0)');
      this.guarded(
        [branch],
        masks[i].name,
        () => void this.lines.push(`${result} = ${this.value(branch, frame, masks[i])};`),
      );
      return result;
    });
    return this.hold(`v128.bitselect(${yes}, ${no}, ${test})`);
  }

  private laneByLane(callee: string, args: readonly string[]): string {
    const [a, b] = ['first', 'second'].map((lane) => `${callee}(${args.map((one) => `${lane}(${one})`)})`);
    return this.hold(`pair(${a}, ${b})`);
  }
}
