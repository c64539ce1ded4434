import type { Monitor } from '../base/monitor.js';
import type { Heap } from '../kernels/memory.js';
import { StructuralAnalysis } from './analysis/analysis.js';
import { Domain } from './domain/domain.js';
import type { Parameter } from './domain/parameter.js';
import type { Journal } from './state/journal.js';
import { Registry } from './state/registry.js';

/** A kind of tagged definition that elements and patterns draw on, such as materials or time series. */
export class LibraryKind<T> {
  declare readonly item: T;

  /** `name` is how messages call one. */
  constructor(readonly name: string) {}
}

/** Everything that `wipe` clears. */
export class Model {
  /** The dimensions and degrees of freedom of the nodes to come; 0 before the `model` command. */
  ndm = 0;
  ndf = 0;
  readonly domain: Domain;
  readonly analysis: StructuralAnalysis;
  readonly parameters: Registry<Parameter>;
  private readonly libraries = new Map<LibraryKind<unknown>, Registry<unknown>>();
  private readonly parts = new Map<unknown, unknown>();

  constructor(
    readonly journal: Journal,
    monitor: Monitor,
    heap: Heap | undefined,
  ) {
    this.domain = new Domain(journal, monitor, heap);
    this.analysis = new StructuralAnalysis(this.domain);
    this.parameters = new Registry('parameter', journal);
  }

  library<T>(kind: LibraryKind<T>): Registry<T> {
    if (!this.libraries.has(kind)) this.libraries.set(kind, new Registry(kind.name, this.journal));
    return this.libraries.get(kind) as Registry<T>;
  }

  /** This model's one instance of a class, made when first asked for. */
  part<T>(kind: new (model: Model) => T): T {
    let part = this.parts.get(kind);
    if (!part) this.parts.set(kind, (part = new kind(this)));
    return part as T;
  }

  /** Returns the structure and its analysis to the start. */
  reset(): void {
    this.domain.reset();
    this.analysis.reset();
  }
}
