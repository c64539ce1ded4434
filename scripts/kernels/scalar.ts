// Prints a kernel's functions as AssemblyScript, which differs from TypeScript in little but its numbers.
import { basename } from 'node:path';
import { runInThisContext } from 'node:vm';
import type TS from 'typescript';
import { contains, OutsideSubset, type Sources, ts } from './sources.js';
import { Types } from './types.js';

const NUMBERS: Readonly<Record<string, string>> = {
  'Number.EPSILON': String(Number.EPSILON),
  'Number.MAX_VALUE': String(Number.MAX_VALUE),
  'Math.PI': String(Math.PI),
  'Math.SQRT2': String(Math.SQRT2),
  'Math.SQRT1_2': String(Math.SQRT1_2),
  Infinity: 'Infinity',
  NaN: 'NaN',
};

/** These keep the type of their arguments, so that they serve indices too. */
const GENERIC: Readonly<Record<string, string>> = {
  'Math.min': 'min',
  'Math.max': 'max',
  'Math.abs': 'abs',
  'Number.isFinite': 'isFinite<f64>',
  'Number.isNaN': 'isNaN<f64>',
};

const isFunctionParameter = ({ type }: TS.ParameterDeclaration): boolean => !!type && ts.isFunctionTypeNode(type);

/** Prints a node in place of the usual way, or returns undefined. */
export type Override = (node: TS.Node) => string | undefined;

const hasTag = (node: TS.Node, tag: string): boolean =>
  ts.getJSDocTags(node).some(({ tagName }) => tagName.text === tag);

export class ScalarPrinter {
  readonly types: Types;
  /** The functions and enums that have been asked for, by their names. */
  readonly definitions = new Map<string, string>();
  /** The loops that `fused` is called with. */
  readonly fusedLoops = new Set<TS.FunctionDeclaration>();
  private readonly names = new Map<TS.Node, string>();
  private override: Override | undefined;
  private temporaries = 0;

  constructor(readonly sources: Sources) {
    this.types = new Types(sources, (declaration) => this.nameOf(declaration));
  }

  /** A name that no declaration of another file has. */
  nameOf(declaration: TS.NamedDeclaration): string {
    const file = basename(declaration.getSourceFile().fileName, '.ts').replace(/\W/g, '_');
    if (!this.names.has(declaration)) {
      this.names.set(declaration, `${declaration.name!.getText()}$${file}${this.names.size}`);
    }
    return this.names.get(declaration)!;
  }

  /** Defines a function, if need be, and returns its name. */
  functionOf(declaration: TS.FunctionDeclaration, name = this.nameOf(declaration), override?: Override): string {
    if (this.definitions.has(name)) return name;
    this.definitions.set(name, '');
    const outer = this.override;
    this.override = override;
    const unpacked: string[] = [];
    const parameters = declaration.parameters.map(({ name: binding, type, initializer }) => {
      if (!type || initializer) throw new OutsideSubset(declaration, 'each parameter needs a type, and has no default');
      const given = ts.isIdentifier(binding) ? this.local(binding) : this.temporary();
      if (!ts.isIdentifier(binding)) unpacked.push(this.unpack(binding, given));
      return `${given}: ${this.types.print(type)}`;
    });
    if (!declaration.type) throw new OutsideSubset(declaration, 'a function needs a return type');
    const inline = hasTag(declaration, 'inline') ? '@inline ' : '';
    const head = `${inline}function ${name}(${parameters.join(', ')}): ${this.types.print(declaration.type)}`;
    const body = [...unpacked, ...declaration.body!.statements.map((statement) => this.statement(statement))];
    this.definitions.set(name, `${head} {\n${body.join('\n')}\n}`);
    this.override = outer;
    return name;
  }

