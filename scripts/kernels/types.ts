// Turns a kernel's types into AssemblyScript's, and works out how records and states lie in memory.
import type TS from 'typescript';
import type { FieldType, Layout, StateLayout } from '../../src/kernels/kernel.js';
import { OutsideSubset, type Sources, ts } from './sources.js';

type Field = TS.PropertySignature & { readonly type: TS.TypeNode };

const BUILT_IN: Readonly<Record<string, FieldType>> = { int: 'int', Reals: 'array', Ints: 'array', Task: 'task' };
const LAW_POINTS: Layout = [
  ['law', 'task'],
  ['trial', 'array'],
  ['stride', 'int'],
  ['count', 'int'],
];

export class Types {
  /** The classes that have been asked for, by their names. */
  readonly classes = new Map<string, string>();

  constructor(
    private readonly sources: Sources,
    private readonly nameOf: (declaration: TS.NamedDeclaration) => string,
  ) {}

  /** The type as AssemblyScript spells it. */
  print(node: TS.TypeNode): string {
    const type = this.resolve(node);
    if (type === 'Rows') return this.rowsOf(argumentsOf(node)[0]);
    if (typeof type === 'string') return type === 'Fixed' ? 'Reals' : type;
    if (ts.isInterfaceDeclaration(type)) return this.classOf(type);
    if (ts.isArrayTypeNode(type)) return `List<${this.print(type.elementType)}>`;
    return `${this.print(type.types[0])} | null`;
  }

  interfaceOf(node: TS.TypeNode): TS.InterfaceDeclaration {
    const type = this.resolve(node);
    if (typeof type === 'object' && ts.isInterfaceDeclaration(type)) return type;
    throw new OutsideSubset(node, 'expected an interface');
  }

  /** A record is copied to WebAssembly, so what a kernel wrote to its fields would be lost to the host. */
  layout(record: TS.InterfaceDeclaration): Layout {
    const base = this.baseOf(record);
    const own = fieldsOf(record).map((field) => {
      if (!isReadonly(field)) throw new OutsideSubset(field, "a record's fields must be readonly");
      return [field.name.getText(), this.fieldType(field.type)] as const;
    });
    return [...(typeof base === 'string' ? LAW_POINTS : base ? this.layout(base) : []), ...own];
  }

  /** A state holds numbers alone. Its arrays and its nested states lie within it, and the last may be `Reals`, of any size. */
  stateLayout(state: TS.InterfaceDeclaration): StateLayout {
    const base = this.baseOf(state) as TS.InterfaceDeclaration | undefined;
    const own = fieldsOf(state).map((field) => [field.name.getText(), this.stateSize(field.type)] as const);
    return [...(base ? this.stateLayout(base) : []), ...own];
  }

  private stateSize(node: TS.TypeNode): number | StateLayout {
    const type = this.resolve(node);
    if (type === 'f64') return 1;
    if (type === 'Reals') return 0;
    if (type === 'Fixed') return Number(argumentsOf(node)[0].getText());
    if (type === 'Rows') {
      const [row, length] = argumentsOf(node);
      return Array.from({ length: Number(length.getText()) }, (_, i) => [String(i), this.stateSize(row)] as const);
    }
    return this.stateLayout(this.interfaceOf(node));
  }

  private fieldType(node: TS.TypeNode): FieldType {
    const type = this.resolve(node);
    if (typeof type === 'string') {
      const found = type === 'f64' ? 'real' : type === 'bool' ? 'boolean' : BUILT_IN[type];
      if (found) return found;
      throw new OutsideSubset(node, 'a record cannot hold this');
    }
    if (isReadonlyState(node))
      return { record: this.stateLayout(this.interfaceOf(node)).map(([name]) => [name, 'real']) };
    if (ts.isInterfaceDeclaration(type)) return { record: this.layout(type) };
    return ts.isArrayTypeNode(type) ? { list: this.fieldType(type.elementType) } : this.fieldType(type.types[0]);
  }

