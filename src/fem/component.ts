import type { Monitor } from '../base/monitor.js';
import type { Arena } from '../kernels/arena.js';
import type { Task } from '../kernels/subset.js';
import type { Clock } from './state/clock.js';
import type { Deferral } from './state/deferral.js';
import type { Memo } from './state/memo.js';
import type { State, StateStore } from './state/store.js';

/** What a domain lends to the components that live in it. */
export interface Site {
  readonly store: StateStore;
  /** For the arrays and tasks that components keep besides their state. */
  readonly pool: Arena;
  readonly memo: Memo;
  readonly clock: Clock;
  readonly monitor: Monitor;
  readonly deferral: Deferral;
  /** Told when a component has replaced its children. */
  readonly topologyChanged?: () => void;
}

/** The words that lead from an object to one of its constants or responses: `section 2 material 1 fy`. */
export type Path = readonly string[];

/** The factor of a load pattern. */
export interface LoadFactor {
  factorAt(time: number): number;
}

/** One number of the model that a parameter can move. */
export interface Target {
  /** The one component among whose constants it is, if that is known. */
  readonly owner?: Component;
  /** The factor through which alone it acts, if there is one. */
  readonly factorOf?: LoadFactor;
  get(): number;
  set(value: number): void;
}

/** Numbers that a recorder or a query can read, again and again. */
export interface Response {
  /** One name per value, as OpenSees's XML output has them. */
  readonly labels: readonly string[];
  read(): ArrayLike<number>;
}

/** Further names under which a parameter reaches one constant, or several at once. */
export type Aliases = Readonly<Record<string, string | readonly string[]>>;

/** A keyword of a path, without the dash that the 2003 dialect gives it. */
export function keyword(word: string | undefined): string {
  return word?.startsWith('-') ? word.slice(1) : (word ?? '');
}

/** The Target for a numeric property. */
export function propertyTarget<K extends PropertyKey>(holder: Record<K, number>, key: K, owner?: Component): Target {
  return { owner, get: () => holder[key], set: (value) => void (holder[key] = value) };
}

/** Marks targets as acting through a load factor alone. */
export function throughFactor(factorOf: LoadFactor, targets: readonly Target[]): Target[] {
  return targets.map((target) => ({ factorOf, get: () => target.get(), set: (value) => target.set(value) }));
}

const NO_CHILDREN: readonly Component[] = [];

/**
 * A material, section, transformation, element or load. It keeps three things apart:
 *
 * - `constants`, which the user gave and parameters can change. Each is addressable by its name.
 * - Fields that `derive` works out from the constants and the nodes' coordinates.
 * - State, in `trial` and `committed`. Everything that depends on the response lives there and nowhere else, because
 *   commit, revert, reset and sensitivities only copy those arrays. An update reads `committed` and writes `trial`.
 */
export abstract class Component<C extends object = object> {
  /** If they are given frozen, it shares them with like components until a parameter asks for one. */
  constants: C;
  /** The long arrays in which its state lies, and where. */
  private readonly stateBlock: State;
  private readonly stateStart: number;
  private trialView: Float64Array | undefined = undefined;
  private committedView: Float64Array | undefined = undefined;

  constructor(
    readonly site: Site,
    constants: C,
    private readonly stateLength: number,
  ) {
    this.constants = Object.isFrozen(constants) ? constants : { ...constants };
    this.stateStart = site.store.reserve(stateLength);
    this.stateBlock = stateLength === 0 ? site.store.nothing : site.store.latest;
  }

  get trial(): Float64Array {
    return (this.trialView ??= this.viewOf(this.stateBlock.trial));
  }

  get committed(): Float64Array {
    return (this.committedView ??= this.viewOf(this.stateBlock.committed));
  }

  /** Forgets the views that it can make again. Each takes 100 bytes, and kernels do not need them. */
  dropViews(): void {
    this.trialView = this.committedView = undefined;
  }

  /** The components that this one is made of. */
  children(): readonly Component[] {
    return NO_CHILDREN;
  }

  /**
   * Works out what follows from the constants, after the children have. It runs before first use and whenever a
   * parameter changed, and throws an InputError for impossible values. It must not touch the state.
   */
  derive(): void {}

  /** Writes the virgin state into `trial`, which is zero, after the children have theirs. */
  initialise(): void {}

  /** For laws that act only on a converged state: edits `trial` just before it is committed. */
  settle?(): void;

  /** For one that may leave part of its state unwritten while a step iterates: see Deferral. */
  catchUp?(): Task | undefined;

  /** For one whose state holds a tangent made from its children's: makes that anew, and changes nothing else. */
  recompose?(): void;

  protected aliases(): Aliases {
    return {};
  }

  /** The numbers that a parameter's path reaches: this component's constant of that name, or else its children's. */
  targets(path: Path): Target[] {
    const own = this.constantsNamed(path);
    if (own.length === 0) return this.children().flatMap((child) => child.targets(path));
    const constants = this.ownConstants() as Record<string, number>;
    return own.map((name) => propertyTarget(constants, name, this));
  }

  /** Its constants, for changing. */
  protected ownConstants(): C {
    if (Object.isFrozen(this.constants)) this.constants = { ...this.constants };
    return this.constants;
  }

  /** The names of its own constants that a path reaches. */
  protected constantsNamed(path: Path): string[] {
    if (path.length !== 1) return [];
    const aliases = this.aliases();
    const names = Object.hasOwn(aliases, path[0]) ? [aliases[path[0]]].flat() : path;
    return names.filter((name) => typeof (this.constants as Record<string, unknown>)[name] === 'number');
  }

  /** The names that `targets` knows here and below, for messages. */
  targetNames(): string[] {
    const numeric = Object.entries(this.constants).filter(([, value]) => typeof value === 'number');
    const below = this.children().flatMap((child) => child.targetNames());
    return [...new Set([...numeric.map(([name]) => name), ...Object.keys(this.aliases()), ...below])];
  }

  /** The response at a path, if there is one. */
  response(_path: Path): Response | undefined {
    return undefined;
  }

  private viewOf(block: Float64Array): Float64Array {
    return this.stateLength === 0 ? block : block.subarray(this.stateStart, this.stateStart + this.stateLength);
  }
}

/** Calls `visit` on a component's descendants, children first, and then on itself. */
export function walk(component: Component, visit: (part: Component) => void): void {
  for (const child of component.children()) walk(child, visit);
  visit(component);
}

export function deriveAll(component: Component): void {
  const children = component.children();
  for (let c = 0; c < children.length; c++) deriveAll(children[c]);
  component.derive();
}

/** Gives a component and its descendants their virgin state, trial and committed. `cleared` says that both are zero. */
export function initialiseAll(component: Component, cleared = false): void {
  const children = component.children();
  for (let c = 0; c < children.length; c++) initialiseAll(children[c], cleared);
  const { trial, committed } = component;
  if (trial.length === 0) return component.initialise();
  if (!cleared) committed.set(trial.fill(0));
  component.initialise();
  committed.set(trial);
}

/** Commits one component and its descendants, apart from the rest of the domain. */
export function commitAll(component: Component): void {
  const children = component.children();
  for (let c = 0; c < children.length; c++) commitAll(children[c]);
  if (component.trial.length > 0) component.committed.set(component.trial);
}

/** Reverts one component and its descendants, apart from the rest of the domain. */
export function revertAll(component: Component): void {
  const children = component.children();
  for (let c = 0; c < children.length; c++) revertAll(children[c]);
  if (component.trial.length > 0) component.trial.set(component.committed);
}
