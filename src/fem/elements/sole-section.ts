// Paths into an element with one section, which may or may not number it.
import { keyword, type Path, type Response, type Target } from '../component.js';
import type { Section } from '../sections/section.js';

/** What a path that starts with a keyword for sections reaches; undefined for other paths. */
export function soleSectionTargets(section: Section, path: Path): Target[] | undefined {
  switch (keyword(path[0])) {
    case 'section':
      return section.targets(path.slice(path[1] === '1' ? 2 : 1));
    case 'allSections':
      return section.targets(path.slice(1));
    case 'sectionTag':
      return Number(path[1]) === section.definition.tag ? section.targets(path.slice(2)) : [];
    default:
      return undefined;
  }
}

/** The response at `section ?1? …`. */
export function soleSectionResponse(section: Section, path: Path): Response | undefined {
  return section.response(path.slice(path[1] === '1' ? 2 : 1));
}
