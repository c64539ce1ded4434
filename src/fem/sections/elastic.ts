import { kernel } from '../../kernels/kernel.js';
import type { int, Reals } from '../../kernels/subset.js';
import { KernelTask } from '../../kernels/task.js';
import type { Aliases, Site } from '../component.js';
import { type Resultant, Section, type SectionDefinition } from './section.js';

/** The shear areas are alphaY A and alphaZ A. */
export interface ElasticSectionConstants {
  E: number;
  A: number;
  Iz: number;
  Iy?: number;
  G?: number;
  J?: number;
  alphaY?: number;
  alphaZ?: number;
}

interface Rigid {
  readonly state: Reals;
  readonly order: int;
  readonly initialTangent: Reals;
}

function update({ state, order, initialTangent }: Rigid): void {
  for (let r = 0, k = 0; r < order; r++, k += order + 1) {
    state[order + r] = initialTangent[k] * state[r];
    state[2 * order + k] = initialTangent[k];
  }
}

const elasticKernel = kernel('elastic section', update);

const ALL: readonly Resultant[] = ['P', 'Mz', 'Vy', 'My', 'Vz', 'T'];

/** For each of ALL, the rigidity, or NaN if its constants are not given. */
function rigidities({
  E,
  A,
  Iz,
  Iy = NaN,
  G = 0,
  J = NaN,
  alphaY = NaN,
  alphaZ = NaN,
}: ElasticSectionConstants): number[] {
  return [E * A, E * Iz, G * A * alphaY, E * Iy, G * A * alphaZ, G * J];
}

/** Uncoupled linear rigidities: those for which constants are given. */
export class ElasticSection extends Section<ElasticSectionConstants> {
  readonly task = new KernelTask(elasticKernel, this.site.pool);

  constructor(site: Site, definition: SectionDefinition, constants: ElasticSectionConstants) {
    const given = (): Resultant[] => ALL.filter((_, r) => !Number.isNaN(rigidities(constants)[r]));
    super(site, definition, site.pool.shared(definition, given), Object.freeze(constants));
    this.task.bind({ state: this.trial, order: this.order, initialTangent: this.initialTangent });
  }

  get coupled(): number {
    return 2;
  }

  override derive(): void {
    const { resultants, order, initialTangent } = this;
    const all = rigidities(this.constants);
    for (let r = 0; r < order; r++) initialTangent[r * (order + 1)] = all[ALL.indexOf(resultants[r])];
  }

  override get linear(): boolean {
    return true;
  }

  protected override aliases(): Aliases {
    return this.constants.Iy === undefined ? { I: 'Iz', alpha: 'alphaY' } : {};
  }
}
