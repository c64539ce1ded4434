import { deriveAll } from '../../fem/component.js';
import { LibraryKind } from '../../fem/model.js';
import { PLATE, type PlateSectionMaker } from '../../fem/sections/plates/plate-section.js';
import { SectionDefinition, type SectionMaker } from '../../fem/sections/section.js';
import { family } from '../../session/declare/index.js';
import { Specimens } from '../../session/specimens.js';

export const sections = new LibraryKind<SectionDefinition>('section');
export const plateSections = new LibraryKind<PlateSectionMaker>('section');

/** A type builds a function that makes the section wherever it is wanted. */
export const section = family<SectionMaker | { plate: PlateSectionMaker }>('section', {
  summary: 'Defines a relation between the deformations of a cross-section and its forces.',
  tag: 'after',
  install(make, { model, session, tag, type }) {
    if ('plate' in make) {
      session.part(Specimens).examine((site) => deriveAll(make.plate({ site, space: PLATE, count: 1 })));
      return model.library(plateSections).add(tag, make.plate);
    }
    const definition = new SectionDefinition(tag, type, make);
    session.part(Specimens).examine((site) => deriveAll(definition.create(site)));
    model.library(sections).add(tag, definition);
  },
});
