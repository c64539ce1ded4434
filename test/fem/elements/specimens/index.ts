import { beams } from './beams.js';
import { continuum } from './continuum.js';
import { links } from './links.js';
import { sections } from './sections.js';
import type { Specimen } from './specimen.js';
import { trusses } from './trusses.js';

export const specimens: Specimen[] = [...trusses, ...beams, ...links, ...sections, ...continuum];
