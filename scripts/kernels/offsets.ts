import type TS from 'typescript';
import { ScalarPrinter } from './scalar.js';
import { ts } from './sources.js';

/** The built-in functions whose first two arguments are an array and an index. */
const INDEXED = ['pairAt', 'bothAt', 'setPair'];

/** Prints `a[i + 2]` as `a.ahead(i)[2]`. The constant then becomes part of the load, and neighbours share one address. */
export class OffsetPrinter extends ScalarPrinter {
  override expression(node: TS.Expression): string {
    if (ts.isElementAccessExpression(node)) {
      const parts = this.split(node.expression, node.argumentExpression);
      if (parts) return `${parts[0]}[${parts[1]}]`;
    } else if (ts.isCallExpression(node) && ts.isIdentifier(node.expression)) {
      const callee = this.sources.global(node.expression);
      const [array, index, ...rest] = node.arguments;
      const parts = typeof callee === 'string' && INDEXED.includes(callee) && this.split(array, index);
      if (parts) return `${callee}(${[...parts, ...rest.map((argument) => this.expression(argument))]})`;
    }
    return super.expression(node);
  }

  private split(array: TS.Expression, index: TS.Expression): [array: string, offset: string] | undefined {
    if (!ts.isBinaryExpression(index) || index.operatorToken.kind !== ts.SyntaxKind.PlusToken) return undefined;
    const offset = this.constant(index.right);
    return offset === undefined
      ? undefined
      : [`${this.expression(array)}.ahead(${this.expression(index.left)})`, offset];
  }
}
