import { blockCommands } from './blocks.js';
import { continuumLoadTypes, continuumTypes } from './continuum.js';
import { columnFailure } from './column-failure.js';
import { sectionedBeamTypes } from './beams.js';
import { dampingCommand } from './damping.js';
import { elasticBeamTypes } from './elastic-beams.js';
import { beamLoadTypes, eleLoadCommand } from './element-loads.js';
import { element } from './element.js';
import { beamIntegrationCommand } from './integration.js';
import { isolatorTypes } from './isolators.js';
import { jointTypes } from './joints.js';
import { linkTypes } from './links.js';
import { geomTransfCommand } from './transformations.js';
import { trussTypes } from './trusses.js';
import { wallTypes } from './walls.js';

export const elementCommands = [
  element.command([
    ...trussTypes,
    ...elasticBeamTypes,
    ...sectionedBeamTypes,
    ...linkTypes,
    ...isolatorTypes,
    columnFailure,
    ...jointTypes,
    ...wallTypes,
    ...continuumTypes,
  ]),
  geomTransfCommand,
  beamIntegrationCommand,
  dampingCommand,
  eleLoadCommand([...beamLoadTypes, ...continuumLoadTypes]),
  ...blockCommands,
];
