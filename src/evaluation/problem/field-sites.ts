// The places of the model that a random field covers.
import { demand } from '../../base/errors.js';
import type { Path, Target } from '../../fem/component.js';
import type { Domain } from '../../fem/domain/domain.js';
import { bindElement, type Binding } from '../../fem/domain/parameter.js';
import { SectionedBeam } from '../../fem/elements/beams/sectioned-beam.js';
import { ContinuumElement } from '../../fem/elements/continuum/continuum-element.js';
import type { Element } from '../../fem/elements/element.js';
import type { FieldSite } from '../../reliability/fields/correlation-model.js';

export const COVERAGES = ['members', 'sections', 'fibers', 'strips', 'bars'] as const;

export interface Coverage {
  readonly over: (typeof COVERAGES)[number];
  readonly elements: readonly Element[];
  readonly path: Path;
  readonly materials?: readonly number[];
  /** Fibres within one square of this size share a value. */
  readonly cell?: number;
  readonly independentElements: boolean;
}

export interface BoundSite extends FieldSite {
  readonly bindings: readonly Binding[];
}

/** The least part of an element that a field could tell apart. Pieces with one key make a site. */
interface Piece extends Omit<FieldSite, 'part'> {
  readonly key: string;
  readonly element: Element;
  /** Its integration point, from 1, where the site lies within one. */
  readonly point?: number;
  readonly targets: readonly Target[];
}

function centreOf({ nodes }: Element): number[] {
  return nodes[0].coordinates.map(
    (_, axis) => nodes.reduce((sum, node) => sum + node.coordinates[axis], 0) / nodes.length,
  );
}

/** The length of a line, and a fair measure of the area or volume of anything else: the product of its extents. */
function sizeOf({ nodes }: Element): number {
  const extents = nodes[0].coordinates.map((_, axis) => {
    const along = nodes.map(({ coordinates }) => coordinates[axis]);
    return Math.max(...along) - Math.min(...along);
  });
  if (nodes.length <= 2) return Math.hypot(...extents) || 1;
  return extents
    .filter((extent) => extent > 1e-9 * Math.max(...extents))
    .reduce((product, extent) => product * extent, 1);
}

function piecesOf(element: Element, { over, path, materials, cell }: Coverage): Piece[] {
  const plain = { element, offset: [0, 0] as const };
  const paths = materials?.map((tag) => ['material', String(tag), ...path]) ?? [path];
  const reach = (owner: Pick<Element, 'targets'>): Target[] => paths.flatMap((one) => owner.targets(one));
  if (over === 'members')
    return [
      {
        ...plain,
        key: `${element.tag}`,
        position: centreOf(element),
        weight: sizeOf(element),
        targets: reach(element),
      },
    ];
  if (over === 'sections' && element instanceof ContinuumElement) {
    return element.pointPositions().map((position, p, { length }) => ({
      ...{ ...plain, key: `${element.tag} ${p}`, point: p + 1, position },
      weight: sizeOf(element) / length,
      targets: element.law.targets(path, p),
    }));
  }
  demand(
    element instanceof SectionedBeam,
    `element ${element.tag} (${element.type}) has no ${over === 'sections' ? 'integration points' : 'fibres'}; use -over members`,
  );
  return element.integrationPoints().flatMap(({ section, position, weight: signed }, p): Piece[] => {
    // A hinge rule may give a point a weight of zero or less.
    const weight = Math.max(Math.abs(signed), 1e-6 * sizeOf(element));
    if (over === 'sections')
      return [{ ...plain, key: `${element.tag} ${p}`, point: p + 1, position, weight, targets: reach(section) }];
    const along = { fibers: `${element.tag} ${p}`, strips: `${element.tag}`, bars: '' }[over];
    return section.fibers().flatMap((fiber, f) => {
      if (materials && !materials.includes(fiber.materialTag)) return [];
      const offset = [fiber.y, fiber.z] as const;
      const across = cell ? offset.map((value) => Math.floor(value / cell + 1e-9)) : `${f} ${offset}`;
      const point = over === 'fibers' ? p + 1 : undefined;
      return [
        {
          key: `${along}:${across}`,
          element,
          point,
          position,
          offset,
          weight: weight * (Math.abs(fiber.area) || 1e-12),
          targets: fiber.targets(path),
        },
      ];
    });
  });
}

export function sitesOf(domain: Domain, coverage: Coverage): BoundSite[] {
  const { elements, path, independentElements, materials, over } = coverage;
  const groups = new Map<string, Piece[]>();
  for (const element of new Set(elements)) {
    const pieces = piecesOf(element, coverage).filter(({ targets }) => targets.length > 0);
    // This throws if the element knows no such name, and lists those that it does.
    if (pieces.length === 0) bindElement(domain, element, path);
    demand(
      pieces.length > 0,
      `"${path.join(' ')}" matches nothing in the ${over} of element ${element.tag}${materials ? ` that have material ${materials.join(' or ')}` : ''}`,
    );
    for (const piece of pieces) {
      const key = independentElements ? `${element.tag}/${piece.key}` : piece.key;
      groups.set(key, [...(groups.get(key) ?? []), piece]);
    }
  }
  return [...groups.values()].map((pieces) => {
    const weight = pieces.reduce((sum, piece) => sum + piece.weight, 0);
    const mean = (of: (piece: Piece) => number): number =>
      pieces.reduce((sum, piece) => sum + piece.weight * of(piece), 0) / weight;
    const [{ position, point, element: first }] = pieces;
    const bindings = [...new Set(pieces.map(({ element }) => element))].map((element) => ({
      label: `element ${element.tag} (${element.type})${point ? ` section ${point}` : ''} ${path.join(' ')}`,
      targets: pieces.flatMap((piece) => (piece.element === element ? piece.targets : [])),
      changed: () => domain.invalidate(element),
    }));
    const offset = [mean((piece) => piece.offset[0]), mean((piece) => piece.offset[1])] as const;
    const where =
      over === 'members' || over === 'sections'
        ? ''
        : `${materials ? ` of material ${materials.join('/')}` : ''} at (${offset.map((x) => Number(x.toPrecision(6))).join(', ')})`;
    return {
      position: position.map((_, axis) => mean((piece) => piece.position[axis])),
      ...{ offset, weight, part: independentElements ? first.tag : 0 },
      bindings: bindings.map((binding) => ({ ...binding, label: binding.label + where })),
    };
  });
}
