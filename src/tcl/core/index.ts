import type { Interp } from '../interp.js';
import { installFunctions } from '../math/functions.js';
import { installOperatorCommands } from '../math/operator-commands.js';
import { aliasCommands } from './aliases.js';
import { arrayCommands } from './arrays.js';
import { branchCommands } from './branches.js';
import { evaluationCommands } from './evaluation.js';
import { exceptionCommands } from './exceptions.js';
import { infoCommands } from './info.js';
import { linkCommands } from './links.js';
import { listCommands } from './lists.js';
import { loopCommands } from './loops.js';
import { namespaceCommands } from './namespaces.js';
import { packageCommands } from './packages.js';
import { definePredefinedVariables } from './predefined.js';
import { procCommands } from './procs.js';
import { traceCommands } from './traces.js';
import { unknownCommands } from './unknown.js';
import { variableCommands } from './variables.js';

/** Defines the commands that make up the language itself; `library/` has those for data and files. */
export function installCore(interp: Interp): void {
  const families = [
    variableCommands,
    linkCommands,
    arrayCommands,
    listCommands,
    branchCommands,
    loopCommands,
    exceptionCommands,
    evaluationCommands,
    procCommands,
    namespaceCommands,
    infoCommands,
    traceCommands,
    packageCommands,
    aliasCommands,
    unknownCommands,
  ];
  for (const [name, behaviour] of families.flatMap((family) => Object.entries(family))) {
    interp.install(name, typeof behaviour === 'function' ? { run: behaviour } : behaviour);
  }
  installFunctions(interp);
  installOperatorCommands(interp);
  definePredefinedVariables(interp);
}
