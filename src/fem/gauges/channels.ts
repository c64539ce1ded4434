// The force and deformation pairs of members and sections. Components count from 0.
import { demand } from '../../base/errors.js';
import type { Domain } from '../domain/domain.js';
import { Beam } from '../elements/beams/beam.js';
import { SectionedBeam } from '../elements/beams/sectioned-beam.js';
import type { Element } from '../elements/element.js';
import type { Channel } from './hysteresis.js';
import { elementSignal } from './signals.js';

/** By default a beam's end rotations, and all that any other element has. */
export function memberChannels(domain: Domain, element: Element, components?: readonly number[]): Channel[] {
  const count = element.response(['basicForce'])?.labels.length;
  demand(
    count !== undefined,
    `element ${element.tag} (${element.type}) has no basic forces; name a deformation and a force instead`,
  );
  const usual = element instanceof Beam ? [1, 2, 3, 4].slice(0, 2 * element.ndm - 2) : [...Array(count).keys()];
  return (components ?? usual).map((component) => {
    const signal = (name: string): Channel['force'] => elementSignal(domain, element, [name], component);
    const plastic =
      element instanceof SectionedBeam
        ? signal('plasticDeformation')
        : element instanceof Beam
          ? { read: () => 0 }
          : undefined;
    const hasTangent = !plastic && element.response(['basicStiffness'])?.labels.length === count * count;
    const [deformation, force] = [signal('basicDeformation'), signal('basicForce')];
    const tangent = hasTangent
      ? elementSignal(domain, element, ['basicStiffness'], component * (count + 1))
      : undefined;
    return { deformation, force, plastic, tangent };
  });
}

/** By default the curvatures. What the initial tangent does not account for is inelastic. */
export function sectionChannels(element: Element, point: number, components?: readonly number[]): Channel[] {
  const section = element instanceof SectionedBeam ? element.sections[point] : undefined;
  demand(section !== undefined, `element ${element.tag} (${element.type}) has no integration point ${point + 1}`);
  const { order, resultants, trial, forces, initialTangent } = section;
  const chosen = components ?? [...resultants.keys()].filter((r) => resultants[r].startsWith('M'));
  return chosen.map((r) => {
    demand(r >= 0 && r < order, `that section has only the resultants ${resultants.join(' ')}`);
    return {
      deformation: { read: () => trial[r] },
      force: { read: () => forces[r] },
      plastic: { read: () => trial[r] - forces[r] / initialTangent[r * (order + 1)] },
    };
  });
}
