import type { Site } from '../../component.js';
import type { Resultant, SectionDefinition } from '../section.js';
import { FiberSection } from './fiber-section.js';
import type { Mesh } from './mesh.js';

const RESULTANTS: readonly Resultant[] = ['P', 'Mz'];

/** Fibres under axial force and bending about z. */
export class FiberSection2d extends FiberSection {
  constructor(site: Site, definition: SectionDefinition, mesh: Mesh) {
    super(site, definition, RESULTANTS, {}, mesh);
  }
}
