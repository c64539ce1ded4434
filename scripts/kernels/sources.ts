// Reads the project's source with TypeScript's parser, and finds what a name at the top level of a file stands for.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type TS from 'typescript';

// An import would scan all of the compiler for its exports first.
export const ts = createRequire(import.meta.url)('typescript') as typeof TS;

/** Code that a kernel may not contain. */
export class OutsideSubset extends Error {
  constructor(node: TS.Node, cause: string) {
    const file = node.getSourceFile();
    const { line } = file.getLineAndCharacterOfPosition(node.getStart());
    super(`${file.fileName}:${line + 1}: ${cause}: ${node.getText().split('\n')[0]}`);
  }
}

export type Declaration =
  | TS.FunctionDeclaration
  | TS.VariableDeclaration
  | TS.InterfaceDeclaration
  | TS.TypeAliasDeclaration
  | TS.EnumDeclaration;

export class Sources {
  private readonly files = new Map<string, TS.SourceFile>();

  file(path: string): TS.SourceFile {
    if (!this.files.has(path)) {
      this.files.set(path, ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true));
    }
    return this.files.get(path)!;
  }

  /** The paths of the files that were read. */
  get paths(): string[] {
    return [...this.files.keys()];
  }

  /** The declaration of a name, through imports. Those of subset.ts are built in, and give only their name. */
  resolve(name: string, file: TS.SourceFile): Declaration | string | undefined {
    if (/kernels[\\/]subset\.ts$/.test(file.fileName)) return name;
    for (const statement of file.statements) {
      if (ts.isImportDeclaration(statement)) {
        const bindings = statement.importClause?.namedBindings;
        const item = bindings && ts.isNamedImports(bindings) && bindings.elements.find((one) => one.name.text === name);
        if (!item) continue;
        const path = (statement.moduleSpecifier as TS.StringLiteral).text.replace(/\.js$/, '.ts');
        return this.resolve((item.propertyName ?? item.name).text, this.file(join(dirname(file.fileName), path)));
      }
      const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
      const found = declarations.find((one) => (one as Declaration).name?.getText() === name);
      if (found) return found as Declaration;
    }
    return undefined;
  }

  /** What an identifier stands for, unless it is a parameter or a local variable. */
  global(identifier: TS.Identifier): Declaration | string | undefined {
    return isLocal(identifier) ? undefined : this.resolve(identifier.text, identifier.getSourceFile());
  }

  functionNamed(node: TS.Node): TS.FunctionDeclaration {
    const found = ts.isIdentifier(node) ? this.global(node) : undefined;
    if (typeof found === 'object' && ts.isFunctionDeclaration(found)) return found;
    throw new OutsideSubset(node, 'expected the name of a function declaration');
  }
}

function declares(name: TS.BindingName, wanted: string): boolean {
  if (ts.isIdentifier(name)) return name.text === wanted;
  return name.elements.some((element) => ts.isBindingElement(element) && declares(element.name, wanted));
}

function isLocal({ text, parent }: TS.Identifier): boolean {
  for (let scope = parent; !ts.isSourceFile(scope); scope = scope.parent) {
    const lists: TS.Node[] = [];
    if (ts.isBlock(scope))
      lists.push(...scope.statements.filter(ts.isVariableStatement).map((one) => one.declarationList));
    if ((ts.isForStatement(scope) || ts.isForOfStatement(scope)) && scope.initializer) lists.push(scope.initializer);
    const variables = lists.filter(ts.isVariableDeclarationList).flatMap((list) => [...list.declarations]);
    const parameters = ts.isFunctionDeclaration(scope) ? scope.parameters : [];
    if ([...variables, ...parameters].some(({ name }) => declares(name, text))) return true;
  }
  return false;
}

/** Whether a node or anything within it passes a test. */
export function contains(node: TS.Node, test: (node: TS.Node) => boolean): boolean {
  return test(node) || (ts.forEachChild(node, (child) => contains(child, test)) ?? false);
}
