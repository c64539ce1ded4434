import type { Command } from './command-table.js';
import { SlotTable } from './frame.js';
import { matchGlob } from './glob-match.js';
import type { Value } from './value.js';
import { Variable } from './variable.js';

/** The last part of a name such as `a::b::c`. */
export function tailOf(name: string): string {
  const at = name.lastIndexOf('::');
  return at < 0 ? name : name.slice(at + 2);
}

/** What stands before the tail, with its colons: `a::b::`, `::`, or nothing. */
export function prefixOf(name: string): string {
  return name.slice(0, name.length - tailOf(name).length);
}

export class Namespace {
  readonly children = new Map<string, Namespace>();
  readonly variables = new Map<string, Variable>();
  readonly commands = new Map<string, Command>();
  readonly root: Namespace;
  readonly fullName: string;
  /** For scripts that run directly in this namespace. */
  readonly layout: SlotTable = new SlotTable(this, false);
  /** The commands that `namespace ensemble` made for it, which go when it goes. */
  readonly ensembles: Command[] = [];
  exportPatterns: string[] = [];
  /** Where commands are looked for before the global namespace. */
  path: Namespace[] = [];
  unknownHandler: Value | undefined;
  isDeleted = false;

  constructor(
    readonly name = '',
    readonly parent?: Namespace,
  ) {
    this.root = parent?.root ?? this;
    this.fullName = parent ? parent.qualify(name) : '::';
  }

  qualify(tail: string): string {
    return this.parent ? `${this.fullName}::${tail}` : `::${tail}`;
  }

  /** The namespace at a path from this one, or from the root when the path starts with `::`. */
  descend(path: string, create = false): Namespace | undefined {
    if (path === '') return this;
    let namespace: Namespace | undefined = path.startsWith('::') ? this.root : this;
    for (const name of path.split(/::+/)) {
      if (name === '' || !namespace) continue;
      if (create && !namespace.children.has(name)) namespace.children.set(name, new Namespace(name, namespace));
      namespace = namespace.children.get(name);
    }
    return namespace;
  }

  /** Like `descend`, but only the global namespace has the empty name. */
  findNamespace(path: string): Namespace | undefined {
    return path === '' && this.parent ? undefined : this.descend(path);
  }

  findCommand(name: string): Command | undefined {
    const own = this.commands.get(name);
    if (own) return own;
    const tail = tailOf(name);
    const prefix = prefixOf(name);
    let command = this.descend(prefix)?.commands.get(tail);
    for (const namespace of this.path) command ??= namespace.descend(prefix)?.commands.get(tail);
    return command ?? this.root.descend(prefix)?.commands.get(tail);
  }

  exportedCommands(): Command[] {
    return [...this.commands.values()].filter(({ name }) =>
      this.exportPatterns.some((pattern) => matchGlob(pattern, name)),
    );
  }

  /** The namespace that holds the variable, or would hold it. Tcl 8 prefers an existing global to a new variable. */
  homeOf(name: string): Namespace | undefined {
    const tail = tailOf(name);
    const near = this.descend(prefixOf(name));
    if (!this.parent || near?.variables.get(tail)?.isPresent) return near;
    const far = this.root.descend(prefixOf(name));
    return far?.variables.get(tail)?.isPresent ? far : near;
  }

  findVariable(name: string, create: boolean): Variable | undefined {
    return this.homeOf(name)?.variable(tailOf(name), create);
  }

  /** Finds or makes a variable without looking among the globals. */
  ownVariable(name: string): Variable | undefined {
    return this.descend(prefixOf(name))?.variable(tailOf(name), true);
  }

  /** A variable of this very namespace. Variables are never taken out, so compiled code may hold on to them. */
  private variable(tail: string, create: boolean): Variable | undefined {
    let variable = this.variables.get(tail);
    if (!variable && create) this.variables.set(tail, (variable = new Variable()));
    return variable;
  }

  /** This namespace and all below it. */
  *walk(): Generator<Namespace> {
    yield this;
    for (const child of this.children.values()) yield* child.walk();
  }
}
