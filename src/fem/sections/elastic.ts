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

function rigidities({ E, A, Iz, Iy, G = 0, J, alphaY, alphaZ }: ElasticSectionConstants): [Resultant, number][] {
  const all: [Resultant, number, number | undefined][] = [
    ['P', E, A],
    ['Mz', E, Iz],
    ['Vy', G * A, alphaY],
    ['My', E, Iy],
    ['Vz', G * A, alphaZ],
    ['T', G, J],
  ];
  return all.filter((one) => one[2] !== undefined).map((one) => [one[0], one[1] * one[2]!]);
}

/** Uncoupled linear rigidities: those for which constants are given. */
export class ElasticSection extends Section<ElasticSectionConstants> {
  constructor(site: Site, definition: SectionDefinition, constants: ElasticSectionConstants) {
    const resultants = rigidities(constants).map(([resultant]) => resultant);
    super(site, definition, resultants, constants);
  }

  override derive(): void {
    rigidities(this.constants).forEach(([, rigidity], r) => (this.initialTangent[r * (this.order + 1)] = rigidity));
  }

  update(): void {
    const { trial, tangent, initialTangent, order } = this;
    for (let r = 0, k = 0; r < order; r++, k += order + 1)
      trial[order + r] = (tangent[k] = initialTangent[k]) * trial[r];
  }

  override get linear(): boolean {
    return true;
  }

  protected override aliases(): Aliases {
    return this.constants.Iy === undefined ? { I: 'Iz', alpha: 'alphaY' } : {};
  }
}
