// The ways in which an elastic beam's rigidities are given.
import { demand } from '../../../base/errors.js';
import { type Aliases, Component, type Path, type Site, type Target } from '../../component.js';
import { ElasticSection, type ElasticSectionConstants } from '../../sections/elastic.js';
import type { Section, SectionDefinition } from '../../sections/section.js';
import { soleSectionTargets } from '../sole-section.js';
import { demandResultants } from './sectioned-beam.js';

/** Which ends carry no moment. */
const enum Release {
  None,
  First,
  Second,
}

/** Bending in one plane: the end moments are EI/L times [[ii, ij], [ij, jj]] times the end rotations. */
export interface Bending {
  readonly EI: number;
  readonly ii: number;
  readonly ij: number;
  readonly jj: number;
  /** Φ = 12 EI / (G Av L²), the ratio of shear to flexure in a sway. */
  readonly phi: number;
  /** Whether the end moments of loads are those of a clamped prismatic beam whatever the coefficients. */
  readonly clamped: boolean;
}

export interface Rigidities {
  readonly EA: number;
  readonly GJ: number;
  /** About z, and in space about y. */
  readonly bending: readonly Bending[];
  /** The squared polar radius of gyration, for the consistent mass. */
  readonly gyration: number;
}

/** Timoshenko's prismatic beam, with released ends condensed out. No shear rigidity means no shear deformation. */
function prismatic(EI: number, GAv: number, L: number, release: Release = Release.None): Bending {
  if (![0, 1, 2, 3].includes(release)) demand(false, `a release must be 0, 1, 2 or 3, not ${release}`);
  const phi = GAv > 0 ? (12 * EI) / (GAv * L * L) : 0;
  const direct = (4 + phi) / (1 + phi);
  if (release === Release.None) return { EI, ii: direct, ij: (2 - phi) / (1 + phi), jj: direct, phi, clamped: false };
  const propped = (free: Release): number => (release === free ? 12 / (4 + phi) : 0);
  return { EI, ii: propped(Release.Second), ij: 0, jj: propped(Release.First), phi, clamped: false };
}

export interface Releases {
  releasez?: number;
  releasey?: number;
}

export abstract class BeamProperties<C extends object = object> extends Component<C> {
  constructor(
    site: Site,
    protected readonly ndm: number,
    constants: C,
  ) {
    super(site, constants, 0);
  }

  abstract rigidities(L: number): Rigidities;

  protected override aliases(): Aliases {
    const all: Record<string, string> = this.ndm === 2 ? { I: 'Iz', Av: 'Avy', release: 'releasez' } : { Jx: 'J' };
    return Object.fromEntries(Object.entries(all).filter(([, name]) => name in this.constants));
  }
}

export type CrossSection = Omit<ElasticSectionConstants, 'alphaY' | 'alphaZ'>;

export type PrismaticConstants = CrossSection & Releases & { Avy?: number; Avz?: number };

export class PrismaticProperties extends BeamProperties<PrismaticConstants> {
  rigidities(L: number): Rigidities {
    const { A, E, Iz, Iy = 0, G = 0, J = 0, Avy = 0, Avz = 0, releasez, releasey } = this.constants;
    const bending = [prismatic(E * Iz, G * Avy, L, releasez)];
    if (this.ndm === 3) bending.push(prismatic(E * Iy, G * Avz, L, releasey));
    return { EA: E * A, GJ: G * J, bending, gyration: A === 0 ? 0 : J / A };
  }
}

export type ModifiedConstants = CrossSection & Partial<Record<`K${11 | 33 | 44}${'' | 'y' | 'z'}`, number>>;

/** The user's coefficients K11, K33 and K44 in place of 4, 4 and 2, as for a beam in series with end springs. */
export class ModifiedProperties extends BeamProperties<ModifiedConstants> {
  rigidities(): Rigidities {
    const { constants } = this;
    const { A, E, Iz, Iy = 0, G = 0, J = 0 } = constants;
    const plane = (axis: '' | 'y' | 'z', EI: number): Bending => {
      const [ii = 4, jj = 4, ij = 2] = [constants[`K11${axis}`], constants[`K33${axis}`], constants[`K44${axis}`]];
      return { EI, ii, ij, jj, phi: 0, clamped: true };
    };
    const bending = this.ndm === 2 ? [plane('', E * Iz)] : [plane('z', E * Iz), plane('y', E * Iy)];
    return { EA: E * A, GJ: G * J, bending, gyration: A === 0 ? 0 : J / A };
  }
}

/** The initial rigidities of a section, without their coupling. */
export class SectionProperties extends BeamProperties<Releases> {
  private readonly section: Section;

  /** With `alwaysShears`, an elastic section that has G and no shape factors shears over its whole area. */
  constructor(
    site: Site,
    ndm: number,
    releases: Releases,
    definition: SectionDefinition,
    private readonly alwaysShears: boolean,
  ) {
    super(site, ndm, releases);
    this.section = definition.create(site);
    demandResultants([this.section], ndm);
  }

  /** In how many of the beam's planes the section has shear. */
  get shearCount(): number {
    const { resultants } = this.section;
    if (this.wholeShear > 0) return this.ndm - 1;
    return Number(resultants.includes('Vy')) + Number(this.ndm === 3 && resultants.includes('Vz'));
  }

  override children(): readonly Component[] {
    return [this.section];
  }

  override targets(path: Path): Target[] {
    return soleSectionTargets(this.section, path) ?? super.targets(path);
  }

  rigidities(L: number): Rigidities {
    const { section } = this;
    const [EA, EIz, EIy, GAy, GAz, GJ] = section.initialRigidities(['P', 'Mz', 'My', 'Vy', 'Vz', 'T']);
    const bending = [prismatic(EIz, GAy || this.wholeShear, L, this.constants.releasez)];
    if (this.ndm === 3) bending.push(prismatic(EIy, GAz || this.wholeShear, L, this.constants.releasey));
    const gyration =
      section instanceof ElasticSection ? (section.constants.J ?? 0) / section.constants.A : (EIz + EIy) / EA;
    return { EA, GJ, bending, gyration };
  }

  private get wholeShear(): number {
    const { section } = this;
    return this.alwaysShears && section instanceof ElasticSection
      ? (section.constants.G ?? 0) * section.constants.A
      : 0;
  }
}
