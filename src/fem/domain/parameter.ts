import { InputError } from '../../base/errors.js';
import { didYouMean } from '../../base/suggest.js';
import { keyword, type Path, propertyTarget, type Target } from '../component.js';
import type { Element } from '../elements/element.js';
import type { Pattern } from '../loads/pattern.js';
import type { Domain } from './domain.js';
import type { Node } from './node.js';

/** The numbers that one path reaches in one object. */
export interface Binding {
  /** The object and the path, for messages. */
  readonly label: string;
  readonly targets: readonly Target[];
  /** The element that has all the targets, if there is one. */
  readonly element?: Element;
  /** Tells the domain what a new value has made stale. */
  changed(): void;
}

/** One value that stands for any number of the model's constants. */
export class Parameter {
  readonly bindings: Binding[] = [];

  constructor(
    readonly tag: number,
    public value: number,
  ) {}

  /** Writes the value to its targets. The domain's `refresh` or `reset` must follow. Not journalled. */
  set(value: number): void {
    this.value = value;
    for (const binding of this.bindings) {
      for (const target of binding.targets) target.set(value);
      binding.changed();
    }
  }
}

/** Gives a binding's targets a value, through the journal. */
export function assign(domain: Domain, binding: Binding, value: number): void {
  const before = assignForAllStages(domain, binding, value);
  if (before.every((old) => old === value)) return;
  domain.journal.onChange?.(() => {
    const now = write(domain, binding, (i) => before[i]);
    return () => write(domain, binding, (i) => now[i]);
  });
}

/** Like `assign`, but the stages before it have the value too when they are run again. Returns the earlier values. */
export function assignForAllStages(domain: Domain, binding: Binding, value: number): number[] {
  return write(domain, binding, () => value);
}

function write({ journal }: Domain, binding: Binding, valueAt: (target: number) => number): number[] {
  const { targets } = binding;
  const before = targets.map((target) => target.get());
  targets.forEach((target, i) => target.set(valueAt(i)));
  binding.changed();
  journal.record((late) => {
    targets.forEach((target, i) => (!late || target.get() === valueAt(i)) && target.set(before[i]));
    binding.changed();
  });
  return before;
}

/** One binding that reaches all that some others do. */
export function joinBindings(label: string, bindings: readonly Binding[]): Binding {
  const changed = (): void => bindings.forEach((binding) => binding.changed());
  return { label, targets: bindings.flatMap(({ targets }) => targets), changed };
}

function bind(owner: string, path: Path, targets: Target[], names: () => string[], changed: () => void): Binding {
  if (targets.length === 0) {
    const known = names();
    const hint = didYouMean(path.at(-1) ?? '', known);
    const guess = known.includes(path.at(-1) ?? '') ? '; the words before the name match nothing' : hint;
    throw new InputError(`"${path.join(' ')}" matches nothing in ${owner}, which has: ${known.join(', ')}${guess}`);
  }
  return { label: `${owner} ${path.join(' ')}`, targets, changed };
}

export function bindElement(domain: Domain, element: Element, path: Path): Binding {
  const owner = `element ${element.tag} (${element.type})`;
  const names = (): string[] => element.targetNames();
  return { ...bind(owner, path, element.targets(path), names, () => domain.invalidate(element)), element };
}

export function bindPattern(domain: Domain, pattern: Pattern, path: Path): Binding {
  const names = (): string[] => pattern.targetNames();
  return bind(`load pattern ${pattern.tag}`, path, pattern.targets(path), names, domain.loadsChanged);
}

export function bindGauge(domain: Domain, tag: number, path: Path): Binding {
  const gauge = domain.gauges.get(tag);
  return bind(
    `gauge ${tag}`,
    path,
    gauge.targets(path),
    () => gauge.targetNames(),
    () => undefined,
  );
}

export function bindNode(domain: Domain, node: Node, path: Path): Binding {
  const [what, which = ''] = [keyword(path[0]), path[1]];
  const axes = /^[xyz]+$/i.test(which)
    ? [...which.toLowerCase()].map((axis) => 'xyz'.indexOf(axis))
    : [Number(which) - 1];
  const within = (count: number): number[] => axes.filter((i) => Number.isInteger(i) && i >= 0 && i < count);
  const names = (): string[] => [`coord 1..${node.coordinates.length}`, `mass 1..${node.ndf}`];
  const owner = `node ${node.tag}`;
  if (what === 'mass') {
    const targets = within(node.ndf).map((i) => ({
      get: () => node.mass[i],
      set: (value: number) => node.moveMass(i, value),
    }));
    return bind(owner, path, targets, names, domain.propertiesChanged);
  }
  const moved = what === 'coord' || what === 'crd' ? within(node.coordinates.length) : [];
  const targets = moved.map((i) => propertyTarget(node.coordinates, i));
  return bind(owner, path, targets, names, nodeMover(domain, node));
}

/** A function that tells the domain that a node has new coordinates. */
export function nodeMover(domain: Domain, node: Node): () => void {
  let version = -1;
  let attached: Element[] = [];
  return () => {
    if (version !== domain.versions.topology) {
      attached = domain.elements.all().filter((element) => element.nodes.includes(node));
    }
    for (const element of attached) domain.invalidate(element);
    if (domain.ties.some((tie) => tie.geometric && (tie.retained === node || tie.constrained === node))) {
      domain.topologyChanged();
    }
    version = domain.versions.topology;
  };
}