  /** The value of a number or of a name for one, such as `Math.PI` or a constant at the top level. */
  constant(node: TS.Node): string | undefined {
    if (ts.isNumericLiteral(node)) return node.text;
    if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return undefined;
    if (Object.hasOwn(NUMBERS, node.getText())) return NUMBERS[node.getText()];
    const name = ts.isIdentifier(node) ? node : node.expression;
    const found = ts.isIdentifier(name) ? this.sources.global(name) : undefined;
    if (typeof found !== 'object') return undefined;
    if (ts.isVariableDeclaration(found) && name === node) return `(${this.expression(found.initializer!)})`;
    if (!ts.isEnumDeclaration(found) || !ts.isPropertyAccessExpression(node)) return undefined;
    let value = -1;
    for (const member of found.members) {
      value = member.initializer ? Number(member.initializer.getText()) : value + 1;
      if (member.name.getText() === node.name.text && !Number.isNaN(value)) return String(value);
    }
    throw new OutsideSubset(node, "an enum's values must be plain numbers");
  }

  expression(node: TS.Expression): string {
    const print = (inner: TS.Expression): string => this.expression(inner);
    const known = this.override?.(node) ?? this.constant(node);
    if (known !== undefined) return known;
    if (ts.isIdentifier(node)) return node.text === 'undefined' ? 'null' : this.local(node);
    if (node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword) return node.getText();
    if (ts.isParenthesizedExpression(node)) return `(${print(node.expression)})`;
    if (ts.isAsExpression(node)) return print(node.expression);
    if (ts.isNonNullExpression(node)) return `${print(node.expression)}!`;
    if (ts.isPropertyAccessExpression(node)) return `${print(node.expression)}.${node.name.text}`;
    if (ts.isElementAccessExpression(node)) return `${print(node.expression)}[${print(node.argumentExpression)}]`;
    if (ts.isPrefixUnaryExpression(node)) return `${ts.tokenToString(node.operator)} ${print(node.operand)}`;
    if (ts.isPostfixUnaryExpression(node)) return `${print(node.operand)}${ts.tokenToString(node.operator)}`;
    if (ts.isConditionalExpression(node)) {
      return `${print(node.condition)} ? ${print(node.whenTrue)} : ${print(node.whenFalse)}`;
    }
    if (ts.isBinaryExpression(node)) return this.binary(node);
    if (ts.isCallExpression(node)) return this.call(node);
    throw new OutsideSubset(node, 'a kernel cannot hold this expression');
  }

  private binary({ left, operatorToken, right }: TS.BinaryExpression): string {
    const [a, operator, b] = [this.expression(left), operatorToken.getText(), this.expression(right)];
    // AssemblyScript would divide two integers as C does.
    if (operator === '/') return `<f64>(${a}) / <f64>(${b})`;
    if (operator === '**') return `NativeMath.pow(${a}, ${b})`;
    if (!ts.isElementAccessExpression(left) || !/^[-+*/]=$/.test(operator)) return `${a} ${operator} ${b}`;
    // It would also evaluate the index twice.
    if (/\+\+|--|=/.test(left.getText())) throw new OutsideSubset(left, 'the index of an update must have no effect');
    return `${a} = ${a} ${operator[0]} (${b})`;
  }

  private call(node: TS.CallExpression): string {
    const callee = node.expression.getText();
    const builtIn = ts.isIdentifier(node.expression) ? this.sources.global(node.expression) : undefined;
    if (builtIn === 'fused') {
      const loop = this.sources.functionNamed(node.arguments[0]);
      this.fusedLoops.add(loop);
      return `fused$${this.nameOf(loop)}(${node.arguments.slice(1).map((one) => this.expression(one))})`;
    }
    const isGivenFunctions =
      typeof builtIn === 'object' && ts.isFunctionDeclaration(builtIn) && builtIn.parameters.some(isFunctionParameter);
    if (isGivenFunctions) return this.specialisedCall(builtIn, node);
    const args = node.arguments.map((argument) => this.expression(argument));
    if (callee === 'Math.min' || callee === 'Math.max') {
      // The first argument gives the type, so a bare number must not come first.
      const sorted = node.arguments
        .map((one, i) => [Number(this.isLiteral(one)), args[i]] as const)
        .sort((p, q) => p[0] - q[0]);
      return sorted.map(([, text]) => text).reduce((a, b) => `${GENERIC[callee]}(${a}, ${b})`);
    }
    if (Object.hasOwn(GENERIC, callee)) return `${GENERIC[callee]}(${args})`;
    if (callee.startsWith('Math.')) return `Native${callee}(${args})`;
    return `${typeof builtIn === 'string' ? builtIn : this.functionOf(this.sources.functionNamed(node.expression))}(${args})`;
  }

