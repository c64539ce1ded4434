import type { Site } from '../../component.js';
import type { Uniaxial } from '../../materials/uniaxial/uniaxial.js';
import type { Arena } from '../../state/store.js';
import type { Resultant, SectionDefinition } from '../section.js';
import { FiberSection } from './fiber-section.js';
import type { Mesh } from './mesh.js';
import { NativeLaws } from './native-laws.js';

const RESULTANTS: readonly Resultant[] = ['P', 'Mz'];
/** The most numbers that the section's own state takes, or a point's of a law that has a native form. */
const MOST_SLOTS = 8;
const NATIVE_TYPES = ['Concrete01', 'Steel01'];
/** A model that is only built need not pay for the laws' records. */
const PLAIN_UPDATES = 3;

function reserveArena({ store }: Site, { groups }: Mesh): Arena | undefined {
  if (!NATIVE_TYPES.includes(groups[0]?.material.type)) return undefined;
  return store.reserve(MOST_SLOTS * groups.reduce((sum, { members }) => sum + members.length, 1));
}

/** Fibres under axial force and bending about z. */
export class FiberSection2d extends FiberSection {
  /** While it is set, it answers in the fibres' place. Sensitivities use it for a linearisation. */
  standIn: { update(state: Float64Array): void } | undefined = undefined;

  /** The round of iterations in which laws last left their state unwritten; 0 once they have written it. */
  private laggedIn = 0;
  /** Whether most of its points are of laws that can, so that lagging repays the update that catches up. */
  private readonly mayLag: boolean;
  private readonly arena: Arena | undefined;
  private native: NativeLaws | undefined = undefined;
  /** The laws that `native` was made for, or undefined if their constants have changed since. */
  private nativeOf: readonly Uniaxial[] | undefined = undefined;
  private updates = 0;

  constructor(site: Site, definition: SectionDefinition, mesh: Mesh) {
    const arena = reserveArena(site, mesh);
    super(site, definition, RESULTANTS, {}, mesh);
    this.arena = arena;
    this.mayLag = this.kernels.laws.reduce((sum, law) => sum + (law.addToSection ? 1 : -4) * law.count, 0) > 0;
  }

  /** Each kernel with the y, z and area of its points. */
  get groups(): { law: Uniaxial; geometry: Float64Array }[] {
    return this.kernels.laws.map((law, g) => ({ law, geometry: this.kernels.mesh.groups[g].geometry }));
  }

  override derive(): void {
    super.derive();
    this.constantsChanged();
  }

  /** Must follow any change of a law's constants that `derive` does not. */
  constantsChanged(): void {
    this.native = this.nativeOf = undefined;
  }

  update(): void {
    const { trial } = this;
    if (this.standIn) return this.standIn.update(trial);
    const { laws } = this.kernels;
    const { groups } = this.kernels.mesh;
    const { deferral } = this.site;
    const round = this.mayLag ? deferral.round : 0;
    trial[2] = trial[3] = trial[4] = trial[5] = trial[6] = trial[7] = 0;
    if (this.nativeOf !== laws) this.goNative();
    const { native } = this;
    if (round === 0) native?.update();
    else native?.sum();
    for (let g = native ? native.count : 0; g < laws.length; g++) {
      const law = laws[g];
      if (round !== 0 && law.addToSection) law.addToSection(groups[g].geometry, trial);
      else law.updateInSection(groups[g].geometry, trial);
    }
    if (round !== 0 && round !== this.laggedIn) deferral.join(this);
    this.laggedIn = round;
  }

  catchUp(): void {
    if (this.laggedIn !== 0) this.update();
  }

  private goNative(): void {
    if (this.updates++ < PLAIN_UPDATES) return;
    this.native = this.arena && NativeLaws.of(this.trial, this.kernels, this.arena);
    this.nativeOf = this.kernels.laws;
  }
}
