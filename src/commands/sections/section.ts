import { deriveAll } from '../../fem/component.js';
import { LibraryKind } from '../../fem/model.js';
import { scratchSite } from '../../fem/scratch-site.js';
import { SectionDefinition, type SectionMaker } from '../../fem/sections/section.js';
import { family } from '../declare/index.js';

export const sections = new LibraryKind<SectionDefinition>('section');

/** A type builds a function that makes the section wherever it is wanted. */
export const section = family<SectionMaker>('section', {
  summary: 'Defines a relation between the deformations of a cross-section and its forces.',
  tag: 'after',
  install(make, { model, session, tag, type }) {
    const definition = new SectionDefinition(tag, type, make);
    deriveAll(definition.create(scratchSite(session.monitor)));
    model.library(sections).add(tag, definition);
  },
});