  /** Calls a copy of a function in which its parameters that are functions stand for those that this call names. */
  private specialisedCall(callee: TS.FunctionDeclaration, call: TS.CallExpression): string {
    const given = new Map<string, TS.FunctionDeclaration>();
    const args = callee.parameters.flatMap((parameter, i) => {
      if (!isFunctionParameter(parameter)) return this.expression(call.arguments[i]);
      given.set(parameter.name.getText(), this.sources.functionNamed(call.arguments[i]));
      return [];
    });
    const name = [callee, ...given.values()].map((one) => this.nameOf(one)).join('$');
    const generics = callee.typeParameters ? `<${callee.typeParameters.map((one) => one.name.text)}>` : '';
    const parameters = callee.parameters.filter((parameter) => !isFunctionParameter(parameter));
    this.functionOf(Object.create(callee, { parameters: { value: parameters } }), name + generics, (node) => {
      const target = ts.isCallExpression(node) && given.get(node.expression.getText());
      if (!target) return undefined;
      const used = node.arguments.slice(0, target.parameters.length);
      return `${this.functionOf(target)}(${used.map((one) => this.expression(one))})`;
    });
    return `${name}(${args})`;
  }

  private statement(node: TS.Statement): string {
    return this.override?.(node) ?? this.plainly(node);
  }

  /** Prints a statement itself in the usual way, whatever may be overridden within it. */
  plainly(node: TS.Statement): string {
    const [print, value] = [
      (inner: TS.Statement) => this.statement(inner),
      (one?: TS.Expression) => (one ? this.expression(one) : ''),
    ];
    if (ts.isBlock(node)) return `{\n${node.statements.map(print).join('\n')}\n}`;
    if (ts.isVariableStatement(node)) return this.variables(node.declarationList, 'f64');
    if (ts.isExpressionStatement(node)) return `${value(node.expression)};`;
    if (ts.isReturnStatement(node)) {
      const isVoid = ts.findAncestor(node, ts.isFunctionDeclaration)!.type!.kind === ts.SyntaxKind.VoidKeyword;
      return isVoid && node.expression ? `{ ${value(node.expression)}; return; }` : `return ${value(node.expression)};`;
    }
    if (ts.isIfStatement(node)) {
      const otherwise = node.elseStatement ? ` else {${print(node.elseStatement)}}` : '';
      return `if (${value(node.expression)}) {${print(node.thenStatement)}}${otherwise}`;
    }
    if (ts.isWhileStatement(node)) return `while (${value(node.expression)}) ${print(node.statement)}`;
    if (ts.isDoStatement(node)) return `do {${print(node.statement)}} while (${value(node.expression)});`;
    if (ts.isForStatement(node)) {
      const unrolled = this.unrolled(node);
      if (unrolled !== undefined) return unrolled;
      const { initializer: start, condition, incrementor } = node;
      const before = start && ts.isVariableDeclarationList(start) ? this.variables(start, 'int') : `${value(start)};`;
      return `{ ${before} for (; ${value(condition)}; ${value(incrementor)}) ${print(node.statement)} }`;
    }
    if (ts.isForOfStatement(node)) {
      const [list, i] = [this.temporary(), this.temporary()];
      const item = this.unpack((node.initializer as TS.VariableDeclarationList).declarations[0].name, `${list}[${i}]`);
      const loop = `for (let ${i} = 0; ${i} < ${list}.length; ${i}++) { ${item} ${print(node.statement)} }`;
      return `{ let ${list} = ${value(node.expression)}; ${loop} }`;
    }
    if ((ts.isBreakStatement(node) || ts.isContinueStatement(node)) && !node.label) return node.getText();
    throw new OutsideSubset(node, 'a kernel cannot hold this statement');
  }

