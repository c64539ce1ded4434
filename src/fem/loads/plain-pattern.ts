import { keyword, type Path, propertyTarget, type Target, throughFactor } from '../component.js';
import type { Prescribed } from '../domain/constraints.js';
import type { Domain } from '../domain/domain.js';
import type { Node } from '../domain/node.js';
import type { Element, ElementLoad } from '../elements/element.js';
import { LoadKind, Pattern } from './pattern.js';
import { LinearSeries, type TimeSeries } from './time-series.js';

/** A `steady` load or displacement acts in full whatever the pattern's factor. */
interface NodalLoad {
  readonly node: Node;
  readonly values: number[];
  readonly steady: boolean;
}

interface Displacement {
  readonly given: Prescribed;
  value: number;
  readonly steady: boolean;
  /** The displacement from which it counts. */
  origin: number;
}

interface MemberLoad extends ElementLoad {
  readonly element: Element;
  readonly constants: Record<string, number>;
}

/** Other names of element loads' numbers. */
const LOAD_ALIASES: Readonly<Record<string, string>> = {
  wTrans: 'wy',
  wAxial: 'wx',
  P: 'Py',
  Ptrans: 'Py',
  N: 'Px',
  Paxial: 'Px',
  x: 'xL',
};

/** Nodal loads, element loads and displacements, all scaled by one time series. */
export class PlainPattern extends Pattern<{ scale: number }> {
  nodalLoads: NodalLoad[] = [];
  elementLoads: MemberLoad[] = [];
  displacements: Displacement[] = [];
  /** The factor at which its loads were last added. */
  private loadedAt = NaN;

  constructor(
    private readonly domain: Domain,
    tag: number,
    readonly series: TimeSeries,
    scale: number,
  ) {
    super(domain, tag, { scale });
  }

  override get proportional(): boolean {
    if (this.heldAt !== undefined) return true;
    return this.series instanceof LinearSeries && this.elementLoads.length + this.displacements.length === 0;
  }

  addNodalLoad(node: Node, values: number[], steady: boolean): void {
    this.domain.journal.push(this.nodalLoads, { node, values, steady }, this.domain.loadsChanged);
  }

  addElementLoad(element: Element, { type, constants }: ElementLoad): void {
    const load = { element, type, constants: { ...constants } };
    element.checkLoad(load);
    this.domain.journal.push(this.elementLoads, load, this.domain.loadsChanged);
  }

  /** `dof` counts from 0. */
  addDisplacement(node: Node, dof: number, value: number, steady: boolean, fromPresent = false): void {
    const displacement = { given: this.domain.prescribe(node, dof), value, steady, origin: 0 };
    const { journal, topologyChanged } = this.domain;
    journal.push(this.displacements, displacement, topologyChanged);
    if (!fromPresent) return;
    journal.repeatable(() => {
      journal.set(displacement, 'origin', this.domain.motion.u[node.offset + dof]);
      this.domain.datumTaken();
    });
  }

  override release(given: Prescribed): void {
    const kept = this.displacements.filter((displacement) => displacement.given !== given);
    this.domain.journal.set(this as PlainPattern, 'displacements', kept, this.domain.topologyChanged);
  }

  factorAt(time: number): number {
    return this.heldAt ?? this.constants.scale * this.series.at(time);
  }

  apply(time: number): void {
    const factor = this.adopt(this.constants.scale * this.series.at(time));
    for (const { given, value, steady, origin } of this.displacements) given.u = origin + (steady ? 1 : factor) * value;
  }

  override get changedLoads(): number {
    if (this.factor === this.loadedAt) return 0;
    return LoadKind.Nodal | (this.elementLoads.length > 0 ? LoadKind.OnElements : 0);
  }

  override addNodalLoads(force: Float64Array): void {
    const factor = (this.loadedAt = this.factor);
    for (const { node, values, steady } of this.nodalLoads) {
      const scale = steady ? 1 : factor;
      for (let d = 0; d < values.length; d++) force[node.offset + d] += scale * values[d];
    }
  }

  override addElementLoads(): void {
    for (const load of this.elementLoads) load.element.addLoad(load, this.factor);
  }

  override prescribed(): Prescribed[] {
    return this.displacements.map(({ given }) => given);
  }

  override loadedElements(): Element[] {
    return this.elementLoads.map(({ element }) => element);
  }

  override forget(gone: Element | Node): void {
    const { journal, loadsChanged } = this.domain;
    const self = this as PlainPattern;
    const nodalLoads = this.nodalLoads.filter(({ node }) => node !== gone);
    const elementLoads = this.elementLoads.filter(({ element }) => element !== gone);
    journal.set(self, 'nodalLoads', nodalLoads, loadsChanged);
    journal.set(self, 'elementLoads', elementLoads, loadsChanged);
  }

  override targets(path: Path): Target[] {
    const [tag, which] = [Number(path[1]), path[2] ?? ''];
    switch (keyword(path[0])) {
      case 'loadAtNode': {
        const values = this.nodalLoads.findLast(({ node }) => node.tag === tag)?.values ?? [];
        return Number(which) - 1 in values ? [propertyTarget(values, Number(which) - 1)] : [];
      }
      case 'elementLoad':
      case 'elementPointLoad': {
        const name = Object.hasOwn(LOAD_ALIASES, which) ? LOAD_ALIASES[which] : which;
        const load = this.elementLoads.find((one) => one.element.tag === tag && Object.hasOwn(one.constants, name));
        return load ? [propertyTarget(load.constants, name)] : [];
      }
      case 'sp': {
        const found = this.displacements.find(({ given }) => given.node.tag === tag && given.dof + 1 === Number(which));
        return found ? [propertyTarget(found, 'value')] : [];
      }
      case 'timeSeries':
        return throughFactor(this, this.series.targets(path.slice(1)));
      default:
        return throughFactor(this, [...super.targets(path), ...this.series.targets(path)]);
    }
  }

  override targetNames(): string[] {
    const names = [
      ...this.nodalLoads.map(({ node }) => `loadAtNode ${node.tag} 1..${node.ndf}`),
      ...this.elementLoads.map((load) => `elementLoad ${load.element.tag} ${Object.keys(load.constants).join('|')}`),
      ...this.displacements.map(({ given }) => `sp ${given.node.tag} ${given.dof + 1}`),
    ];
    const ofSeries = this.series.targetNames().map((name) => `timeSeries ${name}`);
    return [...super.targetNames(), ...ofSeries, ...[...new Set(names)].slice(0, 20)];
  }
}