  private resolve(node: TS.TypeNode): string | TS.InterfaceDeclaration | TS.ArrayTypeNode | TS.UnionTypeNode {
    const { NumberKeyword, BooleanKeyword, VoidKeyword, UndefinedKeyword } = ts.SyntaxKind;
    const simple = { [NumberKeyword]: 'f64', [BooleanKeyword]: 'bool', [VoidKeyword]: 'void' }[node.kind as number];
    if (simple) return simple;
    if (ts.isTypeOperatorNode(node) || ts.isParenthesizedTypeNode(node)) return this.resolve(node.type);
    if (ts.isArrayTypeNode(node)) return node;
    if (ts.isUnionTypeNode(node)) return node.types[1].kind === UndefinedKeyword ? node : 'f64';
    const name = ts.isTypeReferenceNode(node) ? node.typeName.getText() : '';
    if (isReadonlyState(node)) return this.resolve(argumentsOf(node)[0]);
    const generics = ts.findAncestor(node, ts.isFunctionDeclaration)?.typeParameters;
    if (generics?.some((one) => one.name.text === name)) return name;
    const found = this.sources.resolve(name, node.getSourceFile());
    if (typeof found === 'string' || (found && ts.isInterfaceDeclaration(found))) return found;
    if (found && ts.isTypeAliasDeclaration(found)) return this.resolve(found.type);
    if (found && ts.isEnumDeclaration(found)) return 'int';
    throw new OutsideSubset(node, 'a kernel cannot have this type');
  }

  private baseOf(type: TS.InterfaceDeclaration): TS.InterfaceDeclaration | string | undefined {
    const [base, second] = type.heritageClauses?.[0].types ?? [];
    if (second) throw new OutsideSubset(type, 'an interface may extend only one other');
    return base && (this.sources.resolve(base.getText(), type.getSourceFile()) as TS.InterfaceDeclaration | string);
  }

  /** An interface with a field that can be written, or that is a state, is a state, and any other a record. */
  private isState(type: TS.InterfaceDeclaration): boolean {
    const base = this.baseOf(type);
    const holdsState = (field: Field): boolean => {
      const inner = this.resolve(field.type);
      return (
        !isReadonlyState(field.type) &&
        typeof inner === 'object' &&
        ts.isInterfaceDeclaration(inner) &&
        this.isState(inner)
      );
    };
    return (
      fieldsOf(type).some((field) => !isReadonly(field) || holdsState(field)) ||
      (typeof base === 'object' && this.isState(base))
    );
  }

  private classOf(type: TS.InterfaceDeclaration): string {
    const name = this.nameOf(type);
    if (this.classes.has(name)) return name;
    this.classes.set(name, '');
    const base = this.baseOf(type);
    const parent = base ? ` extends ${typeof base === 'string' ? base : this.classOf(base)}` : '';
    const members = this.isState(type) ? this.stateMembers(type) : fieldsOf(type).map((one) => this.recordMember(one));
    this.classes.set(name, `@unmanaged class ${name}${parent} {\n${members.join('\n')}\n}`);
    return name;
  }

  private rowsOf(row: TS.TypeNode): string {
    const [type, bytes] = [this.print(row), 8 * sizeOf(this.stateLayout(this.interfaceOf(row)))];
    const getter = `get(i: i32): ${type} { return changetype<${type}>(changetype<usize>(this) + i * ${bytes}); }`;
    this.classes.set(`Rows$${type}`, `@unmanaged @final class Rows$${type} { @inline @operator("[]") ${getter} }`);
    return `Rows$${type}`;
  }

  private recordMember(field: Field): string {
    const [name, type] = [field.name.getText(), this.print(field.type)];
    return `${name}: ${type}${field.questionToken ? ' | null' : ''};${type === 'f64' ? '' : ` ${name}$pad: i32;`}`;
  }

  private stateMembers(state: TS.InterfaceDeclaration): string[] {
    const layout = this.stateLayout(state);
    return fieldsOf(state).map((field) => {
      const [name, type] = [field.name.getText(), this.print(field.type)];
      const place = `changetype<usize>(this) + ${
        8 *
        sizeOf(
          layout.slice(
            0,
            layout.findIndex(([one]) => one === name),
          ),
        )
      }`;
      if (type !== 'f64') return `@inline get ${name}(): ${type} { return changetype<${type}>(${place}); }`;
      const setter = `@inline set ${name}(value: f64) { store<f64>(${place}, value); }`;
      return `@inline get ${name}(): f64 { return load<f64>(${place}); }\n${setter}`;
    });
  }
}

export const sizeOf = (layout: StateLayout): number =>
  layout.reduce((sum, [, size]) => sum + (typeof size === 'number' ? size : sizeOf(size)), 0);

const argumentsOf = (node: TS.TypeNode): readonly TS.TypeNode[] => (node as TS.TypeReferenceNode).typeArguments!;

/** `Readonly<T>` lets a record hold a copy of a state of plain numbers, since both lie in memory alike. */
const isReadonlyState = (node: TS.TypeNode): boolean =>
  ts.isTypeReferenceNode(node) && node.typeName.getText() === 'Readonly';

const fieldsOf = (type: TS.InterfaceDeclaration): Field[] => type.members.filter(ts.isPropertySignature) as Field[];

const isReadonly = (field: Field): boolean =>
  field.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ReadonlyKeyword) ?? false;
