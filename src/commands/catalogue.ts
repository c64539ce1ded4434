import { analysisCommands } from './analysis/index.js';
import { elementCommands } from './elements/index.js';
import { helpCommands } from './help/index.js';
import { loadCommands } from './loads/index.js';
import { materialCommands } from './materials/index.js';
import { modelCommands } from './model/index.js';
import { outputCommands } from './output/index.js';
import { rankCommands } from './ranks.js';
import { queryCommands } from './queries/index.js';
import { reliabilityGroups } from './reliability/index.js';
import { recorderCommands } from './recorders/index.js';
import { sectionCommands } from './sections/index.js';
import { seismicGroups } from './seismic/index.js';
import { sensitivityCommands } from './sensitivity/index.js';
import { Catalogue } from '../session/catalogue.js';
import { parameterCommands } from './model/parameters.js';
import { removeCommand } from './remove.js';

/** Every command beyond Tcl's own, in the order of the reference. */
export const builtInCommands = new Catalogue([
  { title: 'Model', commands: [...modelCommands, removeCommand, ...parameterCommands] },
  { title: 'Materials', commands: materialCommands },
  { title: 'Sections', commands: sectionCommands },
  { title: 'Elements', commands: elementCommands },
  { title: 'Loads', commands: loadCommands },
  { title: 'Analysis', commands: analysisCommands },
  { title: 'Recorders', commands: recorderCommands },
  { title: 'Queries', commands: queryCommands },
  { title: 'Printing and housekeeping', commands: outputCommands },
  { title: 'Sensitivities', commands: sensitivityCommands },
  ...reliabilityGroups,
  ...seismicGroups,
  { title: 'Parallel runs', commands: rankCommands },
  { title: 'Help', commands: helpCommands },
]);