  /** In a function tagged `@unroll`, a loop `for (let i = a; i < b; i++)`, or `i += c`, over bare numbers is written out. */
  private unrolled(loop: TS.ForStatement): string | undefined {
    const { initializer, condition, incrementor, statement } = loop;
    const isTagged = hasTag(ts.findAncestor(loop, ts.isFunctionDeclaration)!, 'unroll');
    if (!isTagged || !initializer || !ts.isVariableDeclarationList(initializer) || !incrementor) return undefined;
    const [{ name, initializer: start }, second] = initializer.declarations;
    const counter = name.getText();
    const after = (node: TS.Node | undefined, operator: string): TS.Expression | undefined =>
      node && ts.isBinaryExpression(node) && node.getText().startsWith(`${counter} ${operator} `)
        ? node.right
        : undefined;
    const valueOf = (node: TS.Expression | undefined): number =>
      node && this.isLiteral(node) ? Number(runInThisContext(this.expression(node))) : NaN;
    const [from, to] = [start, after(condition, '<')].map(valueOf);
    const step = incrementor.getText() === `${counter}++` ? 1 : valueOf(after(incrementor, '+='));
    if (second || Number.isNaN(from + to + step) || contains(statement, ts.isBreakOrContinueStatement))
      return undefined;
    const turn = (k: number): string =>
      `{ const ${this.local(name as TS.Identifier)}: int = ${from + k * step}; ${this.statement(statement)} }`;
    return `{\n${Array.from({ length: Math.ceil((to - from) / step) }, (_, k) => turn(k)).join('\n')}\n}`;
  }

  /** AssemblyScript takes `let x = 0` for an integer. Here it is one only in the head of a `for`. */
  private variables({ declarations }: TS.VariableDeclarationList, literalType: string): string {
    const print = ({ name, type, initializer }: TS.VariableDeclaration): string => {
      const value = initializer && this.expression(initializer);
      if (!ts.isIdentifier(name)) return this.unpack(name, value!);
      const typed = type ? this.types.print(type) : initializer && this.isLiteral(initializer) ? literalType : '';
      return `let ${this.local(name)}${typed && `: ${typed}`}${value ? ` = ${value}` : ''};`;
    };
    return declarations.map(print).join('\n');
  }

  private unpack(name: TS.BindingName, value: string): string {
    if (ts.isIdentifier(name)) return `let ${this.local(name)} = ${value};`;
    if (!ts.isObjectBindingPattern(name)) throw new OutsideSubset(name, 'a kernel can unpack only records');
    const whole = this.temporary();
    const fields = name.elements.map((one) =>
      this.unpack(one.name, `${whole}.${(one.propertyName ?? one.name).getText()}`),
    );
    return [`let ${whole} = ${value};`, ...fields].join(' ');
  }

  /** Whether an expression's value is made of bare numbers alone. */
  private isLiteral(node: TS.Expression): boolean {
    if (ts.isParenthesizedExpression(node)) return this.isLiteral(node.expression);
    if (ts.isPrefixUnaryExpression(node)) return this.isLiteral(node.operand);
    if (ts.isConditionalExpression(node)) return this.isLiteral(node.whenTrue) && this.isLiteral(node.whenFalse);
    if (!ts.isBinaryExpression(node)) return this.constant(node) !== undefined;
    return /^[-+*]$/.test(node.operatorToken.getText()) && this.isLiteral(node.left) && this.isLiteral(node.right);
  }

  /** The suffix keeps it apart from AssemblyScript's own names, such as `load` and `min`. */
  local({ text }: TS.Identifier): string {
    return `${text}_`;
  }

  temporary(): string {
    return `t$${this.temporaries++}`;
  }
}
